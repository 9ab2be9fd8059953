//! Where everything goes.

use super::font::{Face, Font};
use super::pen::Spot;
use super::scale::{self, Scale};
use super::text;
use crate::plot::data::{Axis, Mark, Plot};
use crate::words::{count, estimate, number};

/// The room for a legend's sample.
pub const SAMPLE: f64 = 27.0;
const ROW: f64 = 19.0;
/// The room for a colour scale beside a network.
const COLOUR_SCALE: f64 = 92.0;

/// The least gap between two ticks' labels.
const TICK_GAP: f64 = 6.0;

/// An axis's label, centred on a spot.
pub struct AxisName {
    pub text: String,
    pub face: Face,
    pub spot: Spot,
    pub upright: bool,
}

/// A long label is set smaller, and then cut. Its power of ten always stays, or the ticks would be misread.
fn fitted(font: &dyn Font, axis: &Axis, scale: &Scale, room: f64) -> (String, Face) {
    let whole = format!("{}{}", axis.label, scale.factor);
    let faces = [0.0, 1.0, 2.0, 3.0].map(|less| Face { size: Face::LABEL.size - less, ..Face::LABEL });
    if let Some(face) = faces.into_iter().find(|&face| text::width(font, &whole, face) <= room) {
        return (whole, face);
    }
    let [.., smallest] = faces;
    let room = room - text::width(font, &scale.factor, smallest);
    (text::shortened(font, &axis.label, smallest, room) + &scale.factor, smallest)
}

fn widest_tick(font: &dyn Font, scale: &Scale) -> f64 {
    scale.ticks.iter().map(|tick| text::width(font, &tick.1, Face::TICK)).fold(0.0, f64::max)
}

/// Whether level labels would touch, on an axis of this length.
fn is_crowded(font: &dyn Font, scale: &Scale, length: f64) -> bool {
    let [first, second, ..] = &scale.ticks[..] else { return false };
    (scale.share(second.0) - scale.share(first.0)) * length < widest_tick(font, scale) + TICK_GAP
}

/// The x axis and where it ends, with ticks few enough not to touch, and the last one's label short of `edge`.
fn x_axis(font: &dyn Font, axis: &Axis, (left, right): (f64, f64), edge: f64) -> (Scale, f64) {
    let with_spacing = |spacing: f64| {
        let scale = Scale::new(axis, axis.range.unwrap_or((0.0, 1.0)), (right - left) / spacing);
        let overhang = scale.ticks.last().map_or(0.0, |(value, label)| {
            left + (right - left) * scale.share(*value) + text::width(font, label, Face::TICK) / 2.0 - edge
        });
        (scale, right - overhang.max(0.0))
    };
    let mut roomy = [48.0, 72.0, 110.0].into_iter().map(with_spacing);
    roomy.find(|(scale, right)| !is_crowded(font, scale, right - left)).unwrap_or_else(|| with_spacing(right - left))
}

/// Where each entry of the legend starts, and its text. Entries flow into rows.
fn legend(font: &dyn Font, plot: &Plot, width: f64, (margin, top): Spot) -> Vec<(Spot, String)> {
    let (mut keys, mut at) = (Vec::new(), (margin, top + ROW / 2.0));
    for (_, label) in &plot.legend {
        let label = text::shortened(font, label, Face::TICK, width - 2.0 * margin - SAMPLE);
        let length = SAMPLE + text::width(font, &label, Face::TICK);
        if at.0 + length > width - margin && at.0 > margin {
            at = (margin, at.1 + ROW);
        }
        keys.push((at, label));
        at.0 += length + 14.0;
    }
    keys
}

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
    pub axis_names: Vec<AxisName>,
    /// Where each entry of the legend starts, and its text.
    pub keys: Vec<(Spot, String)>,
    /// Lines of the title and of the notes.
    pub captions: Vec<(Spot, String, Face)>,
}

impl Page {
    /// The plot alone. `aspect` is the height of the plotting area over the width, where the default will not do.
    pub fn new(font: &dyn Font, plot: &Plot, width: f64, density: f64, aspect: Option<f64>) -> Self {
        Self::inset(font, plot, width.clamp(200.0, 4000.0), density, aspect, (2.0, 0.0))
    }

