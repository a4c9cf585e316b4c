//! Under any limit on memory, the program does its work or exits with 1 and a message.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use crate::program::random_points;

/// `limit` is in KiB. Temporary files go into `folder` too.
fn limited(folder: &Path, limit: usize, args: &str) -> Output {
    Command::new("sh")
        .args(["-c", &format!("ulimit -v {limit}; exec \"$0\" {args}")])
        .arg(env!("CARGO_BIN_EXE_oddcut"))
        .current_dir(folder)
        .env("TMPDIR", folder)
        .output()
        .unwrap()
}

/// Rising limits, from about the least under which the system can start the program.
fn limits(folder: &Path, step: usize) -> impl Iterator<Item = usize> {
    let starts = |&limit: &usize| limited(folder, limit, "--version").status.success();
    let least = (2048..1 << 20).step_by(128).find(starts).unwrap();
    (least - 1024..1 << 20).step_by(step)
}

/// Raises the limit until the command succeeds, or fails for another reason than memory. It gives
/// the last message.
fn sweep(folder: &Path, args: &str, step: usize) -> String {
    let files = || fs::read_dir(folder).unwrap().count();
    let before = files();
    for (failures, limit) in limits(folder, step).enumerate() {
        let output = limited(folder, limit, args);
        let err = String::from_utf8_lossy(&output.stderr).into_owned();
        if !output.status.success() {
            let case = format!("{args} in {limit} KiB: {err}");
            assert_eq!((output.status.code(), files()), (Some(1), before), "{case}");
            assert!(
                err.lines().all(|line| line.starts_with("oddcut: ")),
                "{case}"
            );
        }
        if output.status.success() || !err.contains("memory") {
            assert!(failures > 2, "{args} never ran out");
            return err;
        }
    }
    panic!("{args} always runs out");
}

/// A path of so many edges, with long names.
fn path(edges: usize) -> String {
    let rows = (0..edges).map(|u| format!("n{u:060},n{:060},{}\n", u + 1, u % 7));
    format!("u,v,cost\n{}", rows.collect::<String>())
}

#[test]
fn solving_writing_and_verifying_under_every_limit() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("path"), path(9999)).unwrap();
    fs::write(folder.join("short"), path(399)).unwrap();
    fs::write(folder.join("points"), random_points(200, 1)).unwrap();
    for (args, step) in [
        ("solve path --duals -o x.json", 256),
        ("verify path x.json", 256),
        ("solve path --pairs 4000 --duals -o y.json", 512),
        ("verify path y.json", 512),
        ("solve path --duals --rounds -o x.csv", 512),
        ("solve points --problem max-weight --plot x.svg", 512),
        ("solve path --problem postman -o z.json", 512),
        ("verify path z.json", 512),
        ("solve points --degree 2 --plot x.svg", 512),
        ("solve short --backend microlp", 128),
    ] {
        let err = sweep(folder, args, step);
        assert!(
            err.contains("solved in") || args.starts_with("verify"),
            "{err}"
        );
    }
    let verdict = limited(folder, 1 << 20, "verify path x.json").stdout;
    let cost: usize = (0..9999).step_by(2).map(|u| u % 7).sum();
    assert_eq!(
        verdict,
        format!("verified: cost {cost} is optimal\n").as_bytes()
    );
}

#[test]
fn no_folder_of_an_lp_solver_stays_behind() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("path"), path(1999)).unwrap();
    let args = "solve path --backend glpk --lp-program /no/such/glpsol";
    // Fine steps, since a thread can fail to start within a few pages.
    assert!(sweep(folder.path(), args, 12).contains("was not found"));
}

#[test]
fn the_nodes_that_a_header_promises_take_no_memory() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("huge"), "p edge 268435456 1\ne 1 2 1\n").unwrap();
    // Less than a byte for each node.
    let run = |args| limited(folder.path(), 200_000, args);
    assert_eq!(run("solve huge").stdout, b"s infeasible\n");
    assert_eq!(run("solve huge --duals -o x.json").status.code(), Some(3));
    assert_eq!(run("verify huge x.json").stdout, b"verified: infeasible\n");
}

#[test]
fn maximum_weight_on_points_builds_no_pairs() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("points"), random_points(3001, 1)).unwrap();
    // Less than one edge for each pair would take.
    let run = |args| limited(folder.path(), 65_000, args);
    let solved = run("solve points --problem max-weight --duals -o x.json");
    assert!(solved.status.success(), "{solved:?}");
    let verified = run("verify points x.json");
    assert!(verified.stdout.ends_with(b" is optimal\n"), "{verified:?}");
}
