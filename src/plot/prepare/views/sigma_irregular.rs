//! Structure coefficients where the nodes differ, or where counting neighbours does not settle a payoff.

use crate::analysis::list::Kind;
use crate::error::{Result, refuse};
use crate::input::figure::Grouping;
use crate::input::parameter::{self, Changes};
use crate::input::scenario::Scenario;
use crate::model::game::Game;
use crate::plot::data::{Axis, Colour, LABELLED, Mark, Plot};
use crate::plot::prepare::builder::{DraftBuilder, TitleAndCaption};
use crate::plot::prepare::effort::is_quick_to_solve;
use crate::plot::results::points::Quantity;
use serde_json::json;

const SIGMA: &str = "Structure coefficient σ";

pub fn sigma(builder: &mut DraftBuilder, scenario: Scenario, set: Changes) -> Result<TitleAndCaption> {
    let model = &scenario.model;
    let is_pairwise = model.game.unified_matrix(&model.population.mean_degrees).is_some();
    match builder.figure.by {
        Some(Grouping::Type) => by_type(builder, scenario, set),
        None if is_pairwise && is_quick_to_solve(model) => by_type(builder, scenario, set),
        None | Some(Grouping::Total) => by_share(builder, scenario, set),
        Some(Grouping::Configuration) => refuse!(
            "by",
            "here no one σ for each configuration determines the outcome, since the nodes differ or a payoff depends on \
             more than counts. Show σ by total or by type."
        ),
    }
}

/// σ does not depend on the game, so one that the analysis takes can stand in for any other.
fn standing_in(builder: &DraftBuilder, mut set: Changes, kind: &str) -> Result<(Scenario, Changes)> {
    set.extend(parameter::standing_in(&builder.base.with(&set)?, json!({"kind": kind, "benefit": 2, "cost": 1})));
    Ok((builder.base.with(&set)?, set))
}

fn by_type(builder: &mut DraftBuilder, mut scenario: Scenario, mut set: Changes) -> Result<TitleAndCaption> {
    if Kind::Solve.check(&scenario.model).is_err() {
        (scenario, set) = standing_in(builder, set, "donation")?;
        Kind::Solve.check(&scenario.model)?;
    }
    let names = scenario.model.population.types.clone();
    let mut plot = Plot::new(Axis::named("Type of tie", names), Axis::new(SIGMA));
    let outputs =
        [("like: the weight of α − θ", true), ("unlike: the weight of β − γ", false)].map(|(role, is_like)| {
            let look = Mark::Bars.look(Colour::Series(usize::from(!is_like)), 0);
            (plot.add_keyed(look, role, Vec::new()), Quantity::SigmaByType { is_like })
        });
    builder.draft.plot = plot;
    builder.task(Kind::Solve, (&scenario, set), outputs.into());
    Ok((
        "Structure coefficients of each type",
        "Exact for this network and rule, and for any two-player games [[α, β], [γ, θ]] summed over its ties: A is favoured if \
         Σ like·(α − θ) + unlike·(β − γ) > 0. The more that like exceeds unlike, the more a type helps a donation.",
    ))
}

fn by_share(builder: &mut DraftBuilder, mut scenario: Scenario, mut set: Changes) -> Result<TitleAndCaption> {
    let is_counted = scenario.model.payoffs.is_counted();
    if !is_counted {
        builder.note("In this scenario a payoff also depends on weights or on the neighbours' own ties, which these σ leave out.".into());
    }
    if !is_counted || matches!(scenario.model.game, Game::Formula(_) | Game::Table(_)) {
        (scenario, set) = standing_in(builder, set, "volunteer")?;
    }
    let names = ["0", "1/4", "1/2", "3/4", "1"].map(String::from).into();
    let axis = Axis::named("Share of neighbours who cooperate, to the nearest quarter", names);
    let mut plot = Plot::new(axis, Axis::new(SIGMA));
    let look = Mark::Bars.look(Colour::Series(0), LABELLED);
    plot.key(look, "measured (95% interval)");
    let layer = plot.add(look, "", "measured", Vec::new());
    builder.draft.plot = plot;
    if builder.simulates() {
        builder.task(Kind::Measure, (&scenario, set), vec![(layer, Quantity::SigmaByShare)]);
    }
    Ok((
        "Structure coefficients",
        "The weight that selection gives to a cooperator's neighbourhoods, pooled over all nodes. They sum to 1, and weight on \
         the right helps cooperation, if payoffs rise with this share. They settle only a game that pays by this share alone: \
         the verdict keeps each node's degrees and types apart.",
    ))
}
