//! The lowest and highest payoff of a game, found without listing every configuration where the game has structure.

use super::configurations::{self, Pooled};
use super::game::{Game, Group, NOISE_CUT, Named, played};
use super::limits;
use crate::error::{Result, refuse};
use crate::words::{count, tuple};

type Range = (f64, f64);
const EMPTY: Range = (f64::INFINITY, f64::NEG_INFINITY);

fn widen(range: &mut Range, (low, high): Range) {
    *range = (range.0.min(low), range.1.max(high));
}

/// The range over all players, whose degree vectors are `classes`.
pub fn over(game: &Game, classes: &[Vec<u32>]) -> Result<Range> {
    if let Game::Formula(_) = game {
        let cases =
            classes.iter().map(|degrees| configurations::count(&Pooled::new(degrees, game.types_apart()).sizes));
        if cases.clone().any(|cases| cases > limits::TABLE) || cases.sum::<u64>() > 20 * limits::TABLE {
            refuse!(
                "game",
                "the formula tells apart more configurations than the limit of {}. \
                 Name fewer of s1…sn (s is their sum), or use a per-type game.",
                count(limits::TABLE)
            );
        }
    }
    let mut range = EMPTY;
    for degrees in classes {
        for is_a in [true, false] {
            widen(&mut range, of_player(game, "game", is_a, degrees)?);
        }
    }
    Ok(range)
}

fn of_player(game: &Game, field: &str, is_a: bool, degrees: &[u32]) -> Result<Range> {
    let mut range = EMPTY;
    match game {
        Game::Named(named) => range = of_named(named, is_a, degrees),
        Game::PerType(games) => {
            range = (0.0, 0.0);
            for (i, game, weight) in played(games, degrees) {
                let (low, high) = of_player(game, &format!("game.games[{i}]"), is_a, &degrees[i..=i])?;
                range = (range.0 + weight * low, range.1 + weight * high);
            }
        }
        Game::Matrix(_) | Game::Table(_) | Game::Formula(_) => {
            let mut undefined = None;
            Pooled::new(degrees, game.types_apart()).for_each(|_, s| {
                let payoff = game.payoff(is_a, degrees, s);
                if !payoff.is_finite() {
                    undefined.get_or_insert_with(|| tuple(s));
                }
                widen(&mut range, (payoff, payoff));
            });
            if let Some(s) = undefined {
                refuse!(
                    format!("{field}.{}", if is_a { "a" } else { "b" }),
                    "the payoff is not a finite number at s = {s}, g = {}. \
                     Guard divisions, roots and logarithms, as in if(s > 0, 1/s, 0).",
                    tuple(degrees)
                );
            }
        }
    }
    if range.0.abs().max(range.1.abs()) > limits::MAGNITUDE {
        refuse!(field, "a payoff is past the limit of 1e100 in size. Scale the payoffs down.");
    }
    Ok(range)
}

fn of_named(game: &Named, is_a: bool, degrees: &[u32]) -> Range {
    let ties = degrees.iter().sum();
    let needed = &degrees[usize::from(is_a)..];
    let mut range = EMPTY;
    for a_ties in 0..=ties {
        let can_cover = !needed.contains(&0) && a_ties as usize >= needed.len();
        let can_miss = needed.iter().any(|g| a_ties + g <= ties);
        for covered in [(true, can_cover), (false, can_miss)].iter().filter(|case| case.1).map(|case| case.0) {
            let group = Group { is_a, ties, a_ties, covered };
            let (mean, reach) = (game.payoff(group), NOISE_CUT * game.variance(group).sqrt());
            widen(&mut range, (mean - reach, mean + reach));
        }
    }
    range
}
