//! Lines and words of text, and the matrices that are written in them.

use crate::error::{Error, Result};
use crate::text::repeats::are_equal;
use crate::words::{count, parse_number, plural, quoted};

const LONGEST_NAME: usize = 200;

/// Each line that is not blank, trimmed and with its number.
pub fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

/// The words between white space and any of `marks`, which are ASCII. A word in double quotes may hold both.
pub fn words<'a>(mut line: &'a str, marks: &'static str) -> impl Iterator<Item = &'a str> + Clone {
    let separates = move |c: char| c.is_whitespace() || marks.bytes().any(|mark| char::from(mark) == c);
    std::iter::from_fn(move || {
        line = line.trim_start_matches(separates);
        if line.is_empty() {
            return None;
        }
        let parts = match line.strip_prefix('"') {
            Some(opened) => opened.split_once('"').unwrap_or((opened, "")),
            None => line.split_once(separates).unwrap_or((line, "")),
        };
        line = parts.1;
        Some(parts.0.trim())
    })
}

/// Holds a file to the number of things that it declares at `line`.
pub fn check_count(line: usize, declared: usize, found: usize, noun: &str) -> Result<()> {
    let (promise, held) = (plural(declared, noun), count(found as u64));
    let why = match found.cmp(&declared) {
        std::cmp::Ordering::Equal => return Ok(()),
        std::cmp::Ordering::Less => format!("the file is cut off: it declares {promise} and holds {held}."),
        std::cmp::Ordering::Greater => {
            format!("the file contradicts its header: it declares {promise} and holds {held}.")
        }
    };
    Err(Error::at_line(line, format!("{why} Get the whole file, or correct the header.")))
}

/// The number of a node, in a file that declares `size` of them.
pub fn node_number(line: usize, word: &str, size: usize) -> Result<usize> {
    word.parse().ok().filter(|number| (1..=size).contains(number)).ok_or_else(|| {
        let (word, size) = (quoted(word), count(size as u64));
        Error::at_line(
            line,
            format!("there is no node {word}: the header declares 1 to {size}. Correct one of the two."),
        )
    })
}

pub fn too_short(line: usize) -> Error {
    Error::at_line(line, "this line is too short, so the file may be cut off. Complete or remove the line.")
}

pub fn value(line: usize, word: &str) -> Result<f64> {
    parse_number(word)
        .ok_or_else(|| Error::at_line(line, format!("{} should be a number, such as 0, 1 or 2.5.", quoted(word))))
}

/// UCINET writes a missing value as 1E38.
pub const UCINET_MISSING: f64 = 1e37;

/// A cell of a matrix that is not 0.
pub struct Entry<'a> {
    pub line: usize,
    pub row: usize,
    pub column: usize,
    pub value: &'a str,
}

/// The words of a matrix that are neither 0 nor missing. It is quicker than reading them, and keeps nothing.
pub fn filled_cells(text: &str) -> impl Iterator<Item = &[u8]> {
    let is_filled = |word: &&[u8]| match word {
        [] | [b'0'] => false,
        [digit] => digit.is_ascii_digit(),
        _ => {
            str::from_utf8(word).ok().and_then(parse_number).is_some_and(|value| value != 0.0 && value < UCINET_MISSING)
        }
    };
    text.as_bytes().split(|&byte| byte.is_ascii_whitespace() || byte == b',').filter(is_filled)
}

/// Leaves one half of a symmetric matrix, so that each tie counts once. Returns whether it was symmetric.
pub fn halve(entries: &mut Vec<Entry>) -> bool {
    // The entries on one side of the diagonal, with the diagonal, each as it would stand in the upper half.
    let half = |is_on_side: fn(&&Entry) -> bool| {
        let mirrored = |entry: &Entry| {
            let place = (entry.row.min(entry.column), entry.row.max(entry.column));
            (place, parse_number(entry.value).unwrap_or(f64::INFINITY))
        };
        let mut half: Vec<_> = entries.iter().filter(is_on_side).map(mirrored).collect();
        half.sort_unstable_by_key(|&(place, _)| place);
        half
    };
    let (upper, lower) = (half(|entry| entry.row <= entry.column), half(|entry| entry.row >= entry.column));
    let has_repeats = upper.windows(2).any(|pair| pair[0].0 == pair[1].0);
    let mut pairs = upper.iter().zip(&lower);
    let is_symmetric = !has_repeats
        && upper.len() == lower.len()
        && pairs.all(|((place, value), (mirror, mirrored))| place == mirror && are_equal(*value, *mirrored));
    if is_symmetric {
        entries.retain(|entry| entry.row <= entry.column);
    }
    is_symmetric
}

/// A matrix of zeros and ones has no weights.
pub fn has_weights(entries: &[Entry]) -> bool {
    entries.iter().any(|entry| parse_number(entry.value) != Some(1.0))
}

/// A name of a type, which is copied for each of its edges.
pub fn shortened(name: &str) -> String {
    name.chars().take(LONGEST_NAME).collect()
}

/// Finds the lines of places that come in the order of the text.
pub struct LineCounter<'a> {
    text: &'a str,
    counted: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, counted: 0, line: 1 }
    }

    pub fn line_at(&mut self, position: usize) -> usize {
        let position = position.clamp(self.counted, self.text.len());
        self.line += self.text.as_bytes()[self.counted..position].iter().filter(|&&byte| byte == b'\n').count();
        self.counted = position;
        self.line
    }

    /// `part` is a slice of the text.
    pub fn line_of(&mut self, part: &str) -> usize {
        self.line_at(part.as_ptr().addr() - self.text.as_ptr().addr())
    }
}
