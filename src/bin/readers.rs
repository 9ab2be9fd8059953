//! The wasm module that reads files, which is fetched only when one is read.
//!
//! It compiles the few modules that it needs for itself. Linking the library would bring in all its exports, and leaving
//! those out by a feature would compile the library a second time.

#![allow(dead_code, reason = "the library uses the rest of these modules")]

#[path = "../error.rs"]
mod error;
#[path = "../input"]
mod input {
    mod cells;
    mod component;
    mod edge_types;
    mod edges;
    mod encoding;
    mod form;
    mod formula;
    mod game;
    pub mod json;
    mod names;
    pub mod network;
    pub mod payoff_table;
    mod python;
    mod rows;
    mod size;
    mod text;
    mod workbook;
}
#[path = "../model/mod.rs"]
mod model;
#[cfg(target_arch = "wasm32")]
#[path = "../web"]
mod web {
    mod boundary;
    mod readers;
}
#[path = "../words.rs"]
mod words;

fn main() {}
