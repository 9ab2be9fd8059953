//! Whether a game suits a network.

use super::game::{Dilemma, Game};
use super::population::Population;
use crate::warning::Warning;

/// The share of players that must be affected before it is worth saying.
const MANY: f64 = 0.1;

/// Why many players can never get the game's benefit, if that is so.
pub fn misfit(game: &Game, population: &Population) -> Option<Warning> {
    let Game::Named(game) = game else { return None };
    let size = population.size;
    // All nodes of a random regular graph are alike.
    let count = |is_hit: &dyn Fn(&[u32]) -> bool| match population.fixed() {
        Some(_) => (0..size as usize).filter(|&v| is_hit(population.degrees_of(v))).count() as u32,
        None => size * u32::from(is_hit(&population.classes[0])),
    };
    let many = |players: u32| Some(players).filter(|&players| f64::from(players) >= MANY * f64::from(size));
    match game.dilemma {
        Dilemma::DivisionOfLabor => {
            let rarest = (1..population.types.len()).max_by_key(|&kind| count(&|degrees| degrees[kind] == 0))?;
            let players = many(count(&|degrees| degrees[1..].contains(&0)))?;
            Some(Warning::PlayersLackType { players, size, rarest: population.types[rarest].clone() })
        }
        Dilemma::Threshold | Dilemma::StagHunt | Dilemma::GroupSnowdrift if !game.conventions.in_all_groups => {
            let players = many(count(&|degrees| degrees.iter().sum::<u32>() + 1 < game.threshold))?;
            Some(Warning::GroupsBelowThreshold { players, size, threshold: game.threshold })
        }
        _ => None,
    }
}
