//! What the words of a header say of its columns.

use super::cells::is_value;
use super::rows::Row;

type Words = &'static [&'static str];

const FIRST: Words = &["source", "src", "from", "u", "i", "tail", "first"];
const SECOND: Words = &["target", "dst", "to", "v", "j", "head", "second"];
/// These also start or end a longer heading, as in `from_id` and `ToNodeId`.
const SIDES: [[&str; 2]; 5] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["origin", "destination"],
    ["left", "right"],
];
/// The endings of two like headings, as in `node1` and `node2`.
const TWINS: [[&str; 2]; 5] = [
    ["1", "2"],
    ["_0", "_1"],
    ["_a", "_b"],
    [" a", " b"],
    ["_x", "_y"],
];
const COST: Words = &[
    "cost", "weight", "score", "distance", "dist", "length", "value", "w",
];
/// Unlike a weight or a score, these are hardly a property of one node.
const PAIR_COST: Words = &["cost", "distance", "dist"];
/// These are the cost where no other column could be.
const MEASURE: Words = &[
    "km", "m", "miles", "time", "seconds", "minutes", "duration", "price", "0",
];
const INDEX: Words = &["", "id", "index", "idx", "Unnamed: 0", "...1"];
const NAME: Words = &["name", "label", "node", "key"];
const DIRECTION: Words = &["oneway", "one_way", "one-way", "one way", "directed"];
/// The short forms, and what the long ones contain.
const LATITUDE: (Words, Words) = (&["lat", "lats"], &["latitud", "breitengrad"]);
const LONGITUDE: (Words, Words) = (&["lon", "lons", "lng", "long"], &["longitud", "ngengrad"]);

/// A header, whose cells stand above their columns.
#[derive(Clone, Copy)]
pub(super) struct Headings<'a>(pub &'a Row<'a>);

