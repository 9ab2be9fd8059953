//! Closed forms: structure coefficients, fixation probabilities and the replicator equation.

mod bernstein;
mod binomial;
pub mod collapse;
mod diffusion;
pub mod exact;
pub mod pair;
pub mod ratio;
pub mod report;
mod ring;

use crate::error::{Result, refuse};
use crate::model::Model;
use crate::model::game::Game;
use collapse::Collapsed;
use pair::Drift;
use ratio::Favoured;

/// A sum, or zero if it is lost in the rounding of terms whose sizes add up to `size`.
pub fn unless_rounding(sum: f64, size: f64) -> f64 {
    if sum.abs() <= 1e-13 * size { 0.0 } else { sum }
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
    fn gain_and_size(&self, payoffs: &Collapsed) -> (f64, f64) {
        let terms = self.weights().zip(payoffs.a.iter().zip(payoffs.b.iter().rev()));
        terms.fold((0.0, 0.0), |(sum, size), (w, (a, b))| (sum + w * (a - b), size + w.abs() * (a.abs() + b.abs())))
    }

    /// The slopes of ρ_A and of ρ_B in ω.
    fn slopes(&self, Collapsed { a, b }: &Collapsed) -> (f64, f64) {
        let k = a.len() - 1;
        let sum = |term: &dyn Fn(usize) -> f64| (0..=k).map(term).sum::<f64>();
        (
            sum(&|s| self.alpha[s] * a[s] + self.beta[s] * b[s]),
            sum(&|s| self.alpha[s] * b[k - s] + self.beta[s] * a[k - s]),
        )
    }
}

/// The closed form that applies to a model, with its game collapsed.
pub struct ClosedForm<'a> {
    model: &'a Model,
    pub degrees: &'a [u32],
    pub payoffs: Collapsed,
    pub coefficients: Coefficients,
}

impl<'a> ClosedForm<'a> {
    pub fn new(model: &'a Model) -> Result<Self> {
        let population = &model.population;
        let Some(degrees) = population.regular_degrees() else {
            refuse!(
                "population",
                "no closed form applies, because this network is not regular: its nodes differ in degree, or a pair is \
                 tied twice. Use \"measure\" for the critical ratio, and \"fixation\" or \"exact\" for ρ."
            );
        };
        let coefficients = match (degrees.iter().sum::<u32>(), &population.fixed) {
            (k @ 3.., _) => pair::coefficients(model.update, k as usize),
            (2, Some(_)) => ring::coefficients(model.update, population.size),
            (k, None) => refuse!(
                "population.degrees",
                "the formula needs k ≥ 3, and these degrees sum to {k}. Raise one, or choose the ring population, which has its own closed form."
            ),
            (k, Some(_)) => refuse!("population", "no closed form applies at k = {k}. Use \"exact\"."),
        };
        Ok(Self { model, degrees, payoffs: Collapsed::new(&model.game, degrees), coefficients })
    }

    pub fn is_ring(&self) -> bool {
        self.payoffs.a.len() == 3
    }

    /// The slope of ρ_A − ρ_B in ω.
    pub fn gain(&self) -> f64 {
        let (gain, size) = self.coefficients.gain_and_size(&self.payoffs);
        unless_rounding(gain, size)
    }

    /// ρ_A and ρ_B to first order in ω. They are not clamped to [0, 1].
    pub fn first_order(&self) -> (f64, f64) {
        let (a, b) = self.coefficients.slopes(&self.payoffs);
        let neutral = 1.0 / f64::from(self.model.population.size);
        (neutral + self.model.selection * a, neutral + self.model.selection * b)
    }

    /// h(x). A ring has none: its two boundaries drift at the same speed at every x.
    pub fn drift(&self) -> Option<Drift> {
        (!self.is_ring()).then(|| Drift::new(self.model.update, &self.payoffs))
    }

    /// ρ_A and ρ_B beyond first order: by the diffusion, or on a ring by its chain.
    pub fn all_orders(&self) -> Option<(f64, f64)> {
        let (size, selection) = (self.model.population.size, self.model.selection);
        match self.drift() {
            Some(drift) => Some(diffusion::fixation(size, |i| selection * drift.h(i / f64::from(size)))),
            None => {
                let is_chain =
                    self.degrees.contains(&2) && !self.model.game.is_noisy() && self.model.check_fitness().is_ok();
                is_chain.then(|| ring::fixation(self.model, &self.payoffs))
            }
        }
    }

    /// The critical ratio and its direction. Nothing, for a game without a B/C.
    pub fn critical_ratio(&self) -> Option<(Option<f64>, Favoured)> {
        let gain = |game: Game| self.coefficients.gain_and_size(&Collapsed::new(&game, self.degrees));
        let at = |ratio| self.model.game.with_ratio(ratio, &self.model.population.mean_degrees).map(gain);
        // The gain is affine in the ratio. A long baseline keeps a small slope clear of the rounding in the cost.
        const FAR: f64 = 1_048_576.0;
        let ((base, base_size), (far, far_size)) = (at(0.0)?, at(FAR)?);
        Some(ratio::solve(unless_rounding(base, base_size), unless_rounding(far - base, far_size) / FAR))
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
pub fn by_configuration(by_total: &[f64], degrees: &[u32]) -> Vec<report::Sigma> {
    let (law, mut all) = (binomial::Hypergeometric::new(degrees), Vec::new());
    crate::model::configurations::for_each(degrees, |s| {
        let (total, chance) = law.at(s);
        all.push(report::Sigma { s: s.to_vec(), value: chance * by_total[total] });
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
