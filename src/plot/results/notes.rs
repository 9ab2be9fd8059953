//! The notes under a figure: those of its draft, the warnings of its jobs, and what a hollow or missing mark means.

use super::points::Quantity;
use crate::analysis::list::Report;
use crate::plot::data::{Mark, Plot, Point};
use crate::plot::draft::warning_groups::{self, WarningGroups};
use crate::plot::draft::{Draft, Task};
use crate::theory::ratio::Favoured;

/// `results` has the latest report of each task.
pub fn all(draft: &Draft, results: &[Option<Report>]) -> Vec<String> {
    let (mut notes, mut caveats) = (draft.notes.clone(), WarningGroups::default());
    for (task, report) in draft.tasks.iter().zip(results) {
        let Some(report) = report else { continue };
        let mut said: Vec<String> =
            task.outputs.iter().find_map(|(_, quantity)| in_words(quantity, report)).into_iter().collect();
        said.extend(warnings_that_apply(draft, task, report));
        match task.outputs.first() {
            // Bars are few, and each is quoted by itself, so each keeps its own numbers.
            Some((_, Quantity::Ratio { case, .. })) if !said.is_empty() => {
                notes.push(format!("{case}: {}", said.join(" ")))
            }
            Some((layer, quantity)) => caveats.add(&place(&draft.plot, *layer, quantity), said),
            None => {}
        }
    }
    notes.extend(caveats.notes());
    notes.extend(on_marks(&draft.plot));
    notes
}

fn place(plot: &Plot, layer: usize, quantity: &Quantity) -> String {
    warning_groups::place(&plot.layers[layer].series, quantity.x().map(|x| (plot.x.label.as_str(), x)))
}

/// A job's warnings, less those that the draft has given and those on quantities that the figure does not show.
fn warnings_that_apply(draft: &Draft, task: &Task, report: &Report) -> Vec<String> {
    let shows_only = |is_shown: fn(&Quantity) -> bool| task.outputs.iter().all(|(_, quantity)| is_shown(quantity));
    let is_sigma = shows_only(Quantity::is_sigma);
    let is_free_of_selection = is_sigma || shows_only(Quantity::is_ratio);
    let applies = |warning: &&String| {
        // Which fields of a result have mutation is beside the point: the draft says whether the figure has it.
        let is_given = draft.population_notes.contains(warning) || warning.contains("for u = 0");
        // σ may be found with another game than the scenario's, whose ratio would mislead.
        let is_on_ratio = ["critical ratio", "B/C", "may settle it"].iter().any(|words| warning.contains(words));
        let is_not_shown = (is_sigma && is_on_ratio) || (is_free_of_selection && warning.contains("this ω"));
        !is_given && !is_not_shown
    };
    report.caveats().iter().filter(applies).cloned().collect()
}

/// What a reader has to know that the points cannot show.
fn in_words(quantity: &Quantity, report: &Report) -> Option<String> {
    let is_drawn = || quantity.points(report).is_some();
    match (quantity, report) {
        (Quantity::Time { .. }, Report::FixationTime(_)) => {
            (!is_drawn()).then(|| "A dot is missing where that strategy hardly ever took over.".into())
        }
        (_, Report::Solve(found)) if quantity.is_ratio() => {
            (found.favoured != Some(Favoured::Above)).then(|| format!("{}.", found.verdict))
        }
        (_, Report::Measure(found)) if quantity.is_ratio() => {
            let missing = if is_drawn() { "" } else { " No ratio is drawn." };
            // Where a symmetric bar would mislead, the result is not reliable, and its verdict has the true interval.
            let is_plain = is_drawn() && found.reliable && found.favoured == Some(Favoured::Above);
            (!is_plain).then(|| format!("{}.{missing}", found.verdict))
        }
        _ => None,
    }
}

/// How to read the marks that look different from the legend's.
fn on_marks(plot: &Plot) -> Vec<String> {
    let has = |mark: Mark, is_wanted: fn(&Point) -> bool| {
        plot.layers.iter().filter(|layer| layer.look.mark == mark).flat_map(|layer| &layer.points).any(is_wanted)
    };
    let is_open = |point: &Point| point.open;
    let is_unresolved = |point: &Point| point.unresolved != (0.0, 0.0);
    let notes = [
        (has(Mark::Dots, is_unresolved), "The pale bars show how far unfinished runs could move each dot."),
        (has(Mark::Dots, is_open), "A hollow dot is not reliable, and nor is its error bar."),
        (has(Mark::Bars, is_open), "A pale bar is not reliable, and nor is its error bar."),
        (has(Mark::Line, is_open), "A pale line is not reliable. Do not read a critical ratio from it."),
        (has(Mark::Critical, is_open), "A critical ratio with a hollow arrow is not reliable."),
    ];
    notes.into_iter().filter(|(is_needed, _)| *is_needed).map(|(_, note)| note.into()).collect()
}
