//! What a format provides.

use super::edge_table::Edges;
use crate::error::Result;
use crate::files::network::choices::Choices;
use crate::files::network::unpack::File;

pub struct Format {
    /// As a reading reports it.
    pub name: &'static str,
    /// Whether the content is in this format, sound or not. It is asked of most files, so it must be quick.
    pub recognises: fn(&File) -> bool,
    pub read: for<'a> fn(&'a File, &Choices) -> Result<Edges<'a>>,
}
