//! The critical ratio against one parameter, or two.

use crate::error::{Error, Result, refuse};
use crate::input::figure::{Figure, Series, View};
use crate::input::parameter;
use crate::input::scenario::Scenario;
use crate::plot::data::{Axis, Colour, Mark, Plot, Point};
use crate::plot::prepare::axis_range::{AxisRange, curve_points, is_flat};
use crate::plot::prepare::builder::{DraftBuilder, TitleAndCaption};
use crate::plot::prepare::warning_groups::place_of;
use crate::plot::results::points::Quantity;
use crate::theory::closed_form::{ClosedForm, paper_degrees};
use crate::theory::ratio::Favoured;

const LABEL: &str = "Critical ratio (B/C)*";

fn no_ratio() -> Error {
    Error::new(
        "game",
        "this game has no B/C, and so no critical ratio to draw. Choose a game with a benefit and a positive cost, or \
         the view \"fixation\".",
    )
}

/// Refuses what no value on an axis would mend. Otherwise a fault of the sweep's first point would be given as the reason.
fn check(scenario: &Scenario) -> Result<()> {
    let (game, population) = (&scenario.model.game, &scenario.model.population);
    if game.benefit_and_cost(&population.mean_degrees).is_none() {
        return Err(no_ratio());
    }
    if population.is_fixed() {
        ClosedForm::new(&scenario.model)?;
    } else {
        paper_degrees(&scenario.model)?;
    }
    Ok(())
}

/// Keeps the first refusal, unless a later one is the game's: that holds wherever the population can exist.
fn keep_telling(kept: &mut Option<Error>, error: Error) {
    if kept.as_ref().is_none_or(|kept| kept.field() != "game" && error.field() == "game") {
        *kept = Some(error);
    }
}

/// The first of these parameters that the scenario has and its critical ratio depends on.
fn default_axis<'a>(scenario: &Scenario, names: &[&'a str], taken: Option<&str>) -> Option<&'a str> {
    let matters = |name: &&str| scenario.parameter(name).is_some() && !is_flat(scenario, View::Critical, name);
    // `g1` and `population.degrees[0]` set the same degree, so a map cannot have both.
    let quantity = |name: &str| parameter::label(name).replace(", at fixed k", "");
    names.iter().copied().filter(|name| Some(quantity(name)) != taken.map(quantity)).find(matters)
}

/// An axis that was asked for is drawn even if it is flat, and then the figure says so.
fn note_if_flat(builder: &mut DraftBuilder, span: &AxisRange) {
    let is_flat_for = |series: &Series| {
        builder.base.with(&series.set).is_ok_and(|scenario| is_flat(&scenario, View::Critical, &span.parameter))
    };
    if builder.figure.series.iter().all(is_flat_for) {
        let label = parameter::label(&span.parameter);
        builder.note(format!("{label} has no effect on the critical ratio here. Choose another axis."));
    }
}

/// Only a random regular graph has degrees to vary.
fn has_free_types(scenario: &Scenario, types: usize) -> bool {
    !scenario.model.population.is_fixed() && scenario.model.population.types.len() >= types
}

const OTHER_AXES: [&str; 4] = ["population.degrees[0]", "population.degrees[1]", "game.threshold", "population.size"];

/// What multiplies a ratio on the plot.
fn factor(figure: &Figure, scenario: &Scenario) -> f64 {
    if figure.is_per_degree { 1.0 / scenario.model.population.mean_degrees.iter().sum::<f64>() } else { 1.0 }
}

fn ratio_axis(figure: &Figure) -> Axis {
    match figure.is_per_degree {
        // At 1, the rule B/C > k holds.
        true => Axis { anchor: 1.0, ..Axis::new("Critical B/C over the mean degree") },
        false => Axis::new(LABEL),
    }
}

async fn ratio_at(builder: &mut DraftBuilder<'_>, series: &Series, settings: &[(&str, f64)]) -> Result<f64> {
    let (scenario, _) = builder.at(series, settings).await?;
    match builder.closed_form(&scenario, &place_of(&series.label, settings))?.critical_ratio() {
        Some((Some(ratio), favoured)) => {
            if favoured == Favoured::Below {
                builder.note(
                    "For some values the gain falls as B rises: there, cooperation is favoured below the ratio.".into(),
                );
            }
            Ok(ratio * factor(builder.figure, &scenario))
        }
        Some((None, _)) => Err(Error::new("game", "no critical ratio exists here. Try another game or update rule.")),
        None => Err(no_ratio()),
    }
}

