//! SVG and CSV. Each holds the record needed to make it again, and users' text stays text in both.

use super::data::Table;
use super::draw::{self, Page, SCALE, Theme};
use super::sheet::Sheet;
use crate::input::json;
use plotters::prelude::{DrawingBackend, SVGBackend};
use serde_json::{Value, json};

/// The width of an exported figure, in CSS pixels.
pub const WIDTH: f64 = 640.0;

impl Sheet {
    /// The release, the figure with its scenario and seed, and each job as far as it has run.
    pub fn provenance(&self, mut figure: Value) -> Value {
        figure["seed"] = self.draft.seed.into();
        let job = |(task, report): (&super::draft::Task, &Value)| {
            let set: Value =
                task.set.iter().map(|(name, value)| Value::from(vec![name.as_str().into(), value.clone()])).collect();
            json!({"analysis": json::to_text(&task.analysis).trim_matches('"'), "set": set, "options": task.options, "runs": report["runs"]})
        };
        let jobs: Value = self.draft.tasks.iter().zip(&self.results).map(job).collect();
        json!({"edgegames": env!("CARGO_PKG_VERSION"), "figure": figure, "jobs": jobs})
    }

    /// The page of an export: the plot, under its title and over its notes.
    pub fn page(&self, density: f64) -> Page {
        Page::captioned(self.plot(), WIDTH, density, &self.draft.title, &self.notes())
    }

    pub fn svg(&self, figure: Value) -> String {
        let (page, mut svg) = (self.page(SCALE), String::new());
        {
            let mut backend =
                SVGBackend::with_string(&mut svg, ((page.width * SCALE) as u32, (page.height * SCALE) as u32));
            // The SVG back end divides font sizes by 1.24.
            draw::draw(&mut backend, 1.24, self.plot(), &page, &Theme::PRINT, draw::Part::All);
            // Writing to a string cannot fail.
            _ = backend.present();
        }
        let body = svg.split_once('>').map_or("", |(_, body)| body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {} {}\" role=\"img\" stroke-linejoin=\"round\">\n\
             <title>{}</title>\n<desc>{}</desc>\n<metadata>{}</metadata>{body}",
            page.width,
            page.height,
            page.width * SCALE,
            page.height * SCALE,
            escape(&self.draft.title),
            escape(&self.draft.caption),
            escape(&json::to_text(&self.provenance(figure)))
        )
    }

    /// The table, with the record in a last column of its first row, so that the file is plain CSV.
    pub fn csv(&self, figure: Value) -> String {
        let mut table = self.table();
        table.head.push("record".into());
        let mut record = Some(json::to_text(&self.provenance(figure)));
        table.rows.iter_mut().for_each(|row| row.push(record.take().into()));
        csv(&table)
    }
}

fn escape(text: &str) -> String {
    draw::printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Text is always quoted. Text that a spreadsheet would run as a formula gets an apostrophe in front.
pub fn csv(table: &Table) -> String {
    let cell = |value: &Value| match value {
        Value::String(text) if !text.is_empty() => {
            let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
                "'"
            } else {
                ""
            };
            format!("\"{guard}{}\"", text.replace('"', "\"\""))
        }
        Value::Number(_) | Value::Bool(_) => value.to_string(),
        _ => String::new(),
    };
    let head: Vec<Value> = table.head.iter().map(|name| name.as_str().into()).collect();
    [&head]
        .into_iter()
        .chain(&table.rows)
        .map(|row| row.iter().map(cell).collect::<Vec<_>>().join(",") + "\n")
        .collect()
}
