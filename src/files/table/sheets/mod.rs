//! The sheets of `.xls` and `.ods` workbooks.
//!
//! calamine reads these too, but it trusts their sizes and offsets: a damaged file can make it panic, loop for ever or
//! ask for gigabytes, and a wasm module cannot recover from that.

pub mod ods;
mod sheet;
pub mod xls;

pub use sheet::Sheet;
