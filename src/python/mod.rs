//! The native module of the Python package. It converts, and calls the runner. Only `python/edgegames` calls it, so none
//! of it is public API.

mod background;
mod jobs;
mod network;
mod scenario;

use pyo3::prelude::*;

/// The exit status of the command.
#[pyfunction]
fn command(py: Python, words: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| u8::from(crate::cli::main_with(words) != std::process::ExitCode::SUCCESS))
}

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::command;
    #[pymodule_export]
    use super::jobs::{analyse, figure, preset, sweep};
    #[pymodule_export]
    use super::network::{Network, role_of};
    #[pymodule_export]
    use super::scenario::Scenario;

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "it is Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
