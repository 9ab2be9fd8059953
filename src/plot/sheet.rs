//! A draft together with the results of its tasks so far.

use super::data::{Mark, Plot, Point, Table};
use super::draft::{Draft, Fill};
use crate::words::count;
use serde_json::Value;

pub struct Sheet {
    pub draft: Draft,
    /// For each task, its latest report as JSON, or null.
    pub results: Vec<Value>,
}

/// A point from an estimate, or from a plain number.
fn point(x: f64, value: &Value, report: &Value) -> Option<Point> {
    Some(Point {
        se: value["se"].as_f64(),
        open: value["reliable"] == false || report["reliable"] == false,
        source: report["seed"].as_u64().zip(report["runs"].as_u64()),
        ..Point::at(x, value.as_f64().or(value["mean"].as_f64())?)
    })
}

fn points(fill: &Fill, report: &Value) -> Option<Vec<Point>> {
    Some(match fill {
        Fill::Field(name, x) => {
            let [a, b] = ["unresolvedA", "unresolvedB"].map(|key| report[key].as_f64().unwrap_or(0.0));
            let unresolved = match name.as_str() {
                "rhoA" => (0.0, a),
                "rhoB" => (0.0, b),
                _ => (b, a),
            };
            let unfinished = report["unfinished"].as_u64().filter(|runs| *runs > 0);
            let remark = unfinished.map_or_else(String::new, |runs| format!("{} unfinished", count(runs)));
            vec![Point { unresolved, remark, ..point(*x, &report[name], report)? }]
        }
        Fill::Bins => {
            report["bins"].as_array()?.iter().filter_map(|bin| point(bin["x"].as_f64()?, bin, report)).collect()
        }
        Fill::List(name, xs) => {
            report[name].as_array()?.iter().zip(xs).filter_map(|(value, &x)| point(x, value, report)).collect()
        }
        Fill::Slope(from, to, now) => {
            let (here, slope) =
                (point(*now, &report["difference"], report)?, report["differencePerRatio"]["mean"].as_f64()?);
            [*from, *to].map(|x| Point { source: here.source, ..Point::at(x, here.y + slope * (x - now)) }).into()
        }
        Fill::Critical => {
            let found = point(0.0, &report["criticalRatio"], report)?;
            vec![Point { x_se: Some(found.se?), open: found.open, source: found.source, ..Point::at(found.y, 0.0) }]
        }
    })
}

impl Sheet {
    pub fn new(draft: Draft) -> Self {
        Self { results: vec![Value::Null; draft.tasks.len()], draft }
    }

    /// Takes a task's latest report, in place of the one before.
    pub fn record(&mut self, task: usize, report: Value) {
        self.results[task] = report;
        let (layers, fills) = (&mut self.draft.plot.layers, || self.draft.tasks.iter().flat_map(|task| &task.fills));
        fills().for_each(|(layer, _)| layers[*layer].points.clear());
        for (task, report) in self.draft.tasks.iter().zip(&self.results) {
            task.fills
                .iter()
                .for_each(|(layer, fill)| layers[*layer].points.extend(points(fill, report).unwrap_or_default()));
        }
    }

    pub fn plot(&self) -> &Plot {
        &self.draft.plot
    }

    /// The draft's notes, and what the results call for.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.draft.notes.clone();
        let total = |key: &str, of_drift: bool| -> u64 {
            self.results
                .iter()
                .filter(|report| report.get("bins").is_some() == of_drift)
                .filter_map(|report| report[key].as_u64())
                .sum()
        };
        if total("unfinished", false) > 0 {
            notes.push(format!(
                "{} runs were unfinished at the cap on updates, and count as not fixed. The pale bars show how far they could move each dot.",
                count(total("unfinished", false))
            ));
        }
        if let Some(steps) =
            self.results.iter().find_map(|report| report["maxSteps"].as_u64()).filter(|_| total("unfinished", true) > 0)
        {
            let [cut, runs] = ["unfinished", "runs"].map(|key| count(total(key, true)));
            notes.push(format!(
                "Runs end after {} time steps: {cut} of {runs} were unfinished then, and their steps are included.",
                count(steps)
            ));
        }
        let dots = self.plot().layers.iter().filter(|layer| layer.look.mark == Mark::Dots);
        if dots.flat_map(|layer| &layer.points).any(|point| point.open && point.remark.is_empty()) {
            notes.push("A hollow dot has too few runs for its error bar to be trusted.".into());
        }
        notes
    }

    /// Every number on the figure.
    pub fn table(&self) -> Table {
        if let Some(table) = &self.draft.table {
            return table.clone();
        }
        let plot = self.plot();
        let z = plot.z.as_ref().map(|axis| axis.label.as_str()).or(plot.is_picture.then_some("plays A"));
        let simulated = !self.draft.tasks.is_empty();
        let mut head = vec!["series", "kind", &plot.x.label, &plot.y.label];
        head.extend(z);
        head.extend(if simulated { &["standard error", "runs", "seed", "remark"][..] } else { &[] });
        let mut table = Table { head: head.into_iter().map(String::from).collect(), rows: Vec::new() };
        // Simulated and marked values first: they are few, and what a reader looks for.
        for curves in [false, true] {
            for layer in
                plot.layers.iter().filter(|layer| matches!(layer.look.mark, Mark::Line | Mark::Segments) == curves)
            {
                for point in &layer.points {
                    let x = plot.x.name_of(point.x).map_or(point.x.into(), Value::from);
                    let mut row = vec![layer.series.as_str().into(), layer.role.as_str().into(), x, point.y.into()];
                    row.extend(z.map(|_| point.z.into()));
                    if simulated {
                        let se = point.se.or(point.x_se);
                        let remark = if point.open && se.is_some() && point.remark.is_empty() {
                            "too few runs"
                        } else {
                            &point.remark
                        };
                        row.extend([
                            se.into(),
                            point.source.map(|source| source.1).into(),
                            point.source.map(|source| source.0).into(),
                            remark.into(),
                        ]);
                    }
                    table.rows.push(row);
                }
            }
        }
        table
    }
}
