//! The long-run share of A against a parameter.

use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::error::Result;
use crate::plot::data::{Axis, Colour, Mark, Plot, Point};
use crate::plot::prepare::axis_range::AxisRange;
use crate::plot::prepare::builder::{DraftBuilder, SIMULATED, SweepPoint, TitleAndCaption};
use crate::plot::prepare::effort::{has_quick_chain, is_quick_to_solve};
use crate::plot::results::points::Quantity;

/// Where there is no solve, first order is measured at an ω that is this many times weaker. The error falls with ω too.
const WEAKER: f64 = 1000.0;

pub async fn draw(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let (figure, first) = (builder.figure, builder.first_scenario()?);
    let default = if first.parameter("ratio").is_some() && first.model.mutation > 0.0 { "ratio" } else { "mutation" };
    let span = AxisRange::around_critical_ratio(&figure.x, default, &first);
    if span.parameter != "mutation" && first.model.mutation == 0.0 {
        Kind::Abundance.check(&first.model)?;
    }
    builder.draft.plot = Plot::new(span.axis(), Axis { anchor: 0.5, ..Axis::new("Long-run share of A") });

    for (i, series) in figure.series.iter().enumerate() {
        builder.name(i, Mark::Dots);
        let mut sweep = builder.along(series, &span.parameter, span.values(figure.x.points.unwrap_or(7))).await?;
        sweep.retain(|point| point.scenario.model.mutation > 0.0);
        first_order(builder, i, &sweep, span.parameter == "ratio")?;
        if builder.simulates() {
            shares(builder, i, &sweep);
        }
    }
    let level = [span.range.0, span.range.1].map(|x| Point::at(x, 0.5));
    builder.draft.plot.add_keyed(Mark::Line.look(Colour::Muted, 2), "without selection", level.into());
    Ok((
        "The long run, with mutation",
        "The share of cooperators, averaged over all time. Above 1/2, cooperation is the more abundant. First order in ω \
         leaves the dots as they get far from 1/2.",
    ))
}

fn first_order(builder: &mut DraftBuilder, i: usize, sweep: &[SweepPoint], by_ratio: bool) -> Result<()> {
    let is_exact = sweep.iter().all(|point| is_quick_to_solve(&point.scenario.model));
    if !is_exact && !builder.simulates() {
        return Ok(());
    }
    let role = if is_exact { "first order in ω, exact" } else { "first order in ω, measured" };
    let line = builder.layer(i, Mark::Line, 0, role, Vec::new());
    // Against B/C, first order is straight.
    let stride = if by_ratio { sweep.len().max(2) - 1 } else { 1 };
    let own = std::mem::take(&mut builder.options);
    builder.options = Options { runs: own.runs, max_updates: own.max_updates, ..Options::default() };
    for SweepPoint { x, scenario, set } in sweep.iter().step_by(stride) {
        let selection = scenario.model.selection;
        let outputs = |factor| vec![(line, Quantity::FirstOrderShare { x: *x, factor })];
        if is_exact {
            builder.task(Kind::Solve, (scenario, set.clone()), outputs(selection));
        } else {
            let weaker = vec![("selection".into(), (selection / WEAKER).into())];
            builder.task(Kind::Abundance, (&scenario.with(&weaker)?, [set.clone(), weaker].concat()), outputs(WEAKER));
        }
    }
    builder.options = own;
    Ok(())
}

fn shares(builder: &mut DraftBuilder, i: usize, sweep: &[SweepPoint]) {
    let has_chain = sweep.iter().all(|point| has_quick_chain(&point.scenario.model));
    let chain = has_chain.then(|| builder.layer(i, Mark::Line, 3, "exact chain", Vec::new()));
    let dots = builder.layer(i, Mark::Dots, i, SIMULATED, Vec::new());
    for SweepPoint { x, scenario, set } in sweep {
        if let Some(chain) = chain {
            builder.task(Kind::Exact, (scenario, set.clone()), vec![(chain, Quantity::Share(*x))]);
        }
        builder.task(Kind::Abundance, (scenario, set.clone()), vec![(dots, Quantity::Share(*x))]);
    }
}