    /// With a margin, a title and notes.
    pub fn captioned(font: &dyn Font, plot: &Plot, width: f64, density: f64, title: &str, notes: &[String]) -> Self {
        const MARGIN: f64 = 14.0;
        let room = width - 2.0 * MARGIN;
        let title = text::wrapped(font, title, Face::TITLE, room);
        let mut page = Self::inset(font, plot, width, density, None, (MARGIN, MARGIN + 20.0 * title.len() as f64));
        page.captions.extend(
            title
                .into_iter()
                .zip(0..)
                .map(|(line, i)| ((MARGIN, MARGIN + 6.0 + 20.0 * f64::from(i)), line, Face::TITLE)),
        );
        for line in notes.iter().flat_map(|note| text::wrapped(font, note, Face::NOTE, room)) {
            page.captions.push(((MARGIN, page.height + 12.0), line, Face::NOTE));
            page.height += 15.0;
        }
        page.height += MARGIN;
        page
    }

    fn inset(font: &dyn Font, plot: &Plot, width: f64, density: f64, aspect: Option<f64>, (margin, top): Spot) -> Self {
        let keys = legend(font, plot, width, (margin, top));
        let top = keys.last().map_or(top + 10.0, |((_, y), _)| y + ROW);
        let span = |axis: &Axis| axis.range.map_or(1.0, |(low, high)| high - low);
        let height_over_width = if plot.diagram.is_some() { span(&plot.y) / span(&plot.x) } else { 1.0 };
        let tall = match aspect {
            Some(aspect) => (width * aspect).clamp(60.0, 110.0),
            None if plot.is_coloured_network() => (width - 2.0 * margin - COLOUR_SCALE).min(460.0),
            None if plot.diagram.is_some() => ((width - 2.0 * margin) * height_over_width).min(440.0),
            None if plot.is_picture => width.min(480.0) - 2.0 * margin,
            None if plot.z.is_some() => (width * 0.66).clamp(200.0, 420.0),
            None => (width * 0.52).clamp(200.0, 340.0),
        }
        .round();

        let y = Scale::new(&plot.y, plot.y.range.unwrap_or_else(|| scale::fit_y(plot)), tall / 28.0);
        let z = plot
            .z
            .as_ref()
            .filter(|_| !plot.has_bands())
            .map(|axis| Scale::new(axis, axis.range.unwrap_or_else(|| scale::fit_z(plot)), tall / 45.0));
        let widest = |scale: &Scale| widest_tick(font, scale);
        let (left, right) = match &z {
            Some(_) if plot.is_picture => ((width - COLOUR_SCALE - tall) / 2.0, (width - COLOUR_SCALE + tall) / 2.0),
            _ if plot.is_picture => {
                ((width - tall / height_over_width) / 2.0, (width + tall / height_over_width) / 2.0)
            }
            z => (margin + 30.0 + widest(&y).max(18.0), width - margin - z.as_ref().map_or(12.0, |z| 54.0 + widest(z))),
        };
        let (x, right) = x_axis(font, &plot.x, (left, right), if plot.is_picture { f64::MAX } else { width - 1.0 });
        let upright_ticks = !plot.x.names.is_empty() && is_crowded(font, &x, right - left);
        let x_label_at = top + tall + 25.0 + if upright_ticks { widest(&x) } else { 12.0 };

        let name = |axis: &Axis, scale: &Scale, spot: Spot, upright: bool| {
            // An upright label may pass the frame by as much as the legend leaves free.
            let room = if upright { tall + 18.0 } else { 2.0 * (spot.0.min(width - spot.0) - margin) };
            let (text, face) = fitted(font, axis, scale, room);
            AxisName { text, face, spot, upright }
        };
        let (middle, side) = (top + tall / 2.0, margin + 8.0);
        let mut axis_names =
            vec![name(&plot.x, &x, ((left + right) / 2.0, x_label_at), false), name(&plot.y, &y, (side, middle), true)];
        let mut z_name_at = width - side;
        if plot.is_picture {
            axis_names.clear();
            z_name_at = right + COLOUR_SCALE - 8.0;
        }
        axis_names.extend(plot.z.as_ref().zip(z.as_ref()).map(|(axis, z)| name(axis, z, (z_name_at, middle), true)));
        Self {
            width,
            height: (if plot.is_picture {
                top + tall + if z.is_some() { 10.0 } else { 4.0 }
            } else {
                x_label_at + 13.0
            })
            .ceil(),
            density,
            frame: ((left.round(), top.round()), (right.round(), top.round() + tall)),
            x,
            y,
            z,
            upright_ticks,
            axis_names,
            keys,
            captions: Vec::new(),
        }
    }

