//! Edge lists and Matrix Market files: what is read, what gets a warning and what is refused.

use oddcut::{Format, Instance, read_bytes};

fn read(text: &str) -> Instance {
    read_bytes("f", text.as_bytes(), None).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// The edges as `U|V|COST`, with spaces between them.
fn edges(instance: &Instance) -> String {
    let solver = instance.solver();
    let name = |node| instance.node_name(node).unwrap();
    let edges = (0..solver.edge_count()).map(|edge| {
        let (u, v, cost) = solver.edge(edge).unwrap();
        format!("{}|{}|{cost}", name(u), name(v))
    });
    edges.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn reads(text: &str, expected: &str, warnings: &[&str]) {
    let instance = read(text);
    assert_eq!(edges(&instance), expected, "{text:?}");
    let found = instance.warnings();
    assert_eq!(found.len(), warnings.len(), "{text:?}: {found:?}");
    for (found, expected) in found.iter().zip(warnings) {
        assert!(found.starts_with(expected), "{text:?}: {found}");
    }
}

#[track_caller]
fn refuses(text: &str, line: usize, cause: &str) {
    let message = match read_bytes("f", text.as_bytes(), None) {
        Ok(instance) => panic!("{text:?} was read as {}", edges(&instance)),
        Err(error) => error.to_string(),
    };
    assert!(
        message.starts_with(&format!("f:{line}: ")) && message.contains(cause),
        "{text:?}: {message}"
    );
}

#[test]
fn every_spelling_of_a_table_gives_the_same_edges() {
    for text in [
        "a,b,1.5\nb,c,-2\n",
        "a, b, 1.5\r\n\r\nb, c, -2",
        "a;b;1,5\rb;c;-2\r;;\r",
        "a;b;1.5\nb;c;\u{2212}2\n",
        "a\tb\t1,5\nb\tc\t-2\n",
        "a\t\tb\t1.5\nb\tc\t\t-2\n",
        "a\tb\t1.5\nb c -2\n",
        "a|b|1.5\nb|c|-2\n",
        "  a   b  15e-1\n  b   c  -2E0 \n",
        "a b 1,5\nb c -2\n",
        "\"a\",\"b\",\"1,5\"\n\"b\",\"c\",\"-2\"\n",
        ",a,b,1.5,,\n,b,c,-2,,\n",
        "\u{feff}Source,Target,Weight\na,b,1.5\nb,c,-2\n",
        "Cost (EUR);one;other\n1,5;a;b\n-2;b;c\n",
        "to,cost,from\nb,1.5,a\nc,-2,b\n",
        "# pairs, \"all\n#u,v,w\na,b,1.5\n% 1,2,3\n#done\nb,c,-2\n",
        "sep=;\nu;v;w\na;b;1,5\nb;c;-2\n",
    ] {
        reads(text, "a|b|1.5 b|c|-2", &[]);
        assert_eq!(read(text).format(), Format::EdgeList);
    }
}

#[test]
fn names_are_kept_as_typed() {
    reads("007,1e3,1\nNA,=A1,2\n", "007|1e3|1 NA|=A1|2", &[]);
    reads(
        "New York\tSão\u{a0}Paulo\t1\n",
        "New York|São\u{a0}Paulo|1",
        &[],
    );
    reads("Flat 1 2,Flat 3 4,1\n", "Flat 1 2|Flat 3 4|1", &[]);
    reads("Doe, J;Roe, K;1\n", "Doe, J|Roe, K|1", &[]);
    reads(
        "\"a,\"\"b\"\"\",\" c\nd\",1\n5\",\"#1\",2",
        "a,\"b\"| c\nd|1 5\"|#1|2",
        &[],
    );
    let legacy = read_bytes("f", b"Zo\xeb;\x8aime;1\n", None).unwrap();
    assert_eq!(edges(&legacy), "Zoë|Šime|1");
    let mixed = read_bytes("f", b"Zo\xeb,a,1\nZo\xc3\xab,b,2\n", None).unwrap();
    assert_eq!(edges(&mixed), "Zoë|a|1 Zoë|b|2");
}

#[test]
fn names_may_be_words_of_other_formats() {
    reads("p q 1\nc e 2\n", "p|q|1 c|e|2", &[]);
    reads("c d 1\np q 2\n", "c|d|1 p|q|2", &[]);
    reads("name partner cost\ntype comment 2\n", "type|comment|2", &[]);
    reads("Name\tPartner\tScore\na\tb\t2\n", "a|b|2", &[]);
    reads("1 2 3\n3 4 5\n", "1|2|3 3|4|5", &[]);
}

#[test]
fn what_is_passed_over_or_assumed_gets_a_warning() {
    let title = ["f:1: took `Pairs for 2024` as a title"];
    reads("Pairs for 2024\n\nu v cost\n1 2 3\n", "1|2|3", &title);
    reads("Pairs for 2024\na,b,3\n", "a|b|3", &title);
    reads("\"Best\" pairs,,\nu,v,w\na,b,3\n", "a|b|3", &["f:1: took"]);
    reads("Costs of run 7\na b 3\n", "a|b|3", &["f:1: took"]);
    reads(
        "wer;wen;Preis\na;b;3\n",
        "a|b|3",
        &["f:1: took `wer;wen;Preis` as the header"],
    );
    reads(
        ",u,v,w\n0,a,b,3\n",
        "a|b|3",
        &["f:1: read the columns `u`, `v` and `w`"],
    );
    reads("u,v,note,w\na,b,,3\n", "a|b|3", &["f:1: read the columns"]);
    reads(
        "a,a,1\n",
        "a|a|1",
        &["f:1: the first row that joins a node to itself"],
    );
    reads(
        "Al,b,1\nb,al,2\n",
        "Al|b|1 b|al|2",
        &["f:2: took `al` and `Al` of line 1"],
    );
    reads(
        "1,2,1\n2,1.0,2\n",
        "1|2|1 2|1.0|2",
        &["f:2: took `1.0` and `1`"],
    );
    reads(
        "é,b,1\nb,e\u{301},2\n",
        "é|b|1 b|e\u{301}|2",
        &["f:2: took"],
    );
    let doubt = ["f:1: took `Pairs for 2024` as an edge"];
    reads(
        "Pairs for 2024\na b 1\nb c 2\n",
        "Pairs|for|2024 a|b|1 b|c|2",
        &doubt,
    );
}

#[test]
fn one_cost_settles_the_decimal_mark_for_all() {
    reads("a;b;1,234\n", "a|b|1.234", &[]);
    reads("a,b,1.234\n", "a|b|1.234", &[]);
    reads("a;b;1.234\nb;c;0,5\n", "a|b|1234 b|c|0.5", &[]);
    reads("a;b;1.234\nb;c;0.5\n", "a|b|1.234 b|c|0.5", &[]);
    reads(
        "a\tb\t1,234\nb\tc\t1,000,000\n",
        "a|b|1234 b|c|1000000",
        &[],
    );
    reads("a;b;1.234,5\nb;c;1\u{a0}000\n", "a|b|1234.5 b|c|1000", &[]);
    refuses("a;b;1\nb;c;1.234\n", 2, "decimals or thousands");
    refuses("a,b,\"1,234\"\n", 1, "decimals or thousands");
    refuses("a;b;1,5\nb;c;2.5\n", 2, "line 1 has `,`");
    refuses("a;b;1.2.3\n", 1, "must be a number");
    refuses("a;b;1 2\n", 1, "must be a number");
}

#[test]
fn a_broken_row_is_refused_wherever_it_stands() {
    refuses("a,b,1\nb,c\n", 2, "the cost is missing");
    refuses("a,b\nb,c,1\n", 1, "its cost is missing");
    refuses("a,b,NaN\nb,c,1\n", 1, "not a finite number");
    refuses("u,v,w\na,b,\nb,c,1\n", 2, "the cost is missing");
    refuses("a,b,1\nb,c,inf\n", 2, "finite");
    refuses("a,b,1\nb,c,1e999\n", 2, "finite");
    refuses("a,b,9007199254740993\n", 1, "no double holds");
    refuses("a,b,1\nTotal,,1\n", 2, "the second node is missing");
    refuses("a,b,1\nb,c,1,5\n", 2, "unexpected `5` in column 4");
    refuses("a,b,1,5\nb,c,1\n", 1, "looks like an edge");
    refuses("a,b,1,5\n", 1, "found 4 columns");
    refuses("u,v,cost,weight\na,b,1,5\n", 1, "which columns");
    refuses("u,v\na,b\n", 1, "two columns");
    refuses("u,v,w\n", 1, "no edge follows");
    refuses(
        "% MatrixMarket\n4 4 2\n2 1 5\n4 3 6\n",
        2,
        "sizes of a matrix",
    );
    refuses("id,x,y\n1,2,3\n", 1, "coordinates");
    refuses("a,b,1\n#b,c,2\n", 2, "a comment or an edge");
    refuses("a,b,1\n\"b,c,2\nc,d,3\n", 2, "never closed");
    refuses("\"a\r\nb\",b,1\n\"b\"x,c,2\n", 3, "closing quote");
    refuses("a,b,1\nu,v,w\nb,c,2\n", 1, "looks like an edge");
}

#[test]
fn random_names_survive_quoting() {
    let mut random = fastrand::Rng::with_seed(6);
    let letters: Vec<char> = "ab1 ,;\t\"#é\n|".chars().collect();
    for _ in 0..500 {
        let separator = [",", ";", "\t", " ", "|"][random.usize(..5)];
        let mut text = ["source", "target", "cost\n"].join(separator);
        let mut expected = Vec::new();
        for _ in 0..random.usize(1..6) {
            let [u, v] = [(); 2].map(|()| {
                let name = (0..random.usize(1..6)).map(|_| letters[random.usize(..letters.len())]);
                name.collect::<String>()
            });
            let cost = f64::from(random.i32(-999..999)) / 4.0;
            let quoted = |name: &str| format!("\"{}\"", name.replace('"', "\"\""));
            text += &[quoted(&u), quoted(&v), format!("{cost}\n")].join(separator);
            expected.push(format!("{u}|{v}|{cost}"));
        }
        assert_eq!(edges(&read(&text)), expected.join(" "), "{text:?}");
    }
}

fn matrix(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n{}", body.replace('/', "\n"))
}

#[test]
fn every_layout_of_a_matrix_gives_the_same_edges() {
    for (kind, body) in [
        ("coordinate real symmetric", "% note/3 3 2/2 1 5.0/3 2 -7e0"),
        ("coordinate real symmetric", "3 3 2/2 1 5,0/3 2 -7,0"),
        ("Coordinate INTEGER Symmetric", "3 3 3/2 1 5/2 2 0/3 2 -7"),
        ("coordinate real general", "3 3 4/2 1 5/3 2 -7/1 2 5/2 3 -7"),
        ("array real symmetric", "3 3/0/5/inf/0/-7/0"),
        ("array real general", "3 3/0/5/inf/5/0/-7/Infinity/-7/inf"),
    ] {
        reads(&matrix(kind, body), "2|1|5 3|2|-7", &[]);
    }
    reads(
        &matrix("coordinate pattern symmetric", "4 4 1/1 3"),
        "1|3|1",
        &[],
    );
    reads(
        &matrix("coordinate pattern general", "4 4 2/1 3/3 1"),
        "1|3|1",
        &[],
    );
    let warnings = ["f:3: passed over the diagonal", "f:4: took each 0"];
    reads(
        &matrix("array integer symmetric", "2 2/9/0/9"),
        "2|1|0",
        &warnings,
    );
}

#[test]
fn a_matrix_that_is_no_graph_is_refused() {
    let (general, symmetric) = ("coordinate real general", "coordinate real symmetric");
    for (kind, body, line, cause) in [
        (general, "2 2 2/1 2 5/2 1 6", 4, "asymmetric"),
        (general, "2 2 1/1 2 5", 3, "asymmetric"),
        ("array real general", "2 2/0/1/2/0", 5, "asymmetric"),
        (general, "2 2 3/1 2 5/2 1 5/2 1 5", 5, "twice"),
        (symmetric, "2 2 2/2 1 5/2 1 5", 4, "twice"),
        (symmetric, "2 2 2/2 1 5/1 2 5", 4, "one triangle"),
        (general, "2 3 0", 2, "square"),
        (symmetric, "2 2 1/0 1 5", 3, "from 1 to 2"),
        (symmetric, "2 2 1/2 1", 3, "the cost is missing"),
        (symmetric, "2 2 1/2 1 inf", 3, "finite"),
        (symmetric, "2 2 0/2 1 5", 3, "more entries"),
        (
            symmetric,
            "200000000 200000000 1000000000/2 1 5",
            2,
            "holds 1",
        ),
        (symmetric, "2 2 9000000000", 2, "the number of entries"),
        ("array real general", "40000 40000/0", 2, "holds 1"),
        ("array real general", "50000 50000/0", 2, "limit"),
        ("array real general", "2 2/0 1/1 0", 3, "unexpected"),
        (
            "coordinate integer symmetric",
            "2 2 1/2 1 0.5",
            3,
            "`integer`",
        ),
        (
            "coordinate pattern symmetric",
            "2 2 1/2 1 5",
            3,
            "unexpected",
        ),
        ("coordinate complex general", "", 1, "`complex`"),
        ("coordinate real skew-symmetric", "", 1, "`skew-symmetric`"),
        ("array pattern general", "", 1, "pattern"),
        (general, "", 1, "sizes"),
    ] {
        refuses(&matrix(kind, body), line, cause);
    }
}
