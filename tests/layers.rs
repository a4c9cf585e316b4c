//! The shape of src/, read from the sources: imports point down, and name the part they take from.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// From the bottom up. A part may import from itself and from lower layers.
const LAYERS: [&[&str]; 10] = [
    &["base"],
    &["model"],
    &["proof"],
    &["separation"],
    &["native", "lp"],
    &["pricing"],
    &["reductions", "degrees"],
    &["solver"],
    &["formats"],
    &["ffi"],
];
const MOST_LOOSE_FILES: usize = 5;
const PROGRAM: &str = "bin/oddcut/";

/// The text of each file, by its path below the folder of its crate.
type Sources = BTreeMap<String, String>;

fn read(folder: &Path, prefix: &str, sources: &mut Sources) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_name().unwrap().display());
        if path.is_dir() {
            read(&path, &format!("{name}/"), sources);
        } else if name.ends_with(".rs") {
            sources.insert(name, fs::read_to_string(path).unwrap());
        }
    }
}

fn sources(folder: &str) -> Sources {
    let (src, mut sources) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        Sources::new(),
    );
    read(&src.join(folder), "", &mut sources);
    sources
}

/// The path of a file's module from the crate's root.
fn module(file: &str) -> Vec<&str> {
    let names = file.trim_end_matches(".rs").split('/');
    names
        .filter(|name| !["mod", "lib", "main"].contains(name))
        .collect()
}

/// The words and the signs of some code, without its comments.
fn tokens(code: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    for line in code.lines() {
        let mut rest = line.split("//").next().unwrap().trim();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
            let len = match word.unwrap_or(rest.len()) {
                0 if rest.starts_with("::") => 2,
                0 if rest.starts_with("'{'") || rest.starts_with("'}'") => 3,
                0 => first.len_utf8(),
                len => len,
            };
            tokens.push(&rest[..len]);
            rest = rest[len..].trim_start();
        }
    }
    tokens
}

/// The first name of a path, or of each path in a group.
fn heads<'a>(path: &[&'a str]) -> Vec<&'a str> {
    let (mut heads, mut open) = (Vec::new(), 0);
    for (at, &token) in path.iter().enumerate() {
        match token {
            "{" => open += 1,
            "}" => open -= 1,
            _ if at == 0 || open == 1 && ["{", ","].contains(&path[at - 1]) => heads.push(token),
            _ => (),
        }
        if open == 0 {
            break;
        }
    }
    heads
}

/// The names at the crate's root that a file reaches, by `crate` or by `super`.
fn imports<'a>(file: &str, code: &'a str) -> BTreeSet<&'a str> {
    let (tokens, mut names) = (tokens(code), BTreeSet::new());
    // For each open brace: whether it is that of a module.
    let mut braces = Vec::new();
    for at in 0..tokens.len() {
        match &tokens[at..] {
            ["{", ..] => braces.push(at >= 2 && tokens[at - 2] == "mod"),
            ["}", ..] => drop(braces.pop()),
            ["crate", "::", path @ ..] => names.extend(heads(path)),
            ["crate", "as", ..] => names.extend(["self"]),
            path @ ["super", ..] => {
                let depth = module(file).len() + braces.iter().filter(|&&is| is).count();
                if path.starts_with(&["super", "::"].repeat(depth)) {
                    names.extend(heads(&path[2 * depth..]));
                }
            }
            _ => (),
        }
    }
    names
}

fn library_faults(sources: &Sources) -> Vec<String> {
    let layer = |part: &str| LAYERS.iter().position(|parts| parts.contains(&part));
    let mut faults = Vec::new();
    let loose = sources.keys().filter(|file| !file.contains('/')).count();
    if loose > MOST_LOOSE_FILES {
        faults.push(format!("src has {loose} loose files"));
    }
    for (file, code) in sources {
        let part = match module(file)[..] {
            [] | ["bin", ..] => continue,
            [part, ..] => part,
        };
        let Some(own) = layer(part) else {
            faults.push(format!("{file} is in no layer"));
            continue;
        };
        for name in imports(file, code).into_iter().filter(|&name| name != part) {
            match layer(name) {
                None => faults.push(format!("{file} takes {name} from the root")),
                Some(other) if other >= own => {
                    faults.push(format!("{file} imports {name}, which is not below it"))
                }
                Some(_) => (),
            }
        }
    }
    faults
}

