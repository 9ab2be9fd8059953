//! A figure with its theory drawn and its simulations still to run.

use super::data::{Ink, Look, Mark, Plot, Point, Table};
use super::{views, wording};
use crate::error::Result;
use crate::input::figure::{Control, Figure, Series, View};
use crate::input::parameter::{self, Changes};
use crate::input::{options, scenario::Scenario};
use crate::model::game::Game;
use crate::pace::{Pace, SLICE};
use crate::sim::job::Analysis;
use crate::sim::options::Options;
use crate::sim::random::derived_seed;
use crate::theory::{ClosedForm, report::caveat};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// How a task's result becomes points.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Fill {
    /// One field of the result, at this x.
    Field(String, f64),
    Bins,
    /// A list of estimates in the result, each at its x.
    List(String, Vec<f64>),
    /// The measured first-order line between two ratios, given the scenario's own.
    Slope(f64, f64, f64),
    /// The measured critical ratio.
    Critical,
}

/// A job, and the layers that it fills.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Task {
    pub analysis: Analysis,
    /// What makes this job's scenario from the figure's.
    pub set: Changes,
    pub options: Value,
    pub fills: Vec<(usize, Fill)>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Slider {
    pub parameter: String,
    pub label: String,
    pub range: (f64, f64),
    pub step: f64,
    pub value: f64,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Draft {
    pub title: String,
    /// The figure's own caption, or a sentence on how to read the view.
    pub caption: String,
    /// Choices and caveats, which stay with the figure when it is exported.
    pub notes: Vec<String>,
    pub sliders: Vec<Slider>,
    pub plot: Plot,
    /// For the views that are tables.
    pub table: Option<Table>,
    pub tasks: Vec<Task>,
    pub seed: u64,
    /// What makes the scenario of the first series.
    pub set: Changes,
}

/// What a view draws with.
pub struct Drafting<'a> {
    pub figure: &'a Figure,
    pub base: &'a Scenario,
    pub draft: Draft,
    pace: Pace,
}

impl Draft {
    pub async fn new(figure: &Figure, base: &Scenario) -> Result<Self> {
        let first = base.with(&figure.series[0].set).ok();
        let filled = |text: &str| first.as_ref().map_or_else(|| text.into(), |first| wording::filled(text, first));
        let notes = figure.choices.iter().map(|choices| format!("Our choices: {}", filled(choices))).collect();
        let draft = Self {
            notes,
            seed: figure.seed(),
            set: figure.series[0].set.clone(),
            sliders: sliders(figure, base, &base.with(&figure.set)?),
            ..Self::default()
        };
        let mut drafting = Drafting { figure, base, draft, pace: Pace::default() };
        let (title, reading) = views::draw(&mut drafting).await?;
        let mut draft = drafting.draft;
        // The series first, then what the kinds of mark stand for.
        let (series, roles): (Vec<_>, Vec<_>) =
            draft.plot.legend.drain(..).partition(|key| figure.series.iter().any(|series| series.label == key.1));
        draft.plot.legend = [series, roles].concat();
        draft.title = filled(figure.title.as_deref().unwrap_or(title));
        draft.caption = filled(figure.caption.as_deref().unwrap_or(reading));
        if let Some(finding) = wording::finding(figure, base) {
            draft.caption = format!("{} {}", draft.caption, filled(finding));
        }
        Ok(draft)
    }
}

