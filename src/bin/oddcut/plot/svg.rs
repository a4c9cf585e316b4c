//! Draws the panels.

use std::io::{self, Write};

use super::curves::{self, Curve};
use super::layout::Layout;
use crate::answer::Duals;
use crate::shown::Number;

pub const WHOLE: &str = r##"stroke="#1a4f9c""##;
const HALF: &str = r##"stroke="#d1495b" stroke-dasharray="5 5""##;
const OTHER: &str = r##"stroke="#7b4fa3" stroke-dasharray="1 5""##;
pub const RING: &str = r##"stroke="#d1495b""##;
const HOLE: &str = r#"stroke="white""#;
const DISC: &str = r##"fill="#4c9f70" fill-opacity="0.18" stroke="#4c9f70" stroke-width="0.6""##;
const DUAL_INK: &str = "#2e7d50";
const CUT_RIM: &str = "#d08c1f";
const CUT_FILLS: [&str; 2] = ["#fdf1d8", "#fae0ad"];
pub const LEGEND_HEIGHT: f64 = 34.0;

/// One panel of the picture.
pub struct Frame {
    pub title: String,
    pub wholes: Vec<(usize, usize)>,
    pub halves: Vec<(usize, usize)>,
    /// Edges with any other value above 0, which only the method `classic` gives.
    pub others: Vec<(usize, usize)>,
    pub unmatched: Vec<usize>,
    pub duals: Option<Duals>,
}

pub fn write(
    out: &mut dyn Write,
    layout: &Layout,
    frames: &[Frame],
    has_legend: bool,
) -> io::Result<()> {
    let columns = if frames.len() == 4 {
        2
    } else {
        frames.len().min(3)
    };
    let width = layout.width * columns as f64;
    let panels = layout.height * frames.len().div_ceil(columns) as f64;
    let height = panels + if has_legend { LEGEND_HEIGHT } else { 0.0 };
    open(out, width, height)?;
    for (number, frame) in frames.iter().enumerate() {
        let x = layout.width * (number % columns) as f64;
        let y = layout.height * (number / columns) as f64;
        // An inner picture clips the discs at its border.
        writeln!(
            out,
            r#"<svg x="{x:.1}" y="{y:.1}" width="{:.1}" height="{:.1}">"#,
            layout.width, layout.height
        )?;
        panel(out, layout, frame)?;
        writeln!(out, "</svg>")?;
    }
    if has_legend {
        legend(out, layout, panels + LEGEND_HEIGHT / 2.0)?;
    }
    writeln!(out, "</svg>")
}

/// Starts a picture, with a white ground.
pub fn open(out: &mut dyn Write, width: f64, height: f64) -> io::Result<()> {
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="sans-serif" font-size="11" stroke-linecap="round" stroke-linejoin="round">"#
    )?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)
}

fn panel(out: &mut dyn Write, layout: &Layout, frame: &Frame) -> io::Result<()> {
    if let Some(duals) = &frame.duals {
        cuts(out, layout, duals)?;
        discs(out, layout, duals)?;
    }
    let pen = layout.pen();
    lines(
        out,
        layout,
        "edge",
        r##"stroke="#ccc""##,
        0.7,
        &layout.edges,
    )?;
    // Under degrees, parallel edges can both be chosen.
    let wholes = curves::of(layout, &frame.wholes);
    paths(out, "whole", WHOLE, pen, &wholes)?;
    lines(out, layout, "half", HALF, pen * 0.8, &frame.halves)?;
    lines(out, layout, "other", OTHER, pen, &frame.others)?;
    dots(out, layout)?;
    let rings: Vec<_> = frame.unmatched.iter().map(|&node| (node, node)).collect();
    lines(out, layout, "unmatched", RING, pen * 4.0, &rings)?;
    lines(out, layout, "hole", HOLE, pen * 2.2, &rings)?;
    labels(out, layout, &frame.title, frame.duals.as_ref())
}

/// A line of no length with round ends is a dot.
pub fn dots(out: &mut dyn Write, layout: &Layout) -> io::Result<()> {
    let dots: Vec<_> = (0..layout.places.len()).map(|node| (node, node)).collect();
    lines(
        out,
        layout,
        "node",
        r#"stroke="black""#,
        layout.pen() * 2.5,
        &dots,
    )
}

