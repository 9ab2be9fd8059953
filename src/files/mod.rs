//! Network files and payoff tables, each read into the JSON that a scenario holds.
//!
//! In wasm, these readers are a module of their own: see `src/bin/readers.rs`.

mod encoding;
pub mod network;
pub mod payoff_table;
mod size;
mod table;
