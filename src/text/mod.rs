//! What the readers of scenarios and the readers of files share.

pub mod checks;
pub mod decoding;
pub mod formulas;
pub mod json;
pub mod names;
pub mod notes;
pub mod repeats;
