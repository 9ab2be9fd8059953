//! The lowest and highest payoff of a game, found without listing every configuration where the game has structure.

use super::configurations::{self, Pooled};
use super::expression::Expression;
use super::game::{Game, Group, NOISE_CUT, Named, played};
use super::graph::Graph;
use super::interactions::{Interactions, Payoff, Payoffs};
use super::limits;
use super::population::Population;
use crate::error::{Result, refuse};
use crate::words::{count, tuple};
use std::collections::HashMap;

type Range = (f64, f64);
const EMPTY: Range = (f64::INFINITY, f64::NEG_INFINITY);

fn widen(range: &mut Range, (low, high): Range) {
    *range = (range.0.min(low), range.1.max(high));
}

/// The range over all players. Unless payoffs are counted it is a bound, since their terms may not peak together.
pub fn over(payoffs: &Payoffs, population: &Population) -> Result<Range> {
    let game = &payoffs.counted;
    check_cases(game, &population.classes)?;
    let mut range = EMPTY;
    for is_a in [true, false] {
        let of_class = |degrees: &Vec<u32>| of_player(game, "game", is_a, degrees);
        let mut ranges: Vec<Range> = population.classes.iter().map(of_class).collect::<Result<_>>()?;
        if !payoffs.is_counted() {
            let graph = population.sample_graph();
            // Groups go by degrees alone, so among nodes of one class the first stands for all.
            let are_alike = population.classes.len() == 1 && payoffs.interactions.iter().all(Interactions::has_groups);
            ranges = (0..if are_alike { 1 } else { graph.size() }).map(|v| ranges[population.class_of(v)]).collect();
            for part in &payoffs.interactions {
                add_interactions(&mut ranges, part, &graph, is_a);
            }
        }
        for own in ranges {
            check_magnitude(own, "game")?;
            widen(&mut range, own);
        }
    }
    Ok(range)
}

fn check_magnitude((low, high): Range, field: &str) -> Result<()> {
    if low.abs() <= limits::MAGNITUDE && high.abs() <= limits::MAGNITUDE {
        return Ok(());
    }
    refuse!(field, "a payoff is past the limit of 1e100 in size. Scale the payoffs down.")
}

/// The lowest and highest mean of a sum, and its largest variance.
#[derive(Clone, Copy, Default)]
struct Bounds {
    means: Range,
    variance: f64,
}

impl Bounds {
    fn among(cases: impl Iterator<Item = Payoff>) -> Self {
        let mut bounds = Self { means: EMPTY, variance: 0.0 };
        for case in cases {
            // A minimum would pass over a payoff that is not a number.
            let mean = if case.mean.is_nan() { f64::INFINITY } else { case.mean };
            widen(&mut bounds.means, (mean, mean));
            bounds.variance = bounds.variance.max(case.variance);
        }
        bounds
    }

    fn plus(self, other: Self) -> Self {
        let means = (self.means.0 + other.means.0, self.means.1 + other.means.1);
        Self { means, variance: self.variance + other.variance }
    }
}

/// Adds to each node's range what these interactions can give it. A single range is for nodes that are all alike.
fn add_interactions(ranges: &mut [Range], part: &Interactions, graph: &Graph, is_a: bool) {
    let strengths: Vec<_> = (0..ranges.len()).map(|v| part.strength(graph, v)).collect();
    let strength = |v: usize| *strengths.get(v).unwrap_or(&strengths[0]);
    let mut by_size = HashMap::new();
    let mut of_group = |centre: usize| {
        let ties = strength(centre).ties;
        let cases = (0..=ties).map(|others| part.in_group(is_a, others + u32::from(is_a), ties));
        *by_size.entry(ties).or_insert_with(|| Bounds::among(cases))
    };
    for (v, range) in ranges.iter_mut().enumerate() {
        let mut sum = if part.has_groups() { of_group(v) } else { Bounds::among([part.alone(is_a)].into_iter()) };
        for tie in part.ties(graph, v) {
            let cases = [false, true].into_iter().map(|other| part.over_tie(tie.weight, strength(tie.to), is_a, other));
            sum = sum.plus(if part.has_groups() { of_group(tie.to) } else { Bounds::among(cases) });
        }
        let (factor, reach) = (part.factor(strength(v)), NOISE_CUT * sum.variance.sqrt());
        *range = (range.0 + factor * (sum.means.0 - reach), range.1 + factor * (sum.means.1 + reach));
    }
}

/// Refuses a formula that would have to be tried in too many configurations, or would take too long in all of them.
fn check_cases(game: &Game, classes: &[Vec<u32>]) -> Result<()> {
    const REMEDY: &str = "Name fewer of s1…sn (s is their sum), or use a per-type game.";
    let Game::Formula(formula) = game else { return Ok(()) };
    let apart = game.types_apart();
    let cases = classes.iter().map(|degrees| configurations::count(&Pooled::new(degrees, apart).sizes));
    if cases.clone().any(|cases| cases > limits::TABLE) {
        refuse!(
            "game",
            "the formula tells apart more configurations than the limit of {}. {REMEDY}",
            count(limits::TABLE)
        );
    }
    let (cases, operations) = (cases.sum::<u64>(), formula.payoffs.iter().map(Expression::operations).sum::<u64>());
    if cases > 20 * limits::TABLE {
        refuse!(
            "game",
            "over all kinds of node, the formula tells apart more configurations than the limit of {}. {REMEDY}",
            count(20 * limits::TABLE)
        );
    }
    if cases * operations > limits::FORMULA_WORK {
        refuse!(
            "game",
            "the formula takes {} operations in each of {} configurations, which is past the limit of {} in all. \
             Shorten it. {REMEDY}",
            count(operations),
            count(cases),
            count(limits::FORMULA_WORK)
        );
    }
    Ok(())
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
        Game::Matrix(..) | Game::Table(_) | Game::Formula(_) => {
            let mut undefined = None;
            Pooled::new(degrees, game.types_apart()).for_each(|_, s| {
                let payoff = game.payoff(is_a, degrees, s);
                if !payoff.is_finite() {
                    undefined.get_or_insert_with(|| tuple(s));
                }
                widen(&mut range, (payoff, payoff));
            });
            if let Some(s) = undefined {
                let key = if let Game::Formula(formula) = game { &formula.keys[usize::from(is_a)] } else { "payoffs" };
                refuse!(
                    format!("{field}.{key}"),
                    "the payoff is not a finite number at s = {s}, g = {}. \
                     Guard divisions, roots and logarithms, as in if(s > 0, 1/s, 0).",
                    tuple(degrees)
                );
            }
        }
    }
    check_magnitude(range, field).map(|()| range)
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
