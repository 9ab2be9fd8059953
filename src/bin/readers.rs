//! The wasm module that reads files, which is fetched only when one is read.
//!
//! It compiles the few modules that it needs for itself. Linking the library would bring in all its exports, and leaving
//! those out by a feature would compile the library a second time.

#![allow(dead_code, reason = "the library uses the rest of these modules")]

#[path = "../error.rs"]
mod error;
#[path = "../files/mod.rs"]
mod files;
#[path = "../model/mod.rs"]
mod model;
#[path = "../text/mod.rs"]
mod text;
#[path = "../warning.rs"]
mod warning;
#[cfg(target_arch = "wasm32")]
#[path = "../web"]
mod web {
    mod boundary;
    mod readers;
}
#[path = "../words.rs"]
mod words;

fn main() {}
