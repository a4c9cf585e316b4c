//! The files of TSPLIB itself, with their quirks, from the directory that `ODDCUT_DATA` names.

use std::fs;

use crate::{data, optimum, read};

#[test]
fn every_known_optimum_holds() {
    let Some(folder) = data::folder("tsplib") else {
        return;
    };
    let table = fs::read_to_string(folder.join("optima.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let [file, nodes, _, value] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let instance = oddcut::read_file(folder.join(file), None).unwrap();
        assert_eq!(Ok(instance.solver().node_count()), nodes.parse(), "{file}");
        let value = value.replace("infeasible", "inf");
        assert_eq!(Ok(optimum(instance)), value.parse(), "{file}");
    }
}

#[test]
fn every_file_is_read_without_a_warning() {
    let Some(folder) = data::folder("tsplib") else {
        return;
    };
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files: Vec<_> = paths
        .filter(|path| path.extension() == Some("tsp".as_ref()))
        .collect();
    assert!(!files.is_empty());
    for file in files {
        let instance = oddcut::read_file(&file, None).unwrap();
        assert!(instance.warnings().is_empty(), "{file:?}");
    }
}

#[test]
fn the_fixed_edge_of_linhp318_is_what_raises_its_optimum() {
    let Some(folder) = data::folder("tsplib") else {
        return;
    };
    let file = fs::read_to_string(folder.join("linhp318.tsp")).unwrap();
    assert_eq!(optimum(read(file.replace("\n1 214\n", "\n"))), 15763.0);
}
