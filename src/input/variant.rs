//! Games and networks derived from a scenario's own, to draw beside it.

use super::scenario::Scenario;
use crate::error::{Result, refuse};
use crate::model::game::Game;
use crate::model::population::Fixed;
use crate::model::replacement::replacement_weights;
use crate::text::json::Field;
use crate::text::notes::{self, empty_type_note};
use crate::words::quoted;
use serde_json::{Value, json};

/// The `games` of a per-type game, each replaced by the one that `field` numbers.
pub fn everywhere(game: &Value, field: &Field) -> Result<Value> {
    let Some(games) = game["games"].as_array().filter(|games| !games.is_empty()) else {
        refuse!(&field.path, "this needs a per-type game. Remove it, or change the game.");
    };
    let number = field.integer(1, games.len() as u64)? as usize;
    Ok(vec![games[number - 1].clone(); games.len()].into())
}

/// The paper's unified game: one matrix for pairwise games, and otherwise the mean table of the types of each degree.
pub fn averaged(scenario: &Scenario) -> Result<Value> {
    let (game, population) = (&scenario.model.game, &scenario.model.population);
    let Game::PerType(games) = game else { return Ok(without_noise(&scenario.rest["game"])) };
    if !scenario.model.is_of_a_and_b() {
        refuse!("averaged", "only the games of two strategies, in their own order, can be averaged. Remove it.");
    }
    if !scenario.model.payoffs.is_counted() {
        refuse!(
            "averaged",
            "games cannot be averaged where a payoff depends on weights or on the neighbours' own ties. Remove it."
        );
    }
    if let Some(matrix) = game.unified_matrix(&population.mean_degrees) {
        return Ok(json!({"kind": "matrix", "payoffs": matrix}));
    }
    let Some(degrees) = population.shared_degrees() else {
        refuse!("averaged", "group games can be averaged only where all nodes have the same degrees. Remove it.")
    };
    let tables: Value = degrees.iter().map(|&degree| mean_table(games, degrees, degree)).collect();
    Ok(json!({"kind": "per-type", "games": tables}))
}

fn without_noise(game: &Value) -> Value {
    let mut game = game.clone();
    if let Some(fields) = game.as_object_mut() {
        fields.remove("noise");
    }
    game
}

/// The mean of the weighted games of the types that have this degree.
fn mean_table(games: &[(Game, f64)], degrees: &[u32], degree: u32) -> Value {
    let alike: Vec<_> = games.iter().zip(degrees).filter(|&(_, &own)| own == degree).map(|(game, _)| game).collect();
    let mean = |is_a, s| {
        let total: f64 = alike.iter().map(|(game, weight)| weight * game.payoff(is_a, &[degree], &[s])).sum();
        total / alike.len() as f64
    };
    let payoffs = |is_a| (0..=degree).map(|s| mean(is_a, s)).collect::<Value>();
    json!({"kind": "table", "a": payoffs(true), "b": payoffs(false)})
}

/// The population and the game without the type that `field` numbers or names. If the rest falls apart, its largest part is kept.
pub fn without(scenario: &Scenario, field: &Field) -> Result<(Value, Value)> {
    let population = &scenario.model.population;
    let Some(fixed) = population.fixed().filter(|_| population.types.len() > 1) else {
        refuse!(&field.path, "this needs a given network with two edge types or more. Remove it.");
    };
    let dropped = match field.value.is_string() {
        true => field.one_of(&population.types.iter().map(String::as_str).collect::<Vec<_>>())?,
        false => field.integer(1, population.types.len() as u64)? as usize - 1,
    };
    let given = serde_json::from_value(scenario.population["influence"].clone());
    let mut influence: Vec<f64> = given.unwrap_or_else(|_| vec![1.0; population.types.len()]);
    influence[dropped] = 0.0;
    let (edges, lost) = remaining_edges(fixed, &population.types, dropped, &influence);
    if edges.is_empty() {
        refuse!(&field.path, "no tie is left over which a strategy could be copied. Leave out another type.");
    }

    let (mut types, mut game) = (population.types.clone(), scenario.rest["game"].clone());
    // A formula or a table names types by their numbers, so there the type stays, with no ties.
    if !matches!(scenario.model.game, Game::Formula(_) | Game::Table(_)) {
        types.remove(dropped);
        influence.remove(dropped);
        for key in ["games", "weights"] {
            game.get_mut(key).and_then(Value::as_array_mut).map(|list| list.remove(dropped));
        }
    }
    let mut rest = json!({"kind": "network", "edges": edges, "types": types, "influence": influence});
    // The new population will tell of its own empty types.
    let is_on_empty_type = |note: &&String| population.types.iter().any(|name| **note == empty_type_note(name));
    let notes: Vec<&String> = population.notes.iter().filter(|note| !is_on_empty_type(note)).chain(&lost).collect();
    if !notes.is_empty() {
        rest["notes"] = json!(notes);
    }
    Ok((rest, game))
}

/// The ties of the other types, within the largest part that these influences connect, and notes on the other parts.
fn remaining_edges(network: &Fixed, types: &[String], dropped: usize, influence: &[f64]) -> (Vec<Value>, Vec<String>) {
    let graph = &network.graph;
    let copied = replacement_weights(graph, influence);
    let (labels, sizes) = graph.components_by(|slot| copied[slot] > 0.0);
    let largest = (0..sizes.len()).rev().max_by_key(|&label| sizes[label]).unwrap_or(0) as u32;
    let name = |v: usize| network.shape.node_name(v);
    let mut edges = Vec::new();
    for v in (0..graph.size()).filter(|&v| labels[v] == largest) {
        let ties = graph.weighted_ties(v).filter(|tie| v < tie.to && tie.kind != dropped && labels[tie.to] == largest);
        edges.extend(ties.map(|tie| json!([name(v), name(tie.to), types[tie.kind], tie.weight])));
    }
    let first_kept = labels.iter().position(|&label| label == largest).unwrap_or(0);
    let once_left_out = |note| format!("Without the type {}: {note}", quoted(&types[dropped]));
    (edges, notes::on_largest_component(&sizes, &name(first_kept)).into_iter().map(once_left_out).collect())
}
