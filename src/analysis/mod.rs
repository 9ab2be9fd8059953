//! The analyses. Each is one module that implements [`contract::Analysis`].
//!
//! The job runner, the command and the wasm boundary know them only through the list below.

pub mod contract;
pub mod dispatch;
pub mod estimate;
pub mod options;
mod ratio_variants;
pub mod schedule;
pub mod tally;

pub mod abundance;
pub mod drift;
pub mod evolve;
pub mod exact;
pub mod fixation;
pub mod fixation_time;
pub mod invasion;
pub mod measure;
pub mod replicator;
pub mod solve;
pub mod theory;

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub use solve::memory::room as free_memory;

pub mod list {
    use super::{
        abundance, drift, evolve, exact, fixation, fixation_time, invasion, measure, replicator, solve, theory,
    };

    super::dispatch::analyses! {
        Theory: theory::Plan,
        Solve: solve::Plan,
        Fixation: fixation::Plan,
        FixationTime: fixation_time::Plan,
        Drift: drift::Plan,
        Abundance: abundance::Plan,
        Measure: measure::Plan,
        Exact: exact::Plan,
        Evolve: evolve::Plan,
        Invasion: invasion::Plan,
        Replicator: replicator::Plan,
        Curve: fixation::curve::Plan,
        EvolveCurve: evolve::curve::Plan,
    }
}
