//! How a figure and its results become a picture.
//!
//! 1. [`draft`]: a view draws the figure's theory, and lists the jobs that it needs.
//! 2. [`results`]: their reports become points and notes.
//! 3. [`data`]: the plot, as plain data.
//! 4. [`draw`]: one plotters renderer draws it on any back end.
//! 5. [`export`]: SVG and CSV.

pub mod data;
pub mod draft;
pub mod draw;
pub mod export;
pub mod results;
