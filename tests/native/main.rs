//! The native tests, through the public API and the command.
#![cfg(not(target_arch = "wasm32"))]

mod ancestry;
#[cfg(feature = "cli")]
mod cases;
#[cfg(feature = "cli")]
mod command;
mod coverage;
#[cfg(feature = "cli")]
mod doubtful;
mod evolve;
#[cfg(feature = "cli")]
mod figure_caveats;
#[cfg(feature = "cli")]
mod figures;
#[cfg(feature = "cli")]
mod file_limits;
#[cfg(feature = "cli")]
mod files;
#[cfg(feature = "cli")]
mod formats;
mod honest;
mod joint;
#[cfg(feature = "cli")]
mod layers;
#[cfg(feature = "cli")]
mod many_networks;
mod mutation;
#[cfg(feature = "cli")]
mod network_views;
mod networks;
#[cfg(all(feature = "cli", unix))]
mod outputs;
mod printed;
#[cfg(feature = "cli")]
mod programs;
mod scenarios;
#[cfg(feature = "cli")]
mod set_aside;
mod simulation;
mod solve;
mod strategies;
mod support;
#[cfg(feature = "cli")]
mod tables;
mod theory;
mod times;
#[cfg(feature = "cli")]
mod weighted_figures;
#[cfg(feature = "cli")]
mod weighted_files;
mod weights;
#[cfg(feature = "cli")]
mod writers;
