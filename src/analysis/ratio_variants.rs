//! A game at three values of B/C. The gain is linear in B/C, so two of them give the critical ratio:
//!
//! ```text
//! (B/C)* = −gain(0) / (gain(1) − gain(0))
//! ```

use crate::error::Result;
use crate::model::Model;
use crate::model::interactions::Payoffs;

pub struct RatioVariants<T> {
    /// At the scenario's own B/C.
    pub own: T,
    /// Nothing, for a game without a B/C.
    pub at_zero: Option<T>,
    pub at_one: Option<T>,
}

impl<T> RatioVariants<T> {
    /// Converts the payoffs of each variant, in the order of the fields.
    pub fn new(model: &Model, mut convert: impl FnMut(Payoffs) -> Result<T>) -> Result<Self> {
        let at = |ratio| {
            let game = model.game.with_ratio(ratio, &model.population.mean_degrees);
            game.map(|game| model.with_game(game).map(|model| model.payoffs)).transpose()
        };
        let (at_zero, at_one) = (at(0.0)?, at(1.0)?);
        Ok(Self {
            own: convert(model.payoffs.clone())?,
            at_zero: at_zero.map(&mut convert).transpose()?,
            at_one: at_one.map(&mut convert).transpose()?,
        })
    }

    pub fn into_vec(self) -> Vec<T> {
        [self.own].into_iter().chain(self.at_zero).chain(self.at_one).collect()
    }
}
