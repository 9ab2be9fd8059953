//! Text to model: scenarios, formulas, payoff tables and network files.
//!
//! In wasm, the readers of files are left to a module of their own: see `src/bin/readers.rs`.

#[cfg(not(target_arch = "wasm32"))]
mod cells;
mod component;
mod edge_types;
mod edges;
#[cfg(not(target_arch = "wasm32"))]
pub mod encoding;
pub mod figure;
pub mod form;
mod formula;
pub mod game;
pub mod json;
mod layers;
#[cfg_attr(target_arch = "wasm32", allow(dead_code))]
mod names;
#[cfg(not(target_arch = "wasm32"))]
pub mod network;
pub mod options;
pub mod parameter;
#[cfg(not(target_arch = "wasm32"))]
pub mod payoff_table;
pub mod population;
#[cfg(not(target_arch = "wasm32"))]
mod python;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod robustness;
#[cfg(not(target_arch = "wasm32"))]
mod rows;
pub mod scenario;
#[cfg_attr(target_arch = "wasm32", allow(dead_code))]
pub mod size;
#[cfg_attr(target_arch = "wasm32", allow(dead_code))]
pub mod text;
mod variant;
#[cfg(not(target_arch = "wasm32"))]
mod workbook;