fn program_faults(sources: &Sources) -> Vec<String> {
    let mut uses: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (file, code) in sources {
        if let Some(&own) = module(file).first() {
            let others = imports(file, code).into_iter().filter(|&name| name != own);
            uses.entry(own).or_default().extend(others);
        }
    }
    let mut faults = Vec::new();
    for (&own, names) in &uses {
        // The root imports every module, so whatever comes from there closes a circle.
        for name in names.iter().filter(|name| !uses.contains_key(*name)) {
            faults.push(format!("{own} takes {name} from the root"));
        }
        let (mut reached, mut pending) = (BTreeSet::new(), vec![own]);
        while let Some(next) = pending.pop() {
            let names = uses.get(next).into_iter().flatten();
            pending.extend(names.filter(|&&name| reached.insert(name)));
        }
        if reached.contains(own) {
            faults.push(format!("{own} lies on a circle"));
        }
    }
    faults
}

#[test]
fn the_library_has_layers() {
    let sources = sources("");
    assert!(imports("solver/mod.rs", &sources["solver/mod.rs"]).contains("model"));
    assert_eq!(library_faults(&sources), [""; 0]);
}

#[test]
fn the_program_has_no_circle() {
    assert_eq!(program_faults(&sources(PROGRAM)), [""; 0]);
}

fn made_up(files: &[(&str, &str)]) -> Sources {
    files
        .iter()
        .map(|&(file, code)| (file.into(), code.into()))
        .collect()
}

#[test]
fn each_fault_of_the_library_is_seen() {
    let up = "proof/a.rs imports solver, which is not below it";
    let root = "proof/a.rs takes Solver from the root";
    for (code, fault) in [
        ("use crate::solver::Solver;", up),
        (
            "use crate::{\nbase::{error, memory},\nsolver::Solver,\n};",
            up,
        ),
        ("fn f() { super::super::solver::g() }", up),
        ("mod tests { use super::super::super::solver; }", up),
        ("use crate::Solver;", root),
        ("use super::super::{Solver, model};", root),
        ("use crate::*;", "proof/a.rs takes * from the root"),
    ] {
        assert_eq!(library_faults(&made_up(&[("proof/a.rs", code)])), [fault]);
    }
    let sideways = made_up(&[("lp/mod.rs", "use super::native;")]);
    assert_eq!(
        library_faults(&sideways),
        ["lp/mod.rs imports native, which is not below it"]
    );
    assert_eq!(
        library_faults(&made_up(&[("new/mod.rs", "")])),
        ["new/mod.rs is in no layer"]
    );
    let loose = [
        "lib.rs", "base.rs", "model.rs", "proof.rs", "lp.rs", "ffi.rs",
    ]
    .map(|file| (file, ""));
    assert_eq!(library_faults(&made_up(&loose)), ["src has 6 loose files"]);
    assert_eq!(library_faults(&made_up(&loose[1..])), [""; 0]);
    let sound =
        "/// [`crate::Solver`]\npub(crate) use crate::base::a;\nmod tests { use super::super::B; }";
    assert_eq!(library_faults(&made_up(&[("proof/a.rs", sound)])), [""; 0]);
}

#[test]
fn each_fault_of_the_program_is_seen() {
    let files = [
        ("a.rs", "use crate::b::B;"),
        ("b/inner.rs", "use crate::{c, d};"),
        ("c.rs", "use super::a;"),
        ("d.rs", "use crate::Failure;"),
    ];
    let faults = [
        "a lies on a circle",
        "b lies on a circle",
        "c lies on a circle",
        "d takes Failure from the root",
    ];
    assert_eq!(program_faults(&made_up(&files)), faults);
}
