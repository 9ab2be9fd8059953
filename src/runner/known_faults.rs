//! Faults of earlier releases that stored batches may carry. Such a file still opens, and its result says so.

use crate::model::Model;
use crate::model::game::Game;
use crate::sim::graphs::curveball;
use crate::warning::Warning;

/// What may be wrong with the batches that a release made for a model. Of two faults, the graver is named.
pub fn warning(release: &str, model: &Model) -> Option<Warning> {
    match release {
        "0.1.0" if miscounts_payoffs(model) => Some(Warning::ReleaseMisreadPayoffs { release: release.into() }),
        "0.1.0" if has_biased_graphs(model) => Some(Warning::ReleaseBiasedGraphs { release: release.into() }),
        _ => None,
    }
}

fn miscounts_payoffs(model: &Model) -> bool {
    matches!(model.game, Game::Table(_) | Game::Formula(_)) && model.population.types.len() > 1
}

fn has_biased_graphs(model: &Model) -> bool {
    let population = &model.population;
    !population.is_fixed() && curveball::is_needed(population.size, &population.classes[0])
}
