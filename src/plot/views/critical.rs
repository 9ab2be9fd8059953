//! The critical ratio against one parameter, or two.

use super::{Span, Words, curve_points};
use crate::error::{Error, Result};
use crate::input::figure::Series;
use crate::plot::data::{Axis, Ink, Mark, Plot, Point};
use crate::plot::draft::Drafting;
use crate::theory::ratio::Favoured;

const LABEL: &str = "Critical ratio (B/C)*";

async fn ratio_at(drafting: &mut Drafting<'_>, series: &Series, settings: &[(&str, f64)]) -> Result<f64> {
    let (scenario, _) = drafting.at(series, settings).await?;
    match drafting.closed_form(&scenario)?.critical_ratio() {
        Some((Some(ratio), favoured)) => {
            if favoured == Favoured::Below {
                drafting.note(
                    "For some values the gain falls as B rises: there, cooperation is favoured below the ratio.".into(),
                );
            }
            Ok(ratio)
        }
        Some((None, _)) => Err(Error::new("game", "no critical ratio exists here. Try another game or update rule.")),
        None => Err(Error::new(
            "game",
            "this game has no B/C, which needs a benefit and a positive cost. Choose another game.",
        )),
    }
}

pub async fn curve(drafting: &mut Drafting<'_>) -> Result<Words> {
    let (figure, first) = (drafting.figure, drafting.base.with(&drafting.figure.series[0].set)?);
    let span = Span::new(
        &figure.x,
        if first.model.population.types.len() > 1 { "g1" } else { "population.degrees[0]" },
        &first,
        None,
    );
    drafting.draft.plot = Plot::new(span.axis(), Axis::new(LABEL));
    let mut refusal = None;
    for (i, series) in figure.series.iter().enumerate() {
        let mut points = Vec::new();
        for x in span.values(figure.x.points.unwrap_or(curve_points(&first))) {
            match ratio_at(drafting, series, &[(&span.parameter, x)]).await {
                Ok(ratio) => points.push(Point::at(x, ratio)),
                Err(error) => _ = refusal.get_or_insert(error),
            }
        }
        drafting.name(i, Mark::Line);
        drafting.layer(i, Mark::Line, 0, "", points);
    }
    match refusal {
        Some(error) if drafting.draft.plot.layers.iter().all(|layer| layer.points.is_empty()) => return Err(error),
        Some(error) if figure.title.is_none() => drafting.note(format!("Some values are left out, as here: {error}")),
        _ => {}
    }
    Ok((
        "The critical ratio",
        "The lower the curve, the smaller the benefit that cooperation needs, to first order in ω.",
    ))
}

/// With a second series, the map shows the first one's ratio less the second's, and the line where they are equal.
pub async fn map(drafting: &mut Drafting<'_>) -> Result<Words> {
    let (figure, first) = (drafting.figure, drafting.base.with(&drafting.figure.series[0].set)?);
    let defaults = if first.model.population.types.len() > 2 {
        ["g1", "g2"]
    } else {
        ["population.degrees[0]", "population.degrees[1]"]
    };
    let spans = [(&figure.x, defaults[0]), (&figure.y, defaults[1])]
        .map(|(sweep, default)| Span::new(sweep, default, &first, None));
    let most = if first.model.population.mean_degree() > 200 { 13 } else { 40 };
    let (xs, ys) = (spans[0].values(figure.x.points.unwrap_or(most)), spans[1].values(figure.y.points.unwrap_or(most)));
    let (mut grid, mut refusal) = (Vec::new(), None);
    for (&y, &x) in ys.iter().flat_map(|y| xs.iter().map(move |x| (y, x))) {
        let settings = [(spans[0].parameter.as_str(), x), (spans[1].parameter.as_str(), y)];
        let mut z = ratio_at(drafting, &figure.series[0], &settings).await;
        if let (Ok(own), Some(other)) = (&z, figure.series.get(1)) {
            z = ratio_at(drafting, other, &settings).await.map(|other| own - other);
        }
        grid.push(
            z.map(|z| Point { z: Some(z), ..Point::at(x, y) }).map_err(|error| _ = refusal.get_or_insert(error)).ok(),
        );
    }
    if let Some(error) = refusal.filter(|_| grid.iter().all(Option::is_none)) {
        return Err(error);
    }

    let [x, y] = [(&spans[0], &xs), (&spans[1], &ys)].map(|(span, values)| {
        let half = (span.range.1 - span.range.0) / (2 * values.len().max(2) - 2) as f64;
        Axis { range: Some((span.range.0 - half, span.range.1 + half)), ..span.axis() }
    });
    let label = figure
        .series
        .get(1)
        .map_or(LABEL.into(), |other| format!("(B/C)*: {} − {}", figure.series[0].label, other.label));
    let mut plot = Plot { z: Some(Axis::new(label)), ..Plot::new(x, y) };
    plot.add(Mark::Cells.look(Ink::Series(0), 0), "", "", grid.iter().flatten().cloned().collect());
    if figure.series.len() > 1 {
        let look = Mark::Segments.look(Ink::Text, 0);
        plot.add(look, "", "equal ratios", zero_line(&grid, xs.len()));
        plot.key(look, "equal ratios");
    }
    drafting.draft.plot = plot;
    Ok((
        "The critical ratio over two parameters",
        "Each cell is one scenario, to first order in ω. It is blank where the population cannot exist, or has no critical ratio.",
    ))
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
