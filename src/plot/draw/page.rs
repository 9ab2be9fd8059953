//! Where everything goes.

use super::pen::Spot;
use super::scale::{self, Scale};
use super::text;
use crate::plot::data::{Mark, Plot};
use crate::words::{count, estimate};

pub const TICK_SIZE: f64 = 12.0;
pub const LABEL_SIZE: f64 = 13.0;
pub const TITLE_SIZE: f64 = 15.0;
pub const NOTE_SIZE: f64 = 11.0;
/// The room for a legend's sample.
pub const SAMPLE: f64 = 27.0;
const ROW: f64 = 19.0;

/// A plot laid out in CSS pixels.
pub struct Page {
    pub width: f64,
    pub height: f64,
    /// Device pixels for each CSS pixel.
    pub density: f64,
    /// The top left and bottom right corners of the plotting area.
    pub frame: (Spot, Spot),
    pub x: Scale,
    pub y: Scale,
    pub z: Option<Scale>,
    /// The x ticks are set upright, because they would touch.
    pub upright_ticks: bool,
    pub x_label_at: f64,
    pub y_label_at: f64,
    /// Where each entry of the legend starts, and its text.
    pub keys: Vec<(Spot, String)>,
    /// Lines of the title (true) and of the notes.
    pub captions: Vec<(Spot, String, bool)>,
}

impl Page {
    /// The plot alone. `aspect` is the height of the plotting area over the width, where the default will not do.
    pub fn new(plot: &Plot, width: f64, density: f64, aspect: Option<f64>) -> Self {
        Self::inset(plot, width.clamp(200.0, 4000.0), density, aspect, (2.0, 0.0))
    }

    /// With a margin, a title and notes.
    pub fn captioned(plot: &Plot, width: f64, density: f64, title: &str, notes: &[String]) -> Self {
        const MARGIN: f64 = 14.0;
        let room = width - 2.0 * MARGIN;
        // Bold letters are wider than the table says.
        let title = text::wrapped(title, TITLE_SIZE * 1.08, room);
        let mut page = Self::inset(plot, width, density, None, (MARGIN, MARGIN + 20.0 * title.len() as f64));
        page.captions.extend(
            title.into_iter().zip(0..).map(|(line, i)| ((MARGIN, MARGIN + 6.0 + 20.0 * f64::from(i)), line, true)),
        );
        for line in notes.iter().flat_map(|note| text::wrapped(note, NOTE_SIZE, room)) {
            page.captions.push(((MARGIN, page.height + 12.0), line, false));
            page.height += 15.0;
        }
        page.height += MARGIN;
        page
    }

    fn inset(plot: &Plot, width: f64, density: f64, aspect: Option<f64>, (margin, top): Spot) -> Self {
        let (mut keys, mut at) = (Vec::new(), (margin, top + ROW / 2.0));
        for (_, label) in &plot.legend {
            let label = text::shortened(label, TICK_SIZE, width - 2.0 * margin - SAMPLE);
            let length = SAMPLE + text::width(&label, TICK_SIZE);
            if at.0 + length > width - margin && at.0 > margin {
                at = (margin, at.1 + ROW);
            }
            keys.push((at, label));
            at.0 += length + 14.0;
        }
        let top = if keys.is_empty() { top + 10.0 } else { at.1 + ROW };
        let tall = match aspect {
            Some(aspect) => (width * aspect).clamp(60.0, 110.0),
            None if plot.is_picture => width.min(480.0) - 2.0 * margin,
            None if plot.z.is_some() => (width * 0.66).clamp(200.0, 420.0),
            None => (width * 0.52).clamp(200.0, 340.0),
        }
        .round();

        let y = Scale::new(&plot.y, plot.y.range.unwrap_or_else(|| scale::fit_y(plot)), tall / 28.0);
        let z = plot.z.as_ref().map(|axis| Scale::new(axis, scale::fit_z(plot), tall / 45.0));
        let widest = |scale: &Scale| scale.ticks.iter().map(|tick| text::width(&tick.1, TICK_SIZE)).fold(0.0, f64::max);
        let (left, right) = match &z {
            _ if plot.is_picture => ((width - tall) / 2.0, (width + tall) / 2.0),
            z => (margin + 30.0 + widest(&y).max(18.0), width - margin - z.as_ref().map_or(12.0, |z| 54.0 + widest(z))),
        };
        let x = Scale::new(&plot.x, plot.x.range.unwrap_or((0.0, 1.0)), (right - left) / 48.0);
        let upright_ticks = !plot.x.names.is_empty() && (widest(&x) + 5.0) * x.ticks.len() as f64 > right - left;
        let x_label_at = top + tall + 25.0 + if upright_ticks { widest(&x) } else { 12.0 };
        Self {
            width,
            height: (if plot.is_picture { top + tall + 4.0 } else { x_label_at + 13.0 }).ceil(),
            density,
            frame: ((left.round(), top.round()), (right.round(), top.round() + tall)),
            x,
            y,
            z,
            upright_ticks,
            x_label_at,
            y_label_at: margin + 8.0,
            keys,
            captions: Vec::new(),
        }
    }

    pub fn place(&self, x: f64, y: f64) -> Spot {
        let ((left, top), (right, bottom)) = self.frame;
        (left + (right - left) * self.x.share(x), bottom - (bottom - top) * self.y.share(y))
    }

    /// The layer and point nearest to a spot, if one is near. Dots and marks win over curves.
    pub fn nearest(&self, plot: &Plot, spot: Spot) -> Option<(usize, usize)> {
        let (mut best, mut found) = (28.0, None);
        for (i, layer) in plot.layers.iter().enumerate().filter(|(_, layer)| layer.look.mark != Mark::Segments) {
            for (j, point) in layer
                .points
                .iter()
                .enumerate()
                .filter(|(_, point)| self.x.contains(point.x) && self.y.contains(point.y))
            {
                let (x, y) = self.place(point.x, point.y);
                let distance = match layer.look.mark {
                    Mark::Line => libm::hypot(x - spot.0, y - spot.1) + 8.0,
                    Mark::Bars if spot.1 > y => (x - spot.0).abs() + 6.0,
                    Mark::Critical | Mark::Rule => (x - spot.0).abs() + 12.0,
                    _ => libm::hypot(x - spot.0, y - spot.1),
                };
                if distance < best {
                    (best, found) = (distance, Some((i, j)));
                }
            }
        }
        found
    }
}

/// The lines that describe a point.
pub fn describe(plot: &Plot, (layer, point): (usize, usize)) -> Vec<String> {
    let (layer, point) = (&plot.layers[layer], &plot.layers[layer].points[point]);
    let mut lines = vec![layer.name().replace(" (95% interval)", ""), scale::reading(&plot.x, point.x)];
    match point.se {
        Some(se) => lines.push(format!("{} = {} (standard error)", plot.y.label, estimate(point.y, se))),
        None if matches!(layer.look.mark, Mark::Critical | Mark::Rule | Mark::Discs) => {}
        None => lines.push(scale::reading(&plot.y, point.y)),
    }
    lines.extend(plot.z.as_ref().zip(point.z).map(|(axis, z)| scale::reading(axis, z)));
    lines.extend(point.source.map(|(_, runs)| format!("{} runs", count(runs))));
    lines.push(point.remark.clone());
    lines.retain(|line| !line.is_empty());
    lines
}
