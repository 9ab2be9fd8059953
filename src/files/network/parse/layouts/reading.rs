//! What each layout offers to be weighed.

use crate::error::Result;
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::weigh::Fit;

/// The edges that a layout makes of a table, or the fault that it finds, and how well the table fits it.
pub type Reading<'a> = (Result<EdgeTable<'a>>, Fit);
