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
    Ok(vec![games[field.integer(1, games.len() as u64)? as usize - 1].clone(); games.len()].into())
}

/// The paper's unified game: one matrix for pairwise games, and otherwise the mean table of the types of each degree.
pub fn averaged(scenario: &Scenario) -> Result<Value> {
    let (game, population) = (&scenario.model.game, &scenario.model.population);
    match (game, game.unified_matrix(&population.mean_degrees), population.shared_degrees()) {
        (Game::PerType(_), Some(matrix), _) => Ok(json!({"kind": "matrix", "payoffs": matrix})),
        (Game::PerType(games), None, Some(degrees)) => {
            let table = |&g: &u32| {
                let alike: Vec<&(Game, f64)> =
                    games.iter().zip(degrees).filter(|(_, other)| **other == g).map(|(game, _)| game).collect();
                let mean = |is_a, s| {
                    alike.iter().map(|(game, weight)| weight * game.payoff(is_a, &[g], &[s])).sum::<f64>()
                        / alike.len() as f64
                };
                let [a, b] = [true, false].map(|is_a| (0..=g).map(|s| mean(is_a, s)).collect::<Value>());
                json!({"kind": "table", "a": a, "b": b})
            };
            Ok(json!({"kind": "per-type", "games": degrees.iter().map(table).collect::<Value>()}))
        }
        (Game::PerType(_), None, None) => {
            refuse!("averaged", "group games can be averaged only where all nodes have the same degrees. Remove it.")
        }
        _ => {
            let mut mean = scenario.rest["game"].clone();
            mean.as_object_mut().map(|fields| fields.remove("noise"));
            Ok(mean)
        }
    }
}
