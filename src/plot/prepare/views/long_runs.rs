//! The views of `evolve`: the shares over time, against one parameter or two, and the end of one run.

use super::network::{self, Picture};
use crate::analysis::list::Kind;
use crate::error::{Result, refuse};
use crate::input::scenario::Scenario;
use crate::plot::data::{Axis, Colour, Mark, Plot};
use crate::plot::prepare::Outputs;
use crate::plot::prepare::axis_range::AxisRange;
use crate::plot::prepare::builder::{DraftBuilder, SIMULATED, SweepPoint, TitleAndCaption};
use crate::plot::results::points::Quantity;

/// The strategies whose shares are drawn. Of two, the first tells all.
struct Shown(Vec<String>);

impl Shown {
    fn of(scenario: &Scenario) -> Self {
        let names = &scenario.model.strategies.names;
        Self(if names.len() == 2 { names[..1].into() } else { names.clone() })
    }

    fn label(&self, quantity: &str) -> String {
        if let [name] = &self.0[..] { format!("{quantity} of {name}") } else { quantity.into() }
    }

    /// The words for A alone, or else those for any strategies.
    fn words(&self, of_a: TitleAndCaption, of_any: TitleAndCaption) -> TitleAndCaption {
        if self.0 == ["A"] { of_a } else { of_any }
    }

    /// The layer of each strategy in series `i`. Where there are several, colour is for strategies, and style for series.
    fn layers(&self, builder: &mut DraftBuilder, i: usize, mark: Mark, role: &str) -> Result<Vec<usize>> {
        let series = &builder.figure.series[i];
        if Self::of(&builder.base.with(&series.set)?).0 != self.0 {
            refuse!(
                format!("series[{i}].set"),
                "this series has other strategies than the first. Make a figure for each."
            );
        }
        if self.0.len() == 1 {
            builder.name(i, mark);
            return Ok(vec![builder.layer(i, mark, if mark == Mark::Dots { i } else { 0 }, role, Vec::new())]);
        }
        let (plot, is_alone) = (&mut builder.draft.plot, builder.figure.series.len() == 1);
        plot.key(mark.look(Colour::Muted, i), &series.label);
        let layer = |(strategy, name): (usize, &String)| {
            let style = if is_alone && mark == Mark::Dots { strategy } else { i };
            let look = mark.look(Colour::among(strategy, self.0.len()), style);
            plot.key(if is_alone { look } else { Mark::Bars.look(look.colour, 0) }, name);
            plot.add(look, &series.label, &format!("{name}, {role}"), Vec::new())
        };
        Ok(self.0.iter().enumerate().map(layer).collect())
    }
}

fn outputs(layers: &[usize], quantity: impl Fn(usize) -> Quantity) -> Outputs {
    layers.iter().enumerate().map(|(strategy, &layer)| (layer, quantity(strategy))).collect()
}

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

/// The parameters worth varying, the likeliest first: B/C, those of a formula, ω where it is used, and single payoffs.
fn default_parameters(scenario: &Scenario) -> Vec<String> {
    let named = scenario.rest["game"]["parameters"].as_object().into_iter().flat_map(|parameters| parameters.keys());
    let mut names: Vec<String> = vec!["ratio".into()];
    names.extend(named.map(|name| format!("game.parameters.{name}")));
    names.extend((!scenario.model.copies_best).then(|| "selection".into()));
    names.extend(["game.payoffs[1][0]", "game.payoffs[0][1]", "game.payoffs[0]", "mutation"].map(String::from));
    names.retain(|name| scenario.parameter(name).is_some());
    names
}

fn note_steps(builder: &mut DraftBuilder) -> Result<()> {
    let (steps, discard) = builder.options.steps_and_discard()?;
    builder.note(format!("Each share is a mean over the time steps from {} to {steps}.", discard + 1));
    Ok(())
}

pub fn over_time(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    let shown = Shown::of(&first_scenario(builder)?);
    let (steps, _) = builder.options.steps_and_discard()?;
    builder.draft.plot = Plot::new(Axis::over("Time steps", (0.0, steps as f64)), share_axis(&shown.label("Share")));
    builder.options.snapshot = false;
    for (i, series) in builder.figure.series.iter().enumerate() {
        let lines = shown.layers(builder, i, Mark::Line, "mean over the runs")?;
        let scenario = builder.base.with(&series.set)?;
        builder.task(Kind::Evolve, (&scenario, series.set.clone()), outputs(&lines, Quantity::SharesOverTime));
    }
    Ok(shown.words(
        (
            "The share of A over time",
            "The share of cooperators after each time step of N updates, as a mean over runs.",
        ),
        ("Shares over time", "A strategy's share after each time step of N updates, as a mean over runs."),
    ))
}

