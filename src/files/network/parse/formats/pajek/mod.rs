//! Pajek's networks (.net) and projects (.paj): numbered vertices, and then sections of edges.

mod label;
mod sections;

use crate::error::{Error, Result, refuse, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::{filled_cells, numbered, shortened};
use crate::files::network::parse::references::decode_numbers;
use crate::files::size;
use crate::model::limits;
use crate::text::names::UNTYPED;
use crate::words::quoted;
use sections::{Edge, Network};
use std::collections::{HashMap, HashSet};

pub const FORMAT: Format = Format { name: "Pajek", recognises, read };

/// The parts of a project that are no network. Each has a `*Vertices` of its own.
const OTHER_PARTS: [&str; 5] = ["partition", "vector", "permutation", "cluster", "hierarchy"];
/// The parameters that say how a line is drawn.
const DRAWING: [&str; 20] = [
    "w", "c", "p", "s", "a", "ap", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "a1", "a2", "k1", "k2",
    "b",
];

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    numbered(text).filter(|(_, line)| !line.starts_with(['%', '#']) && !line.starts_with("/*"))
}

/// The keyword of a line that starts a section, in lower case, and what follows it.
fn keyword(line: &str) -> Option<(String, &str)> {
    let line = line.strip_prefix('*')?.trim_start();
    let (word, rest) = line.split_at(line.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(line.len()));
    // JUNG writes *Nodes.
    let word = if word.eq_ignore_ascii_case("nodes") { "vertices" } else { word };
    Some((word.to_ascii_lowercase(), rest.trim()))
}

fn recognises(file: &File) -> bool {
    let starts = |word: &str| ["network", "vertices", "edges", "arcs"].contains(&word) || OTHER_PARTS.contains(&word);
    file.text()
        .is_ok_and(|text| lines(text).take(5).filter_map(|(_, line)| keyword(line)).any(|(word, _)| starts(&word)))
}

/// Refuses too many edges before any is read.
fn check_size(text: &str) -> Result<()> {
    let mut section = String::new();
    // In halves, since a cell of a symmetric matrix is half an edge.
    let mut half_edges = 0;
    for (_, written) in lines(text) {
        if let Some((word, _)) = keyword(written) {
            section = word;
            continue;
        }
        half_edges += match section.as_str() {
            "edges" | "arcs" | "links" => 2,
            "edgeslist" | "arcslist" => 2 * written.split_ascii_whitespace().skip(1).take(limits::EDGES + 1).count(),
            "matrix" => filled_cells(written).count(),
            _ => 0,
        };
        size::check_edges(half_edges / 2)?;
    }
    Ok(())
}

fn networks(text: &str) -> Result<Vec<Network<'_>>> {
    let mut networks: Vec<Network> = Vec::new();
    // What stands above the first section is a title.
    let mut is_skipping = true;
    let mut has_other_part = false;
    for (line, written) in lines(text) {
        match (keyword(written), networks.last_mut()) {
            (Some((word, name)), _) if word == "network" => {
                networks.push(Network::named(name.trim_matches('"')));
                is_skipping = false;
            }
            (Some((word, _)), _) if OTHER_PARTS.contains(&word.as_str()) => {
                (is_skipping, has_other_part) = (true, true)
            }
            (Some((word, rest)), None) if word == "vertices" && !has_other_part => {
                let mut network = Network::named("");
                network.start_section(line, &word, rest)?;
                networks.push(network);
                is_skipping = false;
            }
            (Some((word, _)), _) if is_skipping && word == "vertices" => {}
            (Some((word, rest)), Some(network)) => {
                network.start_section(line, &word, rest)?;
                is_skipping = false;
            }
            (Some(_), None) => refuse_at!(line, "*Vertices must come first. Add it, with their number."),
            (None, Some(network)) if !is_skipping => network.take(line, written)?,
            (None, _) => {}
        }
    }
    networks.iter_mut().try_for_each(Network::end_section)?;
    Ok(networks)
}

