//! Tables with a row for each point.

use crate::{edges, read, read_as, reads, reads_as, refuses, refuses_as, warns};

#[test]
fn a_header_of_coordinates_makes_points() {
    for (text, pair) in [
        ("x,y\n0,0\n3,4\n", "1|2|5"),
        ("X;Y\n0,5;1,5\n3,5;5,5\n", "1|2|5"),
        (",x,y\n0,0,0\n1,3,4\n", "0|1|5"),
        (",x,y\nA,0,0\nB,3,4\n", "A|B|5"),
        ("# id,x,y\n7,0,0\n9,3,4\n", "7|9|5"),
        ("# x y z\n0.5 0 0\n2.5 3 6\n", "1|2|7"),
        ("name,x,y\n,0,0\n,3,4\n", "1|2|5"),
        ("store,x_coord,y_coord\n7,0,0\n2,3,4\n", "7|2|5"),
        ("y,town,x\n0,A,0\n3,B,4\n", "A|B|5"),
        (",x,y,name,kind\n0,0,0,A,shop\n1,3,4,B,shop\n", "A|B|5"),
        ("name\tx (m)\ty (m)\nA\t0\t0\nB\t3\t4\n", "A|B|5"),
        ("\"x\" \"y\"\n\"A\" 0 0\n\"B\" 3 4\n", "A|B|5"),
    ] {
        reads(text, pair, &[]);
    }
    reads("x,y,cost\n1,2,3\n2,4,5\n", "1|2|3 2|4|5", &[]);
    reads("x,y\na,b\nb,c\n", "a|b|1 b|c|1", &[]);
}

#[test]
fn two_columns_of_fractions_are_points() {
    for (text, pair) in [
        ("0.5 1.5\n3.5 5.5\n", "1|2|5"),
        ("0,5;1,5\n3,5;5,5\n", "1|2|5"),
        ("Ost;Nord\n0,5;1,5\n3,5;5,5\n", "1|2|5"),
        ("a,b\n0.5,1.5\n3.5,5.5\n", "1|2|5"),
        ("0,1\n0.5,1.5\n3.5,5.5\n", "1|2|5"),
        (",0,1\n0,0.5,1.5\n1,3.5,5.5\n", "0|1|5"),
        (",0,1,2\n0,0.5,0,0\n1,2.5,3,6\n", "0|1|7"),
    ] {
        reads(text, pair, &[]);
    }
}

#[test]
fn points_have_any_dimension_when_the_format_says_so() {
    for (text, pair) in [
        ("2\n7\n", "1|2|5"),
        ("age\n2\n7\n", "1|2|5"),
        ("0,0,0,0,0\n0,1,2,2,4\n", "1|2|5"),
        ("A,0,0,0,0\nB,1,2,2,4\n", "A|B|5"),
        (
            "patient_id,age,height,weight,score\n7,0,0,0,0\n3,1,2,2,4\n",
            "7|3|5",
        ),
        ("No,east,north\n1,0.5,0\n2,3.5,4\n", "1|2|5"),
        ("1 0.5 0\n2 3.5 4\n", "1|2|5"),
    ] {
        reads_as("format=points", text, pair, &[]);
    }
    refuses("0,0,0,0,0\n0,1,2,2,4\n", 1, "--format points");
    let shops = "id,a,b,c\nA,0,9,0\nB,3,0,4\n";
    for columns in ["a,c", "id,a,c", "2,4"] {
        reads_as(
            &format!("format=points columns={columns}"),
            shops,
            "A|B|5",
            &[],
        );
    }
    reads_as("metric=manhattan", shops, "A|B|16", &[]);
}

#[test]
fn what_may_be_a_coordinate_or_not_gets_a_warning() {
    let points = |text, pair, doubt| reads_as("format=points", text, pair, &[doubt]);
    points("1 0 0\n2 3 4\n", "1|2|5", "may be a coordinate");
    points("7 0.5 0\n9 3.5 6\n", "1|2|7", "may number the points");
    points("x,y,t\n0,0,9\n3,4,2\n", "1|2|5", "the numbers in `t`");
    points("0,1,2,3\n0,2,4,5\n", "1|2|3", "pandas' default header");
    points(
        "name,x,y\nA,0,0\nTotal,3,4\n",
        "A|Total|5",
        "sums up the others",
    );
    points("name,x,y\nA,0,0\nA,3,4\n", "A|A|5", "both are called `A`");
}

