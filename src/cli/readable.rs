//! Results for a person at a terminal: the question, the network, the answer and any caveat.

use super::output::Row;
use crate::input::scenario::Scenario;
use crate::text::names::Names;
use crate::words::{count, estimate, number, plural};
use serde_json::Value;
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// The fields that answer a question, in the order in which they are shown.
const FIELDS: [(&str, &str); 15] = [
    ("criticalRatio", "Critical B/C"),
    ("rhoA", "ρ_A"),
    ("rhoB", "ρ_B"),
    ("difference", "ρ_A − ρ_B"),
    ("shareA", "Share of A"),
    ("shareSlope", "Slope of share"),
    ("timeA", "Time for A"),
    ("timeB", "Time for B"),
    ("strategies", "Strategies"),
    ("velocity", "Velocity"),
    ("shares", "Mean shares"),
    ("final", "Final shares"),
    ("extinct", "Runs without each"),
    ("runs", "Runs"),
    ("seed", "Seed"),
];
const MORE: &str = "For every field and digit, add --format json or --format csv.\n";

/// A number, an estimate or a name. A name cannot move the cursor.
fn shown(value: &Value) -> String {
    match (value, value["mean"].as_f64().zip(value["se"].as_f64())) {
        (_, Some((mean, se))) => estimate(mean, se),
        (Value::Number(real), _) if real.is_f64() => number(real.as_f64().unwrap_or_default(), 6),
        (Value::String(text), _) => text.replace(char::is_control, " "),
        (Value::Array(items), _) => items.iter().map(shown).collect::<Vec<_>>().join(", "),
        (Value::Null, _) => String::new(),
        _ => value.to_string(),
    }
}

/// As in: donation game, B = 4, C = 1, mean payoffs; death-birth, ω = 0.01.
pub fn question(scenario: &Scenario) -> String {
    let (game, model) = (&scenario.rest["game"], &scenario.model);
    let describe = |(key, value): (&String, &Value)| match key.as_str() {
        "benefit" => Some(format!("B = {}", shown(value))),
        "cost" => Some(format!("C = {}", shown(value))),
        "total" => Some(format!("{} payoffs", if value == "sum" { "summed".into() } else { shown(value) })),
        "kind" => None,
        _ if value.is_array() => Some(format!("{key} = {value}")).filter(|text| text.len() <= 60),
        _ => Some(format!("{key} = {}", shown(value))).filter(|text| text.len() <= 60),
    };
    let details = game.as_object().into_iter().flatten().filter_map(describe);
    let game: Vec<String> = [format!("{} game", shown(&game["kind"]))].into_iter().chain(details).collect();
    let mut dynamics = vec![model.update.title().to_lowercase(), format!("ω = {}", number(model.selection, 6))];
    if model.copies_best {
        dynamics = vec!["best neighbour".into()];
    }
    dynamics.extend(model.is_synchronous.then(|| "synchronous".into()));
    dynamics.extend((model.mutation > 0.0).then(|| format!("u = {}", number(model.mutation, 6))));
    dynamics.extend(scenario.rest.get("fitness").map(|fitness| format!("{} fitness", shown(fitness))));
    if model.strategies.are_named() && model.strategies.count() == 2 {
        let [a, b] = model.pair_names();
        dynamics.push(format!("with {a} as A and {b} as B"));
    }
    format!("{}; {}", game.join(", "), dynamics.join(", "))
}

/// What has been asked of many files. Scenario files can each ask something else.
#[derive(Default)]
pub struct Questions(Mutex<BTreeSet<String>>);

impl Questions {
    pub fn add(&self, scenario: &Scenario) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).insert(question(scenario));
    }

    /// The question, if it was the same for all.
    pub fn shared(self) -> Option<String> {
        let mut questions = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        questions.pop_first().filter(|_| questions.is_empty())
    }
}

fn network(scenario: &Scenario) -> String {
    let population = &scenario.model.population;
    let mut facts = vec![plural(population.size as usize, "node")];
    facts.push(match population.fixed() {
        Some(fixed) => plural(fixed.graph.neighbours.len() / 2, "tied pair"),
        None => format!("random regular with k = {}", count(population.mean_degree())),
    });
    if population.types.len() > 1 {
        facts.push(format!("{} edge types ({})", population.types.len(), shown(&population.types.join(", ").into())));
    }
    facts.push(if population.common_weight == Some(1.0) { "no weights" } else { "with weights" }.into());
    facts.join(", ")
}

fn warnings(result: &Value) -> impl Iterator<Item = String> {
    result["warnings"].as_array().into_iter().flatten().map(shown)
}

