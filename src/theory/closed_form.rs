//! The closed form that applies to a model.

use super::coefficients::Coefficients;
use super::collapse::Collapsed;
use super::pair::{self, Drift};
use super::ratio::{self, Favoured, unless_rounding};
use super::{diffusion, ring};
use crate::error::{Result, refuse};
use crate::model::game::Game;
use crate::model::population::Structure;
use crate::model::{Model, limits};

/// The degrees, if the model is of the paper's kind: all nodes alike, all neighbours alike, and payoffs by counting.
pub fn paper_degrees(model: &Model) -> Result<&[u32]> {
    model.check_usual_rule()?;
    degrees_or_obstacle(model).or_else(|(field, reason)| {
        refuse!(
            field,
            "no closed form applies, because {reason}. Use \"solve\" or \"measure\" for the critical ratio, and \"fixation\" or \"exact\" for ρ."
        )
    })
}

/// Why the model is not of the paper's kind, as a clause.
pub fn obstacle(model: &Model) -> Option<&'static str> {
    degrees_or_obstacle(model).err().map(|(_, reason)| reason)
}

/// An obstacle is a field and a reason.
fn degrees_or_obstacle(model: &Model) -> std::result::Result<&[u32], (&'static str, &'static str)> {
    let population = &model.population;
    let obstacle = match population.regular_degrees() {
        None => ("population", "this network is not regular: its nodes differ in degree, or a pair is tied twice"),
        Some(degrees) if degrees.iter().sum::<u32>() > limits::DEGREE => {
            ("population", "k is past their limit of 1,000")
        }
        Some(_)
            if population.common_weight.is_none()
                && (population.uneven_influence().is_some() || !model.payoffs.is_counted()) =>
        {
            ("population", "the ties differ in weight")
        }
        Some(_) if population.uneven_influence().is_some() => {
            ("population.influence", "the edge types differ in influence")
        }
        Some(_) if !model.payoffs.is_counted() => ("game", "players also join their neighbours' groups"),
        Some(degrees) => return Ok(degrees),
    };
    Err(obstacle)
}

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
        let degrees = paper_degrees(model)?;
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