impl<'a> Headings<'a> {
    /// A heading without a mark of comment before it and a unit in brackets after it.
    fn word(self, column: usize) -> &'a str {
        let heading = self.0.cell(column).trim_start_matches(['#', '%']);
        heading.split(['(', '[']).next().unwrap_or("").trim()
    }

    fn is(self, column: usize, words: Words) -> bool {
        is_among(self.word(column), words)
    }

    fn only(self, fits: impl Fn(&str) -> bool) -> Option<usize> {
        let mut columns = self.0.filled().filter(|&column| fits(self.word(column)));
        columns.next().filter(|_| columns.next().is_none())
    }

    fn named(self, words: Words) -> Option<usize> {
        self.only(|word| is_among(word, words))
    }

    /// Whether the row is three or more words, of which one names a cost.
    pub fn heads_costs(self) -> bool {
        self.0.filled().count() >= 3 && self.has_cost() && !self.has_value()
    }

    /// Whether the row is words that name the ends of edges, or coordinates.
    pub fn heads_nodes(self) -> bool {
        !self.has_value() && (self.pair().is_some() || self.coordinates().is_some())
    }

    pub fn has_value(self) -> bool {
        self.0.cells.iter().any(|cell| is_value(cell))
    }

    pub fn has_cost(self) -> bool {
        self.0.filled().any(|column| self.is(column, COST))
    }

    pub fn cost(self) -> Option<usize> {
        self.named(COST)
    }

    /// The column that says which edges have a direction.
    pub fn direction(self) -> Option<usize> {
        self.named(DIRECTION)
    }

    pub fn is_pair_cost(self, column: usize) -> bool {
        self.is(column, PAIR_COST)
    }

    pub fn is_measure(self, column: usize) -> bool {
        parts(self.word(column)).any(|part| is_among(part, MEASURE) || is_among(part, COST))
    }

    /// The columns whose words can only mean the two ends of an edge.
    pub fn ends(self) -> Option<[usize; 2]> {
        let both = |[u, v]: [Option<usize>; 2]| Some([u?, v?]).filter(|[u, v]| u != v);
        let by_side = |sides: &[&str; 2]| sides.map(|side| self.only(|word| has_part(word, side)));
        both([FIRST, SECOND].map(|words| self.named(words)))
            .or_else(|| SIDES.iter().map(by_side).find_map(both))
    }

    /// The ends of an edge, or else the only two columns that are named alike.
    pub fn pair(self) -> Option<[usize; 2]> {
        self.ends().or_else(|| {
            TWINS
                .iter()
                .filter(|_| self.plane().is_none())
                .find_map(|[first, second]| {
                    let u = self.only(|word| stem(word, first).is_some())?;
                    let shared = stem(self.word(u), first).filter(|stem| stem.len() > 1)?;
                    let v = self.only(|word| stem(word, second) == Some(shared))?;
                    let third = self.only(|word| stem(word, "3") == Some(shared));
                    third.is_none().then_some([u, v])
                })
        })
    }

    /// The latitude and the longitude.
    pub fn globe(self) -> Option<[usize; 2]> {
        let find = |(short, long): (Words, Words)| {
            self.only(|word| {
                let word = word.trim_end_matches(|c: char| c.is_ascii_digit());
                short.iter().any(|short| has_part(word, short))
                    || long.iter().any(|long| contains(word, long))
            })
        };
        let by_words = || Some([find(LATITUDE)?, find(LONGITUDE)?]);
        // As in `INTPTLAT` and `INTPTLONG`.
        let by_endings = || {
            let north = self.only(|word| stem(word, "lat").is_some())?;
            let shared = stem(self.word(north), "lat");
            let is_east = |word: &str| LONGITUDE.0.iter().any(|end| stem(word, end) == shared);
            Some([north, self.only(is_east)?])
        };
        let found = by_words().or_else(by_endings);
        found.filter(|[north, east]| north != east)
    }

    pub fn plane(self) -> Option<[usize; 2]> {
        Some([self.axis("x")?, self.axis("y")?])
    }

    fn axis(self, letter: &str) -> Option<usize> {
        let is_place = |word: &str| contains(word, "coord") || has_part(word, "pos");
        self.only(|word| {
            word.eq_ignore_ascii_case(letter) || is_place(word) && has_part(word, letter)
        })
    }

    pub fn height(self) -> Option<usize> {
        self.axis("z")
    }

    pub fn coordinates(self) -> Option<[usize; 2]> {
        self.globe().or(self.plane())
    }

    /// Whether the column numbers the rows, by its heading or its lack of one.
    pub fn is_index(self, column: usize) -> bool {
        self.is(column, INDEX)
    }

    /// Whether the column says which row is which, and so measures nothing.
    pub fn is_label(self, column: usize) -> bool {
        let word = self.word(column);
        self.is_index(column)
            || self.is(column, NAME)
            || parts(word).any(|part| is_among(part, &["id", "name"]))
    }
}

fn is_among(word: &str, words: Words) -> bool {
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}

fn parts(word: &str) -> impl DoubleEndedIterator<Item = &str> {
    word.split(['_', ' ', '.', '-'])
}

/// The word without this ending.
fn stem<'a>(word: &'a str, ending: &str) -> Option<&'a str> {
    let (stem, rest) = word.split_at_checked(word.len().checked_sub(ending.len())?)?;
    rest.eq_ignore_ascii_case(ending).then_some(stem)
}

fn contains(word: &str, part: &str) -> bool {
    let mut windows = word.as_bytes().windows(part.len());
    windows.any(|window| window.eq_ignore_ascii_case(part.as_bytes()))
}

/// Whether a word starts or ends with `part`, as `to_id`, `ToNode` and `id_to` do, and not `total`.
fn has_part(word: &str, part: &str) -> bool {
    let is_part = |found: &str| found.eq_ignore_ascii_case(part);
    let starts_camel_case = word
        .split_at_checked(part.len())
        .is_some_and(|(head, rest)| {
            is_part(head)
                && head.ends_with(char::is_lowercase)
                && rest.starts_with(char::is_uppercase)
        });
    starts_camel_case
        || parts(word).next().is_some_and(is_part)
        || parts(word).next_back().is_some_and(is_part)
}
