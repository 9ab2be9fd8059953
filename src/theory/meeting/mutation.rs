//! What mutation changes in first order. A walker now also stops when it mutates.
//!
//! With J the walk's jump rates and R the rates at which nodes copy, y = 2x − 1 decays under
//! D = (1 − u)(diag(J·1) − J) + u·diag(R). The correlations of y are C = 1 − uτ, where Dτ + τDᵀ = R·1ᵀ + 1·Rᵀ off the
//! diagonal. The reproductive values W, with DᵀW = u/N, are how much one node's strategy adds to the share of A over all
//! later time, times u. The slope of that share in ω is then Σ H_lm (KC)_lm / 8u, where K weighs by W how each payoff
//! changes who copies whom.

use super::row::Row;
use super::sparse::{Sparse, dot};
use super::tiles::Panel;
use crate::model::ancestral_walk::AncestralWalk;
use crate::model::graph::Graph;
use crate::model::rule::Update;

/// A = √Π D /√Π.
pub fn operator(graph: &Graph, walk: &AncestralWalk, mutation: f64) -> Sparse<f64> {
    let (keep, roots) = (1.0 - mutation, walk.roots());
    let entry = |v: usize, slot: usize| -keep * walk.jumps[slot] * roots[v] / roots[graph.neighbours[slot] as usize];
    Sparse::new(graph, |v| keep * walk.rates[v] + mutation * walk.copy_rates[v], entry)
}

/// W, and whether its equations converged in `most_steps`.
pub async fn reproductive_values(
    graph: &Graph,
    walk: &AncestralWalk,
    mutation: f64,
    most_steps: usize,
) -> (Vec<f64>, bool) {
    // As u falls, W tends to a multiple of π. Only the rest is solved for, which stays well conditioned.
    let (roots, multiple) = (walk.roots(), 1.0 / dot(&walk.values, &walk.copy_rates));
    let even: Vec<f64> = roots.iter().map(|root| 1.0 / (root * roots.len() as f64)).collect();
    let right = (0..roots.len()).map(|v| even[v] - multiple * roots[v] * walk.copy_rates[v]).collect();
    let operator = operator(graph, walk, mutation);
    let (rest, has_converged) = operator.solve(right, 1e-25 * operator.norm(&even), most_steps).await;
    (roots.iter().zip(rest).map(|(root, rest)| root * (multiple * root + mutation * rest)).collect(), has_converged)
}

/// K, with mutation.
pub struct Selection {
    mutation: f64,
    update: Update,
    /// R.
    pub copy_rates: Vec<f64>,
    /// W.
    values: Vec<f64>,
    /// J, with the rate at which a node copies its own strategy on the diagonal.
    copies: Sparse<f64>,
    /// Jᵀ diag(W).
    copied: Sparse<f64>,
    /// Its row sums.
    inflows: Vec<f64>,
}

impl Selection {
    pub fn new(graph: &Graph, walk: &AncestralWalk, update: Update, mutation: f64, values: Vec<f64>) -> Self {
        let own = |v: usize| if update == Update::Imitation { walk.copy_rates[v] - walk.rates[v] } else { 0.0 };
        let inward = graph.reversed(&walk.jumps);
        let copied = Sparse::new(
            graph,
            |v| own(v) * values[v],
            |_, slot| inward[slot] * values[graph.neighbours[slot] as usize],
        );
        Self {
            mutation,
            update,
            copy_rates: walk.copy_rates.clone(),
            copies: Sparse::new(graph, own, |_, slot| walk.jumps[slot]),
            inflows: copied.times_vector(&vec![1.0; values.len()]),
            copied,
            values,
        }
    }

    /// The factors of row l. With i = (JᵀW)_l and o = W_l R_l, the flows of reproductive value into and out of l:
    ///
    /// | Rule | (KC/u)_lm |
    /// |---|---|
    /// | Death-birth, imitation | −(1 − u) i τ_lm + (1 − u)(Jᵀ diag(W) Jτ)_lm |
    /// | Birth-death | 1/N − i − (1 − u) i τ_lm + (Jᵀ diag(W) τ)_lm − (u/N²) Σ_v τ_vm |
    /// | Pairwise comparison | ½ [o − i − ((1 − u) i + o) τ_lm + (Jᵀ diag(W) τ)_lm + (1 − u) W_l (Jτ)_lm] |
    fn factors(&self, l: usize) -> Factors {
        let (keep, size) = (1.0 - self.mutation, self.values.len() as f64);
        let (inflow, outflow) = (self.inflows[l], self.values[l] * self.copy_rates[l]);
        match self.update {
            Update::DeathBirth | Update::Imitation => {
                Factors { own: -keep * inflow, offspring: keep, ..Factors::default() }
            }
            Update::BirthDeath => Factors {
                constant: 1.0 / size - inflow,
                own: -keep * inflow,
                offspring: 1.0,
                parents: 0.0,
                everyone: -self.mutation / (size * size),
            },
            Update::PairwiseComparison => Factors {
                constant: (outflow - inflow) / 2.0,
                own: (-keep * inflow - outflow) / 2.0,
                offspring: 0.5,
                parents: keep * self.values[l] / 2.0,
                everyone: 0.0,
            },
        }
    }

    /// Some columns of KC/u, from those of τ. Both have each column scaled by its entry of `scales`.
    pub fn on_correlations(&self, times: &Panel<f64>, scales: Row<f64>) -> Panel<f64> {
        let mut of_parents = self.copies.times(times);
        let of_offspring = self.copied.times(match self.update {
            Update::DeathBirth | Update::Imitation => &of_parents,
            Update::BirthDeath | Update::PairwiseComparison => times,
        });
        let of_everyone = times.iter().fold(Row::zero(), |sums, &row| sums + row);
        // Each row of Jτ gives way to that of the result.
        for (l, row) in of_parents.iter_mut().enumerate() {
            let Factors { constant, own, offspring, parents, everyone } = self.factors(l);
            let terms = [
                (constant, scales),
                (own, times[l]),
                (offspring, of_offspring[l]),
                (parents, *row),
                (everyone, of_everyone),
            ];
            *row = terms.into_iter().fold(Row::zero(), |sum, (factor, term)| sum + Row::all(factor) * term);
        }
        of_parents
    }
}

/// What multiplies each term in a row of KC/u.
#[derive(Default)]
struct Factors {
    constant: f64,
    /// τ.
    own: f64,
    /// The product with Jᵀ diag(W).
    offspring: f64,
    /// Jτ.
    parents: f64,
    /// The column sums of τ.
    everyone: f64,
}
