//! The coefficients of weak selection, by total and by type.

use super::binomial;
use super::collapse::Collapsed;
use crate::model::configurations;
use serde::{Deserialize, Serialize};

/// The structure coefficient of one configuration.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Sigma {
    /// The number of A-neighbours of each type.
    pub s: Vec<u32>,
    /// σ_s.
    pub value: f64,
}

/// To first order, ρ_A = 1/N + ω Σ(α_S ā_S + β_S b̄_S).
#[derive(Clone)]
pub struct Coefficients {
    pub alpha: Vec<f64>,
    pub beta: Vec<f64>,
}

impl Coefficients {
    /// α_S − β_{k−S}, the weight of ā_S − b̄_{k−S} in (ρ_A − ρ_B)/ω.
    fn weights(&self) -> impl Iterator<Item = f64> {
        self.alpha.iter().zip(self.beta.iter().rev()).map(|(alpha, beta)| alpha - beta)
    }

    /// σ_S, summing to 1.
    pub fn sigma(&self) -> Vec<f64> {
        let sum: f64 = self.weights().sum();
        self.weights().map(|weight| weight / sum).collect()
    }

    /// The sigma rule: the slope of ρ_A − ρ_B in ω, and the size of its terms.
    pub fn gain_and_size(&self, payoffs: &Collapsed) -> (f64, f64) {
        let terms = self.weights().zip(payoffs.a.iter().zip(payoffs.b.iter().rev()));
        terms.fold((0.0, 0.0), |(sum, size), (w, (a, b))| (sum + w * (a - b), size + w.abs() * (a.abs() + b.abs())))
    }

    /// The slopes of ρ_A and of ρ_B in ω.
    pub fn slopes(&self, Collapsed { a, b }: &Collapsed) -> (f64, f64) {
        let k = a.len() - 1;
        let sum = |term: &dyn Fn(usize) -> f64| (0..=k).map(term).sum::<f64>();
        (
            sum(&|s| self.alpha[s] * a[s] + self.beta[s] * b[s]),
            sum(&|s| self.alpha[s] * b[k - s] + self.beta[s] * a[k - s]),
        )
    }
}

/// Each type's marginal of a law over the total S.
pub fn marginals(by_total: &[f64], degrees: &[u32]) -> Vec<Vec<f64>> {
    let marginal = |&g: &u32| {
        let mut marginal = vec![0.0; g as usize + 1];
        binomial::for_each_split(g as usize, by_total.len() - 1, |s, total, chance| {
            marginal[s] += chance * by_total[total]
        });
        marginal
    };
    degrees.iter().map(marginal).collect()
}

/// σ_s = σ_S · Π C(gᵢ, sᵢ)/C(k, S), for every configuration in table order.
pub fn by_configuration(by_total: &[f64], degrees: &[u32]) -> Vec<Sigma> {
    let (law, mut all) = (binomial::Hypergeometric::new(degrees), Vec::new());
    configurations::for_each(degrees, |s| {
        let (total, chance) = law.at(s);
        all.push(Sigma { s: s.to_vec(), value: chance * by_total[total] });
    });
    all
}

/// How many distinct structure coefficients these degrees need, for general games and for per-type games (Table 2 of
/// the paper). With nᵢ types of degree gᵢ they are Π C(gᵢ + nᵢ, nᵢ) and Σ(gᵢ + 1).
pub fn coefficient_counts(degrees: &[u32]) -> (f64, f64) {
    let (mut general, mut per_type) = (1.0, 0.0);
    for (i, &g) in degrees.iter().enumerate().filter(|(_, g)| **g > 0) {
        let alike = degrees[..=i].iter().filter(|other| **other == g).count() as f64;
        general = general * (f64::from(g) + alike) / alike;
        per_type += if alike == 1.0 { f64::from(g) + 1.0 } else { 0.0 };
    }
    (general, per_type)
}
