//! The simulators: graph generation, the tuned kernel with its estimator, and the literal simulator that judges it.

pub mod accounts;
mod alias;
pub mod families;
mod fitness;
pub mod genealogy;
pub mod generate;
pub mod kernel;
pub mod literal;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod live;
pub mod long_run;
mod lookup;
pub mod mutation;
pub mod pilot;
pub mod potential;
pub mod process;
pub mod random;
pub mod trade;
pub mod walk;
