//! The analyses. Each is one module that implements [`contract::Analysis`].
//!
//! The job runner, the command and the wasm boundary know them only through the list below.

pub mod contract;
pub mod dispatch;
pub mod estimate;
pub mod options;
pub mod schedule;
pub mod tally;

pub mod drift;
pub mod exact;
pub mod fixation;
pub mod measure;
pub mod solve;
pub mod theory;

pub mod list {
    use super::{drift, exact, fixation, measure, solve, theory};

    super::dispatch::analyses! {
        Theory: theory::Plan,
        Solve: solve::Plan,
        Fixation: fixation::Plan,
        Drift: drift::Plan,
        Measure: measure::Plan,
        Exact: exact::Plan,
    }
}
