//! Simulation: graph generation, the kernel, the estimators, and the single-threaded, resumable jobs that run them.

mod cells;
pub mod drift;
pub mod estimate;
pub mod fixation;
pub mod generate;
pub mod job;
pub mod kernel;
mod literal;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod live;
mod lookup;
pub mod measure;
pub mod options;
mod pilot;
mod potential;
pub mod random;
pub mod trade;
mod walk;
