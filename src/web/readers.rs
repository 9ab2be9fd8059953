//! The exports of the wasm module that reads files.

use crate::error::Result;
use crate::files::{network, payoff_matrix, payoff_table};
use crate::model::limits;
use crate::text::json::{self, Field, to_text};
use wasm_bindgen::prelude::*;

/// Returns the reading as JSON, and then the population if it can be used.
#[wasm_bindgen(js_name = readNetwork)]
pub fn read_network(bytes: &[u8], options: &str) -> Result<Vec<String>> {
    let options = json::parse(options, "options")?;
    let field = Field::root(&options, "options");
    field.allow(&[&network::Choices::KEYS[..], &["name"]].concat())?;
    let name = field.optional("name", Field::text)?.unwrap_or("");
    let reading = network::read(bytes, name, &network::Choices::read(&field)?)?;
    Ok([to_text(&reading)].into_iter().chain(reading.population).collect())
}

#[wasm_bindgen(js_name = readPayoffs)]
pub fn read_payoffs(bytes: &[u8], options: &str) -> Result<String> {
    let options = json::parse(options, "options")?;
    let field = Field::root(&options, "options");
    field.allow(&[&payoff_table::Choices::KEYS[..], &["degrees"]].concat())?;
    let degrees = field.optional("degrees", |list| list.list(|g| g.small_integer(0, limits::DEGREE)))?;
    Ok(payoff_table::read(bytes, degrees.as_deref(), &payoff_table::Choices::read(&field)?)?.to_string())
}

#[wasm_bindgen(js_name = readMatrix)]
pub fn read_matrix(bytes: &[u8]) -> Result<String> {
    Ok(payoff_matrix::read(bytes)?.to_string())
}
