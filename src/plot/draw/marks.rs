//! Each kind of mark.

use super::diagrams;
use super::font::{Face, Font, Reserved};
use super::page::Page;
use super::pen::{Pen, Spot};
use super::scale::Scale;
use super::theme::Theme;
use crate::plot::data::{Colour, LABELLED, Layer, Look, Mark, Plot, Point};
use crate::words::number;
use plotters::prelude::{Color, DrawingBackend, RGBAColor};

const LINE: f64 = 1.75;
const DOT: f64 = 3.6;
const CROSS: f64 = 4.0;
const SMALL_DOT: f64 = 2.0;
/// The strength of the colour of a bar or a line that is not reliable.
const PALE: f64 = 0.4;

fn blend(from: RGBAColor, to: RGBAColor, share: f64) -> RGBAColor {
    let mix =
        |from: u8, to: u8| (f64::from(from) + (f64::from(to) - f64::from(from)) * share.clamp(0.0, 1.0)).round() as u8;
    RGBAColor(mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2), 1.0)
}

/// From the grid's colour at zero to a series colour, and on towards the text's. With both signs, each has a hue,
/// and on a network the sign always has its strategy's.
pub fn heat(plot: &Plot, scale: &Scale, z: f64, theme: &Theme) -> RGBAColor {
    let (hue, strength) = (
        theme.colour(Colour::Series(usize::from((scale.low < 0.0 || plot.is_picture) && z > 0.0))),
        z.abs() / scale.high.max(-scale.low),
    );
    blend(blend(theme.grid(), hue, strength / 0.7), theme.colour(Colour::Text), (strength - 0.7) * 1.3)
}

fn dot<B: DrawingBackend>(
    pen: &mut Pen<B>,
    spot: Spot,
    radius: f64,
    (shape, open): (usize, bool),
    colour: RGBAColor,
    theme: &Theme,
) {
    pen.marker(spot, radius, shape, colour);
    if open {
        pen.marker(spot, radius - (radius / 3.5).max(1.3), shape, theme.background());
    }
}

fn cross<B: DrawingBackend>(pen: &mut Pen<B>, (x, y): Spot, colour: RGBAColor) {
    for rise in [-CROSS, CROSS] {
        pen.line(&[(x - CROSS, y - rise), (x + CROSS, y + rise)], colour, LINE, 0);
    }
}

/// A mark's entry in the legend.
pub fn sample<B: DrawingBackend>(pen: &mut Pen<B>, look: Look, (x, y): Spot, theme: &Theme) {
    let colour = theme.colour(look.colour);
    match look.mark {
        Mark::Line | Mark::Segments => pen.line(&[(x - 10.0, y), (x + 10.0, y)], colour, LINE, look.style),
        // A baseline's small dots go with its dashed line.
        Mark::Dots if look.colour == Colour::Text => {
            [-10.0, 5.0].iter().for_each(|start| pen.line(&[(x + start, y), (x + start + 5.0, y)], colour, LINE, 0));
            pen.marker((x, y), SMALL_DOT, look.style, colour);
        }
        Mark::Dots => pen.marker((x, y), DOT + 0.4, look.style, colour),
        Mark::Bars | Mark::Cells => pen.rectangle((x - 5.0, y - 5.0), (x + 5.0, y + 5.0), colour),
        Mark::Critical => pen.marker((x, y + 1.0), 4.0, 3, colour),
        Mark::Crossing => cross(pen, (x, y), colour),
        Mark::Rule => pen.line(&[(x, y - 6.0), (x, y + 6.0)], colour, 1.0, look.style),
        Mark::Discs => dot(pen, (x, y), 5.0, (0, look.style == 1), colour, theme),
        Mark::Arrows => diagrams::arrow(pen, (x - 10.0, y), (x + 10.0, y), look, theme),
        Mark::Bubbles | Mark::Labels => {}
    }
}

/// Draws one layer.
pub struct Brush<'a, 'b, B: DrawingBackend> {
    pub pen: &'a mut Pen<'b, B>,
    pub plot: &'a Plot,
    pub layer: &'a Layer,
    pub page: &'a Page,
    pub theme: &'a Theme,
}

