//! The `out.*` files of the KONECT collection: an edge list under a comment such as "% bip unweighted".

use crate::error::{Result, refuse, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::{check_count, node_number, numbered, too_short, words};
use crate::files::size;
use crate::words::parse_number;

pub const FORMAT: Format = Format { name: "KONECT", recognises, read };

/// The structure, and the kind of weights.
fn kinds(text: &str) -> Option<(&str, &str)> {
    let mut words = words(numbered(text).next()?.1.strip_prefix('%')?, ",");
    let (structure, weights) = (words.next()?, words.next().unwrap_or("unweighted"));
    let is_kind = ["weighted", "signed", "positive", "dynamic"].iter().any(|ending| weights.ends_with(ending));
    (["sym", "asym", "bip"].contains(&structure) && is_kind).then_some((structure, weights))
}

fn recognises(file: &File) -> bool {
    file.text().is_ok_and(|text| kinds(text).is_some())
}

/// The optional second line, with the numbers of edges, of left nodes and of right nodes.
fn sizes(text: &str) -> Option<(usize, [usize; 3])> {
    let (line, written) = numbered(text).nth(1)?;
    let numbers: Option<Vec<usize>> = words(written.strip_prefix('%')?, ",").map(|word| word.parse().ok()).collect();
    match numbers?[..] {
        [edges, left, right] => Some((line, [edges, left, right])),
        [edges, nodes] => Some((line, [edges, nodes, nodes])),
        _ => None,
    }
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    let Some((structure, weights)) = kinds(text) else {
        refuse!("line 1", "a KONECT file starts with a line such as \"% sym unweighted\". Add it, or set the format.")
    };
    if weights == "dynamic" {
        refuse!("line 1", "this file lists edges as they come and go. Export the edges of one time.");
    }
    size::check_edges_in(numbered(text).filter(|(_, line)| !line.starts_with('%')))?;
    let sizes = sizes(text);
    let mut graph = AttributedGraph::default();
    graph.is_two_mode = structure == "bip";
    let [left, right] = if graph.is_two_mode { ["left ", "right "] } else { [""; 2] };
    if graph.is_two_mode {
        graph.notes.remark("This is a two-mode network: its left and right columns are different nodes.");
    }
    let mut multiplicities = 0.0;
    for (line, written) in numbered(text).filter(|(_, line)| !line.starts_with('%')) {
        let cells: Vec<&str> = words(written, ",").take(5).collect();
        let [from, to, ref values @ ..] = cells[..] else { return Err(too_short(line)) };
        if values.len() > 2 {
            refuse_at!(line, "this has more than two nodes, a weight and a time. Set the format.");
        }
        if let Some((_, [_, left_size, right_size])) = sizes {
            node_number(line, from, left_size)?;
            node_number(line, to, right_size)?;
        }
        graph.link(line, &format!("{left}{from}"), &format!("{right}{to}"), structure != "asym");
        for (name, &value) in ["weight", "time"].into_iter().zip(values) {
            graph.set_named(name, value)?;
        }
        multiplicities += values.first().and_then(|value| parse_number(value)).unwrap_or(1.0);
    }
    if let Some((line, [edges, left_size, right_size])) = sizes {
        graph.declared_size = if graph.is_two_mode { left_size.saturating_add(right_size) } else { left_size };
        // Where a line stands for several edges, the header may count those.
        if weights != "positive" || multiplicities != edges as f64 {
            check_count(line, edges, graph.links.len(), "edge")?;
        }
    }
    let has_ratings = ["weighted", "multiweighted", "signed", "multisigned"].contains(&weights);
    Ok(EdgeTable { has_ratings, ..graph.finish(text.len(), choices)? })
}
