//! Whether a game suits a network.

use super::game::{Dilemma, Game};
use super::population::Population;
use crate::words::{count, quoted};

/// The share of players that must be affected before it is worth saying.
const MANY: f64 = 0.1;

/// Why many players can never get the game's benefit, if that is so.
pub fn misfit(game: &Game, population: &Population) -> Option<String> {
    let Game::Named(game) = game else { return None };
    let size = population.size;
    // All nodes of a random regular graph are alike.
    let players = |is_hit: &dyn Fn(&[u32]) -> bool| match population.fixed() {
        Some(_) => (0..size as usize).filter(|&v| is_hit(population.degrees_of(v))).count() as u32,
        None => size * u32::from(is_hit(&population.classes[0])),
    };
    let (hit, cause) = match game.dilemma {
        Dilemma::DivisionOfLabor => {
            let rarest = (1..population.types.len()).max_by_key(|&kind| players(&|degrees| degrees[kind] == 0))?;
            let name = quoted(&population.types[rarest]);
            let cause = format!("lack a tie of some type, most often {name}, and division of labor needs every type");
            (players(&|degrees| degrees[1..].contains(&0)), cause)
        }
        Dilemma::Threshold | Dilemma::StagHunt | Dilemma::GroupSnowdrift if !game.conventions.in_all_groups => {
            let cause = format!("have a group of fewer than T = {}", game.threshold);
            (players(&|degrees| degrees.iter().sum::<u32>() + 1 < game.threshold), cause)
        }
        _ => return None,
    };
    (f64::from(hit) >= MANY * f64::from(size)).then(|| {
        format!(
            "This game does not suit this network: {} of {} players {cause}, so they never get the benefit.",
            count(hit),
            count(size)
        )
    })
}
