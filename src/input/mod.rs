//! Text to model: scenarios, formulas, payoff tables and network files.

pub mod figure;
pub mod form;
mod formula;
pub mod game;
pub mod json;
mod names;
pub mod network;
pub mod options;
pub mod parameter;
pub mod payoff_table;
pub mod population;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod robustness;
mod rows;
pub mod scenario;
pub mod text;
mod variant;
