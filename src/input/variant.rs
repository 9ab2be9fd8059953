//! Games derived from a scenario's own, to draw beside it.

use super::json::Field;
use super::scenario::Scenario;
use crate::error::{Result, refuse};
use crate::model::game::Game;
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
    if !scenario.model.split.is_counted() {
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
