//! A sheet in memory, filled within the limits.

use crate::error::{Result, refuse};
use crate::files::size;
use crate::text::checks::megabytes;

/// A row and a column, from 0.
pub type Place = (u32, u32);

#[derive(Default)]
pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// Those that hold something.
    pub cells: Vec<(Place, String)>,
}

/// What the cells of a workbook have taken so far. A file can write a cell once and repeat it.
pub struct Budget {
    cells: usize,
    bytes: usize,
    most_bytes: usize,
    /// The field of an error.
    what: &'static str,
}

impl Budget {
    pub fn new(most_bytes: usize, what: &'static str) -> Self {
        Self { cells: 0, bytes: 0, most_bytes, what }
    }

    /// Call it before the cells are made.
    pub fn spend(&mut self, cells: usize, bytes_each: usize) -> Result<()> {
        self.cells = self.cells.saturating_add(cells);
        self.bytes = self.bytes.saturating_add(cells.saturating_mul(bytes_each + size_of::<(Place, String)>()));
        size::check_cells(self.cells)?;
        if self.bytes > self.most_bytes {
            let limit = megabytes(self.most_bytes);
            refuse!(self.what, "the cells of this workbook are past the limit of {limit}. Save the sheet as CSV.");
        }
        Ok(())
    }
}

impl Sheet {
    /// Writes the text in a block of so many rows and columns.
    pub fn fill(&mut self, (top, left): Place, (height, width): Place, text: &str, budget: &mut Budget) -> Result<()> {
        if text.trim().is_empty() || width == 0 {
            return Ok(());
        }
        budget.spend((height as usize).saturating_mul(width as usize), text.len())?;
        for row in top..top.saturating_add(height) {
            self.cells.extend((left..left.saturating_add(width)).map(|column| ((row, column), text.to_owned())));
        }
        Ok(())
    }
}
