//! The time to fixation against a parameter.

use super::span::Span;
use crate::analysis::list::Kind;
use crate::analysis::options::Precision;
use crate::error::Result;
use crate::plot::data::{Axis, Ink, Mark, Plot};
use crate::plot::drafting::{Drafting, SIMULATED, Stop, Words, has_quick_chain};
use crate::plot::fill::Fill;
use crate::plot::preview::affordable_runs;
use crate::theory::closed_form::ClosedForm;

/// The relative error at which a dot stops by default.
const UNSEEN: f64 = 0.02;

pub async fn draw(drafting: &mut Drafting<'_>) -> Result<Words> {
    let (figure, first) = (drafting.figure, drafting.base.with(&drafting.figure.series[0].set)?);
    let default = if first.parameter("ratio").is_some() { "ratio" } else { "selection" };
    let by_ratio = figure.x.parameter.as_deref().unwrap_or(default) == "ratio";
    let by_formula = ClosedForm::new(&first.model).ok().and_then(|form| form.critical_ratio()?.0);
    let span = Span::new(&figure.x, default, &first, by_formula.filter(|_| by_ratio));
    drafting.draft.plot = Plot::new(span.axis(), Axis::new("Updates until fixation"));

    if drafting.options.runs.is_none() && drafting.options.precision.is_none() {
        // Enough for some dozens of takeovers, unless selection is strongly against them.
        drafting.options.runs = Some(affordable_runs(&first.model) * 3 / 2);
        drafting.options.precision = Some(Precision::StandardError(UNSEEN));
    }

    for (i, series) in figure.series.iter().enumerate() {
        drafting.name(i, Mark::Bars);
        let stops = drafting.along(series, &span.parameter, span.values(figure.x.points.unwrap_or(5))).await?;
        if stops.iter().all(|stop| has_quick_chain(&stop.scenario.model)) {
            add_times(drafting, i, &stops, Kind::Exact);
        }
        if drafting.simulates() {
            add_times(drafting, i, &stops, Kind::FixationTime);
        }
    }
    Ok((
        "How long a takeover lasts",
        "The mean number of updates from one mutant to all, among the runs that get there. N updates make a time step, \
         and those that change nothing count too.",
    ))
}

/// A layer for each strategy: lines from the chain, or dots from the simulation.
fn add_times(drafting: &mut Drafting, i: usize, stops: &[Stop], analysis: Kind) {
    let (mark, how, other_style) =
        if analysis == Kind::Exact { (Mark::Line, "exact chain", 1) } else { (Mark::Dots, SIMULATED, 3) };
    let layers = [true, false].map(|is_a| {
        let (role, style) = if is_a { (format!("A, {how}"), 0) } else { (format!("B, {how}"), other_style) };
        if drafting.figure.series.len() > 1 {
            return (drafting.layer(i, mark, style, &role, Vec::new()), is_a);
        }
        // The two times are often close, so a single series spends its colours on them.
        let look = mark.look(Ink::of_strategy(is_a), style);
        drafting.draft.plot.key(look, &role);
        (drafting.draft.plot.add(look, &drafting.figure.series[i].label, &role, Vec::new()), is_a)
    });
    for Stop { x, scenario, set } in stops {
        let fills = layers.map(|(layer, is_a)| (layer, Fill::Time { is_a, x: *x }));
        drafting.task(analysis, (scenario, set.clone()), fills.into());
    }
}
