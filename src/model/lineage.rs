//! The walk of a node's ancestor backwards in time, without selection. The unit of time is N updates.

use super::copying::Copying;
use super::graph::Graph;
use super::rule::Update;

pub struct Lineage {
    /// π, the reproductive values, with a mean of 1. The walk is reversible under them.
    pub values: Vec<f64>,
    /// By slot: the rate at which a walker jumps to this neighbour.
    pub jumps: Vec<f64>,
    /// By node: the sum of those.
    pub rates: Vec<f64>,
    /// By node: the rate at which it takes a strategy, also its own, and so can mutate.
    pub takes: Vec<f64>,
    /// Whether a payoff bears on the node's rivals, two steps away, and not on its neighbours.
    pub is_two_step: bool,
}

impl Lineage {
    pub fn new(graph: &Graph, copying: &Copying, update: Update) -> Self {
        let jump = |v: usize, slot: usize| {
            let weight = copying.weight(slot);
            match update {
                Update::DeathBirth => weight / copying.totals[v],
                Update::Imitation => weight / (copying.totals[v] + copying.own_weight(v)),
                Update::BirthDeath => weight / copying.totals[graph.neighbours[slot] as usize],
                Update::PairwiseComparison => weight / (2.0 * copying.totals[v]),
            }
        };
        let nodes = || 0..graph.size();
        let jumps: Vec<f64> = nodes().flat_map(|v| graph.slots(v).map(move |slot| jump(v, slot))).collect();
        let rates: Vec<f64> = nodes().map(|v| jumps[graph.slots(v)].iter().sum()).collect();
        let takes = match update {
            Update::DeathBirth | Update::Imitation => vec![1.0; rates.len()],
            Update::BirthDeath | Update::PairwiseComparison => rates.clone(),
        };
        let is_two_step = match update {
            Update::DeathBirth | Update::Imitation => true,
            Update::BirthDeath | Update::PairwiseComparison => false,
        };
        Self { values: copying.reproductive_values(update), jumps, rates, takes, is_two_step }
    }

    /// √π.
    pub fn roots(&self) -> Vec<f64> {
        self.values.iter().map(|value| value.sqrt()).collect()
    }
}
