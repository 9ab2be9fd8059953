//! The time to fixation against a parameter.

use crate::analysis::list::Kind;
use crate::analysis::options::Precision;
use crate::error::Result;
use crate::plot::data::{Axis, Colour, Mark, Plot};
use crate::plot::prepare::axis_range::AxisRange;
use crate::plot::prepare::builder::{DraftBuilder, SIMULATED, SweepPoint, TitleAndCaption};
use crate::plot::prepare::effort::{affordable_runs, has_quick_chain};
use crate::plot::results::points::Quantity;

/// The relative error at which a dot stops by default.
const UNSEEN: f64 = 0.02;

pub async fn draw(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let (figure, first) = (builder.figure, builder.first_scenario()?);
    let default = if first.parameter("ratio").is_some() { "ratio" } else { "selection" };
    let span = AxisRange::around_critical_ratio(&figure.x, default, &first);
    builder.draft.plot = Plot::new(span.axis(), Axis::new("Updates until fixation"));

    if builder.options.runs.is_none() && builder.options.precision.is_none() {
        // Enough for some dozens of takeovers, unless selection is strongly against them.
        builder.options.runs = Some(affordable_runs(&first.model) * 3 / 2);
        builder.options.precision = Some(Precision::StandardError(UNSEEN));
    }

    for (i, series) in figure.series.iter().enumerate() {
        builder.name(i, Mark::Bars);
        let sweep = builder.along(series, &span.parameter, span.values(figure.x.points.unwrap_or(5))).await?;
        if sweep.iter().all(|point| has_quick_chain(&point.scenario.model)) {
            add_times(builder, i, &sweep, Kind::Exact);
        }
        if builder.simulates() {
            add_times(builder, i, &sweep, Kind::FixationTime);
        }
    }
    Ok((
        "How long a takeover lasts",
        "The mean number of updates from one mutant to all, among the runs that get there. N updates make a time step, \
         and those that change nothing count too.",
    ))
}

/// A layer for each strategy: lines from the chain, or dots from the simulation.
fn add_times(builder: &mut DraftBuilder, i: usize, sweep: &[SweepPoint], analysis: Kind) {
    let (mark, how, other_style) =
        if analysis == Kind::Exact { (Mark::Line, "exact chain", 1) } else { (Mark::Dots, SIMULATED, 3) };
    let layers = [true, false].map(|is_a| {
        let (role, style) = if is_a { (format!("A, {how}"), 0) } else { (format!("B, {how}"), other_style) };
        if builder.figure.series.len() > 1 {
            return (builder.layer(i, mark, style, &role, Vec::new()), is_a);
        }
        // The two times are often close, so a single series spends its colours on them.
        let look = mark.look(Colour::of_strategy(is_a), style);
        builder.draft.plot.key(look, &role);
        (builder.draft.plot.add(look, &builder.figure.series[i].label, &role, Vec::new()), is_a)
    });
    for SweepPoint { x, scenario, set } in sweep {
        let outputs = layers.map(|(layer, is_a)| (layer, Quantity::Time { is_a, x: *x }));
        builder.task(analysis, (scenario, set.clone()), outputs.into());
    }
}
