//! Rows of edges to a population, by rules that are each reported when they apply.

use super::merge::{self, Directions, Listed};
use super::numbering::Network;
use super::spelling;
use super::weights::Weights;
use crate::error::{Error, Result, refuse};
use crate::files::network::choices::Choices;
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::report::{Report, TypeCount};
use crate::files::network::roles::role::Role;
use crate::files::table::rows::composed;
use crate::model::graph::{Edge, Graph, Largest};
use crate::model::limits::WEIGHTS;
use crate::model::population::{Population, Shape};
use crate::text::checks::check_type_count;
use crate::text::json;
use crate::text::names::Names;
use crate::text::notes::{self, empty_type_note};
use crate::text::repeats::{Mirroring, Repeats, doubled_note};
use crate::words::{count, quoted, suggestion};

/// Types listed in a report. More than this means that the wrong column was taken.
const MOST_LISTED: usize = 200;

/// Fills in the report, and returns the population as JSON. A question about the sides or the repeats becomes its problem.
pub fn build(edges: &EdgeTable, roles: &[Role], choices: &Choices, report: &mut Report) -> Result<String> {
    let weights = Weights::new(edges, roles, choices.weighted);
    let mut network = Network::collect(edges, roles, &weights, report)?;
    network.settle_names(edges, choices, report);
    report.problem = network.settle_sides(edges, roles, choices.two_mode, report);
    if network.edges.is_empty() {
        refuse!("file", "no tie is left: every row has the weight 0, or misses a node or its type. Check the columns.");
    }
    // Told from the whole file, so that a tie's weight does not depend on what else is chosen.
    let directions = Directions {
        is_directed: edges.directed,
        undirected: &edges.undirected,
        repeats: network.settle_repeats(choices, report),
    };
    let types = network.pick_types(choices, report)?;
    let proper = network.edges.iter().filter(|listed| listed.edge.0 != listed.edge.1);
    weights.review(proper.map(|listed| listed.row as usize), report)?;
    network.edges = merge::into_ties(&network.edges, directions, choices, report);
    if choices.weighted {
        network.check_sums(edges)?;
    }
    if network.edges.is_empty() {
        return Err(no_tie_left(choices));
    }
    let whole = network.graph(choices.weighted);
    note_untied_nodes(&whole, edges.unlisted_nodes, choices, report);
    let (kept, graph) = network.pick_component(whole, choices, report)?;
    network.keep_nodes(&kept);
    let names = kept.iter().map(|&node| network.nodes.list[node].clone()).collect();
    // Built only to meet the limits here, where the file can be named.
    Population::on_graph("file", graph, Shape::Network { names }, types.clone())?;
    let listed_types = network.settle_empty_types(&types, choices.types.is_some(), report);
    Ok(format!(
        r#"{{"kind":"network","types":{}{},"edges":{}}}"#,
        json::to_text(&listed_types),
        notes_field(&report.notes.warnings()),
        network.edges_json(&types, choices.weighted)
    ))
}

