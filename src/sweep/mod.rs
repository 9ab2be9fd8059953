//! One analysis over a grid of parameters.

pub mod plan;
pub mod typed;
