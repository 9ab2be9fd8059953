//! The pair approximation on a regular graph of degree k ≥ 3.
//!
//! With z = 1/(k − 1), a neighbour of an A-player plays A with chance q_{A|A} = x + z(1 − x), and a neighbour of a
//! B-player with chance q_{A|B} = (1 − z)x. Every prediction follows from h(x): the drift of x, over the neutral rate
//! at which x steps up, per unit of ω. It is a polynomial of degree k, and linear in the collapsed payoffs.

use super::coefficients::Coefficients;
use super::collapse::Collapsed;
use super::ratio::unless_rounding;
use super::{bernstein, binomial};
use crate::model::rule::Update;

/// The weight of each mean payoff π_{X|Y}, which is that of an X-player next to a Y-player.
#[derive(Clone, Copy)]
struct Weights {
    a_by_b: f64,
    a_by_a: f64,
    b_by_b: f64,
    b_by_a: f64,
}

/// The weights of h at x = 0 and at x = 1, between which they are linear. Under death-birth h = d, under imitation
/// h = (kd + 2e)/(k + 1), and otherwise h = e, where
///
/// d = (k − 1)/k · [q_{B|B}(π_{A|B} − π_{B|B}) + q_{A|A}(π_{A|A} − π_{B|A})] and e = π_{A|B} − π_{B|A}.
fn weights(update: Update, k: f64) -> [Weights; 2] {
    let weigh = |in_d: f64, in_e: f64| match update {
        Update::DeathBirth => in_d,
        Update::Imitation => (k * in_d + 2.0 * in_e) / (k + 1.0),
        Update::BirthDeath | Update::PairwiseComparison => in_e,
    };
    // The arguments are q_{B|B} and q_{A|A}, each times (k − 1)/k.
    let at = |q_bb: f64, q_aa: f64| Weights {
        a_by_b: weigh(q_bb, 1.0),
        a_by_a: weigh(q_aa, 0.0),
        b_by_b: weigh(-q_bb, 0.0),
        b_by_a: weigh(-q_aa, -1.0),
    };
    [at((k - 1.0) / k, 1.0 / k), at(1.0 / k, (k - 1.0) / k)]
}

/// The neutral rate of copying, relative to death-birth.
fn rate(update: Update, k: f64) -> f64 {
    match update {
        Update::DeathBirth | Update::BirthDeath => 1.0,
        Update::Imitation => k / (k + 1.0),
        Update::PairwiseComparison => 0.5,
    }
}

/// Visits (j, is_a, S, weight) for each term of hⱼ = Σ weight × payoff, where hⱼ is a Bernstein coefficient of h.
fn for_each_term(update: Update, k: usize, mut visit: impl FnMut(usize, bool, usize, f64)) {
    let z = 1.0 / (k - 1) as f64;
    let [low, high] = weights(update, k as f64);
    // Of a player's k − 1 other neighbours, i play A by the global frequency. Each of the rest may instead copy the
    // player, with chance z.
    for i in 0..k {
        for (j, share, w) in [(i, (k - i) as f64 / k as f64, low), (i + 1, (i + 1) as f64 / k as f64, high)] {
            binomial::for_each_rare(k - 1 - i, z, |r, chance| {
                visit(j, true, i + r, share * chance * w.a_by_b);
                visit(j, true, i + r + 1, share * chance * w.a_by_a);
            });
            binomial::for_each_rare(i, z, |r, chance| {
                visit(j, false, i - r, share * chance * w.b_by_b);
                visit(j, false, i - r + 1, share * chance * w.b_by_a);
            });
        }
    }
}

/// α and β from ρ_A = 1/N + ω ∫(1 − x) h dx, in which hⱼ has the weight (k + 1 − j)/((k + 1)(k + 2)).
pub fn coefficients(update: Update, k: usize) -> Coefficients {
    let (mut alpha, mut beta) = (vec![0.0; k + 1], vec![0.0; k + 1]);
    for_each_term(update, k, |j, is_a, total, weight| {
        (if is_a { &mut alpha } else { &mut beta })[total] += weight * (k + 1 - j) as f64 / ((k + 1) * (k + 2)) as f64;
    });
    Coefficients { alpha, beta }
}

/// h(x) for one game.
pub struct Drift {
    pub coefficients: Vec<f64>,
    /// r(1 − z).
    speed: f64,
}

impl Drift {
    pub fn new(update: Update, payoffs: &Collapsed) -> Self {
        let k = payoffs.a.len() - 1;
        let mut sums = vec![(0.0, 0.0); k + 1];
        for_each_term(update, k, |j, is_a, total, weight| {
            let term = weight * if is_a { payoffs.a[total] } else { payoffs.b[total] };
            sums[j] = (sums[j].0 + term, sums[j].1 + term.abs());
        });
        // Rounding must not invent equilibria where the terms cancel exactly, as at B/C = k.
        let coefficients = sums.iter().map(|&(sum, size)| unless_rounding(sum, size)).collect();
        Self { coefficients, speed: rate(update, k as f64) * (k - 2) as f64 / (k - 1) as f64 }
    }

    pub fn h(&self, x: f64) -> f64 {
        bernstein::evaluate(&self.coefficients, x)
    }

    /// The replicator equation, per N updates: ẋ = ω r (1 − z) x(1 − x) h(x).
    pub fn velocity(&self, selection: f64, x: f64) -> f64 {
        selection * self.speed * x * (1.0 - x) * self.h(x)
    }
}

/// The mean payoffs π_A and π_B when a share x plays A.
pub fn mean_payoffs(payoffs: &Collapsed, x: f64) -> (f64, f64) {
    let z = 1.0 / (payoffs.a.len() - 2) as f64;
    (bernstein::evaluate(&payoffs.a, x + z * (1.0 - x)), bernstein::evaluate(&payoffs.b, (1.0 - z) * x))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_replicator_equation_matches_the_reference() {
        let rows: Vec<serde_json::Value> =
            serde_json::from_str(include_str!("../../tests/reference/theory.json")).unwrap();
        let with_f: Vec<_> = rows.iter().filter_map(|row| Some((&row["scenario"], row["f"].as_object()?))).collect();
        assert!(with_f.len() > 10);
        for (scenario, values) in with_f {
            let model = crate::Scenario::from_value(scenario.clone()).unwrap().model;
            let drift = Drift::new(model.update, &Collapsed::new(&model.game, &model.population.classes[0]));
            let k = model.population.mean_degree() as f64;
            for (x, f) in values.iter().map(|(x, f)| (x.parse::<f64>().unwrap(), f.as_f64().unwrap())) {
                let expected = 0.01 * (k - 2.0) * x * (1.0 - x) / (k * k) * f;
                assert!((drift.velocity(0.01, x) / expected - 1.0).abs() < 1e-10, "{scenario} at {x}");
            }
        }
    }
}
