//! Readers for graph files, which are told apart by their content.

mod dimacs;
mod encoding;
mod fault;
mod lines;
mod tsplib;

use oddcut::Solver;

pub use fault::Fault;
use lines::{Line, Lines};

type Result<T> = std::result::Result<T, Fault>;

struct Format {
    /// Whether a file of this format can open with the line.
    opens: fn(Line) -> bool,
    /// Reads from that line on.
    read: fn(Lines) -> Result<Solver>,
}

const FORMATS: [Format; 2] = [
    Format {
        opens: dimacs::opens,
        read: dimacs::read,
    },
    Format {
        opens: tsplib::opens,
        read: tsplib::read,
    },
];

/// Reads a whole file into a solver. `warn` hears of each line of a title that is passed over.
pub fn read(bytes: Vec<u8>, warn: impl Fn(Fault)) -> Result<Solver> {
    let text = encoding::decode(bytes)?;
    let mut lines = Lines::new(&text);
    let mut title = Vec::new();
    while let Some(line) = lines.clone().next() {
        if let Some(format) = FORMATS.iter().find(|format| (format.opens)(line)) {
            title.into_iter().for_each(warn);
            return (format.read)(lines);
        }
        if !dimacs::is_comment(line) {
            if title.len() == MAX_TITLE_LINES || line.looks_like_data() {
                return Err(line.fault(format!("found {line}, but {HEADERS}")));
            }
            title.push(line.fault(format!("took {line} as a title")));
        }
        lines.next();
    }
    Err(Fault::new(format!("holds no graph: {HEADERS}")))
}

const MAX_TITLE_LINES: usize = 10;
const HEADERS: &str = "a file must start with a DIMACS line `p edge NODES EDGES` \
                       or a TSPLIB header such as `DIMENSION: 52`";
