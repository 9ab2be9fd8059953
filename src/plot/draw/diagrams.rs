//! The marks of diagrams, and the cells of a phase diagram for many strategies.

use super::font::{Face, Font, Reserved};
use super::page::Page;
use super::pen::{Pen, Spot};
use super::text;
use super::theme::Theme;
use crate::plot::data::{Layer, Look};
use plotters::prelude::DrawingBackend;

const LINE_HEIGHT: f64 = 15.0;

pub fn arrow<B: DrawingBackend>(pen: &mut Pen<B>, from: Spot, to: Spot, look: Look, theme: &Theme) {
    let length = libm::hypot(to.0 - from.0, to.1 - from.1).max(1e-9);
    let (head, colour) = ((0.4 * length).min(11.0), theme.colour(look.colour));
    let (dx, dy) = ((to.0 - from.0) / length * head, (to.1 - from.1) / length * head);
    let neck = (to.0 - dx, to.1 - dy);
    pen.line(&[from, neck], colour, (head / 6.0).max(0.9), look.style);
    pen.polygon(&[to, (neck.0 - 0.38 * dy, neck.1 + 0.38 * dx), (neck.0 + 0.38 * dy, neck.1 - 0.38 * dx)], colour);
}

pub fn arrows<B: DrawingBackend>(pen: &mut Pen<B>, layer: &Layer, page: &Page, theme: &Theme) {
    for ends in layer.points.chunks_exact(2) {
        arrow(pen, page.place(ends[0].x, ends[0].y), page.place(ends[1].x, ends[1].y), layer.look, theme);
    }
}

/// Even a share of next to nothing leaves a speck.
pub fn bubbles<B: DrawingBackend>(pen: &mut Pen<B>, layer: &Layer, page: &Page, theme: &Theme) {
    for point in &layer.points {
        let spot = page.place(point.x, point.y);
        let radius = page.place(point.x + point.z.unwrap_or(0.0), 0.0).0 - spot.0;
        pen.marker(spot, radius.max(2.0), 0, theme.colour(layer.look.colour));
    }
}

/// In the style 1, the first line is bold.
pub fn labels<B: DrawingBackend>(pen: &mut Pen<B>, layer: &Layer, page: &Page, theme: &Theme) {
    for point in &layer.points {
        let (x, y) = page.place(point.x, point.y);
        let Some(towards) = point.z else {
            let half = Reserved.advance(&point.label, Face::TICK) / 2.0;
            pen.rectangle((x - half, y - LINE_HEIGHT / 2.0), (x + half, y + LINE_HEIGHT / 2.0), theme.background());
            pen.text(&point.label, (x, y), theme.lettering(Face::TICK, layer.look.colour, 0.5));
            continue;
        };
        let (right, up, lines) = (libm::cos(towards), libm::sin(towards), point.label.lines().count() as f64);
        let (align, room) = match right {
            0.4.. => (0.0, page.width - x - 6.0),
            ..-0.4 => (1.0, x - 6.0),
            _ => (0.5, 2.0 * x.min(page.width - x)),
        };
        let middle = y - up * (lines * LINE_HEIGHT / 2.0 + 2.0);
        for (line, i) in point.label.lines().zip(0..) {
            let face = if layer.look.style == 1 && i == 0 { Face::VALUE } else { Face::TICK };
            let spot = (x + 4.0 * right, middle + (f64::from(i) - (lines - 1.0) / 2.0) * LINE_HEIGHT);
            let line = text::shortened(&Reserved, line, face, room.min(0.42 * page.width));
            pen.text(&line, spot, theme.lettering(face, layer.look.colour, align));
        }
    }
}

/// One cell, with a band for each strategy from the bottom up. The layers have the strategies' shares as their z.
pub fn bands<B: DrawingBackend>(
    pen: &mut Pen<B>,
    layers: &[Layer],
    cell: usize,
    (from, to): (Spot, Spot),
    theme: &Theme,
) {
    let (mut bottom, height) = (to.1 - 0.5, to.1 - from.1 - 1.0);
    for layer in layers {
        let top = bottom - height * layer.points.get(cell).and_then(|point| point.z).unwrap_or(0.0);
        pen.rectangle((from.0 + 0.5, top), (to.0 - 0.5, bottom), theme.colour(layer.look.colour));
        bottom = top;
    }
}
