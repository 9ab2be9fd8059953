//! What an analysis has to provide.

use super::options::{Options, Precision};
use super::schedule::Schedule;
use super::tally::Tally;
use crate::error::Result;
use crate::model::Model;
use crate::sim::random::Random;

/// How an analysis presents itself.
pub struct About {
    /// In the command, in sweeps and in stored files.
    pub name: &'static str,
    /// One line of help.
    pub summary: &'static str,
    /// Command lines, for the help.
    pub examples: &'static [&'static str],
    /// The keys of the options that it accepts.
    pub options: &'static [&'static str],
    /// Whether it makes runs, and so has a seed, checkpoints and shards.
    pub is_simulation: bool,
}

/// The seeds on offer to one job of a figure.
#[derive(Clone, Copy)]
pub struct FigureSeeds {
    /// One for this job alone, which makes the dots independent.
    pub own: u64,
    /// The figure's, under which figures of one network can share their tallies.
    pub shared: u64,
}

/// An analysis, implemented by its plan: what is settled once, before the first batch, and stored with the tallies.
///
/// A simulation sets [`Schedule::runs`] and fills a tally in each batch. A calculation does its work in
/// [`Analysis::report`], or in one batch if its tally is worth keeping for other games.
pub trait Analysis: Sized {
    const ABOUT: About;
    /// Batches are dealt in turn into this many sums, for an analysis that takes its error from their scatter.
    const GROUPS: usize = 1;
    /// The fewest runs that can be asked for.
    const LEAST_RUNS: u64 = 1;
    /// The runs that must be passed before a result so far is worth showing.
    const INTERIM_RUNS: u64 = 0;

    /// Whether it sees for itself which rules and how many strategies it takes. Others get two, under a usual rule.
    const CHECKS_OWN_SCOPE: bool = false;

    /// What a batch adds up.
    type Tally: Tally;
    /// The result. It has the fields `warnings` and `annotations`.
    type Report;

    /// Refuses a model that the analysis cannot take, without starting on the work.
    fn check(model: &Model) -> Result<()>;

    /// About the most bytes that a job takes, so that jobs on many networks can share a machine.
    fn memory(model: &Model) -> u64 {
        const BYTES_FOR_A_TIE: u64 = 400;
        BYTES_FOR_A_TIE * u64::from(model.population.size) * model.population.mean_degree()
    }

    /// Completes the schedule, and makes any pilot runs. These must not depend on the number of runs, so that a job
    /// that stopped on precision can be repeated by its run count.
    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self>;

    /// Adds runs to a tally.
    async fn batch(&self, _model: &Model, _runs: u64, _random: Random, _tally: &mut Self::Tally) -> Result<()> {
        Ok(())
    }

    /// The runs that a precision is expected to take, given the groups' tallies so far.
    fn runs_needed(&self, schedule: &Schedule, _groups: &[Self::Tally], _precision: Precision) -> f64 {
        schedule.runs as f64
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Self::Tally]) -> Result<Self::Report>;

    /// The runs behind a result.
    fn runs(_report: &Self::Report) -> Option<u64> {
        None
    }

    /// Whether tallies of this width, read from a file, can belong to this model.
    fn fits(&self, _model: &Model, width: usize) -> bool {
        Self::Tally::blank(width).width() == width
    }

    /// The options for one job of a figure, whose own options are `given`.
    fn in_figure(_model: &Model, _given: &Options, _seeds: FigureSeeds) -> Options {
        Options::default()
    }
}
