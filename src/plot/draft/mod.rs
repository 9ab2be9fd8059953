//! A figure with its theory drawn and its simulations still to run.

pub mod axis_range;
mod builder;
pub mod effort;
pub mod from_figure;
mod node_positions;
pub mod views;
pub mod warning_groups;

use super::data::{Plot, Table};
use crate::analysis::list::Kind;
use crate::input::parameter::Changes;
use crate::plot::results::points::Quantity;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A job, and the quantity that it gives to each of its layers.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Task {
    pub analysis: Kind,
    /// What makes this job's scenario from the figure's.
    pub set: Changes,
    pub options: Value,
    /// That of its options, which have no key for it.
    #[serde(rename = "workBudget")]
    pub work_budget: Option<f64>,
    pub outputs: Vec<(usize, Quantity)>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Slider {
    pub parameter: String,
    pub label: String,
    pub range: (f64, f64),
    pub step: f64,
    pub value: f64,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Draft {
    pub title: String,
    /// The figure's own caption, or a sentence on how to read the view.
    pub caption: String,
    /// Choices and caveats, which stay with the figure when it is exported.
    pub notes: Vec<String>,
    /// What building its populations set aside. `notes` has that, and every job would say it again.
    pub population_notes: Vec<String>,
    pub sliders: Vec<Slider>,
    pub plot: Plot,
    /// For the views that are tables.
    pub table: Option<Table>,
    pub tasks: Vec<Task>,
    pub seed: u64,
    /// What makes the scenario of the first series.
    pub set: Changes,
}