pub async fn against_parameter(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let (figure, first) = (builder.figure, builder.first_scenario()?);
    let span = AxisRange::new(&figure.x, &default_parameters(&first)[0], &first, None);
    let shown = Shown::of(&first);
    builder.draft.plot = Plot::new(span.axis(), share_axis(&shown.label("Mean share")));
    (builder.options.snapshot, builder.options.is_brief) = (false, true);
    note_steps(builder)?;
    for (i, series) in figure.series.iter().enumerate() {
        let dots = shown.layers(builder, i, Mark::Dots, SIMULATED)?;
        let values = span.values(figure.x.points.unwrap_or(13));
        for SweepPoint { x, scenario, set } in builder.along(series, &span.parameter, values).await? {
            builder.task(Kind::Evolve, (&scenario, set), outputs(&dots, |strategy| Quantity::MeanShare(strategy, x)));
        }
    }
    Ok(shown.words(
        ("The share of A in long runs", "Each dot is the share of cooperators late in a run, as a mean over runs."),
        (
            "Shares in long runs",
            "Each dot is a strategy's share late in a run, as a mean over runs, with its 95% interval.",
        ),
    ))
}

pub async fn phases(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let (figure, first) = (builder.figure, builder.first_scenario()?);
    let across = AxisRange::new(&figure.x, &default_parameters(&first)[0], &first, None);
    let preferred = (!first.model.copies_best).then(|| "selection".into());
    let other = preferred.into_iter().chain(default_parameters(&first)).find(|name| *name != across.parameter);
    let up = AxisRange::new(&figure.y, other.as_deref().unwrap_or("selection"), &first, None);
    if across.parameter == up.parameter {
        refuse!("y.parameter", "both axes have {}. Name another parameter for one of them.", up.parameter);
    }
    if figure.series.len() > 1 {
        refuse!("series", "a phase diagram shows one series. Make a figure for each.");
    }
    let (xs, ys) = (across.values(figure.x.points.unwrap_or(16)), up.values(figure.y.points.unwrap_or(12)));
    let (x, y) = (across.axis_of_cells(xs.len()), up.axis_of_cells(ys.len()));
    let (shown, plot) = (Shown::of(&first), &mut builder.draft.plot);
    *plot = Plot {
        z: Some(Axis::over(shown.label("Mean share"), (0.0, 1.0))),
        strategies: shown.0.clone(),
        ..Plot::new(x, y)
    };
    let layer = |(strategy, name): (usize, &String)| match shown.0.len() {
        1 => plot.add(Mark::Cells.look(Colour::Series(0), 0), "", "", Vec::new()),
        count => plot.add_keyed(Mark::Cells.look(Colour::among(strategy, count), 0), name, Vec::new()),
    };
    let cells: Vec<usize> = shown.0.iter().enumerate().map(layer).collect();
    (builder.options.snapshot, builder.options.is_brief) = (false, true);
    note_steps(builder)?;
    let mut refusal = None;
    for &y in &ys {
        for &x in &xs {
            match builder.at(&figure.series[0], &[(&across.parameter, x), (&up.parameter, y)]).await {
                Ok((scenario, set)) => builder.task(
                    Kind::Evolve,
                    (&scenario, set),
                    outputs(&cells, |strategy| Quantity::Cell(strategy, x, y)),
                ),
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
    }
    builder.note_left_out(refusal, builder.draft.tasks.is_empty())?;
    Ok(shown.words(
        (
            "Phase diagram",
            "Each cell is the share of cooperators late in a run, as a mean over runs. The table has its error.",
        ),
        ("Phase diagram", "Each cell shows the shares late in a run, as means over runs. The table has their errors."),
    ))
}

pub async fn snapshot(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let scenario = first_scenario(builder)?;
    let population = &scenario.model.population;
    let Some(fixed) = population.fixed() else {
        refuse!("population", "a snapshot needs one given network. Take a lattice, a network or layers.");
    };
    let output = if let Some(plot) = network::as_pixels(&scenario.model)? {
        builder.draft.plot = plot;
        (
            builder.draft.plot.add(Mark::Discs.look(Colour::Text, 0), "", "players", Vec::new()),
            Quantity::Players(Vec::new()),
        )
    } else {
        network::check_size(population)?;
        let Picture { plot, places } = Picture::new(population, &fixed.graph, Some(&scenario.model.strategies)).await;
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