pub async fn curve(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let (figure, first) = (builder.figure, builder.first_scenario()?);
    let is_drawn = first.population["kind"] == "layers";
    let has_no_formula = first.model.population.is_fixed() && ClosedForm::new(&first.model).is_err();
    if first.parameter("ratio").is_some() && (is_drawn || (has_no_formula && figure.x.parameter.is_some())) {
        return curve_of_networks(builder, &first).await;
    }
    check(&first)?;
    let shares: &[&str] = if has_free_types(&first, 2) { &["g1"] } else { &[] };
    let Some(x) = figure.x.parameter.as_deref().or_else(|| default_axis(&first, &[shares, &OTHER_AXES].concat(), None))
    else {
        refuse!(
            "x",
            "this population has no degrees or size that the critical ratio depends on. Name a parameter of the game \
             as the axis, or choose a random-regular population."
        );
    };
    let span = AxisRange::new(&figure.x, x, &first, None);
    note_if_flat(builder, &span);
    builder.draft.plot = Plot::new(span.axis(), ratio_axis(figure));
    let mut refusal = None;
    for (i, series) in figure.series.iter().enumerate() {
        let mut points = Vec::new();
        for x in span.values(figure.x.points.unwrap_or(curve_points(&first))) {
            match ratio_at(builder, series, &[(&span.parameter, x)]).await {
                Ok(ratio) => points.push(Point::at(x, ratio)),
                Err(error) => keep_telling(&mut refusal, error),
            }
        }
        builder.name(i, Mark::Line);
        builder.layer(i, Mark::Line, 0, "", points);
    }
    let lacks_all = builder.draft.plot.layers.iter().all(|layer| layer.points.is_empty());
    // A figure with a title has chosen its range. That a game has no ratio there is still news.
    builder.note_left_out(
        refusal.filter(|error| lacks_all || figure.title.is_none() || error.field() == "game"),
        lacks_all,
    )?;
    Ok((
        "The critical ratio",
        "Cooperation is favoured above the curve, to first order in ω, unless a note says otherwise.",
    ))
}

/// Each point is solved or measured on its own network.
async fn curve_of_networks(builder: &mut DraftBuilder<'_>, first: &Scenario) -> Result<TitleAndCaption> {
    let figure = builder.figure;
    let span = AxisRange::new(&figure.x, "population.layers[0].degree", first, None);
    builder.draft.plot = Plot::new(span.axis(), ratio_axis(figure));
    let mut refusal = None;
    for (i, series) in figure.series.iter().enumerate() {
        builder.name(i, Mark::Dots);
        let layers = [Mark::Line, Mark::Dots]
            .map(|mark| builder.layer(i, mark, if mark == Mark::Dots { i } else { 0 }, "", Vec::new()));
        for x in span.values(figure.x.points.unwrap_or(7)) {
            match builder.at(series, &[(&span.parameter, x)]).await {
                Ok((scenario, set)) => {
                    let (analysis, _) = builder.first_order(&scenario);
                    let outputs = layers.map(|layer| (layer, Quantity::PositiveRatio(x, factor(figure, &scenario))));
                    builder.task(analysis, (&scenario, set), outputs.into());
                }
                Err(error) => keep_telling(&mut refusal, error),
            }
        }
    }
    builder.note_left_out(refusal, builder.draft.tasks.is_empty())?;
    Ok((
        "The critical ratio",
        "Cooperation is favoured above the curve, to first order in ω, unless a note says otherwise. A point without an \
         error bar is solved for its network. Where a point is missing, a note says why.",
    ))
}

