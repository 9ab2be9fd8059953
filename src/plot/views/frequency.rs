//! Quantities against the frequency of A: its change, and the mean payoffs.

use super::{SIMULATED, Words};
use crate::analysis::list::Kind;
use crate::error::{Result, refuse};
use crate::input::figure::View;
use crate::plot::data::{Axis, Ink, Mark, Plot, Point};
use crate::plot::drafting::Drafting;
use crate::plot::fill::Fill;
use crate::theory::{pair, report};

fn frequency_axis() -> Axis {
    Axis::over("Frequency of cooperators p_A", (0.0, 1.0))
}

fn curve(y: impl Fn(f64) -> f64) -> Vec<Point> {
    (0..=200).map(|i| f64::from(i) / 200.0).map(|x| Point::at(x, y(x))).filter(|point| point.y.abs() < 1e200).collect()
}

pub fn drift(drafting: &mut Drafting) -> Result<Words> {
    drafting.draft.plot = Plot::new(frequency_axis(), Axis::new("Δp_A in one time step"));
    for (i, series) in drafting.figure.series.iter().enumerate() {
        let scenario = drafting.base.with(&series.set)?;
        let drift = drafting.closed_form(&scenario).ok().and_then(|form| form.drift());
        if drafting.simulates() || drift.is_none() {
            let look = Mark::Dots.look(drafting.ink(i), i);
            drafting.draft.plot.key(look, &series.label);
        } else {
            drafting.name(i, Mark::Line);
        }
        match &drift {
            Some(drift) => {
                _ = drafting.layer(
                    i,
                    Mark::Line,
                    0,
                    "replicator equation",
                    curve(|x| drift.velocity(scenario.model.selection, x)),
                )
            }
            None => drafting.note(
                "The replicator equation needs a regular graph with k ≥ 3, so only the simulation is shown.".into(),
            ),
        }
        if scenario.model.population.regular_degrees().is_none() {
            drafting.note(
                "Where degrees differ, p_A moves even without selection, so this is not its effect alone. Compare with ω = 0.".into(),
            );
        }
        if drafting.simulates() {
            let layer = drafting.layer(i, Mark::Dots, i, SIMULATED, Vec::new());
            drafting.task(Kind::Drift, (&scenario, series.set.clone()), vec![(layer, Fill::Bins)]);
        }
        // The ends are shown for one series only, since several would cover each other.
        let shown = |rest: &report::Equilibrium| {
            drafting.figure.series.len() == 1 || (0.0 < rest.x && rest.x < 1.0 && !series.baseline)
        };
        let equilibria: Vec<_> = drift.iter().flat_map(report::equilibria).filter(shown).collect();
        for (stable, role) in [(true, "stable"), (false, "unstable")] {
            let points: Vec<Point> = equilibria
                .iter()
                .filter(|rest| rest.stable == stable)
                .map(|rest| Point { open: !stable, ..Point::at(rest.x, 0.0) })
                .collect();
            if !points.is_empty() {
                let look = Mark::Discs.look(Ink::Text, usize::from(!stable));
                drafting.draft.plot.add(look, &series.label, &format!("{role} equilibrium"), points);
                drafting.draft.plot.key(look, role);
            }
        }
    }
    Ok((
        "How the frequency changes",
        "Cooperators spread where the curve is above zero, and settle at a stable equilibrium. A time step is N updates. \
         Each run starts from a random mixture, before neighbours have clustered as the line assumes.",
    ))
}

pub fn payoffs(drafting: &mut Drafting) -> Result<Words> {
    let as_ratio = drafting.figure.view == View::PayoffRatio;
    drafting.draft.plot =
        Plot::new(frequency_axis(), Axis::new(if as_ratio { "Payoff ratio π_A/π_B" } else { "Mean payoff" }));
    for (i, series) in drafting.figure.series.iter().enumerate() {
        let scenario = drafting.base.with(&series.set)?;
        let form = drafting.closed_form(&scenario)?;
        if form.is_ring() {
            refuse!("population", "mean payoffs rest on the pair approximation, which needs k ≥ 3. Add ties.");
        }
        let mean = |x| pair::mean_payoffs(&form.payoffs, x);
        if as_ratio {
            drafting.name(i, Mark::Line);
            drafting.layer(i, Mark::Line, 0, "", curve(|x| mean(x).0 / mean(x).1));
            continue;
        }
        // Colour tells the strategies apart, and the dash the series.
        for (strategy, role) in ["π_A", "π_B"].into_iter().enumerate() {
            let look = Mark::Line.look(super::network::INKS[1 - strategy], i);
            drafting.draft.plot.add(look, &series.label, role, curve(|x| [mean(x).0, mean(x).1][strategy]));
            drafting.draft.plot.key(Mark::Line.look(look.ink, 0), role);
        }
        drafting.draft.plot.key(Mark::Line.look(Ink::Text, i), &series.label);
    }
    if !as_ratio {
        return Ok((
            "Mean payoffs",
            "What a cooperator (π_A) and a defector (π_B) earn on average, once like strategies have clustered.",
        ));
    }
    // The ratio is unbounded where π_B nears zero, so the axis fits all but the most extreme twentieth of the values.
    let mut values: Vec<f64> =
        drafting.draft.plot.layers.iter().flat_map(|layer| &layer.points).map(|point| point.y).collect();
    for _ in 0..values.len() / 20 {
        values.swap_remove((0..values.len()).max_by(|&i, &j| values[i].abs().total_cmp(&values[j].abs())).unwrap_or(0));
    }
    let (low, high) = values.iter().fold((0.0_f64, 1.0_f64), |(low, high), &y| (low.min(y), high.max(y)));
    drafting.draft.plot.y.range = Some((low, high + (high - low) * 0.05));
    Ok(("Ratio of mean payoffs", "The higher the curve, the smaller the advantage of defectors."))
}
