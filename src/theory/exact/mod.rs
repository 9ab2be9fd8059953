//! The full Markov chain on 2^N states.

mod absorption;
mod chain;
mod visits;

use crate::error::{Result, refuse};
use crate::model::graph::Graph;
use crate::model::population::Structure;
use crate::model::{Model, limits};
use crate::pace::Pace;
use crate::warning::{Annotations, Warning, texts};
use chain::Chain;
use serde::{Deserialize, Serialize};
use visits::Visits;

/// What the full chain gives. A mutant starts at a random node.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Exact {
    /// The chance that one A-player takes over.
    pub rho_a: f64,
    /// The chance that one B-player takes over.
    pub rho_b: f64,
    /// ρ_A − ρ_B.
    pub difference: f64,
    /// The mean updates until one A-player has taken over, among the runs in which it does. Nothing, with a warning,
    /// if the chain did not settle.
    pub time_a: Option<f64>,
    /// The same for one B-player.
    pub time_b: Option<f64>,
    /// With mutation: the long-run share of A. The other fields are for u = 0.
    pub share_a: Option<f64>,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
}

/// The graph on which the chain can be solved.
pub fn check(model: &Model) -> Result<&Graph> {
    let population = &model.population;
    if population.size > limits::EXACT_SIZE {
        refuse!(
            "population",
            "N = {} is past the exact chain's limit of {}. Use \"fixation\", or a smaller network.",
            population.size,
            limits::EXACT_SIZE
        );
    }
    let Structure::Fixed(fixed) = &population.structure else {
        refuse!(
            "population.kind",
            "the exact chain needs one given graph, and random-regular stands for many. Use layers, a network, a ring or a lattice."
        );
    };
    if model.game.is_noisy() {
        refuse!("game", "the exact chain needs fixed payoffs. Remove the noise, or use \"fixation\".");
    }
    model.check_fitness().map(|()| &fixed.graph)
}

/// ρ_A and ρ_B alone.
pub async fn fixation_probabilities(model: &Model) -> Result<[f64; 2]> {
    let (graph, pace) = (check(model)?, &mut Pace::default());
    Chain::new(model, graph, 0.0, pace).await.fixation_probabilities(pace).await
}

pub async fn solve(model: &Model) -> Result<Exact> {
    let (graph, pace) = (check(model)?, &mut Pace::default());
    let chain = Chain::new(model, graph, 0.0, pace).await;
    let [rho_a, rho_b] = chain.fixation_probabilities(pace).await?;
    let visits = Visits::new(&chain);
    let time_a = visits.fixation_time(true, rho_a, pace).await;
    let time_b = visits.fixation_time(false, rho_b, pace).await;

    let mut warnings = model.population_warnings();
    warnings.extend(time_a.and(time_b).is_none().then_some(Warning::ChainUnsettledForTime));
    let mut share_a = None;
    if model.mutation > 0.0 {
        share_a = Visits::new(&Chain::new(model, graph, model.mutation, pace).await).share_of_a(pace).await;
        warnings.push(Warning::MutationOnlyInShare);
        warnings.extend(share_a.is_none().then_some(Warning::ChainUnsettledForShare));
    }
    let (warnings, annotations) = (texts(&warnings), warnings.into());
    Ok(Exact { rho_a, rho_b, difference: rho_a - rho_b, time_a, time_b, share_a, warnings, annotations })
}
