//! `exact`: the full Markov chain.

use super::contract::{About, Analysis};
use super::options::Options;
use super::schedule::Schedule;
use crate::error::Result;
use crate::model::Model;
use crate::theory::exact::{self, Exact};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "exact",
        summary: "Fixation probabilities, times and the long-run share of A from the full Markov chain, for up to 16 nodes",
        examples: &["edgegames exact network.json"],
        // None has an effect. They are let through so that it can stand in for `fixation`.
        options: &["runs", "seed", "precision", "estimator", "maxUpdates"],
        is_simulation: false,
    };
    type Tally = ();
    type Report = Exact;

    fn check(model: &Model) -> Result<()> {
        exact::check(model).map(drop)
    }

    async fn plan(_model: &Model, _options: &Options, _schedule: &mut Schedule) -> Result<Self> {
        Ok(Self {})
    }

    async fn report(&self, model: &Model, _schedule: &Schedule, _groups: &[()]) -> Result<Exact> {
        exact::solve(model).await
    }
}
