//! Quantities against the frequency of A: its change, and the mean payoffs.

use crate::analysis::list::Kind;
use crate::error::{Result, refuse};
use crate::input::figure::{Series, View};
use crate::model::Model;
use crate::order::sort_by_number;
use crate::plot::data::{Axis, Colour, Mark, Plot, Point};
use crate::plot::prepare::builder::{DraftBuilder, SIMULATED, TitleAndCaption};
use crate::plot::results::points::Quantity;
use crate::theory::closed_form::obstacle;
use crate::theory::{pair, report};

fn frequency_axis() -> Axis {
    Axis::over("Frequency of cooperators p_A", (0.0, 1.0))
}

fn curve(y: impl Fn(f64) -> f64) -> Vec<Point> {
    (0..=200).map(|i| f64::from(i) / 200.0).map(|x| Point::at(x, y(x))).filter(|point| point.y.abs() < 1e200).collect()
}

pub fn drift(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    let has_unequal_values =
        |series: &Series| builder.base.with(&series.set).is_ok_and(|own| own.model.unequal_values().is_some());
    let is_weighted = !builder.figure.has_plain_share && builder.figure.series.iter().any(has_unequal_values);
    builder.draft.plot = match is_weighted {
        true => Plot::new(
            Axis::over("Share of cooperators, by reproductive value", (0.0, 1.0)),
            Axis::new("Change in one time step"),
        ),
        false => Plot::new(frequency_axis(), Axis::new("Δp_A in one time step")),
    };
    for (i, series) in builder.figure.series.iter().enumerate() {
        let scenario = builder.base.with(&series.set)?;
        let drift = builder.closed_form(&scenario, &series.label).ok().and_then(|form| form.drift());
        if builder.simulates() || drift.is_none() {
            let look = Mark::Dots.look(builder.colour(i), i);
            builder.draft.plot.key(look, &series.label);
        } else {
            builder.name(i, Mark::Line);
        }
        if let Some(drift) = &drift {
            let line = curve(|x| drift.velocity(scenario.model.selection, x));
            builder.layer(i, Mark::Line, 0, "replicator equation", line);
        } else {
            builder.note(why_no_line(&scenario.model));
        }
        if let Some(difference) = uneven_nodes(&scenario.model).filter(|_| !is_weighted) {
            builder.note(format!(
                "Where {difference}, p_A moves even without selection, so this is not its effect alone. Compare with ω = 0."
            ));
        }
        if builder.simulates() {
            let layer = builder.layer(i, Mark::Dots, i, SIMULATED, Vec::new());
            builder.task(Kind::Drift, (&scenario, series.set.clone()), vec![(layer, Quantity::Bins { is_weighted })]);
        }
        // Without selection every frequency is at rest, and none attracts.
        if let Some(drift) = drift.as_ref().filter(|_| scenario.model.selection > 0.0) {
            mark_equilibria(builder, series, drift);
        }
    }
    let caption = if is_weighted {
        "Cooperators spread where the dots are above zero. Each node counts by its reproductive value, its chance to become \
         everyone's ancestor, so that only selection moves this share. A time step is N updates, and each run starts from a \
         random mixture."
    } else if builder.draft.plot.layers.iter().all(|layer| layer.look.mark != Mark::Line) {
        "Cooperators spread where the dots are above zero. A time step is N updates. Each run starts from a random mixture."
    } else {
        "Cooperators spread where the curve is above zero, and settle at a stable equilibrium. A time step is N updates. \
         Each run starts from a random mixture, before neighbours have clustered as the line assumes."
    };
    Ok(("How the frequency changes", caption))
}

fn why_no_line(model: &Model) -> String {
    match obstacle(model).filter(|_| model.population.regular_degrees().is_some()) {
        Some(reason) => {
            format!("The replicator equation does not apply, because {reason}. Only a simulation can show this.")
        }
        None => "The replicator equation needs a regular graph with k ≥ 3, so only a simulation can show this.".into(),
    }
}

