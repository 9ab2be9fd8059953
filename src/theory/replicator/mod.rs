//! The replicator equation on a random regular graph, for any number of strategies and edge types.

pub mod equation;
pub mod equilibria;
mod matrices;
pub mod path;
mod payoffs;
