//! Text to model: scenarios, formulas, payoff tables and network files.

mod formula;
mod game;
pub mod json;
mod names;
pub mod options;
pub mod parameter;
mod population;
pub mod scenario;
pub mod text;
