//! Fills in a draft with the results of its jobs, as they come.

pub mod invasion;
mod notes;
pub mod points;

use super::data::{Colour, Diagram, Layer, Look, Mark, Plot, Point, Table};
use super::prepare::{Draft, JointDots};
use crate::analysis::fixation::crossing::Crossing;
use crate::analysis::list::Report;
use crate::order::sort_by_number;
use crate::tasks::{self, Results};
use serde_json::{Value, json};

/// A draft together with its results so far. It can be drawn or exported at any time.
pub struct Chart {
    pub draft: Draft,
    /// For each task, its latest report.
    pub results: Vec<Option<Report>>,
}

impl Chart {
    pub fn new(draft: Draft) -> Self {
        Self { results: vec![None; draft.tasks.len()], draft }
    }

    /// Takes a task's latest report, in place of the one before.
    pub fn record(&mut self, task: usize, report: Report) {
        let Draft { tasks, outputs, plot, .. } = &mut self.draft;
        if let (Some(pixels), Report::Evolve(found)) = (&mut plot.pixels, &report) {
            pixels.strategies = found.snapshot.iter().flatten().map(|&strategy| strategy as u8).collect();
        }
        tasks::record(tasks, &mut self.results, task, report);
        for (layer, _) in outputs.iter().flatten() {
            plot.layers[*layer].points.clear();
        }
        for (outputs, report) in outputs.iter().zip(&self.results) {
            let Some(report) = report else { continue };
            for (layer, quantity) in outputs {
                plot.layers[*layer].points.extend(quantity.points(report).unwrap_or_default());
            }
        }
        self.mark_crossings();
    }

    /// The legend names the mark only once there is one.
    fn mark_crossings(&mut self) {
        let Draft { tasks, joint_dots, plot, .. } = &mut self.draft;
        let results = Results { tasks, reports: &self.results };
        plot.legend.retain(|(look, _)| look.mark != Mark::Crossing);
        for JointDots { dots, crossing: layer, .. } in joint_dots.iter() {
            let anchor = plot.y.anchor;
            let point = |Crossing { mean, se, reliable }| {
                let remark = if reliable { "" } else { "not reliable" }.into();
                Point { x_se: Some(se), open: !reliable, remark, ..Point::at(mean, anchor) }
            };
            plot.layers[*layer].points = results.crossing(dots).map(point).into_iter().collect();
            let Layer { look, role, points, .. } = plot.layers[*layer].clone();
            if !points.is_empty() {
                plot.key(if joint_dots.len() > 1 { Look { colour: Colour::Muted, ..look } } else { look }, &role);
            }
        }
    }

    pub fn plot(&self) -> &Plot {
        &self.draft.plot
    }

    /// The draft's notes, and what the results call for.
    pub fn notes(&self) -> Vec<String> {
        notes::all(&self.draft, &self.results)
    }

    #[cfg(feature = "python")]
    pub fn caveats(&self) -> Vec<String> {
        notes::caveats(&self.draft, &self.results)
    }

    /// The table with its notes, as the element and the command give it out.
    pub fn data(&self) -> Value {
        let Table { head, rows } = self.table();
        json!({"head": head, "rows": rows, "notes": self.notes()})
    }

