//! Makes the updates of a population: forwards on the fast kernel or on the literal one that judges it, or backwards.
//! Long runs under strong selection have kernels of their own.

mod alias;
pub mod fast;
pub mod genealogy;
pub mod lanes;
pub mod literal;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod live;
pub mod process;
pub mod running_payoffs;
pub mod strong;
