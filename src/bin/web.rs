//! The main wasm module: the library's `web` exports, and nothing to run.

use edgegames as _;

fn main() {}