/// The `notes` of a population, after a comma. A file that was read whole has none.
fn notes_field(warnings: &[&str]) -> String {
    if warnings.is_empty() { String::new() } else { format!(r#","notes":{}"#, json::to_text(&warnings)) }
}

fn no_tie_left(choices: &Choices) -> Error {
    let remedy = if choices.mutual {
        "Choose other types or columns, or keep the ties that are listed in one direction only"
    } else {
        "Choose other types or columns"
    };
    Error::new("file", format!("no tie between two different nodes is left. {remedy}."))
}

fn note_untied_nodes(whole: &Graph, unlisted: usize, choices: &Choices, report: &mut Report) {
    let untied = (0..whole.size()).filter(|&node| whole.degree(node) == 0).count();
    let of_types = if choices.types.is_some() { " of the chosen types" } else { "" };
    let both_ways = if choices.mutual { " in both directions" } else { "" };
    report.notes.set_aside(untied.saturating_add(unlisted), "node", &format!(" with no tie{of_types}{both_ways}"));
}

impl Network {
    fn edges_and_weights(&self) -> (Vec<Edge>, Vec<f64>) {
        self.edges.iter().map(|listed| (listed.edge, listed.weight)).unzip()
    }

    /// As the user says, or else as the listing implies. If nearly every tie is mirrored, that is a question.
    fn settle_repeats(&self, choices: &Choices, report: &mut Report) -> Repeats {
        if !choices.weighted {
            return Repeats::Add;
        }
        if let Some(given) = choices.repeats {
            return given;
        }
        let (edges, weights) = self.edges_and_weights();
        let mirroring = Mirroring::of(&edges, &weights);
        match mirroring.doubt(&self.nodes.list, &self.types.list) {
            Some(doubt) if choices.is_stored => report.notes.warn(doubled_note(&doubt)),
            Some(doubt) => {
                let question = format!(
                    "{doubt}. If the weights add up, those listed both ways count double. Say whether repeated ties \
                     add up (add) or count once (once)."
                );
                report.problem.get_or_insert(Error::new("repeats", question));
            }
            None => {}
        }
        mirroring.implied_repeats()
    }

    /// The types that have edges.
    fn count_types(&self, chosen: Option<&[String]>) -> Vec<TypeCount> {
        let mut rows = vec![0; self.types.list.len()];
        for &Listed { edge: (_, _, kind), .. } in &self.edges {
            rows[kind as usize] += 1;
        }
        let is_used = |name: &String| chosen.is_none_or(|chosen| chosen.contains(name));
        let present = self.types.list.iter().zip(rows).filter(|(_, rows)| *rows > 0);
        present.map(|(name, rows)| TypeCount { name: name.clone(), rows, used: is_used(name) }).collect()
    }

    /// The chosen types as the file now spells them, each once.
    fn as_spelt(&self, chosen: &[String], are_merged: bool) -> Vec<String> {
        let mut spelt = Names::default();
        for name in chosen {
            let is_alike = |other: &&String| are_merged && spelling::folded(other) == spelling::folded(name);
            match self.types.list.iter().take(MOST_LISTED).find(is_alike) {
                Some(other) => spelt.add(other),
                None => spelt.add(&composed(name)),
            };
        }
        spelt.list
    }

    /// Keeps the chosen types, numbered in the chosen order, and returns their names.
    fn pick_types(&mut self, choices: &Choices, report: &mut Report) -> Result<Vec<String>> {
        let given = choices.types.as_ref().map(|names| self.as_spelt(names, choices.merge_types));
        report.types = self.count_types(given.as_deref());
        let all = || report.types.iter().map(|kind| kind.name.clone()).collect();
        let chosen: Vec<String> = given.unwrap_or_else(all);
        report.types.truncate(MOST_LISTED);
        check_type_count("types", chosen.len())?;

        let mut places = vec![None; self.types.list.len()];
        for (name, place) in chosen.iter().zip(0..) {
            let Some(kind) = self.types.get(name) else {
                let known: Vec<&str> = report.types.iter().map(|kind| kind.name.as_str()).collect();
                refuse!("types", "the file has no type {}. {}", quoted(name), suggestion(name, &known));
            };
            places[kind as usize] = Some(place);
        }
        let before = self.edges.len();
        self.edges.retain_mut(|Listed { edge: (_, _, kind), .. }| {
            places[*kind as usize].inspect(|&place| *kind = place).is_some()
        });
        report.notes.set_aside(before - self.edges.len(), "edge", " of other types");
        Ok(chosen)
    }

    fn check_sums(&self, edges: &EdgeTable) -> Result<()> {
        match self.edges.iter().find(|tie| !WEIGHTS.contains(&tie.weight)) {
            Some(tie) => Err(Error::at_line(
                edges.rows.line(tie.row as usize),
                "the weights of this tie add up to more than the limit of 1e100. Rescale the weights.",
            )),
            None => Ok(()),
        }
    }

    fn graph(&self, is_weighted: bool) -> Graph {
        let (edges, weights) = self.edges_and_weights();
        let graph = Graph::from_edges(self.nodes.list.len(), &edges);
        if is_weighted { graph.with_weights(&edges, &weights) } else { graph }
    }

    /// The nodes and the graph of the largest component. Unless that was chosen, it must be the only one with ties.
    fn pick_component(&self, whole: Graph, choices: &Choices, report: &mut Report) -> Result<(Vec<usize>, Graph)> {
        let Largest { nodes: kept, graph: largest, sizes } = whole.clone().largest_component();
        let isolated = sizes.iter().filter(|size| **size == 1).count();
        report.components = sizes.len() - isolated;
        report.largest_component = kept.len();
        let counted = if choices.largest { &largest } else { &whole };
        count_ties(counted, report);
        report.weight = choices.weighted.then(|| total_weight(counted));
        if report.components > 1 && !choices.largest {
            refuse!(
                "component",
                "the network is not connected, so no strategy can take over: it has {} components, with {} nodes. \
                 A misread file looks disconnected too, so check the columns and the names. If they are right, use \
                 the largest component, which has {} of the {} nodes.",
                report.components,
                list_sizes(&sizes),
                kept.len(),
                report.nodes
            );
        }
        report.notes.set_aside(whole.size() - isolated - kept.len(), "node", " outside the largest component");
        if let Some(draw) = notes::draw_note(&sizes, &self.nodes.list[kept[0]]) {
            report.notes.warn(draw);
        }
        Ok((kept, largest))
    }

    /// Leaves the ties of one component.
    fn keep_nodes(&mut self, component: &[usize]) {
        let mut is_kept = vec![false; self.nodes.list.len()];
        for &node in component {
            is_kept[node] = true;
        }
        self.edges.retain(|tie| is_kept[tie.edge.0 as usize]);
    }

    /// The types of the population. One without a tie exists only if the user asked for it by name.
    fn settle_empty_types<'t>(&self, types: &'t [String], were_chosen: bool, report: &mut Report) -> Vec<&'t str> {
        let mut has_tie = vec![false; types.len()];
        for &Listed { edge: (_, _, kind), .. } in &self.edges {
            has_tie[kind as usize] = true;
        }
        let mut listed = Vec::new();
        for (name, has_tie) in types.iter().zip(has_tie) {
            if has_tie {
                listed.push(name.as_str());
            } else if were_chosen {
                // A remark only, since the population will warn of its empty type by itself.
                report.notes.remark(empty_type_note(name));
                listed.push(name.as_str());
            } else {
                report.notes.warn(format!("Set aside: the type {}, which has no tie left.", quoted(name)));
                report.types.retain(|kind| kind.name != *name);
            }
        }
        listed
    }

    fn edges_json(&self, types: &[String], is_weighted: bool) -> String {
        let name = |node: u32| self.nodes.list[node as usize].as_str();
        let names = |(u, v, kind): Edge| (name(u), name(v), types[kind as usize].as_str());
        let rows = self.edges.iter().map(|tie| (names(tie.edge), tie.weight));
        if is_weighted {
            json::to_text(&Vec::from_iter(rows.map(|((from, to, kind), weight)| (from, to, kind, weight))))
        } else {
            json::to_text(&Vec::from_iter(rows.map(|(names, _)| names)))
        }
    }
}

