//! The one list of analyses. The job runner, the command and the wasm boundary know no other.

use super::{drift, exact, fixation, measure, theory};

super::dispatch::analyses! {
    Theory: theory::Plan,
    Fixation: fixation::Plan,
    Drift: drift::Plan,
    Measure: measure::Plan,
    Exact: exact::Plan,
}
