//! How an error crosses to JavaScript.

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
