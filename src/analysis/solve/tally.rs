//! What the one batch of `solve` leaves.

use crate::theory::meeting::linear::Linear;
use crate::theory::meeting::sensitivity::{Effort, Sensitivity};

pub struct Tally {
    /// The largest relative residual of the equations, and the steps of all solves.
    pub residual: f64,
    pub steps: f64,
    /// That of ρ_A − ρ_B.
    pub fixation: Sensitivity,
    /// With the option `nodes`: the gain of a mutant that starts at each.
    pub by_start: Vec<f64>,
    /// With mutation: that of the long-run share of A.
    pub share: Option<Sensitivity>,
}

impl Tally {
    /// All zeros, in the shape that goes with a game.
    pub fn blank(game: &Linear, with_nodes: bool, with_mutation: bool) -> Self {
        let by_node = || vec![0.0; game.own.len()];
        let sensitivity = || Sensitivity {
            own: by_node(),
            ties: vec![0.0; game.ties.len()],
            groups: vec![by_node(); game.groups.len()],
        };
        let by_start = if with_nodes { by_node() } else { Vec::new() };
        Self { residual: 0.0, steps: 0.0, fixation: sensitivity(), by_start, share: with_mutation.then(sensitivity) }
    }

    pub fn add_effort(&mut self, effort: Effort) {
        self.residual = self.residual.max(effort.residual);
        self.steps += effort.steps as f64;
    }

    /// In the order of storage.
    pub fn numbers(&mut self) -> impl Iterator<Item = &mut f64> {
        [&mut self.residual, &mut self.steps]
            .into_iter()
            .chain(numbers_of(&mut self.fixation))
            .chain(&mut self.by_start)
            .chain(self.share.iter_mut().flat_map(numbers_of))
    }
}

fn numbers_of(Sensitivity { own, ties, groups }: &mut Sensitivity) -> impl Iterator<Item = &mut f64> {
    [own, ties].into_iter().chain(groups).flatten()
}
