//! The lowest and highest payoff of a game for any number of strategies.

use super::general_game::{Formulas, GeneralGame, Part, PartGame};
use super::population::Population;
use super::{limits, neighbourhoods};
use crate::error::{Result, refuse};
use crate::words::quoted;
use std::collections::BTreeMap;

/// The operations that go into trying the formulas in every neighbourhood.
const WORK: f64 = 4e6;

type Range = (f64, f64);
const EMPTY: Range = (f64::INFINITY, f64::NEG_INFINITY);

#[derive(Debug, Clone, Copy)]
pub struct GeneralRange {
    pub payoffs: Range,
    /// If not, there were too many neighbourhoods to try them all, and a run has to check the payoffs that it meets.
    pub is_complete: bool,
}

fn widened((low, high): Range, payoff: f64) -> Range {
    (low.min(payoff), high.max(payoff))
}

struct Survey<'a> {
    names: &'a [String],
    work_left: f64,
    is_complete: bool,
}

impl Survey<'_> {
    /// By strategy: the range of the payoff from one group.
    fn of_group(&mut self, part: &Part, formulas: &Formulas, degrees: &[u32]) -> Result<Vec<Range>> {
        let (count, mut undefined) = (self.names.len(), None);
        let mut ranges = vec![EMPTY; count];
        let mut visit = |counts: &[u32]| {
            for (strategy, range) in ranges.iter_mut().enumerate() {
                let payoff = part.counted(strategy, degrees, counts);
                *range = widened(*range, payoff);
                if !payoff.is_finite() {
                    undefined.get_or_insert_with(|| (strategy, counts.to_vec()));
                }
            }
        };
        let operations: u64 = formulas.payoffs.iter().map(|payoff| payoff.operations()).sum();
        let work = neighbourhoods::count(degrees, count) * operations as f64;
        if work <= self.work_left {
            self.work_left -= work;
            neighbourhoods::for_each(degrees, count, &mut visit);
        } else {
            self.is_complete = false;
            neighbourhoods::for_each_uniform(degrees, count, &mut visit);
        }
        let Some((strategy, counts)) = undefined else { return Ok(ranges) };
        let of_strategy = |(name, ties): (&String, &[u32])| format!("{} of {}", ties.iter().sum::<u32>(), quoted(name));
        let around: Vec<String> = self.names.iter().zip(counts.chunks(degrees.len())).map(of_strategy).collect();
        let game = part.kind.map_or("game".into(), |kind| format!("game.games[{kind}]"));
        refuse!(
            format!("{game}.{}", formulas.keys[strategy]),
            "the payoff is not a finite number among {}. Guard divisions, roots and logarithms, as in if(x > 0, 1/x, 0).",
            around.join(", ")
        )
    }

    /// By class of nodes, and then by strategy. For a matrix, it is the range over one tie of weight 1.
    fn of_classes(&mut self, part: &Part, classes: &[Vec<u32>]) -> Result<Vec<Vec<Range>>> {
        let mut known: BTreeMap<Vec<u32>, Vec<Range>> = BTreeMap::new();
        let of_row = |row: &Vec<f64>| row.iter().map(|payoff| part.weight * payoff).fold(EMPTY, widened);
        let of_class = |degrees: &Vec<u32>| {
            let degrees = part.degrees(degrees);
            let ranges = match (&part.game, known.get(&degrees)) {
                (_, Some(ranges)) => ranges.clone(),
                (PartGame::Matrix(rows, _), _) => rows.iter().map(of_row).collect(),
                (PartGame::Formulas(formulas), _) => self.of_group(part, formulas, &degrees)?,
                (PartGame::OfTwo(_), _) => vec![(0.0, 0.0); 2],
            };
            known.insert(degrees, ranges.clone());
            Ok(ranges)
        };
        classes.iter().map(of_class).collect()
    }
}

/// It is a bound where a payoff has several terms, which may not peak together. Games of two strategies only count as 0.
pub fn over(game: &GeneralGame, names: &[String], population: &Population) -> Result<GeneralRange> {
    let mut survey = Survey { names, work_left: WORK, is_complete: true };
    let of_parts: Vec<_> =
        game.0.iter().map(|part| survey.of_classes(part, &population.classes)).collect::<Result<_>>()?;
    let (graph, mut payoffs) = (population.sample_graph(), EMPTY);
    let are_alike = population.classes.len() == 1 && population.common_weight.is_some();
    for v in 0..if are_alike { 1 } else { graph.size() } {
        let mut sums = [(0.0, 0.0); limits::STRATEGIES];
        for (part, of_classes) in game.0.iter().zip(&of_parts) {
            let mut add = |centre: usize, times: f64| {
                for (sum, (low, high)) in sums.iter_mut().zip(&of_classes[population.class_of(centre)]) {
                    *sum = (sum.0 + times * low, sum.1 + times * high);
                }
            };
            if matches!(part.game, PartGame::Matrix(..)) {
                let strength = part.ties(&graph, v).map(|tie| tie.weight).sum();
                add(v, strength * part.factor(strength));
            } else if part.has_groups() {
                let factor = part.factor(1.0 + part.ties(&graph, v).count() as f64);
                part.ties(&graph, v).map(|tie| tie.to).chain([v]).for_each(|centre| add(centre, factor));
            } else {
                add(v, 1.0);
            }
        }
        payoffs = sums[..names.len()].iter().flat_map(|&(low, high)| [low, high]).fold(payoffs, widened);
    }
    if payoffs.0.abs().max(payoffs.1.abs()) > limits::MAGNITUDE {
        refuse!("game", "a payoff is past the limit of 1e100 in size. Scale the payoffs down.");
    }
    Ok(GeneralRange { payoffs, is_complete: survey.is_complete })
}
