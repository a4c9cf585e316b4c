//! `--plot`.

use crate::program::{DIMACS, finish, random_points, solve_as, start};

fn picture(flags: &[&str], graph: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plot.svg");
    let args = [&["solve", "-", "--plot", path.to_str().unwrap()], flags].concat();
    let run = finish(start(&args), graph.as_bytes());
    let svg = std::fs::read_to_string(path).unwrap_or_else(|_| panic!("{run:?}"));
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    svg
}

fn count_lines(svg: &str, class: &str) -> usize {
    let paths = svg
        .lines()
        .filter(|line| line.contains(&format!("class=\"{class}\"")));
    paths.map(|path| path.matches('M').count()).sum()
}

#[test]
fn points_are_drawn_with_their_matching() {
    let svg = picture(&["--rounds"], &random_points(300, 5));
    assert_eq!(
        (count_lines(&svg, "node"), count_lines(&svg, "whole")),
        (300, 150)
    );
}

#[test]
fn each_round_has_a_panel() {
    let svg = picture(&["--rounds"], DIMACS);
    let (first, second) = svg.split_once("Round 1: bound 2.25").unwrap();
    assert_eq!(
        (count_lines(first, "half"), count_lines(first, "whole")),
        (6, 0)
    );
    assert_eq!(
        (count_lines(second, "half"), count_lines(second, "whole")),
        (0, 3)
    );
    assert!(!first.contains("cut with dual") && second.contains("cut with dual"));
    assert!(second.contains("Round 2: optimum 12.5"));
}

#[test]
fn the_duals_of_points_are_discs() {
    let svg = picture(&["--rounds"], include_str!("../../examples/villages.tsp"));
    let rounds = svg.matches(">Round ").count();
    assert!(rounds > 1);
    assert_eq!(svg.matches("<circle class=\"dual\"").count(), 16 * rounds);
}

#[test]
fn a_node_that_is_left_out_is_a_ring() {
    let counts = |svg: &str| (count_lines(svg, "whole"), count_lines(svg, "unmatched"));
    let points = random_points(301, 5);
    assert_eq!(counts(&picture(&["--pairs", "100"], &points)), (100, 101));
    let none = picture(&["--pairs", "151"], &points);
    assert!(counts(&none) == (0, 0) && none.contains("No such matching"));

    let svg = picture(&["--penalty", "2", "--rounds"], DIMACS);
    let (first, second) = svg.split_once("Round 1: bound 2.25").unwrap();
    assert_eq!((counts(first), counts(second)), ((0, 0), (2, 2)));
    assert!(second.contains("Round 2: optimum 4"), "{svg}");
}

#[test]
fn names_stay_text() {
    let svg = picture(&[], "u,v,cost\n<script>x</script>,a&b]]>,1\n");
    assert!(svg.contains(">&lt;script&gt;x&lt;/script&gt;<") && svg.contains(">a&amp;b]]&gt;<"));
}

#[test]
fn a_long_name_has_room() {
    let number = |text: &str, key: &str| -> f64 {
        let value = text.split_once(&format!(" {key}=\"")).unwrap().1;
        value.split('"').next().unwrap().parse().unwrap()
    };
    // In DejaVu Sans, a wide font, these are the widths in ems.
    for (letter, ems) in [("0", 0.636), ("W", 0.989), ("語", 1.0)] {
        let name = letter.repeat(60);
        let svg = picture(&[], &format!("u,v,cost\na,x{name},1\nb,c,1\n"));
        let text = svg.lines().find(|line| line.contains(&name)).unwrap();
        let end = number(text, "x") + 61.0 * ems * number(&svg, "font-size");
        assert!(end < number(&svg, "width"), "{svg}");
    }
}

#[test]
fn a_name_that_promises_another_format_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    for (name, warns) in [("a.png", true), ("a.SVG", false), ("a", false)] {
        let path = folder.path().join(name);
        let args = ["solve", "-", "--plot", path.to_str().unwrap()];
        let run = finish(start(&args), DIMACS.as_bytes());
        assert_eq!(
            (run.status, run.err.contains("warning")),
            (0, warns),
            "{run:?}"
        );
        assert!(std::fs::read(path).unwrap().starts_with(b"<svg"));
    }
}

#[test]
fn odd_instances_still_give_a_picture() {
    let same = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 5 5\n2 5 5\n";
    for graph in [same, "p edge 0 0", "p edge 3 0"] {
        for problem in ["min-cost-perfect", "max-weight"] {
            assert!(picture(&["--rounds", "--problem", problem], graph).ends_with("</svg>\n"));
        }
    }
}

#[test]
fn a_large_graph_needs_coordinates() {
    let run = solve_as("--plot /dev/null", "p edge 2000 0");
    assert!(
        run.status == 1 && run.err.contains("needs coordinates"),
        "{run:?}"
    );
}

#[test]
fn an_assignment_has_its_rows_on_the_left() {
    let svg = picture(&["--problem", "assignment"], crate::assignments::WIDE);
    let lines = ["node", "whole", "unmatched"].map(|class| count_lines(&svg, class));
    assert_eq!(lines, [5, 2, 1]);
    assert_eq!(svg.matches(r#"text-anchor="end""#).count(), 2);
    assert!(svg.contains(">rows<") && svg.contains(">columns<"), "{svg}");
    assert!(picture(&[], "p asn 2 0\nn 1\n").contains("No assignment"));
}

#[test]
fn a_tour_shows_the_streets_that_it_walks_twice() {
    let svg = picture(&["--problem", "postman"], crate::tours::STREETS);
    let lines = ["once", "twice", "node"].map(|class| count_lines(&svg, class));
    assert_eq!(lines, [3, 1, 3]);
    // The parallel street bows, and the loop is a drop.
    let once = svg.lines().find(|line| line.contains("\"once\"")).unwrap();
    assert!(once.contains('Q') && once.contains("c-"), "{once}");
    assert!(
        svg.contains(">Tour of cost 14.5<") && svg.contains(">1,5<"),
        "{svg}"
    );
    assert!(picture(&["--problem", "postman"], "p edge 0 0").ends_with("</svg>\n"));
}

#[test]
fn many_streets_are_drawn_at_their_coordinates() {
    let rows = (0..2000).map(|x| format!("{x},{},1,{x},0,{0},0\n", x + 1));
    let road = format!("u,v,km,x1,y1,x2,y2\n{}", rows.collect::<String>());
    assert_eq!(
        count_lines(&picture(&["--problem", "postman"], &road), "twice"),
        2000
    );
    let svg = picture(&["--degree", "1.."], &road);
    assert_eq!(
        (count_lines(&svg, "edge"), count_lines(&svg, "whole")),
        (2000, 1001)
    );
}

#[test]
fn the_edges_of_a_degree_are_drawn() {
    let svg = picture(&["--degree", "2"], &random_points(101, 5));
    assert!(count_lines(&svg, "whole") == 101 && svg.contains(">Degree 2 at cost "));
    assert!(picture(&["--degree", "3"], DIMACS).contains("Degree 3 cannot be met"));
}
