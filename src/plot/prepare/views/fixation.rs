//! Fixation probabilities against a parameter.

use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::error::Result;
use crate::input::figure::View;
use crate::input::scenario::Scenario;
use crate::model::Model;
use crate::plot::data::{Axis, Colour, Look, Mark, Plot, Point};
use crate::plot::prepare::JointDots;
use crate::plot::prepare::axis_range::{AxisRange, curve_points};
use crate::plot::prepare::builder::{DraftBuilder, SIMULATED, TitleAndCaption};
use crate::plot::prepare::effort::{Preview, affordable_runs, has_quick_chain, is_network};
use crate::plot::prepare::warning_groups::place_of;
use crate::plot::results::points::{Probability, Quantity};
use crate::theory::closed_form::ClosedForm;
use std::collections::BTreeMap;

type NamedProbability = (Probability, &'static str);

const CROSSING: &str = "ρ_A = ρ_B, simulated";

pub async fn draw(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let (figure, first) = (builder.figure, builder.first_scenario()?);
    let apart = figure.view == View::Probabilities;
    let quantities: &[NamedProbability] =
        if apart { &[(Probability::A, "ρ_A"), (Probability::B, "ρ_B")] } else { &[(Probability::Difference, "")] };
    let ratio = first.parameter("ratio");
    let default = if ratio.is_some() { "ratio" } else { "selection" };
    let by_ratio = figure.x.parameter.as_deref().unwrap_or(default) == "ratio";
    let (span, effort) = span_and_effort(builder, &first, default).await;
    // The two lie close to the neutral 1/N, and an axis from zero would hide where they cross.
    let of_both = Axis { anchor: 1.0 / f64::from(first.model.population.size), ..Axis::new("Fixation probability") };
    builder.draft.plot = Plot::new(span.axis(), if apart { of_both } else { Axis::new("ρ_A − ρ_B") });

    let mut lines_to_come = Vec::new();
    for i in 0..figure.series.len() {
        let mark = if builder.simulates() { Mark::Dots } else { Mark::Line };
        builder.name(i, if apart { Mark::Bars } else { mark });
        curves(builder, i, &span, quantities).await?;
        if builder.simulates() {
            let own = std::mem::replace(&mut builder.options, effort.clone());
            dots(builder, i, &span, quantities).await?;
            builder.options = own;
        }
        if by_ratio && !apart {
            critical_ratio(builder, i, &span)?;
        } else if is_network(&first.model) && builder.simulates() && !apart {
            lines_to_come.push(i);
        }
    }
    // These jobs come last, since a dot's seed follows from the place of its job.
    for i in lines_to_come {
        first_order(builder, i, &span).await;
    }
    if let Some(now) = first
        .parameter(&span.parameter)
        .filter(|now| figure.title.is_none() && (span.range.0..=span.range.1).contains(now))
    {
        let plot = &mut builder.draft.plot;
        plot.add_keyed(Mark::Rule.look(Colour::Muted, 2), "this scenario", vec![Point::at(now, plot.y.anchor)]);
    }
    Ok(if apart { APART } else { title_of_difference(&first.model) })
}

const APART: TitleAndCaption = (
    "Fixation probabilities",
    "The chance that one cooperator (ρ_A) or one defector (ρ_B) takes over. Without selection, both are 1/N.",
);

fn title_of_difference(model: &Model) -> TitleAndCaption {
    let has_own_formula = ClosedForm::new(model).is_ok_and(|form| form.is_ring() || !model.population.is_fixed());
    let caption = if has_own_formula {
        "Above zero, one cooperator is likelier to take over than one defector. Lines are theory, and dots are \
         simulation; a hollow dot is not reliable. First order in ω is the paper's line, and drifts from the dots as Nω grows."
    } else {
        "Above zero, one cooperator is likelier to take over than one defector. Dots are simulation; a hollow dot is \
         not reliable. A line of first order in ω is for this very population, and drifts from the dots as Nω grows."
    };
    ("Which strategy is favoured", caption)
}

/// The sweep, centred on the critical ratio, and the options of its dots. On a network, by default, those stop when more
/// runs would not change how the plot looks.
async fn span_and_effort(builder: &DraftBuilder<'_>, first: &Scenario, default: &str) -> (AxisRange, Options) {
    let (figure, model) = (builder.figure, &first.model);
    let by_ratio = figure.x.parameter.as_deref().unwrap_or(default) == "ratio";
    let mut effort = figure.options.clone();
    let sets_effort = is_network(model) && builder.simulates() && effort.runs.is_none() && effort.precision.is_none();
    let needs_centre = is_network(model) && by_ratio && figure.x.range.is_none() && figure.x.around.is_none();
    let preview = if sets_effort || needs_centre { Preview::new(model, figure.seed()).await } else { None };
    let by_formula = || ClosedForm::new(model).ok().and_then(|form| form.critical_ratio()?.0);
    let critical = preview.as_ref().and_then(|preview| preview.critical_ratio).or_else(by_formula);
    let span = AxisRange::new(&figure.x, default, first, critical.filter(|_| by_ratio));
    if sets_effort {
        let now = first.parameter("ratio").unwrap_or(0.0);
        let ratios = if by_ratio { [span.range.0, span.range.1] } else { [0.0, now] };
        effort.precision = preview.and_then(|preview| preview.precision(model, now, ratios));
        effort.runs = Some(affordable_runs(model));
    }
    (span, effort)
}

/// The first-order line of this very network, against another parameter than B/C.
async fn first_order(builder: &mut DraftBuilder<'_>, i: usize, span: &AxisRange) {
    // A sweep over N can pass from solving to measuring, and each has its own line.
    let (series, mut lines) = (&builder.figure.series[i], BTreeMap::new());
    for x in span.values(builder.figure.x.points.unwrap_or(7)) {
        let Ok((scenario, set)) = builder.at(series, &[(&span.parameter, x)]).await else { continue };
        let (analysis, how) = builder.first_order(&scenario);
        let role = format!("first order in ω, {how}");
        let layer = *lines.entry(how).or_insert_with(|| builder.layer(i, Mark::Line, 0, &role, Vec::new()));
        builder.task(analysis, (&scenario, set), vec![(layer, Quantity::Difference(x))]);
    }
}

/// A layer of series `i`. Where colour is not needed for series, ρ_A and ρ_B each have their strategy's.
fn layer_of(
    builder: &mut DraftBuilder,
    i: usize,
    which: Probability,
    (mark, style): (Mark, usize),
    role: &str,
    points: Vec<Point>,
) -> usize {
    let [series] = &builder.figure.series[..] else { return builder.layer(i, mark, style, role, points) };
    let Some(is_a) = which.of(Some(true), Some(false), None) else {
        return builder.layer(i, mark, style, role, points);
    };
    let (look, plot) = (mark.look(Colour::of_strategy(is_a), style), &mut builder.draft.plot);
    plot.key(look, role);
    plot.add(look, &series.label, role, points)
}

/// The closed forms, where they apply. With ρ_A and ρ_B apart, first order is solid and dashed as in the paper.
async fn curves(
    builder: &mut DraftBuilder<'_>,
    i: usize,
    span: &AxisRange,
    quantities: &[NamedProbability],
) -> Result<()> {
    let series = &builder.figure.series[i];
    let (mut lines, mut refusal, mut valid) = (vec![[Vec::new(), Vec::new()]; quantities.len()], None, false);
    let mut names = ["first order in ω", "diffusion"];
    for x in span.values(curve_points(builder.base)) {
        let scenario = match builder.at(series, &[(&span.parameter, x)]).await {
            Ok((scenario, _)) => scenario,
            Err(error) => {
                refusal.get_or_insert(error);
                continue;
            }
        };
        valid = true;
        // No graph is further from the large random one that the formula is for.
        let population = &scenario.model.population;
        if population.is_fixed() && population.mean_degree() + 1 == u64::from(population.size) && population.size > 3 {
            continue;
        }
        let place = place_of(&series.label, &[(&span.parameter, x)]);
        let Ok(form) = builder.closed_form(&scenario, &place) else { continue };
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
    builder.note_left_out(refusal, !valid)?;
    for (j, (lines, quantity)) in lines.into_iter().zip(quantities).enumerate() {
        for (order, line) in lines.into_iter().enumerate().filter(|(_, line)| !line.is_empty()) {
            let style = if order == 1 || names[1].is_empty() { 2 } else { j };
            let role =
                if quantity.1.is_empty() { names[order].into() } else { format!("{}, {}", quantity.1, names[order]) };
            layer_of(builder, i, quantity.0, (Mark::Line, style), &role, line);
            // Both strategies' dotted lines look alike, so they share one entry in the legend.
            if let Some(look) = builder.draft.plot.legend.pop_if(|key| style == 2 && key.1 == role).map(|key| key.0) {
                let colour = if quantities.len() > 1 { Colour::Muted } else { look.colour };
                builder.draft.plot.key(Look { colour, ..look }, names[order]);
            }
        }
    }
    Ok(())
}

async fn dots(
    builder: &mut DraftBuilder<'_>,
    i: usize,
    span: &AxisRange,
    quantities: &[NamedProbability],
) -> Result<()> {
    let (series, mut simulated, mut solved) = (&builder.figure.series[i], Vec::new(), Vec::new());
    let mut dots = Vec::new();
    for x in span.values(builder.figure.x.points.unwrap_or(7)) {
        let Ok((scenario, set)) = builder.at(series, &[(&span.parameter, x)]).await else { continue };
        let outputs = |layers: &[usize], to_quantity: fn(Probability, f64) -> Quantity| {
            layers.iter().zip(quantities).map(|(&layer, quantity)| (layer, to_quantity(quantity.0, x))).collect()
        };
        let is_ring = ClosedForm::new(&scenario.model).is_ok_and(|form| form.is_ring());
        if !is_ring && has_quick_chain(&scenario.model) {
            for quantity in &quantities[solved.len()..] {
                solved.push(layer_of(
                    builder,
                    i,
                    quantity.0,
                    (Mark::Line, [3, 1][solved.len()]),
                    format!("{} exact chain", quantity.1).trim(),
                    Vec::new(),
                ));
            }
            builder.task(Kind::Exact, (&scenario, set.clone()), outputs(&solved, Quantity::Exact));
        }
        for (j, quantity) in quantities.iter().enumerate().skip(simulated.len()) {
            let role = if quantity.1.is_empty() { SIMULATED.into() } else { format!("{}, {SIMULATED}", quantity.1) };
            // The shape tells the two strategies apart, or else the series.
            let shape = if quantities.len() > 1 { 3 * j } else { i };
            simulated.push(layer_of(builder, i, quantity.0, (Mark::Dots, shape), &role, Vec::new()));
        }
        let task = builder.draft.tasks.len();
        builder.task(Kind::Fixation, (&scenario, set), outputs(&simulated, Quantity::Simulated));
        dots.extend((builder.draft.tasks.len() > task).then_some((task, x)));
    }
    if builder.figure.options.joint {
        let crossing =
            builder.draft.plot.add(Mark::Crossing.look(builder.colour(i), 0), &series.label, CROSSING, Vec::new());
        // A shared run serves every dot, so more of them can be afforded than this view allows a dot.
        let most_runs = builder.options.runs.filter(|_| builder.figure.options.runs.is_none()).map(|runs| 3 * runs);
        builder.draft.joint_dots.push(JointDots { series: series.label.clone(), dots, most_runs, crossing });
    }
    Ok(())
}

/// From the closed form, or on a network that has none, solved or measured along with its first-order line.
fn critical_ratio(builder: &mut DraftBuilder<'_>, i: usize, span: &AxisRange) -> Result<()> {
    let set = builder.figure.series[i].set.clone();
    let scenario = builder.base.with(&set)?;
    match ClosedForm::new(&scenario.model) {
        Ok(form) if form.is_ring() || !scenario.model.population.is_fixed() => {
            if let Some((Some(ratio), _)) = form.critical_ratio() {
                builder.layer(i, Mark::Critical, 0, "critical ratio", vec![Point::at(ratio, 0.0)]);
            }
        }
        _ if builder.simulates() => {
            let (analysis, how) = builder.first_order(&scenario);
            let line = builder.layer(i, Mark::Line, 0, &format!("first order in ω, {how}"), Vec::new());
            let mark = builder.layer(i, Mark::Critical, 0, &format!("critical ratio, {how}"), Vec::new());
            let slope = Quantity::Slope { range: span.range, now: scenario.parameter("ratio").unwrap_or(0.0) };
            builder.task(analysis, (&scenario, set), vec![(line, slope), (mark, Quantity::Critical)]);
        }
        _ => {}
    }
    Ok(())
}