impl<'a, B: DrawingBackend> Brush<'a, '_, B> {
    /// The layer is number `rank` of the `count` that have its mark.
    pub fn draw(&mut self, rank: usize, count: usize) {
        match self.layer.look.mark {
            Mark::Line => self.line(),
            Mark::Segments => self.segments(),
            Mark::Bars if self.layer.look.style == LABELLED => self.labelled_bars(),
            Mark::Bars => self.bars(rank, count),
            // The first layer draws the bands of all.
            Mark::Cells if rank > 0 && self.plot.has_bands() => {}
            Mark::Cells => cells(self.pen, self.plot, self.layer, self.page, self.theme),
            Mark::Dots => self.dots(),
            Mark::Rule => self.rules(),
            Mark::Critical => self.critical_ratios(count == 1),
            Mark::Crossing => self.crossings(),
            Mark::Discs => self.discs(),
            Mark::Arrows => diagrams::arrows(self.pen, self.layer, self.page, self.theme),
            Mark::Bubbles => diagrams::bubbles(self.pen, self.layer, self.page, self.theme),
            Mark::Labels => diagrams::labels(self.pen, self.layer, self.page, self.theme),
        }
    }

    fn colour(&self) -> RGBAColor {
        self.theme.colour(self.layer.look.colour)
    }

    /// The points within the frame, each with its place.
    fn inside(&self) -> Vec<(&'a Point, Spot)> {
        let (page, points) = (self.page, &self.layer.points);
        let inside = points.iter().filter(|point| page.x.contains(point.x) && page.y.contains(point.y));
        inside.map(|point| (point, page.place(point.x, point.y))).collect()
    }

    fn line(&mut self) {
        let is_open = self.layer.points.iter().any(|point| point.open);
        let (colour, style) = (self.colour().mix(if is_open { PALE } else { 1.0 }), self.layer.look.style);
        for piece in clipped(&self.layer.points, self.page) {
            self.pen.line(&piece, colour, LINE, style);
        }
        // A curve over whole numbers exists only at those.
        if self.plot.x.whole && style == 0 && self.layer.points.len() <= 12 {
            for (_, spot) in self.inside() {
                self.pen.marker(spot, 2.6, 0, colour);
            }
        }
    }

    /// A network's ties grow fainter as they grow in number.
    fn segments(&mut self) {
        let ties = self.plot.layers.iter().map(|layer| layer.points.len()).sum::<usize>() as f64;
        let strength = if self.plot.is_network() { (14.0 / ties.sqrt()).clamp(0.16, 1.0) } else { 1.0 };
        let width = if self.plot.is_picture { 0.6 + 0.8 * strength } else { LINE };
        let colour = self.colour().mix(strength);
        for ends in self.layer.points.chunks_exact(2) {
            let spots = [&ends[0], &ends[1]].map(|end| self.page.place(end.x, end.y));
            self.pen.line(&spots, colour, width * by_weight(self.plot, &ends[0]), self.layer.look.style);
        }
    }

    fn bars(&mut self, rank: usize, count: usize) {
        let origin = self.page.place(0.0, 0.0);
        let unit = self.page.place(1.0, 0.0).0 - origin.0;
        let width = if unit < 4.0 { unit } else { unit * 0.8 } / count as f64;
        let under_dots = self.plot.layers.iter().any(|layer| layer.look.mark == Mark::Dots);
        let colour = blend(self.theme.background(), self.colour(), if under_dots { 0.55 } else { 1.0 });
        for point in &self.layer.points {
            let (x, y) = self.page.place(point.x, point.y);
            let left = x + width * (rank as f64 - count as f64 / 2.0);
            let colour = blend(self.theme.background(), colour, if point.open { PALE } else { 1.0 });
            self.pen.rectangle((left, y), (left + width, origin.1), colour);
        }
    }

    fn labelled_bars(&mut self) {
        let (page, theme) = (self.page, self.theme);
        let origin = page.place(0.0, 0.0);
        let unit = page.place(1.0, 0.0).0 - origin.0;
        let half = (0.36 * unit).min(45.0);
        for point in &self.layer.points {
            let (x, y) = page.place(point.x, point.y.clamp(page.y.low, page.y.high));
            let colour = blend(theme.background(), self.colour(), if point.open { PALE } else { 1.0 });
            self.pen.rectangle((x - half, y), (x + half, origin.1), colour);
            if point.se.is_some() {
                self.error_bar(point, theme.colour(Colour::Text));
            }
            // Over the bar and its error, or for a bar that hangs down, over the axis.
            let top = (point.y + 1.96 * point.se.unwrap_or(0.0)).clamp(0.0, page.y.high.max(0.0));
            let value = printed(point.y, point);
            if Reserved.advance(&value, Face::TICK) < unit - 2.0 {
                self.pen.text(
                    &value,
                    (x, page.place(0.0, top).1 - 9.0),
                    theme.lettering(Face::TICK, Colour::Text, 0.5),
                );
            }
        }
    }

    fn dots(&mut self) {
        let (page, look, colour) = (self.page, self.layer.look, self.colour());
        let radius = if look.colour == Colour::Text { SMALL_DOT } else { DOT };
        for point in self.layer.points.iter().filter(|point| page.x.contains(point.x)) {
            self.error_bar(point, colour);
            if page.y.contains(point.y) {
                dot(self.pen, page.place(point.x, point.y), radius, (look.style, point.open), colour, self.theme);
            }
        }
    }

    /// The 95% interval, over a pale bar for what unfinished runs could change.
    fn error_bar(&mut self, point: &Point, colour: RGBAColor) {
        let page = self.page;
        let ((_, top), (_, bottom)) = page.frame;
        let (x, y) = page.place(point.x, point.y);
        let height = |offset: f64| page.place(0.0, point.y + offset).1.clamp(top, bottom);
        if point.unresolved != (0.0, 0.0) {
            let (down, up) = point.unresolved;
            self.pen.rectangle((x - 4.0, height(-down)), (x + 4.0, height(up)), colour.mix(0.25));
        }
        let reach = 1.96 * point.se.unwrap_or(0.0);
        let ends = [height(reach), height(-reach)];
        self.pen.line(&ends.map(|end| (x, end)), colour, 1.2, 0);
        for end in ends.into_iter().filter(|&end| (end - y).abs() > DOT && top < end && end < bottom) {
            self.pen.line(&[(x - 3.0, end), (x + 3.0, end)], colour, 1.2, 0);
        }
    }

    fn rules(&mut self) {
        let (((_, top), (_, bottom)), colour) = (self.page.frame, self.colour());
        for (_, (x, _)) in self.inside() {
            self.pen.line(&[(x, top), (x, bottom)], colour, 1.0, self.layer.look.style);
        }
    }

    /// The 95% interval of a point's x, at a height on the page.
    fn interval_of_x(&mut self, point: &Point, height: f64) {
        let (((left, _), (right, _)), Some(se)) = (self.page.frame, point.x_se) else { return };
        let end = |reach: f64| (self.page.place(point.x + reach, 0.0).0.clamp(left, right), height);
        let (interval, colour) = ([end(-1.96 * se), end(1.96 * se)], self.colour());
        self.pen.line(&interval, colour, 1.2, 0);
    }

    /// A pale cross is not reliable.
    fn crossings(&mut self) {
        let (height, colour) = (self.page.frame.1.1 - CROSS - 1.0, self.colour());
        for (point, (x, y)) in self.inside() {
            self.pen.line(&[(x, y), (x, height)], colour.mix(0.5), 1.0, 2);
            self.interval_of_x(point, height);
            cross(self.pen, (x, height), colour.mix(if point.open { PALE } else { 1.0 }));
        }
    }

    fn critical_ratios(&mut self, with_value: bool) {
        let ((_, (right, bottom)), colour) = (self.page.frame, self.colour());
        for (point, (x, y)) in self.inside() {
            self.pen.rule((x, y), (x, bottom), colour.mix(0.5));
            self.interval_of_x(point, bottom - 2.0);
            dot(self.pen, (x, bottom - 3.5), 4.0, (3, point.open), colour, self.theme);
            if with_value {
                let value = printed(point.x, point);
                let fits_after = x + 8.0 + Reserved.advance(&value, Face::VALUE) <= right;
                let (x, align) = if fits_after { (x + 8.0, 0.0) } else { (x - 8.0, 1.0) };
                self.pen.text(&value, (x, bottom - 9.0), self.theme.lettering(Face::VALUE, Colour::Text, align));
            }
        }
    }

    fn discs(&mut self) {
        let colour = self.colour();
        for (point, spot) in self.inside() {
            dot(self.pen, spot, 5.0, (0, point.open), colour, self.theme);
        }
    }
}

