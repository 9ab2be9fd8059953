//! The native tests, through the public API and the command.
#![cfg(not(target_arch = "wasm32"))]

mod coverage;
mod networks;
mod printed;
mod simulation;
mod support;
mod theory;
