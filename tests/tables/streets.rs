//! Lists in which every edge counts: for a tour, or under degrees.

use oddcut::{Instance, ReadOptions};

use crate::{edges, read, read_as, reads_as, refuses_as, warns};

const TOUR: &str = "problem=postman";
const MARKET: &str = "%%MatrixMarket matrix coordinate real";

fn under_degrees(text: &str) -> Instance {
    let mut options = ReadOptions::default();
    options.degrees = true;
    options.read_bytes("f", text.as_bytes()).unwrap()
}

#[test]
fn loops_and_parallel_streets_stay_without_a_warning() {
    let rows = "1 2 3\n1 2 3\n2 2 4\n2 2 0\n2 3 1\n3 2 5\n3 1 2\n";
    let expected = "1|2|3 1|2|3 2|2|4 2|2|0 2|3|1 3|2|5 3|1|2";
    let tagged: String = rows.lines().map(|row| format!("e {row}\n")).collect();
    for text in [
        rows.to_owned(),
        format!("u,v,length\n{}", rows.replace(' ', ",")),
        format!("4 7\n{rows}"),
        format!("p edge 3 7\n{tagged}"),
    ] {
        reads_as(TOUR, &text, expected, &[]);
    }
    warns(
        &read(rows),
        &["the better counts", "no such row is matched"],
    );
    warns(&under_degrees(rows), &["no such row is chosen"]);
    reads_as(TOUR, "1,2,5\n2,3,1\n3,1,2\n", "1|2|5 2|3|1 3|1|2", &[]);
    reads_as(TOUR, "p asn 2 1\nn 2\na 2 1 4\n", "2|1|4", &[]);
}

#[test]
fn a_list_that_looks_directed_has_two_readings() {
    let one_pair = "u,v,cost\na,b,1\nb,c,2\nc,d,3\nd,a,4\nc,b,2\n";
    let words = "2 of the 5 streets are also listed the other way round, so the list may be \
                 directed: took `b`,`c` and `c`,`b` as two streets";
    warns(&read_as(TOUR, one_pair), &[words]);
    warns(
        &under_degrees(one_pair),
        &["two edges, which can both be chosen"],
    );
    warns(&read(one_pair), &[]);
    for (text, format) in [
        ("u,v,cost\na,b,1\nb,a,2\nb,c,3\nc,b,4\nc,d,1\n", "edge-list"),
        ("p edge 2 2\ne 1 2\ne 2 1\n", "dimacs"),
        ("2 2\n0 1 3\n1 0 3\n", "blossom-v"),
    ] {
        warns(
            &read_as(TOUR, text),
            &[&format!("--format {format} confirms")],
        );
        let confirmed = read_as(&format!("{TOUR} format={format}"), text);
        warns(&confirmed, &[]);
        assert!(confirmed.reading().ends_with("round, and all count"));
    }
}

#[test]
fn what_a_tour_does_not_follow_gets_a_warning() {
    let text = "u,v,length,oneway\na,b,1,True\n";
    reads_as(TOUR, text, "a|b|1", &["f:1: `oneway` is not read"]);
    let text = "u,v,length\na,b,1\nb,c,inf\nc,a,\n";
    reads_as(
        TOUR,
        text,
        "a|b|1",
        &[
            "f:4: this row has a cost that is empty",
            "f:3: this row has an infinite",
        ],
    );
    let text = "0.5,1,2\n1.5,2,3\n";
    reads_as(TOUR, text, "0.5|1|2 1.5|2|3", &["a node is called `0.5`"]);
}

#[test]
fn a_corner_with_two_spellings_gets_a_warning() {
    let text = "u,v,km\nMill,Elm St,1\nElm St.,Mill,2\n";
    warns(
        &read_as(TOUR, text),
        &["took `Elm St.` and `Elm St` of line 2 as two nodes"],
    );
}

#[test]
fn matrix_market_keeps_every_street() {
    let text = format!("{MARKET} symmetric\n2 2 4\n2 1 3\n2 2 5\n2 1 4\n1 1 0\n");
    let parallel = "f:5: took a repeated entry as a parallel street";
    reads_as(TOUR, &text, "2|1|3 2|1|4 2|2|5 1|1|0", &[parallel]);
    let merged = under_degrees(&text);
    assert_eq!(edges(&merged), "2|1|7");
    warns(&merged, &["f:5: merged", "a loop is never chosen"]);

    let text = format!("{MARKET} general\n2 2 4\n1 2 3\n1 2 4\n2 1 3\n2 1 4\n");
    reads_as(TOUR, &text, "1|2|3 1|2|4", &["a parallel street"]);
    assert!(
        read_as(TOUR, &text)
            .reading()
            .ends_with("mirror image are one edge")
    );
    let text = format!("{MARKET} general\n2 2 2\n1 2 3\n2 1 4\n");
    refuses_as(TOUR, &text, "streets that are not directed");
    let text = "%%MatrixMarket matrix array real symmetric\n2 2\n0\n3\n4\n";
    reads_as(TOUR, text, "2|1|3 2|2|4", &[]);
}

#[test]
fn a_list_can_place_its_nodes() {
    let places = Some(&[[0.0, 1.0], [2.0, 3.0], [4.5, 5.0]][..]);
    for header in [
        "u,v,length,x1,y1,x2,y2",
        "node1,node2,km,X1,Y1,X2,Y2",
        "from_id,to_id,km,from_x,from_y,to_x,to_y",
        "source,target,weight,xStart (m),yStart (m),xEnd (m),yEnd (m)",
    ] {
        let text = format!("{header}\na,b,7,0,1,2,3\nc,b,8,4.5,5,2,3\n");
        reads_as(TOUR, &text, "a|b|7 c|b|8", &[]);
        assert_eq!(under_degrees(&text).drawing(), places, "{header}");
    }
    let grid = "(0, 1) (2, 3) {}\n(4.5, 5) (2, 3) {}\n";
    assert_eq!(read_as(TOUR, grid).drawing(), places);
    assert_eq!(read(grid).drawing(), None);

    let globe = "u,v,km,lat1,lon1,lat2,lon2\na,b,1,60,10,61,12\n";
    let [across, up] = read_as(TOUR, globe).drawing().unwrap()[1];
    assert!((across - 6.0).abs() < 1e-9 && up == 61.0);
}

#[test]
fn bad_coordinates_leave_the_streets_as_they_are() {
    let text = "u,v,km,x1,y1,x2,y2\na,b,7,0,1,2,3\nb,c,8,2,3,,\n";
    reads_as(TOUR, text, "a|b|7 b|c|8", &["f:3: a coordinate"]);
    assert_eq!(read_as(TOUR, text).drawing(), None);
    let text = "u,v,km,x1,y1,x2,y2\na,b,7,0,1,2,3\nb,c,8,2,4,5,5\n";
    reads_as(
        TOUR,
        text,
        "a|b|7 b|c|8",
        &["f:3: a node has another place"],
    );
    let text = "id,name,x1,y1,x2,y2,length\n7,High,0,1,2,3,4\n";
    refuses_as(TOUR, text, "--columns");
}