/// A value beside its mark, queried if it is not reliable.
fn printed(value: f64, point: &Point) -> String {
    number(value, 3) + if point.open { "?" } else { "" }
}

/// What multiplies the width of the line that starts at this point.
fn by_weight(plot: &Plot, start: &Point) -> f64 {
    plot.widths.zip(start.weight).map_or(1.0, |(widths, weight)| widths.factor(weight))
}

/// The pieces of a line that lie within the y range. Plotters would squash the rest against the frame.
fn clipped(points: &[Point], page: &Page) -> Vec<Vec<Spot>> {
    let mut pieces = vec![Vec::new()];
    for (i, point) in points.iter().enumerate() {
        let (before, inside) = (&points[i.saturating_sub(1)], page.y.contains(point.y));
        let last = pieces.len() - 1;
        if inside != page.y.contains(before.y) {
            let edge = if inside { before.y } else { point.y }.clamp(page.y.low, page.y.high);
            pieces[last]
                .push(page.place(before.x + (point.x - before.x) * (edge - before.y) / (point.y - before.y), edge));
        }
        if inside {
            pieces[last].push(page.place(point.x, point.y));
        } else if !pieces[last].is_empty() {
            pieces.push(Vec::new());
        }
    }
    pieces
}

/// Each cell reaches halfway to the next value on each axis.
fn cells<B: DrawingBackend>(pen: &mut Pen<B>, plot: &Plot, layer: &Layer, page: &Page, theme: &Theme) {
    let spacing = |of: fn(&Point) -> f64, axis: &Scale| {
        let lowest = layer.points.iter().map(of).fold(f64::MAX, f64::min);
        let next = layer.points.iter().map(of).filter(|value| *value > lowest).fold(f64::MAX, f64::min);
        (next - lowest).min(2.0 * (lowest - axis.low)) / 2.0
    };
    let (dx, dy) = (spacing(|point| point.x, &page.x), spacing(|point| point.y, &page.y));
    for (i, point) in layer.points.iter().enumerate() {
        let (from, to) = (page.place(point.x - dx, point.y + dy), page.place(point.x + dx, point.y - dy));
        let Some(scale) = &page.z else {
            diagrams::bands(pen, &plot.layers, i, (from, to), theme);
            continue;
        };
        // A little overlap, or a viewer's anti-aliasing draws a mesh between the cells.
        pen.rectangle((from.0, from.1 - 0.3), (to.0 + 0.3, to.1), heat(plot, scale, point.z.unwrap_or(0.0), theme));
    }
    for point in layer.points.iter().filter(|point| point.open) {
        dot(pen, page.place(point.x, point.y), 2.8, (0, true), theme.colour(Colour::Text), theme);
    }
}

