//! Cytoscape's simple interaction format: a node, a type, and one or more targets.

use crate::error::{Error, Result};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::{numbered, too_short};
use crate::files::network::roles::role::names_both_ends;
use crate::files::size;
use crate::files::table::rows;
use crate::model::limits;
use crate::words::{parse_number, quoted};
use std::collections::HashSet;

pub const FORMAT: Format = Format { name: "SIF", recognises, read };

/// Lines from which the format is told.
const SAMPLE: usize = 500;
/// The words of each that are looked at.
const SAMPLED_WORDS: usize = 10_000;

/// With a tab anywhere, only tabs separate, and names may hold spaces.
fn lines(text: &str) -> impl Iterator<Item = (usize, impl Iterator<Item = &str>)> {
    let has_tabs = numbered(text).take(SAMPLE).any(|(_, line)| line.contains('\t'));
    let separates = move |c: char| c == '\t' || (c == ' ' && !has_tabs);
    let split =
        move |(number, line)| (number, str::split(line, separates).map(str::trim).filter(|word| !word.is_empty()));
    numbered(text).filter(|(_, line)| rows::comment(line).is_none()).map(split)
}

/// A target that is more likely a weight, for which the format has no place.
fn stray_number<'a>(row: &[&'a str]) -> Option<&'a str> {
    let is_numbered = row.first().is_some_and(|source| parse_number(source).is_some());
    let is_stray = |word: &&str| parse_number(word).is_some() && !(is_numbered && word.parse::<u64>().is_ok());
    row.iter().skip(3).copied().find(is_stray)
}

/// Without its ending, it is told by a few words that are never nodes, between columns that share names.
fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    let rows: Vec<Vec<&str>> = lines(text).take(SAMPLE).map(|(_, row)| row.take(SAMPLED_WORDS).collect()).collect();
    let ties: Vec<&Vec<&str>> = rows.iter().filter(|row| row.len() > 2).collect();
    let Some(first) = ties.first().filter(|first| !names_both_ends(first)) else { return false };
    if file.has_ending(".sif") {
        return true;
    }
    let is_wider_table = ties.iter().all(|row| row.len() == first.len() && row.len() > 3);
    if is_wider_table {
        return false;
    }
    let sources: HashSet<&str> = rows.iter().filter_map(|row| row.first().copied()).collect();
    let types: HashSet<&str> = ties.iter().map(|row| row[1]).collect();
    let targets: HashSet<&str> = ties.iter().flat_map(|row| row[2..].iter().copied()).collect();
    let is_type = |word: &&str| rows::number(word).is_none() && !sources.contains(word) && !targets.contains(word);
    let is_plain = |row: &Vec<&str>| row.len() != 2 && !row.iter().any(|word| word.contains([',', ';', '"', '{']));
    // In "1 a 1", the numbers are more likely a two-mode list's nodes and its weights.
    let has_names = targets.iter().any(|word| rows::number(word).is_none()) || ties.iter().any(|row| row.len() > 3);
    rows.iter().all(|row| is_plain(row) && stray_number(row).is_none())
        && has_names
        && types.len() <= limits::TYPES.min(ties.len() / 2)
        && types.iter().all(is_type)
        && ties[1..].iter().any(|row| row[1] == first[1])
        && 4 * sources.intersection(&targets).count() >= sources.len().min(targets.len())
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    size::check_edges_in(lines(text).flat_map(|(_, row)| row.skip(2)))?;
    let mut graph = AttributedGraph::default();
    for (line, row) in lines(text) {
        let row: Vec<&str> = row.collect();
        if let Some(number) = stray_number(&row).filter(|_| choices.format.is_none() && graph.doubt.is_none()) {
            let why = format!(
                "in line {line}, {} could be a target or a weight, which SIF does not have. Say whether this is SIF or an edge list.",
                quoted(number)
            );
            graph.doubt = Some(Error::new("format", why));
        }
        match row[..] {
            [] => {}
            [node] => _ = graph.declare(node, ""),
            [_, _] => return Err(too_short(line)),
            [source, kind, ref targets @ ..] => {
                for target in targets {
                    graph.link(line, source, target, false);
                    graph.set_named("interaction", kind)?;
                }
            }
        }
    }
    graph.finish(text.len(), choices)
}
