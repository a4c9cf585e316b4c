//! Edge lists: what is read, what gets a warning and what is refused.

use oddcut::{Format, read_bytes};

use crate::{edges, read, read_as, reads, reads_as, refuses, refuses_as};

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
        "# pairs, \"all\n#u,v,w\na,b,1.5\n% 1,2\n#done\nb,c,-2\n",
        "wer;wen;Preis\na;b;1,5\nb;c;-2\n",
        ",u,v,w\n0,a,b,1.5\n1,b,c,-2\n",
        ",one,other,km\n0,a,b,1.5\n1,b,c,-2\n",
        "id,one,other,km\n1,a,b,1.5\n2,b,c,-2\n",
        "u,v,note,w\na,b,,1.5\nb,c,x,-2\n",
        "from,to,km,road\na,b,1.5,\nb,c,-2,A7\n",
        "km,player_a,player_b\n1.5,a,b\n-2,b,c\n",
        "source,target,0\na,b,1.5\nb,c,-2\n",
        ",level_0,level_1,0\n0,a,b,1.5\n1,b,c,-2\n",
        "from,to,2024\na,b,1.5\nb,c,-2\n",
        "| from | to | km |\n|---|---|--:|\n| a | b | 1.5 |\n| b | c | -2 |\n",
        " source target weight\n0 a b 1.5\n1 b c -2\n",
        ",,0\na,b,1.5\nb,c,-2\n",
        ",0,1,2\n0,a,b,1.5\n1,b,c,-2\n",
        "# cost,source,target\n1.5,a,b\n-2,b,c\n",
        "# cost,source,target\n# in km\n1.5,a,b\n-2,b,c\n",
        "```csv\nu,v,w\na,b,1.5\nb,c,-2\n```\n",
        "# cost source target\n1.5,a,b\n-2,b,c\n",
        "# weight of edges\na b 1.5\nb c -2\n",
        "\"from\" \"to\" \"km\"\n\"4\" \"a\" \"b\" 1.5\n\"2\" \"b\" \"c\" -2\n",
        "from to km\n1 a b 1.5\n2 b c -2\n",
        "a b {'weight': 1.5}\nb c {'note': \"x, 'weight': 9\", 'weight': -2}\n",
        "a,b,{'weight': np.float64(1.5), 'at': (1, 2)}\nb,c,{'weight': np.int64(-2)}\n",
        "sep=;\nu;v;w\na;b;1,5\nb;c;-2\n",
    ] {
        reads(text, "a|b|1.5 b|c|-2", &[]);
        assert_eq!(read(text).format(), Format::EdgeList);
    }
}

#[test]
fn a_list_without_costs_has_edges_of_cost_1() {
    for text in [
        "a b\nb c\n",
        "a,b\nb,c\n#done\n",
        "a b {}\nb c {}\n",
        "source,target\na,b\nb,c\n",
        "node1;node2\na;b\nb;c\n",
        "# FromNodeId\tToNodeId\na\tb\nb\tc\n",
        ",source,target\n5,a,b\n3,b,c\n",
        ",one,other\n0,a,b\n1,b,c\n",
        "source,target,key\na,b,0\nb,c,0\n",
        "\"p\" \"q\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
        "id,source,target\n7,a,b\n8,b,c\n",
        "Source,Target,Type\na,b,Undirected\nb,c,Undirected\n",
        "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
    ] {
        reads(text, "a|b|1 b|c|1", &[]);
    }
    reads("one,other\n5,6\n6,7\n", "5|6|1 6|7|1", &["may be points"]);
    reads(
        ",0,1\n0,5,6\n1,6,7\n2,7,5\n",
        "5|6|1 6|7|1 7|5|1",
        &["may be points"],
    );
    reads(
        "Room 1,Room 2\nRoom 2,Room 3\n",
        "Room 1|Room 2|1 Room 2|Room 3|1",
        &[],
    );
    reads("Roads of 2024\na,b\nb,c\n", "a|b|1 b|c|1", &["as a title"]);
}

#[test]
fn infinite_and_missing_costs_are_no_edges_but_keep_their_nodes() {
    let missing = ["f:1: this row has a cost that is empty or NA"];
    for (cost, warnings) in [
        ("Inf", &[][..]),
        ("+infinity", &[]),
        ("NA", &missing),
        ("nan", &missing),
        ("", &missing),
    ] {
        let text = format!("a,b,{cost}\nb,c,1\n");
        reads(&text, "b|c|1", warnings);
        assert_eq!(read(&text).solver().node_count(), 3);
    }
    reads(
        "u,v,w\na,b,\nb,c,1\nc,d,NA\n",
        "b|c|1",
        &["f:2: this row and 1 more have"],
    );
    reads_as("problem=max-weight", "a,b,-Inf\nb,c,1\n", "b|c|1", &[]);
    refuses_as(
        "problem=max-weight",
        "a,b,Inf\nb,c,1\n",
        "only `-Inf` is no edge",
    );

    let mut lonely = read("from,to,km\nAda,Bo,1\nCy,Bo,Inf\nDi,Ada,2\nDi,Bo,2\n");
    lonely.solver_mut().solve().unwrap();
    assert!(
        lonely
            .explanation()
            .unwrap()
            .contains("node Cy has no allowed partner")
    );
}

