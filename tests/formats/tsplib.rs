//! The distances and layouts of the TSPLIB specification.

use crate::{POINTS, optimum, read};

#[test]
fn each_kind_of_coordinates_has_its_rounding() {
    for (kind, point, distance) in [
        ("EUC_2D", "1.5 2", 3.0),
        ("EUC_2D", "1 1", 1.0),
        ("CEIL_2D", "1 1", 2.0),
        ("CEIL_2D", "3 4", 5.0),
        ("EUC_3D", "2 3 -6.1", 7.0),
        ("MAN_2D", "1.3 -1.3", 3.0),
        ("MAN_3D", "1.4 1.4 1.4", 4.0),
        ("MAX_2D", "1.4 -2.5", 3.0),
        ("MAX_3D", "1 2 4.4", 4.0),
        ("ATT", "10 0", 4.0),
        ("ATT", "30 10", 10.0),
        // 59 minutes on the equator are 109.5 km. Rounding the degrees would leave 19 minutes.
        ("GEO", "0 0.59", 110.0),
        ("GEO", "0 -0.59", 110.0),
    ] {
        let origin = " 0".repeat(point.split(' ').count());
        let file = format!(
            "DIMENSION: 2\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n1{origin}\n2 {point}"
        );
        assert_eq!(optimum(read(file)), distance, "{kind} {point}");
    }
}

#[test]
fn every_layout_gives_the_same_distances() {
    const NODES: usize = 7;
    let weight = |u: usize, v: usize| 10 * u.min(v) + u.max(v);
    for layout in [
        "FULL_MATRIX",
        "UPPER_ROW",
        "LOWER_ROW",
        "UPPER_DIAG_ROW",
        "LOWER_DIAG_ROW",
        "UPPER_COL",
        "LOWER_COL",
        "UPPER_DIAG_COL",
        "LOWER_DIAG_COL",
    ] {
        let mut file = format!(
            "DIMENSION: {NODES}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n"
        );
        for place in 0..NODES * NODES {
            let (mut row, mut column) = (place / NODES, place % NODES);
            if layout.ends_with("COL") {
                (row, column) = (column, row);
            }
            let side = ["UPPER", "DIAG", "LOWER"][(row.cmp(&column) as i8 + 1) as usize];
            if layout == "FULL_MATRIX" || layout.contains(side) {
                file += &format!("{}{}", weight(row, column), [" ", " ", "\n"][place % 3]);
            }
        }
        let instance = read(file);
        for (u, v) in (0..NODES).flat_map(|v| (0..v).map(move |u| (u, v))) {
            assert_eq!(
                instance.solver().distance(u, v),
                Ok(weight(u, v) as f64),
                "{layout}"
            );
        }
    }
}

#[test]
fn fixed_edges_are_forced() {
    let fixing = |rows| read(POINTS.replace("EOF", &format!("FIXED_EDGES_SECTION\n{rows}\n-1")));
    assert_eq!(optimum(fixing("2 1\n1 2")), 203.0);
    let clash = fixing("1 2\n1 3");
    assert!(clash.warnings()[0].starts_with("f:12: a second fixed edge at node 1"));
    assert_eq!(optimum(clash), f64::INFINITY);
}

#[test]
fn a_drawing_has_north_at_the_top_and_prefers_display_data() {
    let third = |file: &str| read(file).drawing().unwrap()[2];
    assert_eq!(third(POINTS), [-1.5, 2.0]);
    assert_eq!(third(&POINTS.replace("EUC_2D", "GEO")), [2.0, -1.5]);
    let display = "DISPLAY_DATA_SECTION\n1 0 0\n2 0 0\n3 7 8\n4 0 0";
    assert_eq!(third(&POINTS.replace("EOF", display)), [7.0, 8.0]);
}
