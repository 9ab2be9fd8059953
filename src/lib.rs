//! Evolutionary multiplayer games on graphs whose edges come in several types, after Su, Zhou and Wang.
//!
//! A [`Scenario`] describes a model, and each analysis takes it. They run on the calling thread. One seed and run count
//! give the same digits here, in the `edgegames` command and in the browser.
//!
//! ```
//! use edgegames::{Options, Scenario};
//!
//! let scenario = Scenario::from_json(r#"{
//!     "population": { "kind": "random-regular", "size": 200, "degrees": [2, 4] },
//!     "game": { "kind": "division-of-labor", "benefit": 4, "cost": 1 }
//! }"#)?;
//! assert_eq!(edgegames::theory(&scenario)?.verdict, "Cooperation is favoured when B/C > 2.65");
//!
//! let simulated = edgegames::fixation(&scenario, &Options::runs(20_000, 1))?;
//! assert!(simulated.difference.mean > 10.0 * simulated.difference.se);
//! # Ok::<(), edgegames::Error>(())
//! ```

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
mod analysis;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod codegen;
mod error;
#[cfg(not(target_arch = "wasm32"))]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
mod files;
#[cfg_attr(not(any(feature = "cli", target_arch = "wasm32")), allow(dead_code))]
mod input;
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
mod job;
mod model;
mod order;
mod pace;
// Only the browser hovers and animates, so the wasm build is the judge of dead code here.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod plot;
#[cfg(feature = "python")]
mod python;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod runner;
#[cfg_attr(not(any(feature = "cli", target_arch = "wasm32")), allow(dead_code))]
mod sim;
mod sweep;
mod tasks;
#[cfg_attr(any(not(feature = "cli"), target_arch = "wasm32"), allow(dead_code))]
mod text;
mod theory;
mod warning;
#[cfg(target_arch = "wasm32")]
mod web;
mod words;

pub use analysis::abundance::Abundance;
pub use analysis::drift::{Bin, Drift};
pub use analysis::estimate::Estimate;
pub use analysis::evolve::{Evolution, SharesAt};
pub use analysis::fixation::Fixation;
pub use analysis::fixation::crossing::Crossing;
pub use analysis::fixation_time::FixationTime;
pub use analysis::invasion::Invasion;
pub use analysis::measure::{MeasuredSigma, Measurement};
pub use analysis::options::{Estimator, Method, Options, Precision};
pub use analysis::replicator::{Replicator, RestPoint};
pub use analysis::solve::{NodeDifference, Solution, TypeSigma};
pub use error::Error;
pub use input::scenario::Scenario;
pub use sweep::typed::{Outcome, Sweep, SweepPoint, sweep};
pub use theory::coefficients::Sigma;
pub use theory::exact::Exact;
pub use theory::ratio::Favoured;
pub use theory::report::{Equilibrium, Probabilities, Theory};

/// Structure coefficients, fixation probabilities, the critical ratio and the equilibria, from closed forms.
///
/// # Errors
/// If no closed form applies: the network is irregular, or a random regular graph has k < 3.
pub fn theory(scenario: &Scenario) -> Result<Theory, Error> {
    job::complete::<analysis::theory::Plan>(&scenario.model, &Options::default())
}

/// The critical ratio and the structure coefficients of a given network, exact to first order in ω. Of the options it
/// takes `nodes`.
///
/// # Errors
/// If the graph is random, N is over 20,000, the memory cannot be had, or the game's odd part is not linear.
pub fn solve(scenario: &Scenario, options: &Options) -> Result<Solution, Error> {
    job::complete::<analysis::solve::Plan>(&scenario.model, options)
}

/// ρ_A and ρ_B by simulation.
///
/// # Errors
/// If a fitness is zero or less, the population is past the limits of a simulation, or an option is out of range.
pub fn fixation(scenario: &Scenario, options: &Options) -> Result<Fixation, Error> {
    job::complete::<analysis::fixation::Plan>(&scenario.model, options)
}

/// The mean number of updates until a mutant has taken over, by simulation.
///
/// # Errors
/// As for [`fixation`].
pub fn fixation_time(scenario: &Scenario, options: &Options) -> Result<FixationTime, Error> {
    job::complete::<analysis::fixation_time::Plan>(&scenario.model, options)
}

/// The long-run share of A under mutation, by simulation.
///
/// # Errors
/// If the scenario has no mutation, and otherwise as for [`fixation`].
pub fn abundance(scenario: &Scenario, options: &Options) -> Result<Abundance, Error> {
    job::complete::<analysis::abundance::Plan>(&scenario.model, options)
}

/// The shares of the strategies in long runs from the scenario's `start`, at any ω.
///
/// # Errors
/// As for [`fixation`], except that the Fermi rule and best-neighbour have no limit on fitness.
pub fn evolve(scenario: &Scenario, options: &Options) -> Result<Evolution, Error> {
    job::complete::<analysis::evolve::Plan>(&scenario.model, options)
}

/// Who takes over from whom, among any number of strategies, and their long-run shares when mutants are rare.
///
/// # Errors
/// As for [`fixation`], for any two of the strategies.
pub fn invasion(scenario: &Scenario, options: &Options) -> Result<Invasion, Error> {
    job::complete::<analysis::invasion::Plan>(&scenario.model, options)
}

/// The replicator equation for any number of strategies: its path from the scenario's `start`, and its equilibria. Of
/// the options it takes `steps`.
///
/// # Errors
/// If the graph is not regular with k ≥ 3, or a formula tells apart too many neighbourhoods.
pub fn replicator(scenario: &Scenario, options: &Options) -> Result<Replicator, Error> {
    job::complete::<analysis::replicator::Plan>(&scenario.model, options)
}

/// Δp_A against p_A by simulation.
///
/// # Errors
/// As for [`fixation`].
pub fn drift(scenario: &Scenario, options: &Options) -> Result<Drift, Error> {
    job::complete::<analysis::drift::Plan>(&scenario.model, options)
}

/// Structure coefficients and the critical ratio on any network and for any game, by sampling the neutral process.
///
/// # Errors
/// If the population is past the limits of a simulation, or an option is out of range.
pub fn measure(scenario: &Scenario, options: &Options) -> Result<Measurement, Error> {
    job::complete::<analysis::measure::Plan>(&scenario.model, options)
}

/// ρ_A, ρ_B, the times to fixation and the long-run share of A from the full Markov chain, at any ω.
///
/// # Errors
/// If N is over 16, the graph is random, the payoffs are noisy, or a fitness is zero or less.
pub fn exact(scenario: &Scenario) -> Result<Exact, Error> {
    job::complete::<analysis::exact::Plan>(&scenario.model, &Options::default())
}
