//! Network files and payoff tables, each read into the JSON that a scenario holds.
//!
//! In wasm, these readers are a module of their own: see `src/bin/readers.rs`.

mod encoding;
pub mod network;
// Only the page takes a paste.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod payoff_matrix;
pub mod payoff_table;
mod size;
mod table;
