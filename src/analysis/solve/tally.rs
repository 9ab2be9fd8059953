//! What the one batch of `solve` leaves.

use crate::analysis::tally;
use crate::theory::meeting::exposure::{Effort, Exposure};
use crate::theory::meeting::linear::Linear;

pub struct Tally {
    /// The largest relative residual of the equations.
    pub residual: f64,
    pub steps: f64,
    /// The fields of the exposure in their order, and then the gain for each starting node, if that was asked for.
    values: Vec<f64>,
    /// How many of those have been recorded.
    recorded: usize,
}

impl Tally {
    const HEAD: usize = 2;

    pub fn width_for(game: &Linear, with_nodes: bool) -> usize {
        Self::HEAD + game.ties.len() + game.own.len() * (1 + game.groups.len() + usize::from(with_nodes))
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

    /// The exposure that goes with a game, and the gains by starting node.
    pub fn read(&self, game: &Linear) -> (Exposure, &[f64]) {
        let size = game.own.len();
        let (own, rest) = self.values.split_at(size);
        let (ties, rest) = rest.split_at(game.ties.len());
        let (groups, by_start) = rest.split_at(size * game.groups.len());
        (
            Exposure { own: own.into(), ties: ties.into(), groups: groups.chunks(size).map(Vec::from).collect() },
            by_start,
        )
    }
}

impl tally::Tally for Tally {
    fn blank(width: usize) -> Self {
        Self { residual: 0.0, steps: 0.0, values: vec![0.0; width.saturating_sub(Self::HEAD)], recorded: 0 }
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        [&mut self.residual, &mut self.steps].into_iter().chain(&mut self.values).collect()
    }
}
