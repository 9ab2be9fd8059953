//! A figure with its theory drawn and its simulations still to run.

pub mod axis_range;
mod builder;
pub mod effort;
pub mod from_figure;
mod node_positions;
pub mod views;
pub mod warning_groups;

use super::data::{Plot, Table};
use crate::input::parameter::Changes;
use crate::plot::results::points::Quantity;
use crate::tasks::Task;
use serde::{Deserialize, Serialize};

/// What a task's result gives: a quantity for each of some layers.
pub type Outputs = Vec<(usize, Quantity)>;

/// The dots of one series that may share their runs.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct JointDots {
    pub series: String,
    /// Each dot's task, and its x.
    pub dots: Vec<(usize, f64)>,
    /// The most runs to share, where that is not what a dot gets alone.
    pub most_runs: Option<u64>,
    /// The layer that marks where ρ_A = ρ_B.
    pub crossing: usize,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Slider {
    pub parameter: String,
    pub label: String,
    pub range: (f64, f64),
    pub step: f64,
    pub value: f64,
}

/// How the note starts that says what a preset chose where the paper is silent.
pub const CHOICES: &str = "Our choices: ";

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
    /// For each task.
    pub outputs: Vec<Outputs>,
    pub joint_dots: Vec<JointDots>,
    pub seed: u64,
    /// What makes the scenario of the first series.
    pub set: Changes,
}
