//! A figure on the main thread: its results so far, its canvas, and its exports.

use super::canvas::Canvas;
use super::compact::{own, own_json};
use super::envelope::read_report;
use crate::error::{Error, Result};
use crate::input::scenario::Scenario;
use crate::plot::data::{Diagram, Mark};
use crate::plot::draw::{self, Page, Part, Theme};
use crate::plot::prepare::views::network;
use crate::plot::results::Chart;
use crate::plot::triangle;
use crate::sim::kernels::live::Live;
use crate::text::json::to_text;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// How far the brush reaches on a lattice of pixels, in CSS pixels.
const BRUSH: i32 = 4;

/// A point under the pointer or the keyboard's cursor.
#[derive(Serialize)]
struct Probe {
    x: f64,
    y: f64,
    lines: Vec<String>,
    /// Its place in its layer; in a network, the node.
    index: usize,
}

#[wasm_bindgen]
pub struct Figure {
    chart: Chart,
    /// The layout of the last drawing.
    page: Option<Page>,
    theme: Theme,
    live: Option<Live>,
}

#[wasm_bindgen]
impl Figure {
    #[wasm_bindgen(constructor)]
    pub fn new(draft: &str) -> Result<Self> {
        Ok(Self { chart: Chart::new(own(draft)?), page: None, theme: Theme::PRINT, live: None })
    }

    pub fn record(&mut self, task: usize, envelope: &str) -> Result<()> {
        self.chart.record(task, read_report(self.chart.draft.tasks[task].analysis, envelope)?);
        Ok(())
    }

    pub fn notes(&self) -> Vec<String> {
        self.chart.notes()
    }

    pub fn table(&self) -> String {
        to_text(&self.chart.data())
    }

    /// Draws at a width in CSS pixels. The players of a live network are left to [`Self::draw_live`].
    pub fn draw(&mut self, canvas: &HtmlCanvasElement, width: f64, density: f64, colours: &[u32]) {
        self.theme = colours.try_into().map_or(Theme::PRINT, Theme);
        let Some(canvas) = Canvas::new(canvas) else { return };
        let page = Page::new(&canvas, self.chart.plot(), width, density, None);
        canvas.paint(self.chart.plot(), &page, &self.theme, if self.live.is_some() { Part::Still } else { Part::All });
        self.page = Some(page);
    }

    #[wasm_bindgen(js_name = drawExport)]
    pub fn draw_export(&self, canvas: &HtmlCanvasElement, density: f64) {
        let Some(canvas) = Canvas::new(canvas) else { return };
        canvas.paint(self.chart.plot(), &self.chart.page(&canvas, density), &Theme::PRINT, Part::All);
    }

    pub fn svg(&self, figure: &str) -> Result<String> {
        Ok(self.chart.svg(own_json(figure)?))
    }

    pub fn csv(&self, figure: &str) -> Result<String> {
        Ok(self.chart.csv(own_json(figure)?))
    }

    pub fn provenance(&self, figure: &str) -> Result<String> {
        Ok(self.chart.provenance(own_json(figure)?).to_string())
    }

    fn probe_of(&self, found: Option<(usize, usize)>) -> JsValue {
        let (Some(page), Some((layer, index))) = (&self.page, found) else { return JsValue::UNDEFINED };
        let plot = self.chart.plot();
        let (x, y) = match &plot.pixels {
            Some(_) if self.live.is_none() => return JsValue::UNDEFINED,
            Some(pixels) => pixels.centre_of(page, index),
            None => page.place(plot.layers[layer].points[index].x, plot.layers[layer].points[index].y),
        };
        let lines = self
            .live
            .as_ref()
            .map_or_else(|| draw::describe(plot, (layer, index)), |live| vec![network::describe(live, index)]);
        serde_wasm_bindgen::to_value(&Probe { x, y, lines, index }).unwrap_or_default()
    }

    /// The point near a spot in CSS pixels, or `undefined`.
    pub fn probe(&self, x: f64, y: f64) -> JsValue {
        self.probe_of(self.near((x, y)))
    }

    /// The shares at a spot in CSS pixels, if it is in a triangle.
    #[wasm_bindgen(js_name = sharesAt)]
    pub fn shares_at(&self, x: f64, y: f64) -> Option<Vec<f64>> {
        let page = self.page.as_ref().filter(|_| self.chart.plot().diagram == Some(Diagram::Triangle))?;
        triangle::shares_at(page.values_at((x, y))).map(Vec::from)
    }

    /// The layer and the point. In a network, the point is the node.
    fn near(&self, spot: (f64, f64)) -> Option<(usize, usize)> {
        let (page, plot) = (self.page.as_ref()?, self.chart.plot());
        plot.pixels.as_ref().map_or_else(|| page.nearest(plot, spot), |pixels| Some((0, pixels.node_at(page, spot)?)))
    }

