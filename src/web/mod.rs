//! The wasm-bindgen boundary. Only the TypeScript in `www/` calls it, so none of it is public API.
//!
//! Structured values cross as JSON text and tallies as `Float64Array`s, so that both come back bit for bit.

mod boundary;
mod canvas;
mod engine;
mod figure;
#[cfg(test)]
mod tests;

use crate::error::Error;
use wasm_bindgen::prelude::*;

/// One of the paper's figures, as JSON.
#[wasm_bindgen]
pub fn preset(name: &str) -> Result<String, Error> {
    Ok(crate::input::figure::preset(name)?.to_string())
}

/// Decodes a JSON file in any common encoding, and checks its syntax.
#[wasm_bindgen(js_name = readJson)]
pub fn read_json(bytes: &[u8], what: &str) -> Result<String, Error> {
    let text = crate::input::text::decode(bytes, what)?.text;
    crate::input::json::parse(&text, what).map(|_| text.into_owned())
}
