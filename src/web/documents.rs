//! Figures and scenarios as JSON text, from a preset or a file.

use crate::error::Result;
use crate::input::figure;
use crate::model::limits;
use crate::text::{checks, decoding, json};
use wasm_bindgen::prelude::*;
use web_sys::TextDecoder;

/// One of the paper's figures, as JSON.
#[wasm_bindgen]
pub fn preset(name: &str) -> Result<String> {
    Ok(figure::preset(name)?.to_string())
}

/// Decodes a JSON file in any common encoding, and checks its syntax.
#[wasm_bindgen(js_name = readJson)]
pub fn read_json(bytes: &[u8], what: &str) -> Result<String> {
    checks::check_bytes(bytes.len(), limits::FILE, what)?;
    let text = decoding::decode_with(bytes, what, windows_1252)?.text;
    json::parse(&text, what).map(|_| text.into_owned())
}

/// The browser's decoder follows the same standard as `encoding_rs`, and adds no tables to this module.
fn windows_1252(bytes: &[u8]) -> String {
    let decoded = TextDecoder::new_with_label("windows-1252").and_then(|decoder| decoder.decode_with_u8_array(bytes));
    decoded.expect("every browser has Windows-1252, in which every byte is a character")
}
