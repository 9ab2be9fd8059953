//! The long-run share of A against a parameter.

use super::span::Span;
use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::error::Result;
use crate::plot::data::{Axis, Ink, Mark, Plot, Point};
use crate::plot::drafting::{Drafting, SIMULATED, Stop, Words, has_quick_chain, is_quick_to_solve};
use crate::plot::fill::Fill;
use crate::theory::closed_form::ClosedForm;

/// Where there is no solve, first order is measured at an ω that is this many times weaker. The error falls with ω too.
const WEAKER: f64 = 1000.0;

pub async fn draw(drafting: &mut Drafting<'_>) -> Result<Words> {
    let (figure, first) = (drafting.figure, drafting.base.with(&drafting.figure.series[0].set)?);
    let default = if first.parameter("ratio").is_some() && first.model.mutation > 0.0 { "ratio" } else { "mutation" };
    let by_ratio = figure.x.parameter.as_deref().unwrap_or(default) == "ratio";
    let by_formula = ClosedForm::new(&first.model).ok().and_then(|form| form.critical_ratio()?.0);
    let span = Span::new(&figure.x, default, &first, by_formula.filter(|_| by_ratio));
    if span.parameter != "mutation" && first.model.mutation == 0.0 {
        Kind::Abundance.check(&first.model)?;
    }
    drafting.draft.plot = Plot::new(span.axis(), Axis { anchor: 0.5, ..Axis::new("Long-run share of A") });

    for (i, series) in figure.series.iter().enumerate() {
        drafting.name(i, Mark::Dots);
        let mut stops = drafting.along(series, &span.parameter, span.values(figure.x.points.unwrap_or(7))).await?;
        stops.retain(|stop| stop.scenario.model.mutation > 0.0);
        first_order(drafting, i, &stops, by_ratio)?;
        if drafting.simulates() {
            shares(drafting, i, &stops);
        }
    }
    let level = [span.range.0, span.range.1].map(|x| Point::at(x, 0.5));
    let look = Mark::Line.look(Ink::Muted, 2);
    drafting.draft.plot.add(look, "", "without selection", level.into());
    drafting.draft.plot.key(look, "without selection");
    Ok((
        "The long run, with mutation",
        "The share of cooperators, averaged over all time. Above 1/2, cooperation is the more abundant. First order in ω \
         leaves the dots as they get far from 1/2.",
    ))
}

fn first_order(drafting: &mut Drafting, i: usize, stops: &[Stop], by_ratio: bool) -> Result<()> {
    let is_exact = stops.iter().all(|stop| is_quick_to_solve(&stop.scenario.model));
    if !is_exact && !drafting.simulates() {
        return Ok(());
    }
    let role = if is_exact { "first order in ω, exact" } else { "first order in ω, measured" };
    let line = drafting.layer(i, Mark::Line, 0, role, Vec::new());
    // Against B/C, first order is straight.
    let stride = if by_ratio { stops.len().max(2) - 1 } else { 1 };
    let own = std::mem::take(&mut drafting.options);
    drafting.options = Options { runs: own.runs, max_updates: own.max_updates, ..Options::default() };
    for Stop { x, scenario, set } in stops.iter().step_by(stride) {
        let selection = scenario.model.selection;
        let fills = |factor| vec![(line, Fill::FirstOrderShare { x: *x, factor })];
        if is_exact {
            drafting.task(Kind::Solve, (scenario, set.clone()), fills(selection));
        } else {
            let weaker = vec![("selection".into(), (selection / WEAKER).into())];
            drafting.task(Kind::Abundance, (&scenario.with(&weaker)?, [set.clone(), weaker].concat()), fills(WEAKER));
        }
    }
    drafting.options = own;
    Ok(())
}

fn shares(drafting: &mut Drafting, i: usize, stops: &[Stop]) {
    let has_chain = stops.iter().all(|stop| has_quick_chain(&stop.scenario.model));
    let chain = has_chain.then(|| drafting.layer(i, Mark::Line, 3, "exact chain", Vec::new()));
    let dots = drafting.layer(i, Mark::Dots, i, SIMULATED, Vec::new());
    for Stop { x, scenario, set } in stops {
        if let Some(chain) = chain {
            drafting.task(Kind::Exact, (scenario, set.clone()), vec![(chain, Fill::Share(*x))]);
        }
        drafting.task(Kind::Abundance, (scenario, set.clone()), vec![(dots, Fill::Share(*x))]);
    }
}
