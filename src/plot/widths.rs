//! How the weights of ties become the widths of their lines.

use crate::words::number;
use serde::{Deserialize, Serialize};

/// The widest line over the thinnest, at most.
const SPREAD: f64 = 8.0;

/// The range of the weights in a picture.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Widths {
    pub least: f64,
    pub most: f64,
}

impl Widths {
    /// Nothing, if all weights are the same.
    pub fn of(weights: impl Iterator<Item = f64>) -> Option<Self> {
        let (least, most) = weights.fold((f64::INFINITY, 0.0_f64), |(least, most), w| (least.min(w), most.max(w)));
        (least < most).then_some(Self { least, most })
    }

    fn is_proportional(self) -> bool {
        self.most <= SPREAD * self.least
    }

    /// A line's width over the usual one. The thinnest is as many times below 1 as the widest is above.
    pub fn factor(self, weight: f64) -> f64 {
        if self.is_proportional() {
            return weight / (self.least.sqrt() * self.most.sqrt());
        }
        let share = libm::log(weight / self.least) / libm::log(self.most / self.least);
        (1.0 + (SPREAD - 1.0) * share) / SPREAD.sqrt()
    }

    pub fn note(self) -> String {
        let [least, most] = [self.least, self.most].map(|weight| number(weight, 3));
        let scale = if self.is_proportional() { "in proportion" } else { "on a logarithmic scale" };
        format!("Line width shows the weight of a tie, {scale}, from {least} to {most}.")
    }
}
