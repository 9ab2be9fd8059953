//! The wasm-bindgen boundary. Only the TypeScript in `www/` calls it, so none of it is public API.
//!
//! Structured values cross as JSON text and tallies as `Float64Array`s, so that both come back bit for bit.
//!
//! `readers.rs` is not declared here: it belongs to the second module, `src/bin/readers.rs`.

mod boundary;
mod canvas;
mod compact;
mod documents;
mod engine;
mod envelope;
mod figure;
mod sweep;
#[cfg(test)]
mod tests;
