//! How a figure and its results become a picture.
//!
//! 1. [`prepare`]: before any job runs, a view adds the curves of the theory to a draft, and lists the tasks that it needs.
//! 2. [`results`]: their reports become points and notes.
//! 3. [`data`]: the plot, as plain data.
//! 4. [`draw`]: one plotters renderer draws it on any back end.
//! 5. [`export`]: SVG and CSV.

pub mod data;
pub mod draw;
pub mod export;
pub mod prepare;
pub mod results;
pub mod triangle;