/// The names of the nodes, and the title and the border of the panel.
pub fn labels(
    out: &mut dyn Write,
    layout: &Layout,
    title: &str,
    duals: Option<&Duals>,
) -> io::Result<()> {
    for (node, (name, [x, y])) in layout.names.iter().zip(&layout.places).enumerate() {
        let (x, y, anchor) = match layout.rows {
            Some(rows) if node < rows => (x - 9.0, y + 4.0, r#" text-anchor="end""#),
            Some(_) => (x + 9.0, y + 4.0, ""),
            None => (x + 5.0, y - 5.0, ""),
        };
        write!(
            out,
            r#"<text x="{x:.1}" y="{y:.1}"{anchor}>{}"#,
            escaped(name)
        )?;
        if let (Some(duals), None) = (duals, layout.scale) {
            let dual = short(duals.nodes[node].0);
            write!(out, r#"<tspan dx="4" fill="{DUAL_INK}">{dual}</tspan>"#)?;
        }
        writeln!(out, "</text>")?;
    }
    if let Some((rows, columns)) = layout.rows.map(|rows| layout.places.split_at(rows)) {
        for (heading, places) in [("rows", rows), ("columns", columns)] {
            let Some([x, y]) = places.first() else {
                continue;
            };
            writeln!(
                out,
                r##"<text x="{x:.1}" y="{:.1}" text-anchor="middle" fill="#777">{heading}</text>"##,
                y - 18.0
            )?;
        }
    }
    writeln!(
        out,
        r##"<rect width="100%" height="100%" fill="none" stroke="#ddd"/><text x="12" y="22" font-size="14" font-weight="bold">{title}</text>"##
    )
}

fn lines(
    out: &mut dyn Write,
    layout: &Layout,
    class: &str,
    style: &str,
    pen: f64,
    pairs: &[(usize, usize)],
) -> io::Result<()> {
    let lines: Vec<_> = pairs
        .iter()
        .map(|&(u, v)| Curve::Line(layout.places[u], layout.places[v]))
        .collect();
    paths(out, class, style, pen, &lines)
}

pub fn paths(
    out: &mut dyn Write,
    class: &str,
    style: &str,
    pen: f64,
    curves: &[Curve],
) -> io::Result<()> {
    // Viewers limit both the length of an attribute and the number of elements.
    for curves in curves.chunks(1000) {
        let is_straight = curves.iter().all(|curve| matches!(curve, Curve::Line(..)));
        let fill = if is_straight { "" } else { r#" fill="none""# };
        write!(
            out,
            r#"<path class="{class}" {style}{fill} stroke-width="{pen:.2}" d=""#
        )?;
        curves.iter().try_for_each(|curve| write!(out, "{curve}"))?;
        writeln!(out, r#""/>"#)?;
    }
    Ok(())
}

/// Each node's dual as the radius of a disc. Discs then touch along tight edges that leave no cut.
fn discs(out: &mut dyn Write, layout: &Layout, duals: &Duals) -> io::Result<()> {
    let Some(scale) = layout.scale else {
        return Ok(());
    };
    for (&(dual, _), [x, y]) in duals.nodes.iter().zip(&layout.places) {
        let radius = (dual.abs() * scale).min(layout.width + layout.height);
        let style = if dual < 0.0 {
            r##"fill="none" stroke="#4c9f70" stroke-dasharray="2 3""##
        } else {
            DISC
        };
        writeln!(
            out,
            r#"<circle class="dual" cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" {style}><title>dual {}</title></circle>"#,
            short(dual)
        )?;
    }
    Ok(())
}

/// Each cut as a band along a shortest tree on its nodes, wider than the cuts inside it. A convex
/// hull would take in nodes that are not members.
fn cuts(out: &mut dyn Write, layout: &Layout, duals: &Duals) -> io::Result<()> {
    let mut members = vec![Vec::new(); duals.cuts.len()];
    let mut levels = vec![0usize; duals.cuts.len()];
    for (&(_, cut), &place) in duals.nodes.iter().zip(&layout.places) {
        for cut in std::iter::successors(cut, |&cut| duals.cuts[cut].1) {
            members[cut].push(place);
        }
    }
    for (cut, &(_, parent)) in duals.cuts.iter().enumerate() {
        if let Some(parent) = parent {
            levels[parent] = levels[parent].max(levels[cut] + 1);
        }
    }
    let step = (50.0 / levels.iter().max().map_or(1.0, |&top| top as f64 + 1.0)).min(14.0);
    for (cut, &(dual, _)) in duals.cuts.iter().enumerate().rev() {
        let (path, band) = (tree(&members[cut]), 30.0 + step * levels[cut] as f64);
        writeln!(
            out,
            r#"<g class="cut"><title>cut with dual {}</title>"#,
            short(dual)
        )?;
        for (colour, width) in [(CUT_RIM, band + 2.0), (CUT_FILLS[levels[cut] % 2], band)] {
            writeln!(
                out,
                r#"<path d="{path}" stroke="{colour}" stroke-width="{width:.1}"/>"#
            )?;
        }
        writeln!(out, "</g>")?;
    }
    Ok(())
}

/// The path data of a minimum spanning tree, by Prim's method.
fn tree(places: &[[f64; 2]]) -> String {
    let gap = |&(a, b): &([f64; 2], [f64; 2])| libm::hypot(a[0] - b[0], a[1] - b[1]);
    let mut links: Vec<_> = places.iter().map(|&place| (place, places[0])).collect();
    let mut path = String::new();
    loop {
        links.sort_by(|a, b| gap(b).total_cmp(&gap(a)));
        let Some((new, old)) = links.pop() else {
            return path;
        };
        path += &format!("M{:.1} {:.1}L{:.1} {:.1}", old[0], old[1], new[0], new[1]);
        for link in &mut links {
            if gap(&(link.0, new)) < gap(link) {
                link.1 = new;
            }
        }
    }
}

fn legend(out: &mut dyn Write, layout: &Layout, y: f64) -> io::Result<()> {
    let fill = CUT_FILLS[0];
    let dual = match layout.scale {
        Some(_) => format!(r#"<circle cx="264" r="8" {DISC}/>"#),
        None => format!(r#"<text x="255" y="4" fill="{DUAL_INK}">1.5</text>"#),
    };
    writeln!(
        out,
        r#"<g transform="translate(12 {y:.1})" font-size="12">
<path d="M0 0h24" {WHOLE} stroke-width="2.4"/><text x="30" y="4">x = 1</text>
<path d="M78 0h25" {HALF} stroke-width="2"/><text x="109" y="4">x = ½</text>
<rect x="162" y="-7" width="26" height="14" rx="7" fill="{fill}" stroke="{CUT_RIM}"/><text x="194" y="4">odd cut</text>
{dual}<text x="278" y="4">node dual</text>
</g>"#
    )
}

/// A number to four digits.
fn short(value: f64) -> String {
    let rounded = format!("{value:.3e}").parse().unwrap_or(value);
    Number(rounded).to_string()
}

/// A name as character data.
fn escaped(name: &str) -> String {
    name.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
