//! The invasion diagram: a disc for each strategy, and an arrow for each takeover.

use crate::analysis::list::Kind;
use crate::error::{Result, refuse};
use crate::plot::data::{Axis, Colour, Diagram, Mark, Plot};
use crate::plot::prepare::builder::{DraftBuilder, TitleAndCaption};
use crate::plot::prepare::effort::affordable_runs;
use crate::plot::results::invasion::{self, Element};
use crate::plot::results::points::Quantity;
use crate::words::number;

pub fn draw(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    let scenario = builder.first_scenario()?;
    let (model, names) = (&scenario.model, &scenario.model.strategies.names);
    Kind::Invasion.check(model)?;
    if builder.figure.series.len() > 1 {
        refuse!("series", "an invasion diagram shows one series. Make a figure for each.");
    }
    let (half_width, bottom) = if names.len() == 3 { (1.45, -1.15) } else { (1.75, -1.55) };
    let axes = Plot::new(Axis::over("x", (-half_width, half_width)), Axis::over("y", (bottom, 1.6)));
    let mut plot = Plot { is_picture: true, diagram: Some(Diagram::Invasion), strategies: names.clone(), ..axes };

    let (neutral, mut outputs) = (1.0 / f64::from(model.population.size), Vec::new());
    let mut add =
        |look, role: &str, element| outputs.push((plot.add(look, "", role, Vec::new()), Quantity::Invasion(element)));
    let arrows = [(Mark::Arrows.look(Colour::Text, 0), true), (Mark::Arrows.look(Colour::Muted, 2), false)];
    for (look, are_above) in arrows {
        add(look, "takeover", Element::Arrows { neutral, are_above });
    }
    for strategy in 0..names.len() {
        add(Mark::Bubbles.look(Colour::among(strategy, names.len()), 0), "share", Element::Disc(strategy));
    }
    add(Mark::Labels.look(Colour::Text, 1), "name", Element::Names);
    add(Mark::Labels.look(Colour::Text, 0), "ρ", Element::Chances);
    plot.key(arrows[0].0, &format!("ρ above the neutral 1/N = {}", number(neutral, 3)));
    plot.key(arrows[1].0, "ρ not above it");
    builder.draft.plot = plot;

    if builder.options.runs.is_none() && builder.options.precision.is_none() {
        builder.options.runs = Some(affordable_runs(model));
    }
    builder.task(Kind::Invasion, (&scenario, builder.draft.set.clone()), outputs);
    builder.draft.notes.extend(invasion::note(names.len()).map(String::from));
    Ok((
        "Who takes over from whom",
        "An arrow points from the residents to a mutant, and has the chance ρ that one such mutant takes over. The area of \
         a disc is that strategy's share of the time, if mutants are rare. The table has the standard errors.",
    ))
}
