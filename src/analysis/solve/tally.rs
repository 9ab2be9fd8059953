//! What the one batch of `solve` leaves.

use crate::analysis::tally;
use crate::theory::meeting::linear::Linear;
use crate::theory::meeting::sensitivity::{Effort, Sensitivity};

pub struct Tally {
    /// The largest relative residual of the equations.
    pub residual: f64,
    pub steps: f64,
    /// The fields of the exposure in their order, then any gains by starting node, and then any exposure with mutation.
    values: Vec<f64>,
    /// How many of those have been recorded.
    recorded: usize,
}

impl Tally {
    const HEAD: usize = 2;

    pub fn width_for(game: &Linear, with_nodes: bool, with_mutation: bool) -> usize {
        Self::HEAD
            + (1 + usize::from(with_mutation)) * sensitivity_width(game)
            + usize::from(with_nodes) * game.own.len()
    }

    /// Appends the outcome of one solve.
    pub fn record(&mut self, effort: Effort, values: impl Iterator<Item = f64>) {
        self.residual = self.residual.max(effort.residual);
        self.steps += effort.steps as f64;
        for value in values {
            self.values[self.recorded] = value;
            self.recorded += 1;
        }
    }

    /// The parts, in the shape that goes with a game.
    pub fn read(&self, game: &Linear, with_mutation: bool) -> Parts<'_> {
        let (first, rest) = self.values.split_at(sensitivity_width(game));
        let (by_start, last) = rest.split_at(rest.len() - usize::from(with_mutation) * sensitivity_width(game));
        Parts { fixation: sensitivity(game, first), by_start, share: with_mutation.then(|| sensitivity(game, last)) }
    }
}

pub struct Parts<'a> {
    pub fixation: Sensitivity,
    pub by_start: &'a [f64],
    /// With mutation.
    pub share: Option<Sensitivity>,
}

fn sensitivity_width(game: &Linear) -> usize {
    game.ties.len() + game.own.len() * (1 + game.groups.len())
}

fn sensitivity(game: &Linear, numbers: &[f64]) -> Sensitivity {
    let (own, rest) = numbers.split_at(game.own.len());
    let (ties, groups) = rest.split_at(game.ties.len());
    Sensitivity { own: own.into(), ties: ties.into(), groups: groups.chunks(own.len()).map(Vec::from).collect() }
}

impl tally::Tally for Tally {
    fn blank(width: usize) -> Self {
        Self { residual: 0.0, steps: 0.0, values: vec![0.0; width.saturating_sub(Self::HEAD)], recorded: 0 }
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        [&mut self.residual, &mut self.steps].into_iter().chain(&mut self.values).collect()
    }
}