/// Rows of cells, in columns.
fn aligned(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        // A row's last cell may run on.
        for (width, cell) in widths.iter_mut().zip(&row[..row.len().saturating_sub(1)]) {
            *width = cell.chars().count().max(*width);
        }
    }
    let line = |row: &Vec<String>| {
        let cells: String = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}

/// The bins of a drift, the nodes of a solve, the chances of an invasion, or the equilibria of a replicator equation.
fn details(result: &Value) -> Vec<Vec<String>> {
    let cells = |list: &Value| list.as_array().into_iter().flatten().map(shown).collect::<Vec<_>>();
    let names = cells(&result["strategies"]);
    if let Some(rho) = result["rho"].as_array() {
        let head = ["ρ of one".into()].into_iter().chain(names.iter().map(|name| format!("among {name}"))).collect();
        let rows = names.iter().zip(rho).map(|(name, row)| [vec![name.clone()], cells(row)].concat());
        return [head].into_iter().chain(rows).collect();
    }
    if let Some(points) = result["equilibria"].as_array().filter(|_| !names.is_empty()) {
        let kind =
            |point: &Value| ["stable", "neutral"].into_iter().find(|&key| point[key] == true).unwrap_or("unstable");
        let rows = points.iter().map(|point| [vec![kind(point).into()], cells(&point["shares"])].concat());
        return [[vec!["Equilibrium".into()], names].concat()].into_iter().chain(rows).collect();
    }
    if let Some(bins) = result["bins"].as_array() {
        let rows = bins
            .iter()
            .map(|bin| vec![shown(&bin["x"]), if bin["se"].is_null() { shown(&bin["mean"]) } else { shown(bin) }]);
        return [vec!["p_A".into(), "Δp_A".into()]].into_iter().chain(rows).collect();
    }
    let Some(nodes) = result["nodes"].as_array().filter(|nodes| !nodes.is_empty()) else { return Vec::new() };
    let rows = nodes.iter().map(|node| vec![shown(&node["name"]), shown(&node["difference"])]);
    [vec!["Start".into(), "ρ_A − ρ_B".into()]].into_iter().chain(rows).collect()
}

/// The answer for one file.
pub fn answer(file: &str, scenario: &Scenario, result: &Value) -> String {
    let mut lines = vec![
        ("Question", question(scenario)),
        ("Network", format!("{}: {}", shown(&file.into()), network(scenario))),
        ("Answer", shown(&result["verdict"])),
    ];
    lines.extend(FIELDS.map(|(key, label)| (label, shown(&result[key]))));
    lines.extend(warnings(result).map(|warning| ("Caveat", warning)));
    let filled = lines.into_iter().filter(|(_, text)| !text.is_empty());
    let summary = aligned(&filled.map(|(label, text)| vec![label.into(), text]).collect::<Vec<_>>());
    let paragraphs = [summary, aligned(&details(result)), MORE.into()];
    paragraphs.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n")
}

/// One row for each result, after the cells that lead it. Caveats are numbered, and each stands once under the table.
pub fn table(question: Option<&str>, parts: impl Iterator<Item = (Row, Value)>) -> String {
    let parts: Vec<(Row, Value)> = parts.collect();
    let mut leads: Vec<&String> = Vec::new();
    for (name, _) in parts.iter().flat_map(|(lead, _)| lead) {
        if !leads.contains(&name) {
            leads.push(name);
        }
    }
    // A ratio alone does not say on which side of it cooperation is favoured.
    let candidates = FIELDS.into_iter().take(1).chain([("favoured", "Favoured")]).chain(FIELDS.into_iter().skip(1));
    let fields: Vec<_> = candidates.filter(|(key, _)| parts.iter().any(|(_, result)| !result[key].is_null())).collect();
    let labels = fields.iter().map(|&(_, label)| label);
    let mut rows = vec![leads.iter().map(|name| name.as_str()).chain(labels).map(String::from).collect()];
    let mut caveats = Names::default();
    for (lead, result) in &parts {
        let cell =
            |name: &&String| lead.iter().find(|(own, _)| own == *name).map_or(String::new(), |(_, value)| shown(value));
        let mut row: Vec<String> = leads.iter().map(cell).collect();
        if result["error"].is_null() {
            row.extend(fields.iter().map(|(key, _)| shown(&result[key])));
            row.push(warnings(result).map(|warning| format!("[{}]", caveats.add(&warning) + 1)).collect());
        } else {
            row.push(format!("error: {}", shown(&result["error"])));
        }
        rows.push(row);
    }
    rows[0].push(String::new());
    let question = question.map_or(String::new(), |question| format!("Question  {question}\n\n"));
    let caveats: String = (1..).zip(&caveats.list).map(|(mark, caveat)| format!("[{mark}] {caveat}\n")).collect();
    format!("{question}{}\n{caveats}{MORE}", aligned(&rows))
}