/// With a second series, the map shows the first one's ratio less the second's, and the line where they are equal.
pub async fn map(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    let (figure, first) = (builder.figure, builder.first_scenario()?);
    check(&first)?;
    let spans = map_spans(figure, &first)?;
    spans.iter().for_each(|span| note_if_flat(builder, span));
    let most = if first.model.population.mean_degree() > 200 { 13 } else { 40 };
    let (xs, ys) = (spans[0].values(figure.x.points.unwrap_or(most)), spans[1].values(figure.y.points.unwrap_or(most)));
    let grid = map_cells(builder, &spans, &xs, &ys).await?;

    let (x, y) = (spans[0].axis_of_cells(xs.len()), spans[1].axis_of_cells(ys.len()));
    let label = figure
        .series
        .get(1)
        .map_or(LABEL.into(), |other| format!("(B/C)*: {} − {}", figure.series[0].label, other.label));
    let mut plot = Plot { z: Some(Axis::new(label)), ..Plot::new(x, y) };
    plot.add(Mark::Cells.look(Colour::Series(0), 0), "", "", grid.iter().flatten().cloned().collect());
    if figure.series.len() > 1 {
        plot.add_keyed(Mark::Segments.look(Colour::Text, 0), "equal ratios", zero_line(&grid, xs.len()));
    }
    builder.draft.plot = plot;
    Ok((
        "The critical ratio over two parameters",
        "Each cell is one scenario, to first order in ω. It is blank where the population cannot exist, or has no critical ratio.",
    ))
}

fn map_spans(figure: &Figure, first: &Scenario) -> Result<[AxisRange; 2]> {
    let shares: &[&str] = if has_free_types(first, 3) { &["g1", "g2"] } else { &[] };
    let (names, y) = ([shares, &OTHER_AXES].concat(), figure.y.parameter.as_deref());
    let x = figure.x.parameter.as_deref().or_else(|| default_axis(first, &names, y));
    let (Some(x), Some(y)) = (x, y.or_else(|| default_axis(first, &names, x))) else {
        refuse!(
            "view",
            "a map needs two parameters that the critical ratio depends on, and this scenario does not have two \
             degrees to vary. Name the axes x and y, take a random-regular population with two edge types, or choose \
             the view \"critical\"."
        );
    };
    Ok([AxisRange::new(&figure.x, x, first, None), AxisRange::new(&figure.y, y, first, None)])
}

/// The cells, row by row. One without a ratio is blank, and a map of blanks is refused.
async fn map_cells(
    builder: &mut DraftBuilder<'_>,
    spans: &[AxisRange; 2],
    xs: &[f64],
    ys: &[f64],
) -> Result<Vec<Option<Point>>> {
    let series = &builder.figure.series;
    let (mut grid, mut refusal) = (Vec::new(), None);
    for &y in ys {
        for &x in xs {
            let settings = [(spans[0].parameter.as_str(), x), (spans[1].parameter.as_str(), y)];
            let mut z = ratio_at(builder, &series[0], &settings).await;
            if let (Ok(own), Some(other)) = (&z, series.get(1)) {
                z = ratio_at(builder, other, &settings).await.map(|other| own - other);
            }
            grid.push(z.as_ref().ok().map(|&z| Point { z: Some(z), ..Point::at(x, y) }));
            if let Err(error) = z {
                keep_telling(&mut refusal, error);
            }
        }
    }
    refusal.filter(|_| grid.iter().all(Option::is_none)).map_or(Ok(grid), Err)
}

/// Segments along which z is zero, from a straight interpolation on each half of each square of the grid.
fn zero_line(grid: &[Option<Point>], width: usize) -> Vec<Point> {
    let mut ends = Vec::new();
    for corner in (0..grid.len().saturating_sub(width)).filter(|corner| corner % width + 1 < width) {
        for triangle in [[corner, corner + 1, corner + width], [corner + 1, corner + width, corner + width + 1]] {
            let crossing = |side: usize| {
                let (from, to) = (grid[triangle[side]].as_ref()?, grid[triangle[(side + 1) % 3]].as_ref()?);
                let share = from.z? / (from.z? - to.z?);
                ((from.z? < 0.0) != (to.z? < 0.0))
                    .then(|| Point::at(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)))
            };
            let crossings: Vec<Point> = (0..3).filter_map(crossing).collect();
            if crossings.len() == 2 {
                ends.extend(crossings);
            }
        }
    }
    ends
}
