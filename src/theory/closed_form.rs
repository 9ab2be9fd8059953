//! The closed form that applies to a model.

use super::coefficients::Coefficients;
use super::collapse::Collapsed;
use super::pair::{self, Drift};
use super::ratio::{self, Favoured, unless_rounding};
use super::{diffusion, ring};
use crate::error::{Result, refuse};
use crate::model::Model;
use crate::model::game::Game;
use crate::model::population::Structure;

/// The closed form that applies to a model, with its game collapsed.
pub struct ClosedForm<'a> {
    pub model: &'a Model,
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
        let coefficients = match (degrees.iter().sum::<u32>(), &population.structure) {
            (k @ 3.., _) => pair::coefficients(model.update, k as usize),
            (2, Structure::Fixed(_)) => ring::coefficients(model.update, population.size),
            (k, Structure::RandomRegular) => refuse!(
                "population.degrees",
                "the formula needs k ≥ 3, and these degrees sum to {k}. Raise one, or choose the ring population, which has its own closed form."
            ),
            (k, Structure::Fixed(_)) => refuse!("population", "no closed form applies at k = {k}. Use \"exact\"."),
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
