//! Refusals of a file with too many edges, rows or cells. Each names its limit.

use crate::error::{Result, refuse};
use crate::model::limits;
use crate::text::checks::megabytes;
use crate::words::count;
use std::io::Read;

/// Variables, arrays or sheets in one file.
const MOST_PARTS: usize = 100_000;

pub fn check_edges(edges: usize) -> Result<()> {
    if edges > limits::EDGES {
        refuse!("file", "this is past the limit of {} edges. Use a smaller network.", count(limits::EDGES as u64));
    }
    Ok(())
}

/// As [`check_edges`], with one item for each edge. It stops at the limit.
pub fn check_edges_in(edges: impl Iterator) -> Result<()> {
    check_edges(edges.take(limits::EDGES + 1).count())
}

/// Blank lines do not count, and nor does one line for a header.
pub fn check_rows(text: &str) -> Result<()> {
    let filled_lines = || text.lines().filter(|line| !line.trim_ascii().is_empty());
    if count_byte(text, b'\n') > limits::EDGES && filled_lines().nth(limits::EDGES + 1).is_some() {
        refuse!("file", "this is past the limit of {} rows. Use a smaller one.", count(limits::EDGES as u64));
    }
    Ok(())
}

pub fn check_cells(cells: usize) -> Result<()> {
    if cells > limits::CELLS {
        let limit = count(limits::CELLS as u64);
        refuse!(
            "file",
            "this table is past the limit of {limit} cells. List one edge in each row, with fewer columns."
        );
    }
    Ok(())
}

/// For a file that writes a name once and uses it in many edges.
pub fn check_edge_table(bytes: usize, limit: usize) -> Result<()> {
    if bytes > limit {
        refuse!(
            "file",
            "its edges are too large to hold: with the names and attributes written out for each, they are past the \
             limit of {} for this file. Export fewer, or shorter names and fewer attributes.",
            megabytes(limit)
        );
    }
    Ok(())
}

pub fn check_parts(parts: usize) -> Result<()> {
    if parts > MOST_PARTS {
        refuse!("file", "this is past the limit of {} variables or sheets. Save fewer.", count(MOST_PARTS as u64));
    }
    Ok(())
}

/// Unpacks the parts of a file, within one limit for them all.
pub struct Unpacker {
    limit: usize,
    unpacked: usize,
}

impl Unpacker {
    pub fn new(limit: usize) -> Self {
        Self { limit, unpacked: 0 }
    }

    /// Nothing, if the part is damaged.
    pub fn unpack(&mut self, part: impl Read) -> Result<Option<Vec<u8>>> {
        let mut content = Vec::new();
        let is_sound = part.take((self.limit - self.unpacked) as u64 + 1).read_to_end(&mut content).is_ok();
        self.unpacked += content.len();
        if self.unpacked > self.limit {
            refuse!("file", "unpacked, this is past the limit of {}. Use a smaller one.", megabytes(self.limit));
        }
        Ok(is_sound.then_some(content))
    }
}

pub fn count_byte(text: &str, wanted: u8) -> usize {
    // A count that fits in a byte lets the compiler compare many bytes at once.
    let count_in = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == wanted)).sum::<u8>();
    text.as_bytes().chunks(128).map(|chunk| usize::from(count_in(chunk))).sum()
}
