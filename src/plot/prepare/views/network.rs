//! The network itself: line styles by edge type, widths by weight, and colours by strategy.

use crate::error::{Result, refuse};
use crate::model::Model;
use crate::model::graph::Graph;
use crate::model::population::{Population, Shape};
use crate::model::strategies::Strategies;
use crate::plot::data::{Axis, Colour, Mark, Pixels, Plot, Point, Widths};
use crate::plot::prepare::builder::{DraftBuilder, TitleAndCaption};
use crate::plot::prepare::node_positions;
use crate::sim::kernels::live::Live;
use crate::words::{count, number};

const MOST_NODES: u32 = 2_500;
const MOST_TIES: u64 = 50_000;
const MOST_PIXELS: u32 = 250_000;

pub async fn draw(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let scenario = builder.base.with(&builder.draft.set)?;
    let population = &scenario.model.population;
    let is_small = check_size(population).is_ok();
    let pixels = if is_small { None } else { as_pixels(&scenario.model)? };
    if pixels.is_none() {
        check_size(population)?;
    }
    let live = Live::new(&scenario.model, builder.draft.seed)?;
    let mut plot = match pixels {
        Some(plot) => plot,
        None => {
            let Picture { mut plot, places } =
                Picture::new(population, live.run.arena.graph(), Some(&scenario.model.strategies)).await;
            plot.add(Mark::Discs.look(Colour::Text, 0), "", "players", discs(&places));
            plot
        }
    };
    show(&mut plot, &live);
    builder.draft.notes.extend(plot.widths.map(Widths::note));
    builder.draft.plot = plot;
    Ok((
        "The network",
        "Point at a node to see its neighbourhood and payoff, click to change its strategy, or drag to paint. Play runs the real dynamics.",
    ))
}

/// A picture with a square for each node, still to be filled in, if the population is a lattice.
pub fn as_pixels(model: &Model) -> Result<Option<Plot>> {
    let (population, strategies) = (&model.population, &model.strategies);
    let Some(&Shape::Lattice { width }) = population.fixed().map(|fixed| &fixed.shape) else { return Ok(None) };
    if population.size > MOST_PIXELS {
        refuse!("population", "a picture of a lattice is limited to N ≤ {}. Take a smaller one.", count(MOST_PIXELS));
    }
    let colours: Vec<Colour> = match strategies.count() {
        // These differ in lightness too, so that they print in grey.
        2 => vec![Colour::of_strategy(true), Colour::Grid],
        count => (0..count).map(|strategy| Colour::among(strategy, count)).collect(),
    };
    let axes = Plot::new(Axis::over("x", (0.0, 1.0)), Axis::over("y", (0.0, 1.0)));
    let mut plot = Plot { is_picture: true, strategies: strategies.names.clone(), ..axes };
    colours.iter().zip(keys(strategies)).for_each(|(&colour, key)| plot.key(Mark::Cells.look(colour, 0), key));
    let (width, height) = (width as usize, (population.size / width) as usize);
    plot.pixels = Some(Pixels { width, height, strategies: Vec::new(), colours });
    Ok(Some(plot))
}

/// The strategies as a legend names them.
fn keys(strategies: &Strategies) -> Vec<&str> {
    match strategies.are_named() {
        true => strategies.names.iter().map(String::as_str).collect(),
        false => vec!["A (cooperator)", "B (defector)"],
    }
}

pub fn check_size(population: &Population) -> Result<()> {
    if population.size > MOST_NODES || u64::from(population.size) * population.mean_degree() > MOST_TIES {
        refuse!(
            "population",
            "the network view is limited to N ≤ {} and N·k ≤ {}. Lower them to see it.",
            count(MOST_NODES),
            count(MOST_TIES)
        );
    }
    Ok(())
}

pub fn discs(places: &[(f64, f64)]) -> Vec<Point> {
    places.iter().map(|&(x, y)| Point::at(x, y)).collect()
}

/// The ties of a network, and the places for its nodes.
pub struct Picture {
    pub plot: Plot,
    pub places: Vec<(f64, f64)>,
}

impl Picture {
    /// The nodes may show `strategies`, which leaves other colours for the types of tie.
    pub async fn new(population: &Population, graph: &Graph, strategies: Option<&Strategies>) -> Self {
        let has_players = strategies.is_some();
        let places = node_positions::of(population, graph).await;
        let is_lattice = matches!(population.fixed().map(|fixed| &fixed.shape), Some(Shape::Lattice { .. }));
        let spacing = is_lattice.then(|| libm::hypot(places[1].0 - places[0].0, places[1].1 - places[0].1));
        let widths = Widths::of((0..graph.size()).flat_map(|v| graph.weighted_ties(v)).map(|tie| tie.weight));
        let ends = tie_ends(graph, population.types.len(), &places, spacing, widths.is_some());

        let margin = spacing.map_or(1.07, |spacing| 1.0 + spacing / 2.0);
        let mut plot = Plot {
            is_picture: true,
            widths,
            ..Plot::new(Axis::over("x", (-margin, margin)), Axis::over("y", (-margin, margin)))
        };
        if let Some(strategies) = strategies {
            plot.strategies = strategies.names.clone();
            let mark = if strategies.count() == 2 { Mark::Discs } else { Mark::Dots };
            for (strategy, key) in keys(strategies).into_iter().enumerate() {
                plot.key(mark.look(Colour::among(strategy, strategies.count()), strategy), key);
            }
        }
        for (kind, (ends, name)) in ends.into_iter().zip(&population.types).enumerate() {
            // In a crowd, dashes cannot be told apart and would cost a stroke each, so colour does the work.
            let (grey, style) = match (has_players, graph.masks.len() > 3000) {
                (true, true) => (1, 0),
                (true, false) => (2, kind),
                // Colour belongs to the nodes.
                (false, _) => (usize::MAX, 0),
            };
            let look = Mark::Segments
                .look(if kind < grey { Colour::Muted } else { Colour::Series(2 + (kind - grey) % 4) }, style);
            plot.add(look, name, "edge", ends);
            plot.key(look, if has_players { name } else { "" });
        }
        Self { plot, places }
    }
}

