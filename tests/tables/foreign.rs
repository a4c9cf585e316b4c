//! Formats that are not read are refused by their names.

use crate::{reads, reads_as, refuses_as, try_read};

#[test]
fn other_formats_are_named() {
    for (text, name) in [
        (
            "<?xml version='1.0'?>\n<graphml xmlns=\"x\">\n<graph>",
            "GraphML",
        ),
        ("<gexf version=\"1.2\">\n<graph mode=\"static\">", "GEXF"),
        ("graph [\n node [\n id 0\n label 0\n", "GML"),
        (
            "Creator \"igraph\"\nVersion 1\ngraph\n[\n directed 0\n",
            "GML",
        ),
        ("graph roads {\n a -- b;\n}", "DOT"),
        ("*Vertices 2\n1 a\n2 b\n", "Pajek"),
        ("{\"nodes\": [1, 2], \"links\": []}", "JSON"),
        ("% a square\n4 4\n2 4\n1 3\n2 4\n1 3\n", "METIS"),
        ("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "METIS"),
        ("4 1 1\n3 7\n\n1 7\n\n", "METIS"),
        ("3 2 011\n5 2 7\n6 1 7 3 8\n4 2 8\n", "METIS"),
        ("PK\x03\x04\0\0xl/workbook.xml", "xlsx"),
    ] {
        refuses_as("", text, name);
    }
    let error = try_read("", b"\x93NUMPY\x01\0").unwrap_err();
    assert!(error.to_string().contains("NumPy"));
}

#[test]
fn a_table_that_is_only_like_one_is_read() {
    reads("<a>,<b>,1\n", "<a>|<b>|1", &[]);
    reads("graph tree 1\n", "graph|tree|1", &[]);
    reads(
        "4 4\n2 4\n1 3\n2 4\n1 2\n",
        "4|4|1 2|4|1 1|3|1 2|4|1 1|2|1",
        &["may count", "itself"],
    );
    reads_as(
        "format=edge-list header=yes",
        "4 4\n2 4\n1 3\n2 4\n1 3\n",
        "2|4|1 1|3|1 2|4|1 1|3|1",
        &[],
    );
}
