//! The views of `evolve`: the share of A over time, against one parameter or two, and the end of one run.

use super::network::{self, Picture};
use crate::analysis::list::Kind;
use crate::error::{Result, refuse};
use crate::input::scenario::Scenario;
use crate::plot::data::{Axis, Colour, Mark, Plot};
use crate::plot::prepare::axis_range::AxisRange;
use crate::plot::prepare::builder::{DraftBuilder, SIMULATED, SweepPoint, TitleAndCaption};
use crate::plot::results::points::Quantity;

const SHARE: &str = "Share of A";
const MEAN_SHARE: &str = "Mean share of A";

/// Leaves room for the dots at 0 and 1.
fn share_axis(label: &str) -> Axis {
    Axis::over(label, (-0.03, 1.03))
}

/// The first series, if it can be run.
fn first_scenario(builder: &DraftBuilder) -> Result<Scenario> {
    let first = builder.first_scenario()?;
    Kind::Evolve.check(&first.model)?;
    Ok(first)
}

/// B/C, or else the first parameter of a formula, or else ω.
fn default_parameter(scenario: &Scenario) -> String {
    let named = scenario.rest["game"]["parameters"].as_object().and_then(|parameters| parameters.keys().next());
    match (scenario.parameter("ratio"), named) {
        (Some(_), _) => "ratio".into(),
        (None, Some(name)) => format!("game.parameters.{name}"),
        (None, None) => "selection".into(),
    }
}

fn note_steps(builder: &mut DraftBuilder) -> Result<()> {
    let (steps, discard) = builder.options.steps_and_discard()?;
    builder.note(format!("Each share is a mean over the time steps from {} to {steps}.", discard + 1));
    Ok(())
}

pub fn over_time(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    first_scenario(builder)?;
    let (steps, _) = builder.options.steps_and_discard()?;
    builder.draft.plot = Plot::new(Axis::over("Time steps", (0.0, steps as f64)), share_axis(SHARE));
    builder.options.snapshot = false;
    for (i, series) in builder.figure.series.iter().enumerate() {
        builder.name(i, Mark::Line);
        let line = builder.layer(i, Mark::Line, 0, "mean over the runs", Vec::new());
        let scenario = builder.base.with(&series.set)?;
        builder.task(Kind::Evolve, (&scenario, series.set.clone()), vec![(line, Quantity::SharesOverTime)]);
    }
    Ok(("The share of A over time", "The share of cooperators after each time step of N updates, as a mean over runs."))
}

pub async fn against_parameter(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let (figure, first) = (builder.figure, builder.first_scenario()?);
    let span = AxisRange::new(&figure.x, &default_parameter(&first), &first, None);
    builder.draft.plot = Plot::new(span.axis(), share_axis(MEAN_SHARE));
    (builder.options.snapshot, builder.options.is_brief) = (false, true);
    note_steps(builder)?;
    for (i, series) in figure.series.iter().enumerate() {
        builder.name(i, Mark::Dots);
        let dots = builder.layer(i, Mark::Dots, i, SIMULATED, Vec::new());
        let values = span.values(figure.x.points.unwrap_or(13));
        for SweepPoint { x, scenario, set } in builder.along(series, &span.parameter, values).await? {
            builder.task(Kind::Evolve, (&scenario, set), vec![(dots, Quantity::Share(x))]);
        }
    }
    Ok(("The share of A in long runs", "Each dot is the share of cooperators late in a run, as a mean over runs."))
}

pub async fn phases(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let (figure, first) = (builder.figure, builder.first_scenario()?);
    let across = AxisRange::new(&figure.x, &default_parameter(&first), &first, None);
    let up = AxisRange::new(&figure.y, "selection", &first, None);
    if across.parameter == up.parameter {
        refuse!("y.parameter", "both axes have {}. Name another parameter for one of them.", up.parameter);
    }
    if figure.series.len() > 1 {
        refuse!("series", "a phase diagram shows one series. Make a figure for each.");
    }
    let (xs, ys) = (across.values(figure.x.points.unwrap_or(16)), up.values(figure.y.points.unwrap_or(12)));
    let (x, y) = (across.axis_of_cells(xs.len()), up.axis_of_cells(ys.len()));
    builder.draft.plot = Plot { z: Some(Axis::over(MEAN_SHARE, (0.0, 1.0))), ..Plot::new(x, y) };
    let cells = builder.draft.plot.add(Mark::Cells.look(Colour::Series(0), 0), "", "", Vec::new());
    (builder.options.snapshot, builder.options.is_brief) = (false, true);
    note_steps(builder)?;
    let mut refusal = None;
    for &y in &ys {
        for &x in &xs {
            match builder.at(&figure.series[0], &[(&across.parameter, x), (&up.parameter, y)]).await {
                Ok((scenario, set)) => {
                    builder.task(Kind::Evolve, (&scenario, set), vec![(cells, Quantity::Cell(x, y))])
                }
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
    }
    builder.note_left_out(refusal, builder.draft.tasks.is_empty())?;
    Ok((
        "Phase diagram",
        "Each cell is the share of cooperators late in a run, as a mean over runs. The table has its error.",
    ))
}

pub async fn snapshot(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let scenario = first_scenario(builder)?;
    let population = &scenario.model.population;
    let Some(fixed) = population.fixed() else {
        refuse!("population", "a snapshot needs one given network. Take a lattice, a network or layers.");
    };
    let output = if let Some(plot) = network::as_pixels(population)? {
        builder.draft.plot = plot;
        (
            builder.draft.plot.add(Mark::Discs.look(Colour::Text, 0), "", "players", Vec::new()),
            Quantity::Players(Vec::new()),
        )
    } else {
        network::check_size(population)?;
        let Picture { plot, places } = Picture::new(population, &fixed.graph, true).await;
        builder.draft.notes.extend(plot.widths.map(|widths| widths.note()));
        builder.draft.plot = plot;
        (
            builder.draft.plot.add(Mark::Discs.look(Colour::Text, 0), "", "players", Vec::new()),
            Quantity::Players(places),
        )
    };
    (builder.options.snapshot, builder.options.is_brief, builder.options.runs) = (true, true, Some(1));
    let (steps, _) = builder.options.steps_and_discard()?;
    builder.note(format!("The end of one run of {steps} time steps."));
    builder.task(Kind::Evolve, (&scenario, builder.draft.set.clone()), vec![output]);
    Ok(("Snapshot", "Each node's strategy at the end of one run."))
}
