//! Fixation probabilities against a parameter.

use super::span::{Span, curve_points};
use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::error::Result;
use crate::input::figure::View;
use crate::input::scenario::Scenario;
use crate::model::Model;
use crate::plot::caveats::place_of;
use crate::plot::data::{Axis, Ink, Mark, Plot, Point};
use crate::plot::drafting::{Drafting, SIMULATED, Words, has_quick_chain};
use crate::plot::fill::{Fill, Probability};
use crate::plot::preview::{Preview, affordable_runs, is_network};
use crate::theory::closed_form::ClosedForm;
use std::collections::BTreeMap;

/// A quantity on the y axis, and its name.
type Quantity = (Probability, &'static str);

pub async fn draw(drafting: &mut Drafting<'_>) -> Result<Words> {
    let (figure, first) = (drafting.figure, drafting.base.with(&drafting.figure.series[0].set)?);
    let apart = figure.view == View::Probabilities;
    let quantities: &[Quantity] =
        if apart { &[(Probability::A, "ρ_A"), (Probability::B, "ρ_B")] } else { &[(Probability::Difference, "")] };
    let ratio = first.parameter("ratio");
    let default = if ratio.is_some() { "ratio" } else { "selection" };
    let by_ratio = figure.x.parameter.as_deref().unwrap_or(default) == "ratio";
    let (span, effort) = span_and_effort(drafting, &first, default).await;
    drafting.draft.plot = Plot::new(span.axis(), Axis::new(if apart { "Fixation probability" } else { "ρ_A − ρ_B" }));

    let mut lines_to_come = Vec::new();
    for i in 0..figure.series.len() {
        drafting.name(
            i,
            if apart {
                Mark::Bars
            } else if drafting.simulates() {
                Mark::Dots
            } else {
                Mark::Line
            },
        );
        curves(drafting, i, &span, quantities).await?;
        if drafting.simulates() {
            let own = std::mem::replace(&mut drafting.options, effort.clone());
            dots(drafting, i, &span, quantities).await?;
            drafting.options = own;
        }
        if by_ratio && !apart {
            critical_ratio(drafting, i, &span)?;
        } else if is_network(&first.model) && drafting.simulates() && !apart {
            lines_to_come.push(i);
        }
    }
    // These jobs come last, since a dot's seed follows from the place of its job.
    for i in lines_to_come {
        first_order(drafting, i, &span).await;
    }
    if let Some(now) = first
        .parameter(&span.parameter)
        .filter(|now| figure.title.is_none() && (span.range.0..=span.range.1).contains(now))
    {
        let look = Mark::Rule.look(Ink::Muted, 2);
        drafting.draft.plot.add(look, "", "this scenario", vec![Point::at(now, 0.0)]);
        drafting.draft.plot.key(look, "this scenario");
    }
    Ok(if apart { APART } else { words_on_difference(&first.model) })
}

const APART: Words = (
    "Fixation probabilities",
    "The chance that one cooperator (ρ_A) or one defector (ρ_B) takes over. Without selection, both are 1/N.",
);

fn words_on_difference(model: &Model) -> Words {
    let has_own_formula = ClosedForm::new(model).is_ok_and(|form| form.is_ring() || !model.population.is_fixed());
    let reading = if has_own_formula {
        "Above zero, one cooperator is likelier to take over than one defector. Lines are theory, and dots are \
         simulation; a hollow dot is not reliable. First order in ω is the paper's line, and drifts from the dots as Nω grows."
    } else {
        "Above zero, one cooperator is likelier to take over than one defector. Dots are simulation; a hollow dot is \
         not reliable. A line of first order in ω is for this very population, and drifts from the dots as Nω grows."
    };
    ("Which strategy is favoured", reading)
}

/// The sweep, centred on the critical ratio, and the options of its dots. On a network, by default, those stop when more
/// runs would not change how the plot looks.
async fn span_and_effort(drafting: &Drafting<'_>, first: &Scenario, default: &str) -> (Span, Options) {
    let (figure, model) = (drafting.figure, &first.model);
    let by_ratio = figure.x.parameter.as_deref().unwrap_or(default) == "ratio";
    let mut effort = figure.options.clone();
    let sets_effort = is_network(model) && drafting.simulates() && effort.runs.is_none() && effort.precision.is_none();
    let needs_centre = is_network(model) && by_ratio && figure.x.range.is_none() && figure.x.around.is_none();
    let preview = if sets_effort || needs_centre { Preview::new(model, figure.seed()).await } else { None };
    let by_formula = || ClosedForm::new(model).ok().and_then(|form| form.critical_ratio()?.0);
    let critical = preview.as_ref().and_then(|preview| preview.critical_ratio).or_else(by_formula);
    let span = Span::new(&figure.x, default, first, critical.filter(|_| by_ratio));
    if sets_effort {
        let now = first.parameter("ratio").unwrap_or(0.0);
        let ratios = if by_ratio { [span.range.0, span.range.1] } else { [0.0, now] };
        effort.precision = preview.and_then(|preview| preview.precision(model, now, ratios));
        effort.runs = Some(affordable_runs(model));
    }
    (span, effort)
}

/// The first-order line of this very network, against another parameter than B/C.
async fn first_order(drafting: &mut Drafting<'_>, i: usize, span: &Span) {
    // A sweep over N can pass from solving to measuring, and each has its own line.
    let (series, mut lines) = (&drafting.figure.series[i], BTreeMap::new());
    for x in span.values(drafting.figure.x.points.unwrap_or(7)) {
        let Ok((scenario, set)) = drafting.at(series, &[(&span.parameter, x)]).await else { continue };
        let (analysis, how) = drafting.first_order(&scenario);
        let role = format!("first order in ω, {how}");
        let layer = *lines.entry(how).or_insert_with(|| drafting.layer(i, Mark::Line, 0, &role, Vec::new()));
        drafting.task(analysis, (&scenario, set), vec![(layer, Fill::Difference(x))]);
    }
}

/// The closed forms, where they apply. With ρ_A and ρ_B apart, first order is solid and dashed as in the paper.
async fn curves(drafting: &mut Drafting<'_>, i: usize, span: &Span, quantities: &[Quantity]) -> Result<()> {
    let series = &drafting.figure.series[i];
    let (mut lines, mut refusal, mut valid) = (vec![[Vec::new(), Vec::new()]; quantities.len()], None, false);
    let mut names = ["first order in ω", "diffusion"];
    for x in span.values(curve_points(drafting.base)) {
        let scenario = match drafting.at(series, &[(&span.parameter, x)]).await {
            Ok((scenario, _)) => scenario,
            Err(error) => {
                refusal.get_or_insert(error);
                continue;
            }
        };
        valid = true;
        let place = place_of(&series.label, &[(&span.parameter, x)]);
        let Ok(form) = drafting.closed_form(&scenario, &place) else { continue };
        let is_given = scenario.model.population.is_fixed();
        if is_given {
            names = if form.is_ring() { ["first order in ω", "ring's chain"] } else { ["random-graph formula", ""] };
        }
        let orders = [Some(form.first_order()), (!names[1].is_empty()).then(|| form.all_orders()).flatten()];
        for (lines, quantity) in lines.iter_mut().zip(quantities) {
            for (line, (a, b)) in lines.iter_mut().zip(orders).filter_map(|(line, rho)| Some((line, rho?))) {
                line.push(Point::at(x, quantity.0.of(a, b, a - b)));
            }
        }
    }
    match refusal {
        Some(error) if !valid => return Err(error),
        Some(error) => drafting.note(format!("Some values are left out, as here: {error}")),
        None => {}
    }
    for (j, (lines, quantity)) in lines.into_iter().zip(quantities).enumerate() {
        for (order, line) in lines.into_iter().enumerate().filter(|(_, line)| !line.is_empty()) {
            let style = if order == 1 || names[1].is_empty() { 2 } else { j };
            let role =
                if quantity.1.is_empty() { names[order].into() } else { format!("{}, {}", quantity.1, names[order]) };
            drafting.layer(i, Mark::Line, style, &role, line);
            // Both strategies' dotted lines look alike, so they share one entry in the legend.
            if let Some(look) = drafting.draft.plot.legend.pop_if(|key| style == 2 && key.1 == role).map(|key| key.0) {
                drafting.draft.plot.key(look, names[order]);
            }
        }
    }
    Ok(())
}

async fn dots(drafting: &mut Drafting<'_>, i: usize, span: &Span, quantities: &[Quantity]) -> Result<()> {
    let (series, mut simulated, mut solved) = (&drafting.figure.series[i], Vec::new(), Vec::new());
    for x in span.values(drafting.figure.x.points.unwrap_or(7)) {
        let Ok((scenario, set)) = drafting.at(series, &[(&span.parameter, x)]).await else { continue };
        let fills = |layers: &[usize], fill: fn(Probability, f64) -> Fill| {
            layers.iter().zip(quantities).map(|(&layer, quantity)| (layer, fill(quantity.0, x))).collect()
        };
        let is_ring = ClosedForm::new(&scenario.model).is_ok_and(|form| form.is_ring());
        if !is_ring && has_quick_chain(&scenario.model) {
            for quantity in &quantities[solved.len()..] {
                solved.push(drafting.layer(i, Mark::Line, 3, format!("{} exact chain", quantity.1).trim(), Vec::new()));
            }
            drafting.task(Kind::Exact, (&scenario, set.clone()), fills(&solved, Fill::Exact));
        }
        for (j, quantity) in quantities.iter().enumerate().skip(simulated.len()) {
            let role = if quantity.1.is_empty() { SIMULATED.into() } else { format!("{}, {SIMULATED}", quantity.1) };
            // The shape tells the two strategies apart, or else the series.
            simulated.push(drafting.layer(
                i,
                Mark::Dots,
                if quantities.len() > 1 { 3 * j } else { i },
                &role,
                Vec::new(),
            ));
        }
        drafting.task(Kind::Fixation, (&scenario, set), fills(&simulated, Fill::Simulated));
    }
    Ok(())
}

/// From the closed form, or on a network that has none, solved or measured along with its first-order line.
fn critical_ratio(drafting: &mut Drafting<'_>, i: usize, span: &Span) -> Result<()> {
    let set = drafting.figure.series[i].set.clone();
    let scenario = drafting.base.with(&set)?;
    match ClosedForm::new(&scenario.model) {
        Ok(form) if form.is_ring() || !scenario.model.population.is_fixed() => {
            if let Some((Some(ratio), _)) = form.critical_ratio() {
                drafting.layer(i, Mark::Critical, 0, "critical ratio", vec![Point::at(ratio, 0.0)]);
            }
        }
        _ if drafting.simulates() => {
            let (analysis, how) = drafting.first_order(&scenario);
            let line = drafting.layer(i, Mark::Line, 0, &format!("first order in ω, {how}"), Vec::new());
            let mark = drafting.layer(i, Mark::Critical, 0, &format!("critical ratio, {how}"), Vec::new());
            let slope = Fill::Slope { range: span.range, now: scenario.parameter("ratio").unwrap_or(0.0) };
            drafting.task(analysis, (&scenario, set), vec![(line, slope), (mark, Fill::Critical)]);
        }
        _ => {}
    }
    Ok(())
}
