//! Pajek's networks (.net) and projects (.paj): numbered vertices, and then sections of edges.

mod sections;

use crate::error::{Error, Result, refuse};
use crate::files::network::choices::Choices;
use crate::files::network::parse::attributed_graph::Draft;
use crate::files::network::parse::edge_table::Edges;
use crate::files::network::parse::format::Format;
use crate::files::network::parse::lines::{filled_cells, numbered};
use crate::files::network::unpack::File;
use crate::files::size;
use crate::model::limits;
use crate::text::names::UNTYPED;
use crate::words::quoted;
use sections::{Network, Tie};
use std::collections::{HashMap, HashSet};

pub const FORMAT: Format = Format { name: "Pajek", recognises, read };

/// The parts of a project that are no network. Each has a `*Vertices` of its own.
const OTHER_PARTS: [&str; 5] = ["partition", "vector", "permutation", "cluster", "hierarchy"];
/// The parameters that say how a line is drawn.
const DRAWING: [&str; 20] = [
    "w", "c", "p", "s", "a", "ap", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "a1", "a2", "k1", "k2",
    "b",
];
const LONGEST_NAME: usize = 200;

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    numbered(text).filter(|(_, line)| !line.starts_with(['%', '#']) && !line.starts_with("/*"))
}

/// The keyword of a line that starts a section, in lower case, and what follows it.
fn keyword(line: &str) -> Option<(String, &str)> {
    let line = line.strip_prefix('*')?.trim_start();
    let (word, rest) = line.split_at(line.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(line.len()));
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
            (Some(_), None) => {
                return Err(Error::at_line(line, "*Vertices must come first. Add it, with their number."));
            }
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
    for tie in &network.ties {
        names.entry(tie.relation).or_insert_with(|| {
            let relation = tie
                .relation
                .map(|number| network.relations.get(&number).map_or(number.to_string(), |&name| name.into()));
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

fn shortened(name: &str) -> String {
    name.chars().take(LONGEST_NAME).collect()
}

/// NetworkX writes an edge's attributes as parameters too.
fn add_parameters<'a>(tie: &Tie<'a>, draft: &mut Draft<'a>) -> Result<()> {
    let mut words = tie.parameters();
    while let (Some(name), Some(value)) = (words.next(), words.next()) {
        if !DRAWING.iter().any(|known| name.eq_ignore_ascii_case(known)) {
            draft.set_named(if name == "l" { "label" } else { name }, value)?;
        }
    }
    Ok(())
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<Edges<'a>> {
    let text = file.text()?;
    check_size(text)?;
    let mut networks = networks(text)?;
    networks.retain(|network| !network.ties.is_empty());
    let Some(first) = networks.first() else {
        refuse!("file", "found no edge, so the file may be cut off. List them under *Edges, *Arcs or *Matrix.")
    };
    let are_several = networks.len() > 1;
    let share_nodes = networks.iter().all(|other| other.size == first.size && other.labels == first.labels);
    let has_types = are_several || first.ties.iter().any(|tie| tie.relation.is_some());

    let mut draft = Draft::default();
    let mut taken = HashSet::new();
    let mut chosen_networks = Vec::new();
    for (place, network) in (1..).zip(&networks) {
        let id = |node: usize| if share_nodes { node.to_string() } else { format!("{place}:{node}") };
        for (&node, label) in &network.labels {
            draft.declare(&id(node), label);
        }
        let own_name = if network.name.is_empty() { place.to_string() } else { shortened(network.name) };
        let types = type_names(network, are_several.then_some(own_name), &mut taken);
        if choices.types.as_ref().is_none_or(|chosen| types.values().any(|name| chosen.contains(name))) {
            chosen_networks.push(network);
        }
        for tie in &network.ties {
            draft.link(tie.line, &id(tie.ends[0]), &id(tie.ends[1]), tie.is_undirected);
            if has_types {
                draft.set_named("relation", types[&tie.relation].clone())?;
            }
            if let Some(weight) = tie.weight {
                draft.set_named("weight", weight)?;
            }
            add_parameters(tie, &mut draft)?;
        }
    }
    let all_sizes = networks.iter().map(|network| network.size).fold(0, usize::saturating_add);
    draft.declared_size = if share_nodes { first.size } else { all_sizes };
    draft.is_two_mode = !chosen_networks.is_empty() && chosen_networks.iter().all(|network| network.is_two_mode());
    if draft.is_two_mode {
        draft.notes.remark("This is a two-mode network: *Vertices divides its nodes into two sides.");
    }
    if are_several && share_nodes {
        draft
            .notes
            .remark(format!("The project's {} networks have the same vertices. Each is a type.", networks.len()));
    } else if are_several && choices.types.is_none() {
        let why = format!(
            "the project has {} networks with different vertices, such as {}. Each is listed as a type: choose one in \"types\".",
            networks.len(),
            quoted(first.name)
        );
        draft.doubt = Some(Error::new("types", why));
    }
    draft.finish(text.len(), choices)
}