#[test]
fn columns_are_chosen_by_heading_or_by_number() {
    let roads = "start,end,km,minutes\na,b,7,12\n";
    refuses(roads, 1, "--columns");
    for columns in ["start,end,minutes", "1,2,4", "START,2,\"minutes\""] {
        reads_as(&format!("columns={columns}"), roads, "a|b|12", &[]);
    }
    reads_as("columns=end,start", roads, "b|a|1", &[]);
    reads_as("columns=4,1,2", "a,7,x,b\n", "b|a|7", &[]);
    reads_as("columns=a,b,c", "# c,a,b\n7,1,2\n", "1|2|7", &[]);
    reads_as(
        "columns=0,1,2 header=yes",
        "0,1,2,3\na,b,7,8\n",
        "a|b|7",
        &[],
    );
    reads_as(
        "columns=1,2,3 header=yes",
        "0,1,2,3\na,b,7,8\n",
        "a|b|7",
        &["a heading too"],
    );
    assert_eq!(
        read_as("columns=1,2,km", roads).reading(),
        "f: read as an edge list with the header on line 1: the nodes from `start` and `end`; \
         the cost from `km`; not read: `minutes`"
    );
    for (columns, cause) in [
        ("1,2,5", "no number from 1 to 4"),
        ("1,2,miles", "no heading"),
        ("1,1,3", "twice"),
        ("1,,3", "commas between"),
    ] {
        refuses_as(&format!("columns={columns}"), roads, cause);
    }
    refuses_as("columns=1,2,3", "p edge 2 1\ne 1 2 3\n", "are for tables");
    refuses_as("header=maybe", roads, "yes or no");
}

#[test]
fn an_attribute_of_networkx_can_be_chosen() {
    let text = "a b {'km': 3}\nb c {'km': 4}\n";
    reads(text, "a|b|1 b|c|1", &["no attribute `weight`"]);
    reads_as("columns=1,2,km", text, "a|b|3 b|c|4", &[]);
    reads(
        "a b {'weight': 3}\nb c {}\n",
        "a|b|3 b|c|1",
        &["f:2: this row has no attribute"],
    );
}

#[test]
fn names_are_kept_as_typed() {
    reads(
        "007,1e3,1\nNA,=A1,2\n",
        "007|1e3|1 NA|=A1|2",
        &["may be a missing value"],
    );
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
    reads("1 2 3\n2 4 5\n", "1|2|3 2|4|5", &[]);
    reads("u,v,0\nv,w,2\n", "u|v|0 v|w|2", &[]);
}

#[test]
fn what_is_passed_over_or_assumed_gets_a_warning() {
    let title = ["f:1: took `Pairs for 2024` as a title"];
    reads("Pairs for 2024\n\nu v cost\n1 2 3\n", "1|2|3", &title);
    reads("Pairs for 2024\na,b,3\n", "a|b|3", &title);
    reads("\"Best\" pairs,,\nu,v,w\na,b,3\n", "a|b|3", &["f:1: took"]);
    reads("Costs of run 7\na b 3\n", "a|b|3", &["f:1: took"]);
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
    refuses("a,b,x\nb,c,1\n", 1, "its cost is not a number");
    refuses("u,v,w\na,b\nb,c,1\n", 2, "the cost is missing");
    refuses("w,u,v\n#DIV/0!,a,b\n1,b,c\n", 2, "the cost is `#DIV/0!`");
    refuses("u,v,w\n#N/A,a,1\nb,c,1\n", 2, "a comment or a row");
    refuses("from,to,fits\na,b,FALSE\n", 2, "the cost is `FALSE`");
    refuses("worker,job,lat,lon,cost\na,b,46.9,7.4,1\n", 1, "--columns");
    refuses("id,partner,cost,note\n1,2,5,x\n", 1, "--columns");
    refuses("from,to,km\na,b,5 km\n", 2, "without a unit");
    refuses("u,v,w\na,b,1,5\nb,c,2,5\n", 2, "unexpected `5` in column 4");
    refuses("a,b,1\nb,c,-inf\n", 2, "--problem max-weight");
    refuses("a,b,1\nb,c,1e999\n", 2, "finite");
    refuses("a,b,9007199254740993\n", 1, "no double holds");
    refuses("a,b,1\nTotal,,1\n", 2, "the second node is missing");
    refuses("a,b,1\nb,c,1,5\n", 2, "unexpected `5` in column 4");
    refuses("a,b,1,5\nb,c,1\n", 1, "looks like an edge");
    refuses("a,b,1,5\n", 1, "found 4 columns");
    refuses("u,v,cost,weight\na,b,1,5\n", 1, "which columns");
    refuses("u,v,w\n", 1, "no edge follows");
    refuses(
        "% MatrixMarket\n4 4 2\n2 1 5\n4 3 6\n",
        2,
        "sizes of a matrix",
    );
    refuses("a,b,1\n#b,c,2\n", 2, "a comment or a row");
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

#[test]
fn an_index_beside_two_columns_of_numbers_is_a_node() {
    let text = ",partner,km\n0,1,5\n1,2,1\n2,3,5\n3,0,1\n";
    reads(text, "0|1|5 1|2|1 2|3|5 3|0|1", &["may be an index"]);
    refuses("0,0,1,5\n1,2,3,7\n", 1, "--columns 2,3,4");
}

#[test]
fn networkx_does_not_quote_its_nodes() {
    let grid = "(0, 0)|(0, 1)|1 (1, 0)|(1, 1)|1";
    reads("(0, 0) (0, 1) {}\n(1, 0) (1, 1) {}\n", grid, &[]);
    reads("(0, 0) (0, 1) 1\n(1, 0) (1, 1) 1\n", grid, &[]);
    let towns = "New York Boston {'weight': 3}\nA B {'weight': 3}\n";
    refuses(towns, 1, "a name in it holds the separator");
}