/// What makes some nodes count for more than others under neutral drift.
fn uneven_nodes(model: &Model) -> Option<&'static str> {
    let population = &model.population;
    model.unequal_values()?;
    if population.regular_degrees().is_none() {
        return Some("degrees differ");
    }
    let totals = population.replacement(&population.fixed()?.graph).totals;
    let differs = totals.iter().any(|total| (total - totals[0]).abs() > 1e-9 * total);
    differs.then_some("nodes differ in the weight of their ties")
}

fn mark_equilibria(builder: &mut DraftBuilder, series: &Series, drift: &pair::Drift) {
    // The ends are shown for one series only, since several would cover each other.
    let shown = |rest: &report::Equilibrium| {
        builder.figure.series.len() == 1 || (0.0 < rest.x && rest.x < 1.0 && !series.baseline)
    };
    let equilibria: Vec<_> = report::equilibria(drift).into_iter().filter(shown).collect();
    for (stable, role) in [(true, "stable"), (false, "unstable")] {
        let points: Vec<Point> = equilibria
            .iter()
            .filter(|rest| rest.stable == stable)
            .map(|rest| Point { open: !stable, ..Point::at(rest.x, 0.0) })
            .collect();
        if !points.is_empty() {
            let look = Mark::Discs.look(Colour::Text, usize::from(!stable));
            builder.draft.plot.add(look, &series.label, &format!("{role} equilibrium"), points);
            builder.draft.plot.key(look, role);
        }
    }
}

pub fn payoffs(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    let as_ratio = builder.figure.view == View::PayoffRatio;
    builder.draft.plot =
        Plot::new(frequency_axis(), Axis::new(if as_ratio { "Payoff ratio π_A/π_B" } else { "Mean payoff" }));
    for (i, series) in builder.figure.series.iter().enumerate() {
        let scenario = builder.base.with(&series.set)?;
        let form = builder.closed_form(&scenario, &series.label)?;
        if form.is_ring() {
            refuse!("population", "mean payoffs rest on the pair approximation, which needs k ≥ 3. Add ties.");
        }
        let mean = |x| pair::mean_payoffs(&form.payoffs, x);
        if as_ratio {
            builder.name(i, Mark::Line);
            builder.layer(i, Mark::Line, 0, "", curve(|x| mean(x).0 / mean(x).1));
            continue;
        }
        // Colour tells the strategies apart, and the dash the series.
        for (strategy, role) in ["π_A", "π_B"].into_iter().enumerate() {
            let look = Mark::Line.look(Colour::of_strategy(strategy == 0), i);
            builder.draft.plot.add(look, &series.label, role, curve(|x| [mean(x).0, mean(x).1][strategy]));
            builder.draft.plot.key(Mark::Line.look(look.colour, 0), role);
        }
        builder.draft.plot.key(Mark::Line.look(Colour::Text, i), &series.label);
    }
    if !as_ratio {
        return Ok((
            "Mean payoffs",
            "What a cooperator (π_A) and a defector (π_B) earn on average, once like strategies have clustered.",
        ));
    }
    builder.draft.plot.y.range = Some(range_of_ratios(&builder.draft.plot));
    Ok((
        "Ratio of mean payoffs",
        "Where π_B is positive, defectors earn more if the curve is below 1, and cooperators if it is above.",
    ))
}

/// The ratio is unbounded where π_B nears zero, so the axis fits all but the most extreme twentieth of the values.
fn range_of_ratios(plot: &Plot) -> (f64, f64) {
    let mut values: Vec<f64> = plot.layers.iter().flat_map(|layer| &layer.points).map(|point| point.y).collect();
    sort_by_number(&mut values, |value| value.abs());
    values.truncate(values.len() - values.len() / 20);
    let (low, high) = values.iter().fold((0.0_f64, 1.0_f64), |(low, high), &y| (low.min(y), high.max(y)));
    (low, high + (high - low) * 0.05)
}