/// The type of each relation. Relations and networks that share a name stay apart.
fn type_names(
    network: &Network,
    own_name: Option<String>,
    taken: &mut HashSet<String>,
) -> HashMap<Option<u32>, String> {
    let mut names = HashMap::new();
    for edge in &network.edges {
        names.entry(edge.relation).or_insert_with(|| {
            let relation = edge.relation.map(|number| {
                network.relations.get(&number).map_or(number.to_string(), |name| decode_numbers(name).into())
            });
            let parts: Vec<String> = own_name.iter().cloned().chain(relation).collect();
            let mut name = if parts.is_empty() { UNTYPED.into() } else { shortened(&parts.join(": ")) };
            while !taken.insert(name.clone()) {
                name = format!("{name} ({})", taken.len() + 1);
            }
            name
        });
    }
    names
}

/// NetworkX writes an edge's attributes as parameters too.
fn add_parameters<'a>(edge: &Edge<'a>, graph: &mut AttributedGraph<'a>) -> Result<()> {
    let mut words = edge.parameters();
    while let (Some(name), Some(value)) = (words.next(), words.next()) {
        if !DRAWING.iter().any(|known| name.eq_ignore_ascii_case(known)) {
            graph.set_named(if name == "l" { "label" } else { name }, decode_numbers(value))?;
        }
    }
    Ok(())
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    check_size(text)?;
    let mut networks = networks(text)?;
    networks.retain(|network| !network.edges.is_empty());
    let Some(first) = networks.first() else {
        refuse!("file", "found no edge, so the file may be cut off. List them under *Edges, *Arcs or *Matrix.")
    };
    let are_several = networks.len() > 1;
    let share_nodes = networks.iter().all(|other| other.size == first.size && other.labels == first.labels);
    let has_types = are_several || first.edges.iter().any(|edge| edge.relation.is_some());

    let mut graph = AttributedGraph::default();
    let mut taken = HashSet::new();
    let mut chosen_networks = Vec::new();
    for (place, network) in (1..).zip(&networks) {
        let id = |node: usize| if share_nodes { node.to_string() } else { format!("{place}:{node}") };
        for (&node, label) in &network.labels {
            graph.declare(&id(node), &decode_numbers(label));
        }
        let own_name = if network.name.is_empty() { place.to_string() } else { shortened(network.name) };
        let types = type_names(network, are_several.then_some(own_name), &mut taken);
        if choices.types.as_ref().is_none_or(|chosen| types.values().any(|name| chosen.contains(name))) {
            chosen_networks.push(network);
        }
        for edge in &network.edges {
            graph.link(edge.line, &id(edge.ends[0]), &id(edge.ends[1]), edge.is_undirected);
            graph.set_if_given("relation", has_types.then(|| types[&edge.relation].clone()))?;
            graph.set_if_given("weight", edge.weight)?;
            add_parameters(edge, &mut graph)?;
        }
    }
    let all_sizes = networks.iter().map(|network| network.size).fold(0, usize::saturating_add);
    graph.declared_size = if share_nodes { first.size } else { all_sizes };
    graph.is_two_mode = !chosen_networks.is_empty() && chosen_networks.iter().all(|network| network.is_two_mode());
    if graph.is_two_mode {
        graph.notes.remark("This is a two-mode network: *Vertices divides its nodes into two sides.");
    }
    if are_several && share_nodes {
        graph
            .notes
            .remark(format!("The project's {} networks have the same vertices. Each is a type.", networks.len()));
    } else if are_several && choices.types.is_none() {
        let why = format!(
            "the project has {} networks with different vertices, such as {}. Each is listed as a type: choose one in \"types\".",
            networks.len(),
            quoted(first.name)
        );
        graph.doubt = Some(Error::new("types", why));
    }
    graph.finish(text.len(), choices)
}
