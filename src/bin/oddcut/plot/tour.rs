//! Draws a postman's tour.

use std::io::{self, Write};

use super::curves::{self, Curve};
use super::layout::Layout;
use super::svg::{self, LEGEND_HEIGHT, RING, WHOLE};
use crate::answer::Step;
use crate::shown::Number;

/// A longer walk does not number its steps.
const MAX_NUMBERED: usize = 80;
const START: &str = r##"fill="none" stroke="#2e7d50" stroke-width="2.4""##;

pub fn write(out: &mut dyn Write, layout: &Layout, walk: &[Step], cost: f64) -> io::Result<()> {
    let streets = walk.iter().map(|step| step.edge + 1).max().unwrap_or(0);
    let (mut ends, mut steps) = (vec![(0, 0); streets], vec![Vec::new(); streets]);
    for (number, step) in (1usize..).zip(walk) {
        ends[step.edge] = (step.from, step.to);
        steps[step.edge].push(number);
    }
    let (curves, pen) = (curves::of(layout, &ends), layout.pen());
    svg::open(out, layout.width, layout.height + LEGEND_HEIGHT)?;
    for (times, class, style, pen) in [(1, "once", WHOLE, pen * 0.6), (2, "twice", RING, pen * 1.8)]
    {
        let walked = curves
            .iter()
            .zip(&steps)
            .filter(|(_, steps)| steps.len() == times);
        let walked: Vec<_> = walked.map(|(&curve, _)| curve).collect();
        svg::paths(out, class, style, pen, &walked)?;
    }
    svg::dots(out, layout)?;
    if let Some([x, y]) = walk.first().map(|step| layout.places[step.from]) {
        writeln!(
            out,
            r#"<circle class="start" cx="{x:.2}" cy="{y:.2}" r="7" {START}/>"#
        )?;
    }
    if walk.len() <= MAX_NUMBERED {
        for (&curve, steps) in curves.iter().zip(&steps) {
            step_numbers(out, curve, steps)?;
        }
    }
    svg::labels(out, layout, &format!("Tour of cost {}", Number(cost)), None)?;
    writeln!(
        out,
        r#"<g transform="translate(12 {:.1})" font-size="12">
<path d="M0 0h24" {WHOLE} stroke-width="1.4"/><text x="30" y="4">walked once</text>
<path d="M122 0h24" {RING} stroke-width="4.3"/><text x="154" y="4">walked twice</text>
<circle cx="256" r="7" {START}/><text x="270" y="4">start</text>
</g>
</svg>"#,
        layout.height + LEGEND_HEIGHT / 2.0
    )
}

fn step_numbers(out: &mut dyn Write, street: Curve, steps: &[usize]) -> io::Result<()> {
    let numbers: Vec<_> = steps.iter().map(usize::to_string).collect();
    let (text, [x, y]) = (numbers.join(","), street.middle());
    let width = 6.0 * text.len() as f64 + 4.0;
    writeln!(
        out,
        r##"<rect x="{:.1}" y="{:.1}" width="{width}" height="12" rx="4" fill="white"/><text class="step" x="{x:.1}" y="{:.1}" font-size="9" text-anchor="middle" fill="#555">{text}</text>"##,
        x - width / 2.0,
        y - 6.0,
        y + 3.0
    )
}