impl Drafting<'_> {
    pub fn note(&mut self, note: String) {
        if !self.draft.notes.contains(&note) {
            self.draft.notes.push(note);
        }
    }

    /// The scenario of a series at a point of a sweep, and the changes that make it.
    pub async fn at(&mut self, series: &Series, settings: &[(&str, f64)]) -> Result<(Scenario, Changes)> {
        self.pace.spend(SLICE / 8).await;
        let own = self.base.with(&series.set)?;
        let changes = parameter::in_order(&own, settings);
        Ok((own.at_point(&changes)?, [series.set.clone(), changes].concat()))
    }

    /// The closed form, with its caveat put on the figure.
    pub fn closed_form<'s>(&mut self, scenario: &'s Scenario) -> Result<ClosedForm<'s>> {
        let form = ClosedForm::new(&scenario.model)?;
        let is_said = |notes: &[String], caveat: &str| notes.iter().any(|note| note.get(..24) == caveat.get(..24));
        if let Some(caveat) = caveat(&form).filter(|caveat| !is_said(&self.draft.notes, caveat)) {
            self.note(caveat);
        }
        Ok(form)
    }

    /// The ink of series `i`. Baselines take no colour of their own.
    pub fn ink(&self, i: usize) -> Ink {
        match self.figure.series[i].baseline {
            true => Ink::Text,
            false => Ink::Series(self.figure.series[..i].iter().filter(|series| !series.baseline).count()),
        }
    }

    /// Adds a layer to series `i`. In the legend, a role has its series' colour only where there is one series.
    pub fn layer(&mut self, i: usize, mark: Mark, style: usize, role: &str, points: Vec<Point>) -> usize {
        let (series, ink) = (&self.figure.series[i], self.ink(i));
        let style = if mark == Mark::Line && series.baseline && style == 0 { 1 } else { style };
        let (look, plot) = (mark.look(ink, style), &mut self.draft.plot);
        if self.figure.series.len() == 1 {
            plot.key(look, role);
        } else if i == 0 || mark != Mark::Dots && !series.baseline {
            plot.key(Look { ink: Ink::Muted, ..look }, role);
        }
        plot.add(look, &series.label, role, points)
    }

    /// Names series `i` in the legend.
    pub fn name(&mut self, i: usize, mark: Mark) {
        let series = &self.figure.series[i];
        let look = if series.baseline {
            Mark::Line.look(Ink::Text, 1)
        } else {
            mark.look(self.ink(i), if mark == Mark::Dots { i } else { 0 })
        };
        self.draft.plot.key(look, &series.label);
    }

    pub fn simulates(&self) -> bool {
        self.figure.simulate != Some(false)
    }

    /// Lists a job, or notes why it cannot run. Each has a seed of its own, so that the dots are independent.
    pub fn task(&mut self, analysis: Analysis, (scenario, set): (&Scenario, Changes), fills: Vec<(usize, Fill)>) {
        let (model, given) = (&scenario.model, &self.figure.options);
        let check = if analysis == Analysis::Measure {
            model.population.check_simulation_size()
        } else {
            model.check_simulation()
        };
        if let Err(error) = check {
            if !self.draft.notes.iter().any(|note| note.starts_with("Not simulated")) {
                self.note(format!("Not simulated where {}", error.message()));
            }
            return;
        }
        let seed = Some(derived_seed(self.figure.seed(), self.draft.tasks.len() as u64));
        let size = u64::from(model.population.size);
        let options = match analysis {
            Analysis::Fixation => Options { seed, max_steps: None, bins: None, ..given.clone() },
            Analysis::Drift => Options {
                seed,
                runs: given
                    .runs
                    .or(given.precision.is_none().then_some((16_000_000 / (size * size)).clamp(400, 10_000))),
                max_steps: given.max_steps.or(Some((200_000 / size).clamp(100, 1000))),
                max_updates: None,
                ..given.clone()
            },
            // The figure's own seed, so that figures of one network share a measurement.
            Analysis::Measure => Options {
                seed: Some(self.figure.seed()),
                runs: given.runs.map(|runs| runs.max(100)),
                ..Options::default()
            },
            Analysis::Exact => Options::default(),
        };
        self.draft.tasks.push(Task { analysis, set, options: options::write(&options), fills });
    }
}

/// The figure's controls, or else ones for the game's parameters and ω.
fn sliders(figure: &Figure, base: &Scenario, scenario: &Scenario) -> Vec<Slider> {
    let defaults = || {
        let mut names = match &scenario.model.game {
            Game::Formula(_) => {
                let names = scenario.rest["game"]["parameters"].as_object().into_iter().flat_map(|map| map.keys());
                names.map(|name| format!("game.parameters.{name}")).collect()
            }
            Game::PerType(games) => (0..games.len()).map(|i| format!("game.games[{i}].benefit")).collect(),
            _ => vec!["game.benefit".into(), "game.cost".into()],
        };
        names.extend(
            matches!(figure.view, View::Fixation | View::Probabilities | View::Drift | View::Network)
                .then(|| "selection".into()),
        );
        let control = |parameter: String| {
            // From the scenario before any slider moved it, so that a range holds still.
            let start = base.parameter(&parameter)?;
            let step = super::draw::scale::tidy(if start == 0.0 { 0.1 } else { start.abs() / 20.0 });
            Some(Control {
                parameter,
                label: None,
                range: (if start < 0.0 { -60.0 * step } else { 0.0 }, 60.0 * step),
                step,
            })
        };
        names.into_iter().filter_map(control).collect()
    };
    let slider = |Control { parameter, label, range, step }| {
        Some(Slider {
            label: label.unwrap_or_else(|| parameter::label(&parameter)),
            value: scenario.parameter(&parameter)?,
            parameter,
            range,
            step,
        })
    };
    figure.controls.clone().unwrap_or_else(defaults).into_iter().filter_map(slider).collect()
}
