//! What mutation changes in first order. A walker now also stops when it mutates.
//!
//! With R the rates at which nodes take a strategy, y = 2x − 1 decays under D = (1 − u)(diag(J·1) − J) + u·diag(R). The
//! correlations of y are C = 1 − uτ, where Dτ + τDᵀ = R·1ᵀ + 1·Rᵀ off the diagonal. The *worth* W, with DᵀW = u/N, is
//! how much one node's strategy adds to the share of A over all later time, times u. The slope of that share in ω is then
//! Σ H_lm (KC)_lm / 8u, where K weighs by W how each payoff changes who copies whom.

use super::row::Row;
use super::sparse::{Sparse, dot};
use super::tiles::Panel;
use crate::model::ancestral_walk::AncestralWalk;
use crate::model::graph::Graph;
use crate::model::rule::Update;

/// A = √Π D /√Π.
pub fn operator(graph: &Graph, walk: &AncestralWalk, chance: f64) -> Sparse<f64> {
    let (keep, roots) = (1.0 - chance, walk.roots());
    let entry = |v: usize, slot: usize| -keep * walk.jumps[slot] * roots[v] / roots[graph.neighbours[slot] as usize];
    Sparse::new(graph, |v| keep * walk.rates[v] + chance * walk.copy_rates[v], entry)
}

/// W, and whether its equations converged in `most_steps`.
pub async fn reproductive_values(
    graph: &Graph,
    walk: &AncestralWalk,
    chance: f64,
    most_steps: usize,
) -> (Vec<f64>, bool) {
    // As u falls, W tends to a multiple of π. Only the rest is solved for, which stays well conditioned.
    let (roots, multiple) = (walk.roots(), 1.0 / dot(&walk.values, &walk.copy_rates));
    let even: Vec<f64> = roots.iter().map(|root| 1.0 / (root * roots.len() as f64)).collect();
    let right = (0..roots.len()).map(|v| even[v] - multiple * roots[v] * walk.copy_rates[v]).collect();
    let operator = operator(graph, walk, chance);
    let (rest, has_converged) = operator.solve(right, 1e-25 * operator.norm(&even), most_steps).await;
    (roots.iter().zip(rest).map(|(root, rest)| root * (multiple * root + chance * rest)).collect(), has_converged)
}

/// K, with mutation.
pub struct Selection {
    chance: f64,
    update: Update,
    /// R.
    pub copy_rates: Vec<f64>,
    reproductive_values: Vec<f64>,
    /// J, with the rate at which a node takes its own strategy on the diagonal.
    copies: Sparse<f64>,
    /// Jᵀ diag(W).
    copied: Sparse<f64>,
    /// Its row sums.
    inflows: Vec<f64>,
}

impl Selection {
    pub fn new(
        graph: &Graph,
        walk: &AncestralWalk,
        update: Update,
        chance: f64,
        reproductive_values: Vec<f64>,
    ) -> Self {
        let own = |v: usize| if update == Update::Imitation { walk.copy_rates[v] - walk.rates[v] } else { 0.0 };
        let inward = graph.reversed(&walk.jumps);
        let copied = Sparse::new(
            graph,
            |v| own(v) * reproductive_values[v],
            |_, slot| inward[slot] * reproductive_values[graph.neighbours[slot] as usize],
        );
        Self {
            chance,
            update,
            copy_rates: walk.copy_rates.clone(),
            copies: Sparse::new(graph, own, |_, slot| walk.jumps[slot]),
            inflows: copied.times_vector(&vec![1.0; reproductive_values.len()]),
            copied,
            reproductive_values,
        }
    }

    /// Some columns of KC/u, from those of τ. Both have each column scaled by its entry of `scales`.
    pub fn on_correlations(&self, times: &Panel<f64>, scales: Row<f64>) -> Panel<f64> {
        let (keep, size) = (1.0 - self.chance, self.reproductive_values.len() as f64);
        let mut result = self.copies.times(times);
        let copied = self.copied.times(match self.update {
            Update::DeathBirth | Update::Imitation => &result,
            Update::BirthDeath | Update::PairwiseComparison => times,
        });
        let sums = times.iter().fold(Row::zero(), |sums, &row| sums + row);
        for (l, row) in result.iter_mut().enumerate() {
            let (inflow, outflow) = (self.inflows[l], self.reproductive_values[l] * self.copy_rates[l]);
            // The factors of: the constant part of C, τ, the product with Jᵀ diag(W), that with J, and τ's column sums.
            let factors = match self.update {
                Update::DeathBirth | Update::Imitation => [0.0, -keep * inflow, keep, 0.0, 0.0],
                Update::BirthDeath => [1.0 / size - inflow, -keep * inflow, 1.0, 0.0, -self.chance / (size * size)],
                Update::PairwiseComparison => {
                    [outflow - inflow, -keep * inflow - outflow, 1.0, keep * self.reproductive_values[l], 0.0]
                        .map(|factor| factor / 2.0)
                }
            };
            let terms = [scales, times[l], copied[l], *row, sums];
            *row = terms.iter().zip(factors).fold(Row::zero(), |sum, (&term, factor)| sum + Row::all(factor) * term);
        }
        result
    }
}
