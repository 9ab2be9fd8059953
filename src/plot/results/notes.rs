//! The notes under a figure: those of its draft, the warnings of its jobs, and what a hollow or missing mark means.

use super::points::Quantity;
use crate::analysis::list::Report;
use crate::plot::data::{Mark, Plot, Point};
use crate::plot::prepare::warning_groups::{self, WarningGroups};
use crate::plot::prepare::{Draft, JointDots, Outputs};
use crate::tasks::Results;
use crate::theory::ratio::Favoured;
use crate::warning::{Topic, Warning, texts};
use crate::words;

/// `results` has the latest report of each task.
pub fn all(draft: &Draft, results: &[Option<Report>]) -> Vec<String> {
    let on_runs = on_shared_runs(draft, &Results { tasks: &draft.tasks, reports: results });
    [draft.notes.clone(), of_jobs(draft, results), on_runs, on_marks(&draft.plot)].concat()
}

/// The notes that warn, without those that only say how to read the figure.
#[cfg(feature = "python")]
pub fn caveats(draft: &Draft, results: &[Option<Report>]) -> Vec<String> {
    let on_widths = draft.plot.widths.map(|widths| widths.note());
    let warns = |note: &&String| !note.starts_with(crate::plot::prepare::CHOICES) && Some(*note) != on_widths.as_ref();
    draft.notes.iter().filter(warns).cloned().chain(of_jobs(draft, results)).collect()
}

fn of_jobs(draft: &Draft, results: &[Option<Report>]) -> Vec<String> {
    let (mut notes, mut groups) = (Vec::new(), WarningGroups::default());
    for (outputs, report) in draft.outputs.iter().zip(results) {
        let Some(report) = report else { continue };
        let mut said: Vec<Warning> =
            outputs.iter().find_map(|(_, quantity)| on_point(quantity, report)).into_iter().collect();
        said.extend(warnings_that_apply(draft, outputs, report));
        match outputs.first() {
            // Bars are few, and each is quoted by itself, so each keeps its own numbers.
            Some((_, Quantity::Ratio { case, .. })) if !said.is_empty() => {
                notes.push(format!("{case}: {}", texts(&said).join(" ")))
            }
            Some((layer, quantity)) => groups.add(&place(&draft.plot, *layer, quantity), said),
            None => {}
        }
    }
    notes.extend(groups.notes());
    notes
}

/// That the dots are not independent, and where they cross.
fn on_shared_runs(draft: &Draft, results: &Results) -> Vec<String> {
    let mut notes = Vec::new();
    if (0..draft.tasks.len()).any(|task| results.is_shared(task)) {
        notes.push(match draft.plot.z {
            Some(_) => "Nearby cells share their runs, so their errors are correlated.".into(),
            None => "Dots of one curve share their runs, so their errors are correlated, which makes the curve smooth."
                .into(),
        });
    }
    let in_words = |JointDots { series, crossing, .. }: &JointDots| {
        let point = draft.plot.layers[*crossing].points.first()?;
        let series = if series.is_empty() { String::new() } else { format!(" for {series}") };
        let doubt = if point.open { " (not reliable)" } else { "" };
        Some(format!("{}{series}{doubt}", words::estimate(point.x, point.x_se?)))
    };
    let crossings: Vec<String> = draft.joint_dots.iter().filter_map(in_words).collect();
    if !crossings.is_empty() {
        notes.push(format!("Simulated, ρ_A = ρ_B at {} (± one standard error).", crossings.join("; ")));
    }
    notes
}

fn place(plot: &Plot, layer: usize, quantity: &Quantity) -> String {
    if let &Quantity::Cell(_, x, y) = quantity {
        return warning_groups::place("", [(plot.x.label.as_str(), x), (&plot.y.label, y)]);
    }
    warning_groups::place(&plot.layers[layer].series, quantity.x().map(|x| (plot.x.label.as_str(), x)))
}

/// A job's warnings, less those that the draft has given and those on quantities that the figure does not show.
fn warnings_that_apply(draft: &Draft, outputs: &Outputs, report: &Report) -> Vec<Warning> {
    let shows_only = |is_shown: fn(&Quantity) -> bool| outputs.iter().all(|(_, quantity)| is_shown(quantity));
    let is_sigma = shows_only(Quantity::is_sigma);
    let is_free_of_selection = is_sigma || shows_only(Quantity::is_ratio);
    let applies = |warning: &&Warning| match (warning, warning.topic()) {
        (Warning::PopulationNote(note), _) => !draft.population_notes.contains(note),
        (Warning::StartLeftOut | Warning::OnlyPair(_), _) => false,
        // The marks have a note of their own.
        (Warning::RunsAllAlike { .. }, _) => false,
        (_, Topic::MeanShares) => {
            shows_only(|quantity| matches!(quantity, Quantity::MeanShare(..) | Quantity::Cell(..)))
        }
        (Warning::DiedOut { .. }, _) => !shows_only(|quantity| matches!(quantity, Quantity::Cell(..))),
        // Which fields of a result have mutation is beside the point: the draft says whether the figure has it.
        (_, Topic::Mutation) => false,
        // σ may be found with another game than the scenario's, whose ratio would mislead.
        (_, Topic::CriticalRatio) => !is_sigma,
        (_, Topic::Selection) => !is_free_of_selection,
        (_, Topic::Other) => true,
    };
    report.annotations().warnings.iter().filter(applies).cloned().collect()
}

/// What a reader has to know that the points cannot show.
fn on_point(quantity: &Quantity, report: &Report) -> Option<Warning> {
    let is_drawn = || quantity.points(report).is_some();
    match (quantity, report) {
        (Quantity::Time { .. }, Report::FixationTime(_)) => (!is_drawn()).then_some(Warning::TimeNotDrawn),
        (_, Report::Solve(found)) if quantity.is_ratio() => (found.favoured != Some(Favoured::Above))
            .then(|| Warning::Verdict { text: found.verdict.clone(), lacks_ratio: false }),
        (_, Report::Measure(found)) if quantity.is_ratio() => {
            // Where a symmetric bar would mislead, the result is not reliable, and its verdict has the true interval.
            let is_plain = is_drawn() && found.reliable && found.favoured == Some(Favoured::Above);
            (!is_plain).then(|| Warning::Verdict { text: found.verdict.clone(), lacks_ratio: !is_drawn() })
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
        (
            has(Mark::Dots, |point| point.source.is_some() && point.se.is_none()),
            "Where a dot has no error bar, all its R runs ended alike. Another outcome has a chance below 3/R.",
        ),
        (has(Mark::Cells, is_open), "A cell with a ring is not reliable."),
        (has(Mark::Bars, is_open), "A pale bar is not reliable, and nor is its error bar."),
        (has(Mark::Line, is_open), "A pale line is not reliable. Do not read a critical ratio from it."),
        (has(Mark::Critical, is_open), "A critical ratio with a hollow arrow is not reliable."),
    ];
    notes.into_iter().filter(|(is_needed, _)| *is_needed).map(|(_, note)| note.into()).collect()
}
