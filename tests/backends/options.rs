//! Changing the backend, and keeping LP files.

use std::fs;
use std::path::Path;
use std::process::Command;

use oddcut::{Backend, Error, Solver, Status};

use crate::fake::Fake;
use crate::{assert_fault, optimum, two_triangles};

#[test]
fn a_solver_changes_backend_and_keeps_counting() {
    let mut solver = two_triangles();
    for backend in [
        Backend::Glpk,
        Backend::Native,
        Backend::Cbc,
        Backend::Microlp,
    ] {
        let before = solver.lp_count();
        solver.set_backend(backend).unwrap();
        assert_eq!(solver.run_round(), Ok(Status::Fractional));
        assert_eq!(solver.objective(), Ok(3.0));
        assert_eq!(optimum(&mut solver), 12.0);
        assert_eq!(solver.lp_count() > before, backend != Backend::Native);
        solver.set_backend(backend).unwrap();
        assert_eq!(solver.status(), Status::Optimal);
    }
}

#[test]
fn each_lp_is_kept_and_no_file_is_overwritten() {
    let parent = tempfile::tempdir().unwrap();
    let folder = parent.path().join("kept LPs");
    let mut count = 0;
    for backend in [Backend::Microlp, Backend::Glpk, Backend::Cbc] {
        let mut solver = two_triangles();
        solver.set_backend(backend).unwrap();
        solver.keep_lp_files(Some(&folder)).unwrap();
        solver.run_round().unwrap();
        solver.solve().unwrap();
        count += solver.lp_count();
        solver.keep_lp_files(None).unwrap();
        solver.set_cost(6, 11.0).unwrap();
        solver.solve().unwrap();
        assert_eq!(fs::read_dir(&folder).unwrap().count() as u64, count);
    }
    for number in 1..=count {
        let file = folder.join(format!("lp-{number:06}.lp"));
        let run = Command::new("glpsol").arg("--lp").arg(file).output();
        let printed = String::from_utf8(run.unwrap().stdout).unwrap();
        assert!(printed.contains("OPTIMAL"), "{printed}");
    }
}

#[test]
fn glpsol_may_end_its_lines_as_on_windows() {
    let fake = Fake::new(r#"glpsol "$@" && sed -i 's/$/\r/' solution.txt"#);
    assert_eq!(optimum(&mut fake.solver(Backend::Glpk)), 12.0);
}

/// Its development version takes a word without a dash for a file, unless a command takes it.
#[test]
fn each_command_for_cbc_has_a_dash() {
    let fake = Fake::new(
        r#"[ -f "$1" ] || exit 9
        takes_value=
        for word; do
            case $takes_value$word in
                "$1" | yes*) takes_value= ;;
                -dualSimplex) ;;
                -*) takes_value=yes ;;
                *) echo "no file $word"; exit 9 ;;
            esac
        done
        exec cbc "$@""#,
    );
    assert_eq!(optimum(&mut fake.solver(Backend::Cbc)), 12.0);
}

#[test]
fn cbc_may_tell_of_infeasibility_in_its_output_alone() {
    let status = "echo 'Status unknown - objective value 0.00000000' > solution.txt";
    let words = "echo 'Bound tightening: infeasibility proved — skipping solve.'";
    let fake = Fake::new(&format!("{status}; {words}"));
    let mut star = Solver::new(4).unwrap();
    star.add_edges([(0, 1, 1.0), (0, 2, 1.0), (0, 3, 1.0)])
        .unwrap();
    star.set_backend(Backend::Cbc).unwrap();
    star.set_lp_program(Backend::Cbc, Some(&fake.path()))
        .unwrap();
    assert_eq!(star.solve(), Ok(Status::Infeasible));
    assert_fault(&mut fake.solver(Backend::Cbc), &["feasible LP infeasible"]);
    assert_fault(
        &mut Fake::new(status).solver(Backend::Cbc),
        &["Status unknown"],
    );
}

#[test]
fn bad_paths_are_refused() {
    let mut solver = two_triangles();
    for refused in [
        solver.keep_lp_files(Some(Path::new("Cargo.toml/folder"))),
        solver.keep_lp_files(Some(Path::new(""))),
        solver.set_lp_program(Backend::Cbc, Some(Path::new(""))),
        solver.set_lp_program(Backend::Microlp, Some(Path::new("cbc"))),
    ] {
        assert!(matches!(refused, Err(Error::Argument(_))), "{refused:?}");
    }
}
