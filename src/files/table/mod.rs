//! Delimited text, or a sheet of a workbook, to rows of cells.

pub mod cells;
pub mod python;
pub mod rows;
pub mod sheets;
pub mod workbook;
mod xlsx;
