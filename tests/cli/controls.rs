//! Control and direction characters never come out raw, and no name is lost for that.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::program::{DIMACS, Run, run, solve_as, verify};

const CONTROLS: &str = "\u{1b}\u{7}\u{8}\r\u{7f}\u{85}\u{9b}\u{61c}\u{200e}\u{200f}\u{2028}\u{2029}\
                        \u{202a}\u{202b}\u{202c}\u{202d}\u{202e}\u{2066}\u{2067}\u{2068}\u{2069}";

/// A name for each, and two that only look like what those become.
fn names() -> Vec<String> {
    let lookalikes = [r#""a\u001bz""#, r"a\u001bz", "Zoë\u{200d}"].map(String::from);
    CONTROLS
        .chars()
        .map(|c| format!("a{c}z"))
        .chain(lookalikes)
        .collect()
}

fn graph() -> String {
    let fields: Vec<_> = names()
        .iter()
        .map(|name| name.replace('"', "\"\""))
        .collect();
    let rows = fields
        .chunks(2)
        .map(|pair| format!("\"{}\",\"{}\",1\n", pair[0], pair[1]));
    format!("u,v,cost\n{}", rows.collect::<String>())
}

#[track_caller]
fn safe(run: Run, status: i32) -> Run {
    let is_raw = |text: &str| text.contains(|c| CONTROLS.contains(c));
    assert!(
        run.status == status && !is_raw(&run.out) && !is_raw(&run.err),
        "{run:?}"
    );
    run
}

/// The rule of the manual.
fn unescaped(name: &str) -> String {
    match name.starts_with('"') && name.ends_with('"') && name.contains('\\') {
        true => serde_json::from_str(name).unwrap(),
        false => name.to_owned(),
    }
}

#[track_caller]
fn assert_all_names(found: impl Iterator<Item = String>) {
    assert_eq!(BTreeSet::from_iter(found), BTreeSet::from_iter(names()));
}

#[test]
fn every_output_keeps_the_names_whole() {
    let out = |flags| safe(solve_as(flags, &graph()), 0).out;
    let plain = out("--duals");
    let words = plain
        .lines()
        .filter_map(|line| line.strip_prefix("y ")?.split(' ').next());
    assert_all_names(words.map(unescaped));

    let csv = out("--output-format csv --duals");
    let cells = csv
        .lines()
        .filter_map(|line| line.strip_prefix("node,")?.split(',').next());
    assert_all_names(cells.map(|cell| match cell.strip_prefix('"') {
        Some(rest) => unescaped(&rest[..rest.len() - 1].replace("\"\"", "\"")),
        None => cell.to_owned(),
    }));

    let stored: Value = serde_json::from_str(&out("--output-format json --duals")).unwrap();
    let nodes = stored["duals"]["nodes"].as_array().unwrap().iter();
    assert_all_names(nodes.map(|node| node[0].as_str().unwrap().to_owned()));

    let folder = tempfile::tempdir().unwrap();
    let svg = out(&format!(
        "--plot - -o {}",
        folder.path().join("out").display()
    ));
    let texts = svg.lines().filter(|line| line.starts_with("<text"));
    assert_all_names(texts.map(|line| unescaped(line.split(['>', '<']).nth(2).unwrap())));
}

#[test]
fn messages_escape_names_and_stored_results() {
    let odd = "u,v,cost\nhub\u{202e},a\u{9b},1\nhub\u{202e},b\u{1b},1\nhub\u{202e},c,1\n";
    assert!(safe(solve_as("--duals", odd), 3).err.contains("202e"));

    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, graph()).unwrap();
    let stored = solve_as("--output-format json", &graph()).out;
    safe(verify(file.path(), &stored), 0);
    for pointer in [
        "/format",
        "/problem",
        "/status",
        "/value",
        "/pairs/0/0",
        "/proof",
        "/proof/optimal/nodes/0/0",
    ] {
        let mut spoiled: Value = serde_json::from_str(&stored).unwrap();
        *spoiled.pointer_mut(pointer).unwrap() = json!(format!("{CONTROLS}\nverified"));
        let run = safe(verify(file.path(), spoiled.to_string()), 1);
        assert!(
            run.err.lines().all(|line| line.starts_with("oddcut: ")),
            "{run:?}"
        );
    }
}

#[cfg(unix)]
#[test]
fn messages_escape_arguments() {
    let folder = tempfile::tempdir().unwrap();
    let file = format!("{}/{CONTROLS}", folder.path().display());
    let (missing, png) = (format!("{file}/x"), format!("{file}.png"));
    std::fs::write(&file, DIMACS).unwrap();
    for (args, status) in [
        (&["solve", &file, "--plot", &png][..], 0),
        (&["solve", &missing], 1),
        (&["solve", &file, "-o", &missing], 1),
        (
            &["solve", &file, "--backend", "cbc", "--lp-program", &missing],
            1,
        ),
        (
            &[
                "solve",
                &file,
                "--backend",
                "cbc",
                "--keep-lp-files",
                &missing,
            ],
            1,
        ),
        (&["verify", &file, &missing], 1),
        (&["solve", "-", &file], 2),
        (&["solve", "-", "--problem", &file], 2),
        (&[file.as_str()], 2),
    ] {
        let run = safe(run(args), status);
        assert!(
            run.err.contains(r"\u{1b}") && run.err.contains(r"\u{202e}"),
            "{run:?}"
        );
    }
}
