//! Who is copied: the replacement weights of a graph.

use super::graph::Graph;
use super::rule::Update;

/// For each slot, the largest influence × weight among the pair's ties.
pub fn replacement_weights(graph: &Graph, influence: &[f64]) -> Vec<f64> {
    let mut weights = vec![0.0_f64; graph.neighbours.len()];
    for v in 0..graph.size() {
        graph
            .weighted_ties(v)
            .for_each(|tie| weights[tie.slot] = weights[tie.slot].max(influence[tie.kind] * tie.weight));
    }
    weights
}

/// Replacement weights, scaled so that the largest is 1. Only their ratios matter.
pub struct Replacement {
    /// By slot. Empty where all are equal.
    pub weights: Vec<f64>,
    /// By node: the sum of its weights.
    pub totals: Vec<f64>,
    /// By node: its neighbours with a positive weight.
    pub partners: Vec<u32>,
}

impl Replacement {
    /// Every neighbour counts the same.
    pub fn even(graph: &Graph) -> Self {
        let partners: Vec<u32> = (0..graph.size()).map(|v| graph.degree(v) as u32).collect();
        Self { weights: Vec::new(), totals: partners.iter().map(|&count| count.into()).collect(), partners }
    }

    pub fn weighted(graph: &Graph, influence: &[f64]) -> Self {
        Self::by_slot(graph, replacement_weights(graph, influence))
    }

    pub fn by_slot(graph: &Graph, mut weights: Vec<f64>) -> Self {
        let largest = weights.iter().copied().fold(0.0, f64::max);
        weights.iter_mut().for_each(|weight| *weight /= largest);
        let rows = || (0..graph.size()).map(|v| &weights[graph.slots(v)]);
        let totals = rows().map(|row| row.iter().sum()).collect();
        let partners = rows().map(|row| row.iter().filter(|&&weight| weight > 0.0).count() as u32).collect();
        Self { weights, totals, partners }
    }

    #[inline]
    pub fn is_even(&self) -> bool {
        self.weights.is_empty()
    }

    #[inline]
    pub fn weight(&self, slot: usize) -> f64 {
        if self.is_even() { 1.0 } else { self.weights[slot] }
    }

    /// The weight with which a node competes for its own place under imitation: the mean of its positive ones.
    #[inline]
    pub fn own_weight(&self, v: usize) -> f64 {
        self.totals[v] / f64::from(self.partners[v])
    }

    /// A node's reproductive value, up to a common factor. Weighted by it, the share of A is a neutral martingale.
    pub fn reproductive_value(&self, update: Update, v: usize) -> f64 {
        match update {
            Update::DeathBirth | Update::PairwiseComparison => self.totals[v],
            Update::Imitation => self.totals[v] + self.own_weight(v),
            Update::BirthDeath => 1.0 / self.totals[v],
        }
    }

    /// Each node's reproductive value, with a mean of 1.
    pub fn reproductive_values(&self, update: Update) -> Vec<f64> {
        let values: Vec<f64> = (0..self.totals.len()).map(|v| self.reproductive_value(update, v)).collect();
        if values.iter().all(|&value| value == values[0]) {
            return vec![1.0; values.len()];
        }
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        values.iter().map(|value| value / mean).collect()
    }
}
