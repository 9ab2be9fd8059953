//! What a format provides, with the types that its reader takes and returns.

pub use super::edge_table::EdgeTable;
use crate::error::Result;
pub use crate::files::network::choices::Choices;
pub use crate::files::network::unpack::File;

pub struct Format {
    /// As the report gives it.
    pub name: &'static str,
    /// Whether the content is in this format, sound or not. It is asked of most files, so it must be quick.
    pub recognises: fn(&File) -> bool,
    pub read: for<'a> fn(&'a File, &Choices) -> Result<EdgeTable<'a>>,
}