    pub fn place(&self, x: f64, y: f64) -> Spot {
        let ((left, top), (right, bottom)) = self.frame;
        (left + (right - left) * self.x.share(x), bottom - (bottom - top) * self.y.share(y))
    }

    /// The x and y at a spot.
    pub fn values_at(&self, (x, y): Spot) -> (f64, f64) {
        let (origin, unit) = (self.place(0.0, 0.0), self.place(1.0, 1.0));
        ((x - origin.0) / (unit.0 - origin.0), (y - origin.1) / (unit.1 - origin.1))
    }

    /// The layer and point nearest to a spot, if one is near. Dots and marks win over curves.
    pub fn nearest(&self, plot: &Plot, spot: Spot) -> Option<(usize, usize)> {
        let (mut best, mut found) = (28.0, None);
        for (i, layer) in plot.layers.iter().enumerate() {
            for (j, point) in layer.points.iter().enumerate().filter(|(_, point)| {
                plot.can_probe(layer, point) && self.x.contains(point.x) && self.y.contains(point.y)
            }) {
                let (x, y) = self.place(point.x, point.y);
                let distance = match layer.look.mark {
                    Mark::Line => libm::hypot(x - spot.0, y - spot.1) + 8.0,
                    Mark::Bars if spot.1 > y => (x - spot.0).abs() + 6.0,
                    Mark::Critical | Mark::Crossing | Mark::Rule => (x - spot.0).abs() + 12.0,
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
    let (place, layer, point) = (point, &plot.layers[layer], &plot.layers[layer].points[point]);
    if plot.diagram.is_some() {
        let shares =
            plot.strategies.iter().zip(&point.shares).map(|(name, &share)| format!("{name} = {}", number(share, 3)));
        let role = (!point.shares.is_empty()).then(|| layer.role.clone());
        return role.into_iter().chain(shares).chain([point.remark.clone()]).filter(|line| !line.is_empty()).collect();
    }
    if plot.is_coloured_network() {
        let value = plot.z.as_ref().zip(point.z).map(|(axis, z)| scale::reading(axis, z));
        return [point.remark.clone()].into_iter().chain(value).collect();
    }
    let with_error = |axis: &Axis, value, se| format!("{} = {} (standard error)", axis.label, estimate(value, se));
    let x = point.x_se.map_or_else(|| scale::reading(&plot.x, point.x), |se| with_error(&plot.x, point.x, se));
    let mut lines = vec![layer.name().replace(" (95% interval)", ""), x];
    match point.se {
        Some(se) => lines.push(with_error(&plot.y, point.y, se)),
        None if matches!(layer.look.mark, Mark::Critical | Mark::Crossing | Mark::Rule | Mark::Discs) => {}
        None => lines.push(scale::reading(&plot.y, point.y)),
    }
    let of_z = |(axis, z)| point.z_se.map_or_else(|| scale::reading(axis, z), |se| with_error(axis, z, se));
    if plot.has_bands() {
        let cells = plot.layers.iter().filter_map(|layer| Some((&layer.role, layer.points.get(place)?)));
        lines.remove(0);
        lines.extend(
            cells.map(|(name, cell)| with_error(&Axis::new(name), cell.z.unwrap_or(0.0), cell.z_se.unwrap_or(0.0))),
        );
    } else {
        lines.extend(plot.z.as_ref().zip(point.z).map(of_z));
    }
    lines.extend(point.source.map(|(_, runs)| format!("{} runs", count(runs))));
    lines.push(point.remarks());
    lines.retain(|line| !line.is_empty());
    lines
}
