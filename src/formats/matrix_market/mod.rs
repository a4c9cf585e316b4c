//! Matrix Market files: a matrix of costs, as a list of entries or as a full array.

mod assignment;
mod entries;

use super::{Fault, Format, Instance, Line, Lines, Names, Quoted, ReadOptions, Result, sides};
use crate::base::memory::text;
use crate::model::graph::{MAX_EDGES, MAX_NODES};
use entries::Entries;

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Real,
    Integer,
    Pattern,
}

#[derive(Clone, Copy)]
struct Banner {
    array: bool,
    field: Field,
    /// Whether both triangles may be written.
    general: bool,
}

pub fn opens(mut line: Line) -> bool {
    let first = line.field();
    let word = first.strip_prefix(b"%%").or(first.strip_prefix(b"%"));
    word.is_some_and(|word| word.eq_ignore_ascii_case(b"MatrixMarket"))
}

/// The lines below the sizes.
#[derive(Clone)]
struct Body<'a> {
    banner: Banner,
    header: Line<'a>,
    lines: Lines<'a>,
    rows: usize,
    columns: usize,
    promised: usize,
    options: &'a ReadOptions,
}

fn is_comment(mut line: Line) -> bool {
    matches!(line.field(), [b'%' | b'#', ..])
}

impl<'a> Body<'a> {
    /// Shows `take` the row, the column, the cost and the line of each entry.
    fn for_each(
        self,
        mut take: impl FnMut(usize, usize, f64, Line<'a>) -> Result<()>,
    ) -> Result<()> {
        let Self {
            banner,
            rows,
            columns,
            promised,
            ..
        } = self;
        let mut places = (0..columns).flat_map(|column| {
            let top = if banner.general { 0 } else { column };
            (top..rows).map(move |row| (row, column))
        });
        let mut found = 0;
        for mut line in self.lines.filter(|&line| !is_comment(line)) {
            if found == promised {
                return Err(line.fault(format_args!(
                    "more entries than the {promised} that the sizes promise"
                )));
            }
            found += 1;
            let (row, column) = match banner.array.then(|| places.next()).flatten() {
                Some(place) => place,
                None => (
                    line.node("the row", rows)?,
                    line.node("the column", columns)?,
                ),
            };
            let cost = cost(line, &banner, self.options.max_weight).map_err(|fault| {
                let remedy = if banner.array {
                    sides::OR_INF
                } else {
                    ", or leave out the entry"
                };
                match self.options.assignment && sides::is_nan(line.clone().field()) {
                    true => sides::nan(line.number(), row + 1, column + 1, remedy),
                    false => fault,
                }
            })?;
            take(row, column, cost, line)?;
        }
        if found < promised {
            return Err(self.header.fault(format_args!(
                "the sizes promise {promised} entries, but the file holds {found}"
            )));
        }
        Ok(())
    }
}

pub fn read(mut lines: Lines, options: &ReadOptions) -> Result<Instance> {
    let first = lines.next().filter(|&line| opens(line));
    let first = first.ok_or_else(|| Fault::new("has no `%%MatrixMarket` line"))?;
    let banner = banner(first)?;
    let header = lines.find(|&line| !is_comment(line));
    let header = header.ok_or_else(|| first.fault("no line with the sizes follows"))?;
    let [rows, columns, promised] = sizes(header, &banner, options.assignment)?;
    let body = Body {
        banner,
        header,
        lines,
        rows,
        columns,
        promised,
        options,
    };
    if options.assignment {
        assignment::read(body)
    } else {
        graph(body)
    }
}

/// Row v and column v are one node. Even an array gives a list of edges, whose numbers callers use.
fn graph(body: Body) -> Result<Instance> {
    let (nodes, banner) = (body.rows, body.banner);
    let options = body.options;
    let mut entries = Entries::new(&banner, nodes, options);
    let (mut diagonal, mut zero) = (None, None);
    body.for_each(|row, column, cost, line| {
        if row != column {
            entries.add(row, column, cost, line)?;
            zero = zero.or((banner.array && cost == 0.0).then_some(line));
        } else if options.postman && (cost != 0.0 || !banner.array) {
            entries.add_loop(row, cost)?;
        } else if cost != 0.0 && cost.is_finite() {
            diagonal = diagonal.or(Some(line));
        }
        Ok(())
    })?;

    let (repeat, has_mirrors) = (entries.doubt_of_repeat(), entries.has_mirrors());
    let (solver, doubt) = entries.into_solver()?;
    let instance = Instance::new(Format::MatrixMarket, solver, Names::Numbers(1));
    let mut instance = instance.read_as(match banner.field {
        Field::Pattern => "a Matrix Market pattern: rows and columns are the same nodes, from 1; each edge costs 1",
        _ => "a Matrix Market matrix: rows and columns are the same nodes, from 1; the entries are the costs",
    });
    if options.counts_each_edge() && has_mirrors {
        instance.add_to_reading("an entry and its mirror image are one edge");
    }
    instance.warn_of(doubt)?;
    instance.warn_of(repeat)?;
    if let Some(line) = diagonal {
        let cause = match options.degrees {
            true => "a loop is never chosen",
            false => "no node is matched to itself",
        };
        instance.warn(line.fault(format_args!(
            "passed over the diagonal, as {cause}; \
             if rows and columns are two sides, say --problem assignment",
        )))?;
    }
    if let Some(line) = zero {
        instance.warn(line.fault("took each 0 as an edge of cost 0: write `inf` for no edge"))?;
    }
    Ok(instance)
}

fn banner(mut line: Line) -> Result<Banner> {
    line.field();
    choice(&mut line, "the object", &["matrix"])?;
    let array = choice(&mut line, "the layout", &["coordinate", "array"])? == "array";
    let field = match choice(
        &mut line,
        "the field",
        &["real", "double", "integer", "unsigned-integer", "pattern"],
    )? {
        "integer" | "unsigned-integer" => Field::Integer,
        "pattern" if array => return Err(line.fault("an array cannot be a pattern")),
        "pattern" => Field::Pattern,
        _ => Field::Real,
    };
    let general = choice(&mut line, "the symmetry", &["symmetric", "general"])? == "general";
    line.end("the symmetry")?;
    Ok(Banner {
        array,
        field,
        general,
    })
}

fn choice(line: &mut Line, what: &str, words: &[&'static str]) -> Result<&'static str> {
    let field = line.field();
    let found = words
        .iter()
        .find(|word| field.eq_ignore_ascii_case(word.as_bytes()));
    found.copied().ok_or_else(|| {
        let list = words
            .iter()
            .fold(String::new(), |list, word| text!("{list} {word}"));
        line.fault(format_args!(
            "{what} is {}, but must be one of:{list}",
            Quoted(field)
        ))
    })
}

/// The numbers of rows, of columns and of entries.
fn sizes(mut line: Line, banner: &Banner, has_sides: bool) -> Result<[usize; 3]> {
    let rows = line.count("the number of rows", MAX_NODES)?;
    let columns = line.count("the number of columns", MAX_NODES)?;
    if rows != columns && !(has_sides && banner.general) {
        let advice = if banner.general {
            sides::ADVICE
        } else {
            "only a `general` matrix can be oblong, with --problem assignment"
        };
        return Err(line.fault(format_args!(
            "the matrix has {rows} rows and {columns} columns, but must be square; {advice}"
        )));
    }
    let triangles = if banner.general { 2 } else { 1 };
    if !banner.array {
        let entries = line.count("the number of entries", triangles * MAX_EDGES + rows)?;
        line.end("the number of entries")?;
        return Ok([rows, columns, entries]);
    }
    line.end("the number of columns")?;
    if has_sides && banner.general {
        return Ok([rows, columns, rows.saturating_mul(columns)]);
    }
    let pairs = rows.saturating_mul(rows.saturating_sub(1)) / 2;
    if pairs > MAX_EDGES {
        return Err(line.fault(format_args!(
            "an array of {rows} rows has more than the limit of {MAX_EDGES} edges"
        )));
    }
    Ok([rows, columns, triangles * pairs + rows])
}

fn cost(mut line: Line, banner: &Banner, max_weight: bool) -> Result<f64> {
    if banner.field == Field::Pattern {
        line.end("the column of a pattern")?;
        return Ok(1.0);
    }
    let mut after = line;
    let field = after.field();
    let is = |word: &str| field.eq_ignore_ascii_case(word.as_bytes());
    if banner.array
        && (is("inf") || is("infinity") || max_weight && (is("-inf") || is("-infinity")))
    {
        after.end("the entry")?;
        return Ok(f64::INFINITY);
    }
    let cost = line.real("the cost")?;
    line.end("the cost")?;
    if banner.field == Field::Integer && cost.fract() != 0.0 {
        return Err(line.fault(format_args!(
            "the cost is {}, but the first line says `integer`",
            Quoted(field)
        )));
    }
    Ok(cost)
}
