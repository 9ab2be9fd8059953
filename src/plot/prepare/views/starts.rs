//! Where to start: the network, with each node coloured by the advantage of a mutant that starts there.

use super::network::{self, Picture};
use crate::analysis::list::Kind;
use crate::error::Result;
use crate::input::parameter;
use crate::plot::data::{Axis, Colour, Mark};
use crate::plot::prepare::builder::{DraftBuilder, TitleAndCaption};
use crate::plot::results::points::Quantity;
use crate::words::number;
use serde_json::json;

pub async fn draw(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let mut set = builder.draft.set.clone();
    let mut scenario = builder.base.with(&set)?;
    let mut title = "Where to start";
    if Kind::Solve.check(&scenario.model).is_err_and(|error| error.field() == "game") {
        let model = &scenario.model;
        let Some((benefit, cost)) = model.game.benefit_and_cost(&model.population.mean_degrees) else {
            return Kind::Solve.check(model).map(|()| (title, ""));
        };
        set.extend(parameter::standing_in(
            &scenario,
            json!({"kind": "donation", "benefit": benefit, "cost": cost, "total": "mean"}),
        ));
        scenario = builder.base.with(&set)?;
        title = "Where to start, in a donation game";
        builder.note(format!(
            "The scenario's own game has no exact answer by node. This is the donation game with mean payoffs, B = {} and C = {}.",
            number(benefit, 4),
            number(cost, 4)
        ));
    }
    Kind::Solve.check(&scenario.model)?;
    let population = &scenario.model.population;
    network::check_size(population)?;

    let Picture { mut plot, places } = Picture::new(population, &population.sample_graph(), None).await;
    plot.z = Some(Axis::new("ρ_A − ρ_B from this node"));
    let layer = plot.add(Mark::Discs.look(Colour::Text, 0), "", "nodes", network::discs(&places));
    builder.draft.notes.extend(plot.widths.map(|widths| widths.note()));
    builder.draft.plot = plot;
    builder.task(Kind::Solve, (&scenario, set), vec![(layer, Quantity::Nodes(places))]);
    Ok((
        title,
        "How much likelier one cooperator is to take over from each node than one defector, exact to first order in ω. \
         Point at a node for its name. The data table ranks them.",
    ))
}
