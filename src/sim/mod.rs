//! Simulation: `graphs` draws a population, `kernels` make its updates, and `estimators` turn runs into numbers.

pub mod estimators;
pub mod graphs;
pub mod kernels;
pub mod random;