    /// Every number on the figure.
    pub fn table(&self) -> Table {
        if let Some(table) = &self.draft.table {
            return table.clone();
        }
        let plot = self.plot();
        if plot.is_coloured_network() {
            return self.ranking();
        }
        match (plot.diagram, self.results.first()) {
            (Some(Diagram::Triangle), _) => return self.mixtures(),
            (Some(Diagram::Invasion), Some(Some(Report::Invasion(found)))) => return invasion::table(Some(found)),
            (Some(Diagram::Invasion), _) => return invasion::table(None),
            (None, _) => {}
        }
        if let Some(pixels) = &plot.pixels {
            let separator = if plot.strategies.iter().all(|name| name.chars().count() == 1) { "" } else { ", " };
            let names = |row: &[u8]| {
                row.iter().map(|&own| &*plot.strategies[usize::from(own)]).collect::<Vec<_>>().join(separator)
            };
            let rows =
                pixels.strategies.chunks(pixels.width).enumerate().map(|(i, row)| vec![i.into(), names(row).into()]);
            return Table { head: vec!["row".into(), "strategies".into()], rows: rows.collect() };
        }
        let mut head = vec!["series", "kind", &plot.x.label, &plot.y.label];
        head.extend(self.z_label());
        head.extend(plot.widths.map(|_| "weight"));
        if self.is_simulated() {
            head.extend(["standard error", "runs", "seed", "remark"]);
        }
        // Simulated and marked values first: they are few, and what a reader looks for.
        let is_curve = |layer: &&Layer| matches!(layer.look.mark, Mark::Line | Mark::Segments);
        let (curves, marks): (Vec<&Layer>, Vec<&Layer>) = plot.layers.iter().partition(is_curve);
        let layers = marks.into_iter().chain(curves);
        let rows = layers.flat_map(|layer| layer.points.iter().map(|point| self.row(layer, point))).collect();
        Table { head: head.into_iter().map(String::from).collect(), rows }
    }

    /// The points of a triangle, by their shares. The equilibria come first.
    fn mixtures(&self) -> Table {
        let plot = self.plot();
        let (paths, marks): (Vec<&Layer>, Vec<&Layer>) =
            plot.layers.iter().partition(|layer| layer.look.mark == Mark::Line);
        let mut table = Table { head: vec!["kind".into()], rows: Vec::new() };
        table.head.extend(plot.strategies.iter().cloned().chain(["runs", "seed", "remark"].map(String::from)));
        for layer in marks.into_iter().chain(paths) {
            for point in layer.points.iter().filter(|point| !point.shares.is_empty()) {
                let (seed, runs) = point.source.unzip();
                let mut row = vec![layer.role.as_str().into()];
                row.extend(point.shares.iter().map(|&share| Value::from(share)));
                row.extend([runs.into(), seed.into(), point.remark.as_str().into()]);
                table.rows.push(row);
            }
        }
        table
    }

    /// The nodes of a coloured network, from the highest value down.
    fn ranking(&self) -> Table {
        let mut nodes: Vec<&Point> =
            self.plot().layers.iter().flat_map(|layer| &layer.points).filter(|point| point.z.is_some()).collect();
        sort_by_number(&mut nodes, |node| -node.z.unwrap_or(0.0));
        let row = |(node, rank): (&Point, u32)| vec![rank.into(), node.remark.as_str().into(), node.z.into()];
        let head = ["rank", "node", self.z_label().unwrap_or_default()].map(String::from).into();
        Table { head, rows: nodes.into_iter().zip(1..).map(row).collect() }
    }

    fn z_label(&self) -> Option<&str> {
        let plot = self.plot();
        plot.z.as_ref().map(|axis| axis.label.as_str()).or(plot.is_picture.then_some(if plot.strategies.len() > 2 {
            "strategy"
        } else {
            "plays A"
        }))
    }

    fn is_simulated(&self) -> bool {
        !self.draft.tasks.is_empty()
    }

    fn row(&self, layer: &Layer, point: &Point) -> Vec<Value> {
        let x = self.plot().x.name_of(point.x).map_or(point.x.into(), Value::from);
        let mut row = vec![layer.series.as_str().into(), layer.role.as_str().into(), x, point.y.into()];
        if self.z_label().is_some() {
            let names = Some(&self.plot().strategies).filter(|names| self.plot().is_picture && names.len() > 2);
            row.push(names.zip(point.z).map_or(point.z.into(), |(names, z)| names[z as usize].as_str().into()));
        }
        row.extend(self.plot().widths.map(|_| point.weight.into()));
        if self.is_simulated() {
            let se = point.se.or(point.x_se).or(point.z_se);
            let (seed, runs) = point.source.unzip();
            row.extend([se.into(), runs.into(), seed.into(), point.remarks().into()]);
        }
        row
    }
}