/// For each type, the two ends of each line. `spacing` is that of a lattice, whose ties can wrap around.
fn tie_ends(
    graph: &Graph,
    types: usize,
    places: &[(f64, f64)],
    spacing: Option<f64>,
    is_weighted: bool,
) -> Vec<Vec<Point>> {
    // The step that a tie stands for, if it wraps around in this direction.
    let wrapped = |d: f64| spacing.filter(|spacing| d.abs() > 1.5 * spacing).map(|spacing| -d.signum() * spacing);
    // The ties of one pair lie side by side, and further apart where lines can be wide.
    let gap = if is_weighted { 0.022 } else { 0.014 };
    let mut ends = vec![Vec::new(); types];
    for (v, &(x, y)) in places.iter().enumerate() {
        for tie in graph.weighted_ties(v) {
            let (dx, dy) = (places[tie.to].0 - x, places[tie.to].1 - y);
            let end = |x, y| Point { weight: is_weighted.then_some(tie.weight), ..Point::at(x, y) };
            if wrapped(dx).or(wrapped(dy)).is_some() {
                // A tie that wraps around is a stub at each end.
                let stub = |d: f64| wrapped(d).unwrap_or(d) * 0.45;
                ends[tie.kind].extend([end(x, y), end(x + stub(dx), y + stub(dy))]);
            } else if v < tie.to {
                let mask = graph.masks[tie.slot];
                let rank = (mask & ((1 << tie.kind) - 1)).count_ones();
                let from_middle = f64::from(rank) - f64::from(mask.count_ones() - 1) / 2.0;
                let aside = gap * from_middle / libm::hypot(dx, dy).max(1e-9);
                ends[tie.kind].extend([0.0, 1.0].map(|t| end(x + t * dx - dy * aside, y + t * dy + dx * aside)));
            }
        }
    }
    ends
}

/// Colours the players of a network plot by their present strategies.
pub fn show(plot: &mut Plot, live: &Live) {
    if let Some(pixels) = &mut plot.pixels {
        pixels.strategies = (0..live.run.arena.size()).map(|v| live.run.strategy(v) as u8).collect();
    }
    for (v, point) in plot.layers.last_mut().into_iter().flat_map(|layer| &mut layer.points).enumerate() {
        *point = Point::at(point.x, point.y).playing(live.run.strategy(v), plot.strategies.len());
    }
}

/// A node's strategy, neighbours and payoff.
pub fn describe(live: &Live, v: usize) -> String {
    let (run, model) = (&live.run, &live.run.arena.model);
    let node = model.population.fixed().map_or_else(|| v.to_string(), |fixed| fixed.shape.node_name(v));
    if !model.strategies.are_named() && model.is_of_a_and_b() {
        return describe_cooperation(live, v, &node);
    }
    let (names, neighbours) = (&model.strategies.names, run.arena.graph().row(v));
    let playing = |strategy| neighbours.iter().filter(|&&u| run.strategy(u as usize) == strategy).count();
    let around: Vec<String> = names.iter().enumerate().map(|(i, name)| format!("{} {name}", playing(i))).collect();
    let (own, payoff) = (&names[run.strategy(v)], number(run.payoff(v), 4));
    format!("Node {node} plays {own}. Neighbours: {}. Payoff = {payoff}.", around.join(", "))
}

/// The same in the paper's terms, for A and B.
fn describe_cooperation(live: &Live, v: usize, name: &str) -> String {
    let (model, is_a) = (&live.run.arena.model, live.run.strategy(v) == 0);
    let (population, degrees) = (&model.population, model.population.degrees_of(v));
    let s = &mut vec![0; degrees.len()][..];
    let payoff = model.payoffs.payoff(live.run.arena.graph(), degrees, v, |u| live.run.strategy(u) == 0, s);
    let around: Vec<String> =
        (0..s.len()).map(|i| format!("{} of {} in {}", s[i], degrees[i], population.types[i])).collect();
    // The symbol says that the counts settle the payoff.
    let symbol = if model.payoffs.is_counted() {
        format!(" {}{}", if is_a { "a" } else { "b" }, crate::words::tuple(s))
    } else {
        String::new()
    };
    format!(
        "Node {name} plays {}. Cooperating neighbours: {}. {}{symbol} = {}.",
        if is_a { "A" } else { "B" },
        around.join(", "),
        if model.game.is_noisy() { "Mean payoff" } else { "Payoff" },
        number(payoff.mean, 4)
    )
}

/// The shares against time. Of two, the first tells all.
pub fn trace(live: &Live) -> Plot {
    let (end, strategies) =
        (crate::plot::draw::scale::tidy(live.now().0.max(10.0) * 1.2), &live.run.arena.model.strategies);
    let (count, label) = (strategies.count(), if strategies.are_named() { "Share" } else { "p_A" });
    let mut plot = Plot::new(Axis::over("Time steps", (0.0, end)), Axis::over(label, (0.0, 1.0)));
    for strategy in 0..if count == 2 { 1 } else { count } {
        let points = live.trace.iter().map(|(time, shares)| Point::at(*time, shares[strategy])).collect();
        plot.add(Mark::Line.look(Colour::among(strategy, count), 0), "", label, points);
    }
    plot
}
