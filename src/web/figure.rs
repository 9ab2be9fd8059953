//! A figure on the main thread: its results so far, its canvas, and its exports.

use super::boundary::own;
use super::canvas::Canvas;
use super::envelope::read_report;
use crate::error::{Error, Result};
use crate::input::scenario::Scenario;
use crate::plot::data::Mark;
use crate::plot::draw::{self, Page, Part, Theme};
use crate::plot::prepare::views::network;
use crate::plot::results::Chart;
use crate::sim::kernels::live::Live;
use crate::text::json::to_text;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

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
        Ok(self.chart.svg(own(figure)?))
    }

    pub fn csv(&self, figure: &str) -> Result<String> {
        Ok(self.chart.csv(own(figure)?))
    }

    pub fn provenance(&self, figure: &str) -> Result<String> {
        Ok(self.chart.provenance(own(figure)?).to_string())
    }

    fn probe_of(&self, found: Option<(usize, usize)>) -> JsValue {
        let (Some(page), Some((layer, index))) = (&self.page, found) else { return JsValue::UNDEFINED };
        let plot = self.chart.plot();
        let point = &plot.layers[layer].points[index];
        let (x, y) = page.place(point.x, point.y);
        let lines = self
            .live
            .as_ref()
            .map_or_else(|| draw::describe(plot, (layer, index)), |live| vec![network::describe(live, index)]);
        serde_wasm_bindgen::to_value(&Probe { x, y, lines, index }).unwrap_or_default()
    }

    /// The point near a spot in CSS pixels, or `undefined`.
    pub fn probe(&self, x: f64, y: f64) -> JsValue {
        self.probe_of(self.page.as_ref().and_then(|page| page.nearest(self.chart.plot(), (x, y))))
    }

    /// The points in turn, for the keyboard: all dots and marks, and some of each curve.
    #[wasm_bindgen(js_name = probeNumber)]
    pub fn probe_number(&self, number: i32) -> JsValue {
        let (Some(page), mut stops) = (&self.page, Vec::new()) else { return JsValue::UNDEFINED };
        for curves in [false, true] {
            let layers = self.chart.plot().layers.iter().enumerate();
            for (i, layer) in layers
                .filter(|(_, layer)| layer.look.mark != Mark::Segments && (layer.look.mark == Mark::Line) == curves)
            {
                let every = if curves { layer.points.len() / 20 } else { 0 }.max(1);
                let shown = layer
                    .points
                    .iter()
                    .enumerate()
                    .step_by(every)
                    .filter(|(_, point)| page.x.contains(point.x) && page.y.contains(point.y));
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

    fn change(&mut self, change: impl FnOnce(&mut Live)) -> Result<Vec<f64>> {
        let live = self.live.as_mut().ok_or_else(|| Error::new("view", "this figure is not a live network."))?;
        change(live);
        network::show(&mut self.chart.draft.plot, live);
        Ok(vec![live.now().0, live.now().1, live.kernel.size() as f64, live.is_over().into()])
    }

    /// This and the next two return the time, p_A, N, and 1 if the population is absorbed.
    pub fn advance(&mut self, updates: u32) -> Result<Vec<f64>> {
        self.change(|live| live.advance(updates.into()))
    }

    pub fn flip(&mut self, node: usize) -> Result<Vec<f64>> {
        self.change(|live| live.flip(node % live.kernel.size()))
    }

    pub fn scatter(&mut self) -> Result<Vec<f64>> {
        self.change(Live::scatter)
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