/// The sizes of the largest few components, as in "12, 3 and 2".
fn list_sizes(sizes: &[u32]) -> String {
    const MOST: usize = 8;
    let mut sizes: Vec<u32> = sizes.iter().copied().filter(|&size| size > 1).collect();
    sizes.sort_unstable_by(|one, other| other.cmp(one));
    let mut words: Vec<String> = sizes.iter().take(MOST).map(|&size| count(size)).collect();
    if let Some(&next) = sizes.get(MOST) {
        words.push(format!("at most {}", count(next)));
    }
    let last = words.pop().unwrap_or_default();
    format!("{} and {last}", words.join(", "))
}

fn total_weight(graph: &Graph) -> f64 {
    let from = |node: usize| graph.weighted_ties(node).filter(move |tie| tie.to > node);
    (0..graph.size()).flat_map(from).map(|tie| tie.weight).sum()
}

/// Counts the tied nodes and pairs.
fn count_ties(graph: &Graph, report: &mut Report) {
    let degrees: Vec<usize> =
        (0..graph.size()).map(|node| graph.row(node).len()).filter(|&degree| degree > 0).collect();
    let total: usize = degrees.iter().sum();
    let least = degrees.iter().min().copied().unwrap_or(0);
    let most = degrees.iter().max().copied().unwrap_or(0);
    report.nodes = degrees.len();
    report.pairs = total / 2;
    report.multiple_pairs = graph.multiple_pairs();
    report.degrees = (least, total as f64 / degrees.len() as f64, most);
}
