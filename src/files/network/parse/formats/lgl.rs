//! The format of Large Graph Layout: `# node` starts a list of its neighbours, each perhaps with a weight.

use crate::error::{Error, Result, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::numbered;
use crate::files::size;
use crate::words::parse_number;
use std::collections::HashSet;

pub const FORMAT: Format = Format { name: "LGL", recognises, read };

/// Lines from which the format is told.
const SAMPLE: usize = 5_000;

#[derive(Clone, Copy)]
enum Line<'a> {
    Node(&'a str),
    Neighbour(&'a str, Option<&'a str>),
}

fn parse(line: &str) -> Option<Line<'_>> {
    let mut words = line.trim_start_matches('#').split_whitespace();
    match (line.starts_with('#'), words.next()?, words.next(), words.next()) {
        (true, node, None, _) => Some(Line::Node(node)),
        (false, node, weight, None) if weight.is_none_or(|weight| parse_number(weight).is_some()) => {
            Some(Line::Neighbour(node, weight))
        }
        _ => None,
    }
}

/// What speaks for LGL, against an edge list with comments of one word.
#[derive(PartialEq)]
enum Evidence {
    None,
    /// Nodes with lists are also neighbours, but each line could be an edge between two numbers.
    Some,
    Clear,
}

fn evidence(text: &str) -> Evidence {
    let sample: Option<Vec<Line>> = numbered(text).take(SAMPLE).map(|(_, line)| parse(line)).collect();
    let Some(sample @ [Line::Node(_), ..]) = sample.as_deref() else { return Evidence::None };
    let (mut nodes, mut neighbours) = (HashSet::new(), Vec::new());
    for &line in sample {
        match line {
            Line::Node(node) => _ = nodes.insert(node),
            Line::Neighbour(node, weight) => neighbours.push((node, weight)),
        }
    }
    let are_bare_names =
        |(node, weight): &(&str, Option<&str>)| weight.is_none() && !node.contains([',', ';', '|', ':']);
    let could_be_edge = |(node, weight): &(&str, Option<&str>)| {
        node.parse::<u64>().is_ok() && weight.is_some_and(|weight| weight.parse::<u64>().is_ok())
    };
    match neighbours.iter().any(|(node, _)| nodes.contains(node)) && nodes.len() > 1 {
        true if neighbours.iter().all(could_be_edge) => Evidence::Some,
        true => Evidence::Clear,
        false if !neighbours.is_empty() && neighbours.iter().all(are_bare_names) => Evidence::Clear,
        false => Evidence::None,
    }
}

fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    text.trim_start().starts_with('#') && (file.has_ending(".lgl") || evidence(text) != Evidence::None)
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    size::check_edges_in(numbered(text).filter(|(_, line)| !line.starts_with('#')))?;
    let (mut graph, mut source) = (AttributedGraph::default(), None);
    for (line, written) in numbered(text) {
        match (parse(written), source) {
            (Some(Line::Node(node)), _) => {
                graph.declare(node, "");
                source = Some(node);
            }
            (Some(Line::Neighbour(target, weight)), Some(source)) => {
                graph.link(line, source, target, true);
                graph.set_if_given("weight", weight)?;
            }
            _ => refuse_at!(
                line,
                "LGL has \"# node\" here or, under that, a neighbour and perhaps a weight. Correct it, or set the format."
            ),
        }
    }
    if choices.format.is_none() && !file.has_ending(".lgl") && evidence(text) == Evidence::Some {
        let why = "each line could be a neighbour with a weight, or an edge. Say whether this is LGL or an edge list.";
        graph.doubt = Some(Error::new("format", why));
    }
    graph.finish(text.len(), choices)
}
