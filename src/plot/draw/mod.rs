//! One renderer for the canvas and for SVG.

mod diagrams;
pub mod font;
mod marks;
mod page;
mod pen;
mod pixels;
pub mod scale;
pub mod text;
mod theme;

pub use page::Page;
#[cfg(target_arch = "wasm32")]
pub use page::describe;
pub use pen::{Label, SCALE};
pub use theme::Theme;

use super::data::{Colour, Mark, Plot};
use font::Face;
use page::SAMPLE;
use pen::{Lettering, Pen};
use plotters::prelude::DrawingBackend;

/// A network's edges are drawn once, under a second canvas for its players.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    All,
    Still,
    /// The players, with a selected one ringed.
    Players(Option<usize>),
}

/// Draws the shapes, and returns the text that goes over them.
pub fn draw<B: DrawingBackend>(backend: &mut B, plot: &Plot, page: &Page, theme: &Theme, part: Part) -> Vec<Label> {
    let mut pen = Pen { backend, labels: Vec::new(), density: page.density };
    match part {
        Part::Players(selected) => marks::players(&mut pen, plot, page, theme, selected),
        Part::All | Part::Still => whole_plot(&mut pen, plot, page, theme, part),
    }
    pen.labels
}

fn whole_plot<B: DrawingBackend>(pen: &mut Pen<B>, plot: &Plot, page: &Page, theme: &Theme, part: Part) {
    let is_players = |mark: Mark| plot.is_network() && mark == Mark::Discs;
    pen.rectangle((0.0, 0.0), (page.width + 1.0, page.height + 1.0), theme.background());
    if !plot.is_picture {
        grid(pen, plot, page, theme);
    }
    for mark in [
        Mark::Cells,
        Mark::Bars,
        Mark::Rule,
        Mark::Segments,
        Mark::Arrows,
        Mark::Line,
        Mark::Critical,
        Mark::Crossing,
        Mark::Dots,
        Mark::Discs,
        Mark::Bubbles,
        Mark::Labels,
    ] {
        let layers: Vec<_> = plot.layers.iter().filter(|layer| layer.look.mark == mark).collect();
        for (i, layer) in layers.iter().enumerate() {
            match is_players(mark) {
                true if part == Part::All => marks::players(pen, plot, page, theme, None),
                true => {}
                false => marks::Brush { pen, plot, layer, page, theme }.draw(i, layers.len()),
            }
        }
    }
    if let Some(pixels) = plot.pixels.as_ref().filter(|_| part == Part::All) {
        pixels.draw(pen, page, theme);
    }
    if !plot.is_picture {
        axes(pen, page, theme);
    }
    names_and_colour_scale(pen, plot, page, theme);
    for ((look, _), ((x, y), label)) in plot.legend.iter().zip(&page.keys) {
        marks::sample(pen, *look, (x + SAMPLE / 2.0 - 3.0, *y), theme);
        pen.text(label, (x + SAMPLE, *y), theme.lettering(Face::TICK, Colour::Text, 0.0));
    }
    for (spot, line, face) in &page.captions {
        pen.text(line, *spot, theme.lettering(*face, if face.bold { Colour::Text } else { Colour::Muted }, 0.0));
    }
}

fn grid<B: DrawingBackend>(pen: &mut Pen<B>, plot: &Plot, page: &Page, theme: &Theme) {
    let ((left, _), (right, _)) = page.frame;
    for &(value, _) in page.y.ticks.iter().filter(|_| plot.z.is_none()) {
        let y = page.place(0.0, value).1;
        pen.rule((left, y), (right, y), if value == 0.0 { theme.colour(Colour::Muted) } else { theme.grid() });
    }
}

fn axes<B: DrawingBackend>(pen: &mut Pen<B>, page: &Page, theme: &Theme) {
    let (((left, top), (right, bottom)), muted) = (page.frame, theme.colour(Colour::Muted));
    let tick = |align| theme.lettering(Face::TICK, Colour::Muted, align);
    pen.rule((left, bottom), (right, bottom), muted);
    pen.rule((left, top), (left, bottom), muted);
    let every =
        if page.upright_ticks { (15.0 * page.x.ticks.len() as f64 / (right - left)).ceil() as usize } else { 1 };
    for (value, name) in page.x.ticks.iter().step_by(every.max(1)) {
        let x = page.place(*value, 0.0).0;
        pen.rule((x, bottom), (x, bottom + 4.0), muted);
        match page.upright_ticks {
            true => pen.text(name, (x, bottom + 8.0), Lettering { upright: true, ..tick(1.0) }),
            false => pen.text(name, (x, bottom + 15.0), tick(0.5)),
        }
    }
    for (value, name) in &page.y.ticks {
        let y = page.place(0.0, *value).1;
        pen.rule((left - 4.0, y), (left, y), muted);
        pen.text(name, (left - 7.0, y), tick(1.0));
    }
}

fn names_and_colour_scale<B: DrawingBackend>(pen: &mut Pen<B>, plot: &Plot, page: &Page, theme: &Theme) {
    let ((_, top), (right, bottom)) = page.frame;
    for name in &page.axis_names {
        pen.text(
            &name.text,
            name.spot,
            Lettering { upright: name.upright, ..theme.lettering(name.face, Colour::Text, 0.5) },
        );
    }

    if let Some(z) = &page.z {
        let at = |share: f64| bottom - (bottom - top) * share;
        for share in (0..100).map(|i| f64::from(i) / 100.0) {
            let colour = marks::heat(plot, z, z.low + (z.high - z.low) * (share + 0.005), theme);
            pen.rectangle((right + 12.0, at(share)), (right + 24.0, (at(share + 0.01) - 1.0).max(top)), colour);
        }
        z.ticks.iter().for_each(|(value, name)| {
            pen.text(name, (right + 29.0, at(z.share(*value))), theme.lettering(Face::TICK, Colour::Muted, 0.0))
        });
    }
}