#[test]
fn latitude_and_longitude_are_measured_on_the_globe_in_either_order() {
    // One degree of latitude. Read the other way round, it would be half as long.
    let arc = 6371.0088f64.to_radians();
    for (options, text) in [
        ("", "id,lat,lon\nA,60,60\nB,61,60\n"),
        ("", "Longitude,Latitude,name,people\n60,60,A,7\n60,61,B,9\n"),
        ("", "stop_id,stop_lon,stop_lat\nA,60,60\nB,60,61\n"),
        ("", "lat,lon,value\n60,60,7\n61,60,9\n"),
        ("", "decimalLongitude,decimalLatitude\n60,60\n60,61\n"),
        ("columns=store,lat,lon", "store,lat,lon\n7,60,60\n9,61,60\n"),
        ("columns=lng,lat", "lng,lat\n60,60\n60,61\n"),
        ("metric=haversine", "x,y\n60,60\n60,61\n"),
        ("metric=haversine", "60,60\n61,60\n"),
    ] {
        let instance = read_as(options, text);
        let distance = instance.solver().distance(0, 1).unwrap();
        assert!((distance - arc).abs() < 1e-9, "{}", edges(&instance));
        assert_eq!(instance.drawing().unwrap()[1], [60.0, 61.0]);
        warns(&instance, &[]);
    }
    let shops = "id,lon,lat\nA,11,47.75\nB,11,48\n";
    assert_eq!(
        read(shops).reading(),
        "f: read as points with the header on line 1: the names from `id`; \
         the latitude from `lat`; the longitude from `lon`; the metric haversine"
    );
    reads_as("metric=euclidean", shops, "A|B|0.25", &[]);
    warns(
        &read_as("metric=geographic", shops),
        &["--metric haversine"],
    );
}

#[test]
fn a_bad_coordinate_is_refused() {
    refuses("x,y\n0,0\n1,NA\n", 3, "the coordinate in column 2 is `NA`");
    refuses("x,y\n0,0\n1,\n2,2\n", 3, "column 2 is missing");
    refuses("x,y\n0,0\n#REF!,1\n2,2\n", 3, "column 1 is `#REF!`");
    refuses("x,y\n0,0\n1,1e200\n", 3, "must lie within");
    refuses(
        "lat,lon\n0,0\n120,30\n",
        3,
        "the latitude in column 1 is 120",
    );
    refuses_as("format=points", "0,0,0\n1,x,1\n2,2,2\n", "column 2 is `x`");
    refuses_as("format=points", "a,b\nc,d\n", "no column of numbers");
    refuses_as(
        "metric=haversine",
        "x,y,z\n0,0,0\n",
        "a latitude and a longitude",
    );
    refuses_as("metric=chebyshev", "x,y\n0,0\n", "must be one of");
}

#[test]
fn the_latitude_is_found_or_doubted() {
    let rows = "8.2,50.1\n9.3,51.1\n";
    let right = edges(&read(&format!("lon,lat\n{rows}")));
    for header in ["lon1,lat1", "INTPTLONG,INTPTLAT", "Längengrad,Breitengrad"] {
        reads(&format!("{header}\n{rows}"), &right, &[]);
    }
    let unknown = read_as("metric=haversine", &format!("lengte,breedte\n{rows}"));
    warns(&unknown, &["took `lengte` as the latitude"]);
}

#[test]
fn names_and_ids_are_no_silent_coordinates() {
    for corner in ["", "sample"] {
        let text = format!("{corner},PC1,PC2\nA,0.5,1.5\nB,3.5,5.5\n");
        reads(&text, "A|B|5", &[]);
    }
    let subjects = read_as(
        "format=points",
        "subject,age,bmi\n101,30,22.5\n205,33,26.5\n",
    );
    warns(&subjects, &["may number the points"]);
}
