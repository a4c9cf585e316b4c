//! The way in which a file was saved does not change the problem.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use oddcut::Format;

use crate::{BLOSSOM_V, DIMACS, GEOMETRIC, POINTS, SAMPLES, optimum, read};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn every_format_survives_every_way_of_saving() {
    for (clean, value) in SAMPLES {
        let commas = clean.replace('.', ",");
        let sheet = commas.replace(' ', ";");
        for text in [
            clean,
            clean.trim_end(),
            &clean.replace('\n', "\r\n"),
            &clean.replace('\n', "\r"),
            &clean.replace('\n', " \n\n  "),
            &clean.replace('\n', "\n# a note\n"),
            &clean.replace(' ', "\t"),
            &clean.replace(' ', "\u{a0}"),
            &clean.replace('-', "\u{2212}"),
            &clean.replace(".5", "5E-1"),
            &clean.to_uppercase(),
            &clean.to_lowercase(),
            &format!("Grötschel’s graph\n\n{clean}"),
            &commas,
            &sheet,
            &sheet.replace('\n', ";;\r\n;;;\r\n"),
        ] {
            let marked = format!("\u{feff}{text}");
            let (front, back) = marked.as_bytes().split_at(20);
            let mut files = vec![[gzip(front), gzip(back)].concat()];
            for text in [text, &marked] {
                files.push(text.into());
                files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            }
            files.push(
                marked
                    .chars()
                    .flat_map(|c| u32::from(c).to_le_bytes())
                    .collect(),
            );
            for file in files {
                assert_eq!(optimum(read(file)), value, "{text}");
            }
        }
    }
}

#[test]
fn a_title_in_windows_1252_is_quoted_as_typed() {
    let instance = read([b"Gr\xf6tschel\x92s\n", DIMACS.as_bytes()].concat());
    assert_eq!(instance.warnings(), ["f:1: took `Grötschel’s` as a title"]);
}

#[test]
fn a_title_may_start_like_a_header() {
    for title in ["Name: roads", "Type of graph: sparse", "P and Q graph"] {
        for file in [DIMACS, BLOSSOM_V] {
            let instance = read(format!("{title}\n{file}"));
            assert_eq!(
                instance.warnings(),
                [format!("f:1: took `{title}` as a title")]
            );
            assert_eq!(optimum(instance), 12.5);
        }
    }
}

#[test]
fn the_rest_of_the_file_settles_what_a_comma_means() {
    assert_eq!(optimum(read("p;edge;2;1\ne;1;2;1,250")), 1.25);
    assert_eq!(optimum(read("p edge 2 2\ne 1 2 1,250\ne 1 2 7,5")), 1.25);
    assert_eq!(optimum(read("p edge 2 1\nc 1,5\ne 1 2 1.250")), 1.25);
}

#[test]
fn gzip_may_be_padded_with_zeros() {
    let (front, back) = DIMACS.as_bytes().split_at(30);
    let padded = [gzip(front), vec![0; 7], gzip(back), vec![0; 512]].concat();
    assert_eq!(optimum(read(&padded)), 12.5);
    assert!(oddcut::read_bytes("f", &[&padded[..], b"more"].concat(), None).is_err());
}

#[test]
fn each_format_keeps_its_own_rules() {
    assert_eq!(
        optimum(read(format!("{POINTS}5 0 0\nFrom the archive.\nEOF"))),
        4.0
    );
    assert_eq!(optimum(read(format!("{POINTS}Padded.\n\0\0\0"))), 4.0);
    let cut = POINTS.replace("EOF", "\0\nEOF");
    assert!(oddcut::read_bytes("f", cut.as_bytes(), None).is_err());
    let commented = BLOSSOM_V.replace("1 2 10", "cost rows go on\n1 2 10");
    let instance = read(format!("comment: by hand\n{commented}created today"));
    assert!(instance.warnings().is_empty());
    assert_eq!(optimum(instance), 12.5);
    let split = BLOSSOM_V.replacen(' ', "\n", 1);
    let instance = oddcut::read_bytes("f", split.as_bytes(), "blossom5".parse().ok());
    assert_eq!(optimum(instance.unwrap()), 12.5);
    for kind in ["edge", "col"] {
        assert_eq!(
            optimum(read(format!("p {kind} 4 3\ne 1 2\nc a b c\ne 2 3\ne 3 4"))),
            2.0
        );
    }
}

#[test]
fn a_metric_overrides_that_of_the_file() {
    let mut options = oddcut::ReadOptions::default();
    options.set("metric", "manhattan").unwrap();
    for (file, value) in [(POINTS, 5.5), (GEOMETRIC, 13.5)] {
        assert_eq!(
            optimum(options.read_bytes("f", file.as_bytes()).unwrap()),
            value
        );
    }
    let error = options.read_bytes("f", DIMACS.as_bytes()).unwrap_err();
    assert!(error.to_string().contains("has no points"));
}

#[test]
fn a_damaged_gzip_file_is_refused() {
    let packed = gzip(DIMACS.as_bytes());
    for end in 2..packed.len() {
        let error = oddcut::read_bytes("f", &packed[..end], None).unwrap_err();
        assert!(error.to_string().starts_with("f: is a damaged gzip file"));
    }
}

#[test]
fn nodes_keep_the_numbering_of_their_format() {
    for (file, format, first) in [
        (DIMACS, Format::Dimacs, "1"),
        (BLOSSOM_V, Format::BlossomV, "0"),
    ] {
        let instance = read(file);
        assert_eq!(instance.format(), format);
        assert_eq!(instance.node_name(0).unwrap().to_string(), first);
        assert!(instance.node_name(6).is_err());
    }
}

#[test]
fn dimacs_points_have_any_dimension() {
    assert_eq!(optimum(read("p geom 2 1\nv 1\nv 3.5")), 2.5);
    assert_eq!(optimum(read("p geom 2 3\nv 0 0 0\nv 1 1 1")), 3f64.sqrt());
    assert_eq!(optimum(read("p geom 2 5\nv 0 0 0 0 7\nv 1 2 2 4 7")), 5.0);
}
