//! Drawing in CSS pixels on a plotters back end, whose own coordinates are whole numbers.

use super::font::Face;
use super::text;
use plotters::prelude::{Color, DrawingBackend, RGBAColor};

/// Back-end units in a CSS pixel. Plotters has whole coordinates only, so everything is drawn large and scaled down.
pub const SCALE: f64 = 8.0;

pub type Spot = (f64, f64);

/// Lengths on and off, for each line style.
const DASHES: [&[f64]; 4] = [&[], &[7.0, 4.0], &[2.0, 3.0], &[9.0, 3.0, 2.0, 3.0]];

#[derive(Clone, Copy)]
pub struct Lettering {
    pub face: Face,
    pub colour: RGBAColor,
    /// The share of the text that lies before its anchor.
    pub align: f64,
    pub upright: bool,
}

/// Text whose middle height is at the spot.
pub struct Label {
    pub text: String,
    pub spot: Spot,
    pub lettering: Lettering,
}

impl Label {
    /// The anchor, moved onto the baseline. Fonts and viewers agree on that line, and not on the middle.
    pub fn baseline(&self) -> Spot {
        let ((x, y), below) = (self.spot, 0.35 * self.lettering.face.size);
        if self.lettering.upright { (x + below, y) } else { (x, y + below) }
    }
}

/// The canvas and SVG back ends fail only on a lost context, where there is nothing left to draw on, so results are
/// dropped.
pub struct Pen<'a, B> {
    pub backend: &'a mut B,
    /// The text so far. Plotters can neither measure text nor set a subscript, so the caller writes it.
    pub labels: Vec<Label>,
    /// Device pixels for each CSS pixel.
    pub density: f64,
}

fn whole((x, y): Spot) -> (i32, i32) {
    ((x * SCALE).round() as i32, (y * SCALE).round() as i32)
}

impl<B: DrawingBackend> Pen<'_, B> {
    fn stroke(&mut self, spots: &[Spot], colour: RGBAColor, width: f64) {
        _ = self
            .backend
            .draw_path(spots.iter().copied().map(whole), &colour.stroke_width((width * SCALE).round() as u32));
    }

    pub fn line(&mut self, spots: &[Spot], colour: RGBAColor, width: f64, style: usize) {
        let dashes = DASHES[style % DASHES.len()];
        let (Some(&first), Some(&(mut left))) = (spots.first(), dashes.first()) else {
            return self.stroke(spots, colour, width);
        };
        let (mut piece, mut phase, mut at) = (vec![first], 0, first);
        for &to in spots {
            let mut length = libm::hypot(to.0 - at.0, to.1 - at.1);
            while length > left {
                at = (at.0 + (to.0 - at.0) * left / length, at.1 + (to.1 - at.1) * left / length);
                piece.push(at);
                if phase % 2 == 0 {
                    self.stroke(&piece, colour, width);
                }
                (piece, length, phase) = (vec![at], length - left, phase + 1);
                left = dashes[phase % dashes.len()];
            }
            (left, at) = (left - length, to);
            piece.push(to);
        }
        if phase % 2 == 0 {
            self.stroke(&piece, colour, width);
        }
    }

    /// A level or upright line about one pixel wide, on whole device pixels so that it is sharp.
    pub fn rule(&mut self, from: Spot, to: Spot, colour: RGBAColor) {
        let width = self.density.round().max(1.0) / self.density;
        let (left, top) = (from.0.min(to.0) - width / 2.0, from.1.min(to.1) - width / 2.0);
        self.rectangle(
            (left, top),
            (left + (to.0 - from.0).abs() + width, top + (to.1 - from.1).abs() + width),
            colour,
        );
    }

    /// With its edges on whole device pixels.
    pub fn rectangle(&mut self, corner: Spot, opposite: Spot, colour: RGBAColor) {
        let snapped = |x: f64, y: f64| {
            whole(((x * self.density + 1e-6).round() / self.density, (y * self.density + 1e-6).round() / self.density))
        };
        let (from, to) = (
            snapped(corner.0.min(opposite.0), corner.1.min(opposite.1)),
            snapped(corner.0.max(opposite.0), corner.1.max(opposite.1)),
        );
        _ = self.backend.draw_rect(from, to, &colour.filled(), true);
    }

    /// A circle, a square, a diamond or a triangle, of about the same area.
    pub fn marker(&mut self, (x, y): Spot, radius: f64, shape: usize, colour: RGBAColor) {
        let corners: &[Spot] = match shape % 4 {
            0 => {
                return drop(self.backend.draw_circle(
                    whole((x, y)),
                    (radius * SCALE).round() as u32,
                    &colour.filled(),
                    true,
                ));
            }
            1 => &[(-0.88, -0.88), (0.88, -0.88), (0.88, 0.88), (-0.88, 0.88)],
            2 => &[(0.0, -1.3), (1.3, 0.0), (0.0, 1.3), (-1.3, 0.0)],
            _ => &[(0.0, -1.4), (1.25, 0.8), (-1.25, 0.8)],
        };
        self.polygon(&corners.iter().map(|(dx, dy)| (x + dx * radius, y + dy * radius)).collect::<Vec<_>>(), colour);
    }

    pub fn polygon(&mut self, corners: &[Spot], colour: RGBAColor) {
        _ = self.backend.fill_polygon(corners.iter().copied().map(whole), &colour.filled());
    }

    pub fn ring(&mut self, spot: Spot, radius: f64, colour: RGBAColor, width: f64) {
        _ = self.backend.draw_circle(
            whole(spot),
            (radius * SCALE) as u32,
            &colour.stroke_width((width * SCALE) as u32),
            false,
        );
    }

    pub fn text(&mut self, content: &str, spot: Spot, lettering: Lettering) {
        if !content.is_empty() {
            self.labels.push(Label { text: text::printable(content), spot, lettering });
        }
    }
}
