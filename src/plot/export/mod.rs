//! SVG and CSV. Each holds the record needed to make it again, and users' text stays text in both.

pub mod csv;
mod svg;

use super::draw::font::{Font, Reserved};
use super::draw::{Page, SCALE};
use super::results::Chart;
use crate::analysis::list::Report;
use crate::tasks::{Results, Task};
use crate::text::json;
use crate::warning::texts;
use serde_json::{Value, json};
use svg::escape;

/// The width of an exported figure, in CSS pixels.
pub const WIDTH: f64 = 640.0;

impl Chart {
    /// The release, the figure with its scenario and seed, its notes, and each job as far as it has run.
    pub fn provenance(&self, mut figure: Value) -> Value {
        figure["seed"] = self.draft.seed.into();
        let results = Results { tasks: &self.draft.tasks, reports: &self.results };
        let job = |(i, (task, report)): (usize, (&Task, &Option<Report>))| {
            let set: Value =
                task.set.iter().map(|(name, value)| Value::from(vec![name.as_str().into(), value.clone()])).collect();
            let mut options = task.options.clone();
            // A run count gives the same digits only with the method that the pilot chose.
            if let Some(Report::Measure(found)) = report {
                options["method"] = json!(found.method);
            }
            let runs = report.as_ref().and_then(Report::runs);
            let warnings = report.as_ref().map(|report| texts(&report.annotations().warnings));
            let mut job =
                json!({"analysis": task.analysis, "set": set, "options": options, "runs": runs, "warnings": warnings});
            if task.is_curve() {
                job["shared"] = task.members.iter().copied().filter(|&member| results.is_shared(member)).collect();
            } else if results.is_shared(i) {
                job["options"].take();
            }
            job
        };
        let jobs: Value = self.draft.tasks.iter().zip(&self.results).enumerate().map(job).collect();
        json!({"edgegames": env!("CARGO_PKG_VERSION"), "figure": figure, "jobs": jobs, "notes": self.notes()})
    }

    /// The page of an export: the plot, under its title and over its notes.
    pub fn page(&self, font: &dyn Font, density: f64) -> Page {
        Page::captioned(font, self.plot(), WIDTH, density, &self.draft.title, &self.notes())
    }

    pub fn svg(&self, figure: Value) -> String {
        let page = self.page(&Reserved, SCALE);
        let drawing = svg::drawing(self.plot(), &page);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {} {}\" role=\"img\" stroke-linejoin=\"round\">\n\
             <title>{}</title>\n<desc>{}</desc>\n<metadata>{}</metadata>{drawing}</svg>\n",
            page.width,
            page.height,
            page.width * SCALE,
            page.height * SCALE,
            escape(&self.draft.title),
            escape(&self.draft.caption),
            escape(&json::to_text(&self.provenance(figure)))
        )
    }

    /// The table, with the notes and the record in its last columns, so that the file is plain CSV.
    pub fn csv(&self, figure: Value) -> String {
        let table = csv::with_notes(self.table(), &self.notes());
        csv::write(&csv::with_record(table, &json::to_text(&self.provenance(figure))))
    }
}
