//! JSON to model: scenarios, figures, options and parameters.

mod edges;
pub mod figure;
pub mod form;
mod formula;
pub mod game;
mod layers;
pub mod options;
pub mod parameter;
pub mod population;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod robustness;
pub mod scenario;
mod start;
mod strategies;
mod variant;
