//! `replicator`: the replicator equation for any number of strategies.

use super::contract::{About, Analysis};
use super::evolve::{SharesAt, Timeline};
use super::options::Options;
use super::schedule::Schedule;
use crate::error::Result;
use crate::model::Model;
use crate::theory::replicator::equation::Equation;
use crate::theory::replicator::equilibria::{self, Stability};
use crate::theory::replicator::path;
use crate::warning::{Annotations, Warning, texts};
use serde::{Deserialize, Serialize};

/// What the replicator equation gives, for weak selection on a large random regular graph. Lists are in the order of
/// `strategies`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Replicator {
    /// The names of the strategies.
    pub strategies: Vec<String>,
    /// What each share gains in one time step of N updates, at the scenario's `start.shares`.
    pub velocity: Vec<f64>,
    /// The shares from that start on, at up to 1,000 times. It is empty in a sweep.
    pub series: Vec<SharesAt>,
    /// The isolated equilibria. Those with fewer strategies come first.
    pub equilibria: Vec<RestPoint>,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
}

/// An equilibrium of the replicator equation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct RestPoint {
    /// The share of each strategy.
    pub shares: Vec<f64>,
    /// Whether all nearby shares return to it.
    pub stable: bool,
    /// Whether, to first order, nearby shares neither all return nor leave, as around the centre of closed orbits.
    pub neutral: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    timeline: Timeline,
}

/// Where the equation is stretched.
fn caveats(model: &Model) -> Vec<Warning> {
    let (population, mut warnings) = (&model.population, model.population_notes());
    let size_over_degree = f64::from(population.size) / population.mean_degree() as f64;
    let selection_times_payoffs = model.selection * model.for_long_run().payoff_scale();
    let caveats = [
        (model.mutation > 0.0).then_some(Warning::MutationLeftOut),
        population.is_fixed().then_some(Warning::FormulaForOtherGraph),
        (!population.is_fixed() && size_over_degree < 10.0).then_some(Warning::SmallPopulation { size_over_degree }),
        (selection_times_payoffs > 1.0).then_some(Warning::FormulasTooCoarse { selection_times_payoffs }),
    ];
    warnings.extend(caveats.into_iter().flatten());
    warnings
}

pub async fn solve(model: &Model, equation: &Equation, timeline: Timeline) -> Replicator {
    let (names, start, mut warnings) = (&model.strategies.names, model.start_or_default(), caveats(model));
    let steps = || (0..timeline.times as usize).map(|i| timeline.time(i));
    let path = path::follow(equation, &start.shares, steps().map(|step| model.selection * step as f64)).await;
    let series: Vec<SharesAt> = steps().zip(path).map(|(step, shares)| SharesAt { step, shares }).collect();
    warnings.extend(
        series.last().filter(|last| last.step < timeline.steps).map(|last| Warning::PathCutShort { step: last.step }),
    );

    let found = equilibria::find(equation).await;
    let continuum =
        |played: &Vec<usize>| Warning::EquilibriaNotIsolated(played.iter().map(|&i| names[i].clone()).collect());
    warnings.extend(found.continua.iter().map(continuum));
    let point = |(shares, stability)| RestPoint {
        shares,
        stable: stability == Stability::Stable,
        neutral: stability == Stability::Neutral,
    };
    Replicator {
        strategies: names.clone(),
        // Adding zero turns −0 into 0.
        velocity: equation.velocity(&start.shares).iter().map(|rate| model.selection * rate + 0.0).collect(),
        series,
        equilibria: found.isolated.into_iter().map(point).collect(),
        warnings: texts(&warnings),
        annotations: warnings.into(),
    }
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "replicator",
        summary: "The replicator equation for any number of strategies: its path from a start, and its equilibria",
        examples: &["edgegames replicator loners.json --steps 5000"],
        options: &["steps", "runs", "seed"],
        is_simulation: false,
    };
    const CHECKS_OWN_SCOPE: bool = true;
    type Tally = ();
    type Report = Replicator;

    fn check(model: &Model) -> Result<()> {
        Equation::check(model).map(drop)
    }

    async fn plan(_model: &Model, options: &Options, _schedule: &mut Schedule) -> Result<Self> {
        let (steps, discard) = options.steps_and_discard()?;
        Ok(Self { timeline: Timeline::new(steps, discard, !options.is_brief) })
    }

    async fn report(&self, model: &Model, _schedule: &Schedule, _groups: &[()]) -> Result<Replicator> {
        Ok(solve(model, &Equation::new(model)?, self.timeline).await)
    }
}
