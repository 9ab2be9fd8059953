//! A fixed population as an edge list, which reads back as the same network.

use super::arguments::{Format, Input, Output};
use super::files;
use super::output::say;
use crate::error::{Result, refuse};
use crate::model::population::{Fixed, Population};
use crate::text::formulas::{EDGE_LIST_HEADER, is_plain_number, needs_guard};
use crate::words::{plural, quoted};

pub fn run(input: &Input, output: &Output) -> Result<()> {
    if output.format.is_some_and(|format| format != Format::Csv) {
        refuse!("--format", "\"edges\" writes CSV only. Ask for csv, or name a file that ends in .csv.");
    }
    let scenario = files::scenario(input)?;
    let population = &scenario.model.population;
    let Some(fixed) = population.fixed() else {
        refuse!(
            "population.kind",
            "random-regular stands for many graphs, so it has no one list of edges. To draw one graph, use \
             \"kind\": \"layers\", with a layer of the \"regular\" family for each degree."
        );
    };
    let names: Vec<String> = (0..fixed.graph.size()).map(|v| fixed.shape.node_name(v)).collect();
    for note in notes(population, &names) {
        say(&format!("note: {note}"));
    }
    output.write(&edge_list(fixed, &names, &population.types))
}

/// What was set aside in building the network, and what the list does not show as it is.
fn notes(population: &Population, names: &[String]) -> Vec<String> {
    let mut notes = population.notes.clone();
    let guarded = names.iter().chain(&population.types).filter(|name| needs_guard(name)).count();
    if guarded > 0 {
        let names = plural(guarded, "name");
        notes.push(format!("An apostrophe was put before {names} that a spreadsheet would run as a formula."));
    }
    if let Some(name) = names.iter().chain(&population.types).find(|name| name.trim() != *name) {
        notes.push(format!("Names such as {} lose their outer spaces when the list is read.", quoted(name)));
    }
    notes
}

/// Each tie once. The rows go type by type, so that a reader finds the types in their order.
fn edge_list(fixed: &Fixed, names: &[String], types: &[String]) -> String {
    let [names, types] = [names, types].map(|list| list.iter().map(|name| name_cell(name)).collect::<Vec<_>>());
    let mut rows_by_type = vec![String::new(); types.len()];
    for (v, source) in names.iter().enumerate() {
        for tie in fixed.graph.weighted_ties(v).filter(|tie| v < tie.to) {
            let (target, kind, weight) = (&names[tie.to], &types[tie.kind], weight_cell(tie.weight));
            rows_by_type[tie.kind] += &format!("{source},{target},{kind},{weight}\n");
        }
    }
    rows_by_type.insert(0, EDGE_LIST_HEADER.join(",") + "\n");
    rows_by_type.concat()
}

fn name_cell(name: &str) -> String {
    if is_plain_number(name) {
        return name.into();
    }
    format!("\"{}{}\"", if needs_guard(name) { "'" } else { "" }, name.replace('"', "\"\""))
}

/// The fewest digits that read back as the same number.
fn weight_cell(weight: f64) -> String {
    if (1e-5..1e15).contains(&weight) { weight.to_string() } else { format!("{weight:e}") }
}
