//! Three strategies in a triangle: the flow of the replicator equation, its equilibria, and a simulated path.

use crate::analysis::evolve::Timeline;
use crate::analysis::list::Kind;
use crate::analysis::replicator::{self, Replicator, RestPoint};
use crate::error::{Result, refuse};
use crate::model::neighbourhoods;
use crate::plot::data::{Axis, Colour, Diagram, Mark, Plot, Point};
use crate::plot::prepare::builder::{DraftBuilder, TitleAndCaption};
use crate::plot::results::points::Quantity;
use crate::plot::triangle::{self, HEIGHT};
use crate::theory::replicator::equation::Equation;
use std::f64::consts::PI;

/// The arrows along a side, and the length of the longest.
const ARROWS: u32 = 13;
const LONGEST: f64 = 0.06;

pub async fn draw(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let scenario = builder.first_scenario()?;
    let (model, names) = (&scenario.model, &scenario.model.strategies.names);
    if names.len() != 3 {
        refuse!(
            "strategies",
            "a triangle shows three strategies, and this scenario has {}. Take the view \"evolution\".",
            names.len()
        );
    }
    if builder.figure.series.len() > 1 {
        refuse!("series", "a triangle shows one series. Make a figure for each.");
    }
    builder.draft.plot = frame(names);
    let (steps, discard) = builder.options.steps_and_discard()?;
    match Equation::new(model) {
        Ok(equation) => {
            let found = replicator::solve(model, &equation, Timeline::new(steps, discard, true)).await;
            let caveats = found.annotations.warnings.iter().skip(model.population.notes.len());
            caveats.for_each(|caveat| builder.note(format!("Replicator equation: {caveat}")));
            add_theory(&mut builder.draft.plot, &equation, &found);
        }
        Err(error) if builder.simulates() => builder.note(format!("No flow is drawn: {}", error.message())),
        Err(error) => return Err(error),
    }
    let start = triangle::point(&model.start_or_default().shares);
    builder.draft.plot.add_keyed(Mark::Dots.look(Colour::Series(2), 2), "start", vec![start]);
    if builder.simulates() {
        let runs = *builder.options.runs.get_or_insert(1);
        let role = if runs == 1 { "simulation, one run" } else { "simulation, mean over the runs" };
        let path = builder.draft.plot.add_keyed(Mark::Line.look(Colour::Series(1), 0), role, Vec::new());
        builder.options.snapshot = false;
        builder.task(Kind::Evolve, (&scenario, builder.draft.set.clone()), vec![(path, Quantity::Path)]);
    }
    builder.note(format!("The paths are of {steps} time steps. Grid lines are a share of 0.2 apart."));
    Ok((
        "Three strategies",
        "Each point is a mixture, and in a corner all play the same. Arrows show how the shares change under weak \
         selection, and are longer where they change faster. Click to start a path there.",
    ))
}

/// The sides, the grid and the names of the corners.
fn frame(names: &[String]) -> Plot {
    let axes = Plot::new(Axis::over("x", (-0.06, 1.06)), Axis::over("y", (-0.09, HEIGHT + 0.08)));
    let mut plot = Plot { is_picture: true, diagram: Some(Diagram::Triangle), strategies: names.into(), ..axes };
    // The two ends of the line on which each strategy in turn has this share.
    let lines_at = |share: f64| {
        let end = move |(own, other): (usize, usize)| {
            let mut shares = [0.0; 3];
            (shares[own], shares[other]) = (share, 1.0 - share);
            let (x, y) = triangle::place(&shares);
            Point::at(x, y)
        };
        [(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)].map(end)
    };
    plot.add(
        Mark::Segments.look(Colour::Grid, 0),
        "",
        "grid",
        [0.2, 0.4, 0.6, 0.8].into_iter().flat_map(lines_at).collect(),
    );
    plot.add(Mark::Segments.look(Colour::Muted, 0), "", "side", lines_at(0.0).into());
    let corners = [(0.5, HEIGHT + 0.015, PI / 2.0), (-0.04, -0.025, -PI / 3.0), (1.04, -0.025, -2.0 * PI / 3.0)];
    let labels = names.iter().zip(corners).map(|(name, (x, y, towards))| Point::label(name, (x, y), towards));
    plot.add(Mark::Labels.look(Colour::Text, 1), "", "corner", labels.collect());
    plot
}

fn add_theory(plot: &mut Plot, equation: &Equation, found: &Replicator) {
    plot.add_keyed(Mark::Arrows.look(Colour::Muted, 0), "flow", flow(equation));
    let path =
        found.series.iter().map(|at| Point { remark: format!("step {}", at.step), ..triangle::point(&at.shares) });
    plot.add_keyed(Mark::Line.look(Colour::Series(0), 0), "replicator equation", path.collect());
    let kinds = [
        ("stable", (true, false), Colour::Text),
        ("neutral", (false, true), Colour::Muted),
        ("unstable", (false, false), Colour::Text),
    ];
    for (role, kind, colour) in kinds {
        let open = role == "unstable";
        let own = found.equilibria.iter().filter(|point| (point.stable, point.neutral) == kind);
        let discs: Vec<Point> = own.map(|RestPoint { shares, .. }| Point { open, ..triangle::point(shares) }).collect();
        if !discs.is_empty() {
            plot.add_keyed(Mark::Discs.look(colour, open.into()), &format!("{role} equilibrium"), discs);
        }
    }
}

/// The two ends of an arrow at each point of a grid. Its length goes by the root of the speed, so that slow ones show.
fn flow(equation: &Equation) -> Vec<Point> {
    let mut samples = Vec::new();
    neighbourhoods::for_each(&[ARROWS - 1], 3, &mut |counts| {
        let shares: Vec<f64> =
            counts.iter().map(|&count| (f64::from(count) + 0.5) / (f64::from(ARROWS) + 0.5)).collect();
        let (dx, dy) = triangle::place(&equation.velocity(&shares));
        samples.push((triangle::place(&shares), (dx, dy), libm::hypot(dx, dy)));
    });
    let fastest = samples.iter().map(|&(_, _, speed)| speed).fold(1e-9 * equation.scale(), f64::max);
    let arrow = |((x, y), (dx, dy), speed): ((f64, f64), (f64, f64), f64)| {
        let half = LONGEST / 2.0 * (speed / fastest).sqrt() / speed;
        [-half, half].map(|along| Point::at(x + along * dx, y + along * dy))
    };
    samples.into_iter().filter(|&(_, _, speed)| speed > 1e-3 * fastest).flat_map(arrow).collect()
}