/// Players differ in more than colour: A is filled and B hollow, and more strategies have shapes.
pub fn players<B: DrawingBackend>(pen: &mut Pen<B>, plot: &Plot, page: &Page, theme: &Theme, selected: Option<usize>) {
    let Some((layer, edges)) = plot.layers.split_last() else { return };
    if let Some(centre) = selected.and_then(|v| layer.points.get(v)) {
        let touches =
            |ends: &&[Point]| ends.iter().any(|end| (end.x - centre.x).abs().max((end.y - centre.y).abs()) < 0.012);
        for (ends, look) in
            edges.iter().flat_map(|edges| edges.points.chunks_exact(2).filter(touches).map(|ends| (ends, edges.look)))
        {
            let colour = if look.colour == Colour::Muted { Colour::Text } else { look.colour };
            pen.line(
                &[page.place(ends[0].x, ends[0].y), page.place(ends[1].x, ends[1].y)],
                theme.colour(colour),
                0.8 + 1.4 * by_weight(plot, &ends[0]),
                look.style,
            );
        }
    }
    let side = page.frame.1.0 - page.frame.0.0;
    let spots: Vec<Spot> = layer.points.iter().map(|point| page.place(point.x, point.y)).collect();
    let radius = (side * 0.2 / (spots.len() as f64).sqrt()).clamp(2.4, 11.0);
    for (&spot, point) in spots.iter().zip(&layer.points) {
        if let Some(scale) = &page.z {
            // The rim keeps a pale node in sight.
            pen.marker(spot, radius + 0.7, 0, theme.colour(Colour::Muted));
            pen.marker(spot, radius, 0, point.z.map_or(theme.background(), |z| heat(plot, scale, z, theme)));
        } else if let Some(strategy) = point.z.filter(|_| plot.strategies.len() > 2).map(|z| z as usize) {
            pen.marker(spot, radius, strategy, theme.colour(Colour::among(strategy, plot.strategies.len())));
        } else {
            dot(pen, spot, radius, (0, point.open), theme.colour(Colour::of_strategy(!point.open)), theme);
        }
    }
    if let Some(&spot) = selected.and_then(|v| spots.get(v)) {
        pen.ring(spot, radius + 4.0, theme.colour(Colour::Text), 2.0);
    }
}
