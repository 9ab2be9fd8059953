//! Results to plot data, and one plotters renderer for every back end.
//!
//! A figure is first drafted: its theory is drawn, and its simulations are listed as tasks. A [`sheet::Sheet`] then
//! takes their results as they come, and is drawn or exported at any point.

mod caveats;
pub mod compose;
pub mod csv;
pub mod data;
pub mod draft;
pub mod drafting;
pub mod draw;
pub mod export;
mod fill;
mod notes;
mod positions;
pub mod preview;
pub mod sheet;
mod svg;
pub mod views;
mod widths;
mod wording;
