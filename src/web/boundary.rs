//! What crosses to JavaScript and back: errors, results, and JSON of our own.

use crate::error::Error;
use crate::text::json::to_text;
use crate::warning::{Annotations, Topic, Warning};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

/// An `Error` with a `field`, which the TypeScript side recognises.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(error.message());
        _ = js_sys::Reflect::set(&thrown, &"field".into(), &error.field().into());
        thrown.into()
    }
}

pub fn internal(error: serde_json::Error) -> Error {
    Error::new("internal", format!("{error}. Reload the page."))
}

/// Reads back what this module wrote.
pub fn own<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(internal)
}

/// A result with what its sentences say, for the explorer and the figure. The public API gives out `result` alone.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Envelope<R> {
    pub result: R,
    /// The topic of each of its warnings.
    #[serde(skip_deserializing)]
    topics: Vec<Topic>,
    verdict_has_error: bool,
    verdict_has_doubt: bool,
    /// As JSON text, since JavaScript would round the larger counts.
    pub annotations: String,
}

impl<R> Envelope<R> {
    pub fn new(result: R, annotations: &Annotations) -> Self {
        let topics = annotations.warnings.iter().map(Warning::topic).collect();
        let Annotations { verdict_has_error, verdict_has_doubt, .. } = *annotations;
        Self { result, topics, verdict_has_error, verdict_has_doubt, annotations: to_text(annotations) }
    }
}
