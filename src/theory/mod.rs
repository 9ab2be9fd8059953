//! Closed forms: structure coefficients, fixation probabilities and the replicator equation.

mod bernstein;
mod binomial;
pub mod closed_form;
pub mod coefficients;
pub mod collapse;
mod diffusion;
pub mod exact;
pub mod meeting;
pub mod pair;
pub mod rare_mutation;
pub mod ratio;
pub mod replicator;
pub mod report;
mod ring;
