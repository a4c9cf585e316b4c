//! A table with two readings gets a warning, and the options that it names settle it either way.

use crate::{edges, read, read_as, reads, refuses_as, try_read, warns};

/// The warning has the `sign`. `keep` confirms the reading, and `other` gives the edges `meant`.
#[track_caller]
fn doubts(text: &str, sign: &str, keep: &str, (other, meant): (&str, &str)) {
    let text = text.replace('/', "\n");
    let doubted = read(&text);
    warns(&doubted, &[sign]);
    let confirmed = read_as(keep, &text);
    assert_eq!(edges(&confirmed), edges(&doubted));
    warns(&confirmed, &[]);
    let settled = read_as(other, &text);
    assert_eq!(edges(&settled), meant);
    for option in [keep, other] {
        let flag = match option.split_once('=').unwrap() {
            (name, "yes") | (name @ "columns", _) => format!("--{name}"),
            (name, "no") => format!("--no-{name}"),
            (name, value) => format!("--{name} {value}"),
        };
        warns(&doubted, &[&flag]);
    }
}

#[test]
fn a_first_row_may_be_a_header() {
    let header = |text, sign, meant| doubts(text, sign, "header=no", ("header=yes", meant));
    header("0,1,2/0,1,50/1,2,7/2,3,1", "pandas", "0|1|50 1|2|7 2|3|1");
    header("0,1/1,2/2,0", "pandas", "1|2|1 2|0|1");
    header("patient,control,0/a,b,1/b,c,2", "a header", "a|b|1 b|c|2");
    header("patient,control/a,b/b,c", "a header", "a|b|1 b|c|1");
    header("Donor,Recipient/a,b/c,d", "a header", "a|b|1 c|d|1");
    header("u,v,0/1,2,1", "a header", "1|2|1");
    header("4 3/0 1/1 2/2 3", "count the nodes", "0|1|1 1|2|1 2|3|1");
    header("Room 1,Room 2/Room 3,Room 4", "a header", "Room 3|Room 4|1");
    let late = format!("u,v\n{}v,c\n", "a,b\n".repeat(100));
    warns(&read(&late), &["as the header, but it may be an edge"]);
    reads("a,b,12 km\nc,d,1\n", "c|d|1", &["an edge with a bad cost"]);
    refuses_as("header=no", "a,b,12 km\nc,d,1\n", "without a unit");
}

#[test]
fn edges_may_be_points() {
    let points =
        |text, sign, meant| doubts(text, sign, "format=edge-list", ("format=points", meant));
    points("1 0.5 0.5/2 3.5 4.5", "a node is called `0.5`", "1|2|5");
    points("A,52.5,0/B,55.5,4", "a node is called `52.5`", "A|B|5");
    points("10,20,0/12,23,6", "no node appears twice", "1|2|7");
    points(
        "id,height,weight/7,170,60/9,173,64",
        "no node appears twice",
        "7|9|5",
    );
    points("# x y z/1 2 0/3 5 6", "names coordinates", "1|2|7");
    points("10 20/13 24", "no node appears twice", "1|2|5");
    let rows =
        |cells: fn(usize) -> String| String::from_iter((1..=40).map(|row| cells(row) + "\n"));
    let numbered = rows(|row| format!("{row} {} {}", row * 7 % 23, row % 5));
    warns(&read(&numbered), &["could name the rows"]);
    let scattered = rows(|row| format!("{} {} 1", row * 7 % 39, 100 + row * 11 % 37));
    warns(&read(&scattered), &["few nodes appear twice"]);
}

#[test]
fn three_edges_may_be_a_matrix() {
    let meant = ("format=matrix", "1|2|12 1|3|30 2|3|25");
    doubts(
        "0,12,30/12,0,25/30,25,0",
        "three rows of three",
        "format=edge-list",
        meant,
    );
}

#[test]
fn a_column_may_have_another_meaning() {
    for header in ["km,a,b", "# km,a,b"] {
        let text = format!("{header}/5,1,3/5,2,3/5,1,4/5,2,4");
        doubts(
            &text,
            "may be the cost",
            "columns=1,2,3",
            ("columns=a,b,km", "1|3|5 2|3|5 1|4|5 2|4|5"),
        );
    }
    doubts(
        ",a,b/7,1,2/2,1,3/3,7,4/7,2,5",
        "an index",
        "columns=1,2,3",
        ("columns=2,3", "1|2|1 1|3|1 7|4|1 2|5|1"),
    );
    doubts(
        "from,to,road,year/a,b,x,2024",
        "no costs",
        "columns=1,2,4",
        ("columns=1,2", "a|b|1"),
    );
}

#[test]
fn a_comment_may_be_a_row() {
    let meant = ("comments=no", "a|b|1 % fat|% salt|2");
    doubts(
        "u,v,w/a,b,1/% fat,% salt,2",
        "looks like a row",
        "comments=yes",
        meant,
    );
    assert_eq!(edges(&read_as("comments=yes", "a,b,1\n#b,c,2\n")), "a|b|1");
    assert_eq!(
        edges(&read_as("comments=no", "a,b,1\n#b,c,2\n")),
        "a|b|1 #b|c|2"
    );
}

#[test]
fn lone_numbers_may_be_counts() {
    let text = "6\n2\n0 1 3\n1 2 1\n";
    warns(&read(text), &["--format blossom-v"]);
    assert_eq!(read_as("format=blossom-v", text).solver().node_count(), 6);
}

#[test]
fn a_pair_may_have_a_direction() {
    for text in ["a,b,1\nb,a,9\n", "a,b,1\nb,a,Inf\n"] {
        warns(
            &read(text),
            &["f:2: `b`,`a` and `a`,`b` of line 1 have different costs"],
        );
        warns(&read_as("format=edge-list", text), &[]);
    }
}

#[test]
fn a_guessed_code_page_is_named_and_can_be_set() {
    let bytes = b"u,v,w\n\xcd\xee\xef\xee,b,1\n";
    warns(
        &try_read("", bytes).unwrap(),
        &["f:2: the file is not UTF-8"],
    );
    let named = try_read("encoding=windows-1251", bytes).unwrap();
    assert_eq!(edges(&named), "Нопо|b|1");
    warns(&named, &[]);
    assert_eq!(edges(&read_as("encoding=cp1251", "\u{feff}é,b,1")), "é|b|1");
    let error = try_read("encoding=utf-8", bytes).unwrap_err().to_string();
    assert_eq!(error, "f:2: found bytes that are not UTF-8");
    refuses_as("encoding=klingon", "a,b,1", "must name an encoding");
}

#[test]
fn clean_lists_get_no_warning() {
    for text in [
        "0 1 3/2 3 1/1 2 5/3 0 2",
        "0 1/1 2/2 3/3 4/4 5/5 6/6 7/7 8/8 9/9 0",
        "source,target,cost/0,1,2/2,3,1",
        "source,target,cost/0.5,1.5,2/2,3,1/4,5,1",
        "a,b,1/c,d,2",
        "a,a,0/a,b,0.3/b,a,0.30000000000000004/b,b,0",
        "a,b,1/a,b,9/b,a,9/b,a,1",
        "# made by me, 2024/a,b/b,c",
        "# Nodes: 3/a b 1/# a c 5/b c 1",
    ] {
        warns(&read(&text.replace('/', "\n")), &[]);
    }
}