    /// The points in turn, for the keyboard: all dots and marks, and some of each curve.
    #[wasm_bindgen(js_name = probeNumber)]
    pub fn probe_number(&self, number: i32) -> JsValue {
        let (Some(page), mut stops) = (&self.page, Vec::new()) else { return JsValue::UNDEFINED };
        if let Some(pixels) = &self.chart.plot().pixels {
            return self.probe_of(Some((0, number.rem_euclid((pixels.width * pixels.height) as i32) as usize)));
        }
        for curves in [false, true] {
            let layers = self.chart.plot().layers.iter().enumerate();
            for (i, layer) in layers.filter(|(_, layer)| (layer.look.mark == Mark::Line) == curves) {
                let every = if curves { layer.points.len() / 20 } else { 0 }.max(1);
                let shown = layer.points.iter().enumerate().step_by(every).filter(|(_, point)| {
                    self.chart.plot().can_probe(layer, point) && page.x.contains(point.x) && page.y.contains(point.y)
                });
                stops.extend(shown.map(|(j, _)| (i, j)));
            }
        }
        self.probe_of(stops.get(number.rem_euclid(stops.len().max(1) as i32) as usize).copied())
    }

    /// Brings a network view to life, on the graph that was drafted.
    #[wasm_bindgen(js_name = goLive)]
    pub fn go_live(&mut self, scenario: &str) -> Result<()> {
        let model = Scenario::from_json(scenario)?.with(&self.chart.draft.set)?.model;
        self.live = Some(Live::new(&model, self.chart.draft.seed)?);
        Ok(())
    }

    fn change<T>(&mut self, change: impl FnOnce(&mut Live) -> T) -> Result<(T, Vec<f64>)> {
        let live = self.live.as_mut().ok_or_else(|| Error::new("view", "this figure is not a live network."))?;
        let outcome = change(live);
        network::show(&mut self.chart.draft.plot, live);
        let ((time, shares), arena) = (live.now(), &live.run.arena);
        let state = [time, arena.size() as f64, live.run.is_absorbed().into(), arena.model.is_synchronous.into()];
        Ok((outcome, [&state[..], &shares].concat()))
    }

    /// This and the next three return the time, N, 1 if the population is absorbed, 1 if it is synchronous, and the shares.
    pub fn advance(&mut self, updates: u32) -> Result<Vec<f64>> {
        let (outcome, state) = self.change(|live| live.advance(updates.into()))?;
        outcome.map(|()| state)
    }

    /// Gives a node the next strategy.
    pub fn flip(&mut self, node: usize) -> Result<Vec<f64>> {
        let flip = |live: &mut Live| {
            let v = node % live.run.arena.size();
            live.paint([v], (live.run.strategy(v) + 1) % live.run.arena.model.strategies.count());
        };
        Ok(self.change(flip)?.1)
    }

    /// Gives the strategy of the node `like` to those along a stroke, in CSS pixels.
    pub fn paint(&mut self, like: usize, from_x: f64, from_y: f64, to_x: f64, to_y: f64) -> Result<Vec<f64>> {
        let stops = libm::hypot(to_x - from_x, to_y - from_y).clamp(1.0, 1000.0) as u32;
        let at = |share: f64| (from_x + share * (to_x - from_x), from_y + share * (to_y - from_y));
        let reach = if self.chart.plot().pixels.is_some() { BRUSH } else { 0 };
        let brush =
            (-reach..=reach).flat_map(|right| (-reach..=reach).map(move |down| (f64::from(right), f64::from(down))));
        let spots = (0..=stops).map(|i| at(f64::from(i) / f64::from(stops)));
        let touched = spots.flat_map(|(x, y)| brush.clone().map(move |(right, down)| (x + right, y + down)));
        let nodes: Vec<usize> = touched.filter_map(|spot| self.near(spot)).map(|(_, v)| v).collect();
        Ok(self.change(|live| live.paint(nodes, live.run.strategy(like % live.run.arena.size())))?.1)
    }

    pub fn scatter(&mut self) -> Result<Vec<f64>> {
        Ok(self.change(Live::scatter)?.1)
    }

    #[wasm_bindgen(js_name = drawLive)]
    pub fn draw_live(&self, players: &HtmlCanvasElement, trace: &HtmlCanvasElement, selected: Option<usize>) {
        let (Some(players), Some(trace)) = (Canvas::new(players), Canvas::new(trace)) else { return };
        if let (Some(page), Some(live)) = (&self.page, &self.live) {
            players.paint(self.chart.plot(), page, &self.theme, Part::Players(selected));
            let plot = network::trace(live);
            trace.paint(&plot, &Page::new(&trace, &plot, page.width, page.density, Some(0.16)), &self.theme, Part::All);
        }
    }
}
