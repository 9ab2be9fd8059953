//! ẋ, for N updates.
//!
//! With z = 1/(k − 1), a neighbour of an i-player plays j with the chance q_{j|i} = (1 − z)x_j + z·[i = j]. Then
//!
//! ```text
//! D_i = (k − 1)/k · x_i Σ_y q_{y|i} (π_{i|y} − Σ_j q_{j|y} π_{j|y})
//! E_i = (1 − z) x_i Σ_j x_j (π_{i|j} − π_{j|i})
//! ```
//!
//! and ẋ_i/ω is D_i under death-birth, E_i under birth-death, E_i/2 under pairwise comparison, and
//! (k²D_i + 2kE_i)/(k + 1)² under imitation.

use super::payoffs::PartPayoffs;
use crate::error::{Error, Result, refuse};
use crate::model::Model;
use crate::model::rule::Update;
use crate::theory::closed_form::obstacle;

pub struct Equation {
    pub strategies: usize,
    degree: f64,
    update: Update,
    parts: Vec<PartPayoffs>,
}

impl Equation {
    /// The degrees, if the equation applies to the model.
    pub fn check(model: &Model) -> Result<&[u32]> {
        model.with_pair([0, 1])?.check_usual_rule()?;
        let refusal = |reason: &str| {
            let field = if model.population.regular_degrees().is_some() && !model.payoffs.is_counted() {
                "game"
            } else {
                "population"
            };
            Error::new(field, format!("the replicator equation does not apply, because {reason}. Use \"evolve\"."))
        };
        let degrees = match (obstacle(model), model.population.regular_degrees()) {
            (None, Some(degrees)) => degrees,
            (reason, _) => return Err(refusal(reason.unwrap_or("this network is not regular"))),
        };
        if degrees.iter().sum::<u32>() < 3 {
            refuse!("population", "the replicator equation needs k ≥ 3. Raise a degree, or use \"evolve\".");
        }
        let parts = &model.strategies.game.0;
        parts.iter().try_for_each(|part| PartPayoffs::check(part, degrees, model.strategies.count()))?;
        Ok(degrees)
    }

    pub fn new(model: &Model) -> Result<Self> {
        let (degrees, strategies) = (Self::check(model)?, model.strategies.count());
        let parts =
            model.strategies.game.0.iter().filter_map(|part| PartPayoffs::new(part, degrees, strategies).transpose());
        let degree = degrees.iter().sum::<u32>().into();
        Ok(Self { strategies, degree, update: model.update, parts: parts.collect::<Result<_>>()? })
    }

    /// The equation of these strategies alone.
    pub fn among(&self, played: &[usize]) -> Self {
        Self { strategies: played.len(), parts: self.parts.iter().map(|part| part.among(played)).collect(), ..*self }
    }

    /// The size of the differences in payoff, against which a growth rate is small or not.
    pub fn scale(&self) -> f64 {
        self.parts.iter().map(PartPayoffs::spread).sum()
    }

    /// Roughly the operations in one call of [`Self::growth`].
    pub fn work(&self) -> u64 {
        let terms: usize = self.parts.iter().map(|part| part.terms() + 4).sum();
        (terms * self.strategies * (8 + self.strategies)) as u64
    }

    /// ẋ_i/(ω x_i), which is also the rate at which an absent strategy would grow.
    pub fn growth(&self, shares: &[f64]) -> Vec<f64> {
        let (k, z, all) = (self.degree, 1.0 / (self.degree - 1.0), 0..self.strategies);
        let around = |i: usize| all.clone().map(|j| (1.0 - z) * shares[j] + if i == j { z } else { 0.0 }).collect();
        let chances: Vec<Vec<f64>> = all.clone().map(around).collect();
        let mut payoffs = vec![vec![0.0; self.strategies]; self.strategies];
        for (i, row) in payoffs.iter_mut().enumerate() {
            self.parts.iter().for_each(|part| part.add_to(row, i, &chances[i]));
        }
        let of_rivals: Vec<f64> =
            all.clone().map(|y| all.clone().map(|j| chances[y][j] * payoffs[j][y]).sum()).collect();
        let rate = |i: usize| {
            let over_rivals: f64 = all.clone().map(|y| chances[i][y] * (payoffs[i][y] - of_rivals[y])).sum();
            let over_partner: f64 = all.clone().map(|j| shares[j] * (payoffs[i][j] - payoffs[j][i])).sum();
            let (d, e) = ((k - 1.0) / k * over_rivals, (1.0 - z) * over_partner);
            match self.update {
                Update::DeathBirth => d,
                Update::BirthDeath => e,
                Update::PairwiseComparison => e / 2.0,
                Update::Imitation => (k * k * d + 2.0 * k * e) / ((k + 1.0) * (k + 1.0)),
            }
        };
        all.clone().map(rate).collect()
    }

    /// ẋ/ω.
    pub fn velocity(&self, shares: &[f64]) -> Vec<f64> {
        self.growth(shares).iter().zip(shares).map(|(growth, share)| growth * share).collect()
    }
}

/// The shares whose logarithms are these, up to a common term.
pub fn from_logs(logs: &[f64]) -> Vec<f64> {
    let highest = logs.iter().copied().fold(f64::MIN, f64::max);
    let weights: Vec<f64> = logs.iter().map(|log| libm::exp(log - highest)).collect();
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::scenario::Scenario;
    use crate::theory::closed_form::ClosedForm;
    use crate::theory::pair::Drift;
    use serde_json::json;

    #[test]
    fn with_two_strategies_it_is_the_equation_of_theory() {
        let named = |kind| json!({"kind": kind, "benefit": 4, "cost": 1});
        let per_type =
            json!({"kind": "per-type", "games": [named("volunteer"), named("snowdrift")], "weights": [1, 3]});
        let formula = json!({"kind": "formula", "a": "s1 * s2 - 1", "b": "sqrt(count(A))"});
        for game in [named("division-of-labor"), named("donation"), per_type, formula] {
            for (degrees, (name, update)) in [[2, 4], [1, 2], [7, 33], [3, 3]].into_iter().zip(Update::NAMES) {
                let population = json!({"kind": "random-regular", "size": 200, "degrees": degrees});
                let model = Scenario::from_value(json!({"population": population, "game": game, "update": name}))
                    .unwrap()
                    .model;
                let (equation, theory) =
                    (Equation::new(&model).unwrap(), Drift::new(update, &ClosedForm::new(&model).unwrap().payoffs));
                for x in [0.0, 0.1, 0.45, 0.9] {
                    let (found, expected) = (equation.velocity(&[x, 1.0 - x])[0], theory.velocity(1.0, x));
                    assert!((found - expected).abs() < 1e-11, "{found} against {expected} for {game} under {name}");
                }
            }
        }
    }
}
