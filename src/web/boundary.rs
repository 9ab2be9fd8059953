//! What crosses to JavaScript and back: errors, and JSON of our own.

use crate::error::Error;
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
