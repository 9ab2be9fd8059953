//! Formats that are known and not read. Each is refused by its name, so that none passes for an edge list.

use super::unpack::File;
use crate::error::{Result, refuse};

/// The bytes that each starts with.
const BINARY: [(&[u8], &str); 12] = [
    (b"\x80\x02", "a Python pickle"),
    (b"\x80\x03", "a Python pickle"),
    (b"\x80\x04", "a Python pickle"),
    (b"\x80\x05", "a Python pickle"),
    (b"PAR1\x15", "a Parquet file"),
    (b"ARROW1\0", "a Feather file"),
    (b"ORC\n", "an ORC file"),
    (b"\x89HDF", "an HDF5 file"),
    (b"SQLite format 3\0", "an SQLite database"),
    (b"<stata_dta>", "a Stata file"),
    (b"\x72\x02\x01\0", "a Stata file"),
    (b"\xFD7zXZ\0", "an xz archive"),
];
/// Lines in which a format of text shows itself.
const TOP: usize = 20;

fn name_of_text(text: &str) -> Option<&'static str> {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(TOP).collect();
    let has_line = |starts: &[&str]| lines.iter().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let is_markup = lines.first()?.starts_with('<') && !text.contains("<graphml");
    let signs = [
        (is_markup && has_line(&["<svg"]), "an SVG drawing"),
        (is_markup && has_line(&["<table", "<html", "<!DOCTYPE html", "<!doctype html"]), "HTML"),
        (is_markup && has_line(&["<data>"]) && has_line(&["<row>"]), "a table in XML"),
        (lines[0].starts_with('\\') && has_line(&["\\begin{", "\\documentclass"]), "LaTeX"),
        (has_line(&["╙── ", "╟── "]), "a network drawn in text"),
        (is_dimacs(&lines), "a DIMACS file"),
        (is_harwell_boeing(&lines), "a Harwell-Boeing matrix"),
    ];
    signs.into_iter().find_map(|(is_there, name)| is_there.then_some(name))
}

/// Under its comments stands the problem, as in "p edge 5 7".
fn is_dimacs(lines: &[&str]) -> bool {
    let problem = lines.iter().find(|line| **line != "c" && !line.starts_with("c "));
    let words: Vec<&str> = problem.into_iter().flat_map(|line| line.split_whitespace()).take(5).collect();
    matches!(words[..], ["p", "edge" | "col" | "max" | "min" | "sp", nodes, _] if nodes.parse::<u64>().is_ok())
}

/// The third line starts with the kind of matrix, and the fourth with a format of Fortran.
fn is_harwell_boeing(lines: &[&str]) -> bool {
    let [_, _, kind, formats, ..] = lines else { return false };
    matches!(kind.as_bytes(), [b'R' | b'C' | b'P' | b'I', b'S' | b'U' | b'H' | b'Z' | b'R', b'A' | b'E', b' ', ..])
        && formats.starts_with('(')
}

pub fn check(file: &File) -> Result<()> {
    let binary = BINARY.into_iter().find(|(start, _)| file.bytes.starts_with(start)).map(|(_, name)| name);
    match binary.or_else(|| name_of_text(file.text().ok()?)) {
        Some(name) => refuse!("file", "this is {name}, which is not read. Save the network as CSV or GraphML."),
        None => Ok(()),
    }
}
