//! What a view adds to a draft: layers, legend entries, notes and jobs.

use super::effort::{is_quick_to_solve, work_budget};
use super::warning_groups::{WarningGroups, place_of};
use super::{Draft, JointDots, Outputs};
use crate::analysis::contract::FigureSeeds;
use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::error::{Error, Result};
use crate::input::figure::{Figure, Series, View};
use crate::input::parameter::{self, Changes};
use crate::input::scenario::Scenario;
use crate::pace::{Pace, SLICE};
use crate::plot::data::{Colour, Look, Mark, Point};
use crate::plot::results::points::Quantity;
use crate::sim::random::derived_seed;
use crate::tasks::{self, Task};
use crate::theory::closed_form::ClosedForm;
use crate::theory::report;
use crate::warning::Warning;

/// A title, and a sentence on how to read the view.
pub type TitleAndCaption = (&'static str, &'static str);

pub const SIMULATED: &str = "simulation (95% interval)";

/// One point of a sweep: its scenario, and the changes that make it.
pub struct SweepPoint {
    pub x: f64,
    pub scenario: Scenario,
    pub set: Changes,
}

/// A draft in the making.
pub struct DraftBuilder<'a> {
    pub figure: &'a Figure,
    pub base: &'a Scenario,
    pub draft: Draft,
    /// The options of its jobs: the figure's, unless a view has a default of its own.
    pub options: Options,
    /// What building each population set aside, and where the formulas are stretched.
    of_populations: WarningGroups,
    of_theory: WarningGroups,
    /// Whether any scenario so far has mutation.
    has_mutation: bool,
    /// Whether a job could not run. Only the first says why.
    has_refused_job: bool,
    pace: Pace,
}

impl<'a> DraftBuilder<'a> {
    pub fn new(figure: &'a Figure, base: &'a Scenario, draft: Draft) -> Self {
        let (of_populations, of_theory) = Default::default();
        let options = figure.options.clone();
        Self {
            figure,
            base,
            draft,
            options,
            of_populations,
            of_theory,
            has_mutation: false,
            has_refused_job: false,
            pace: Pace::default(),
        }
    }

    /// The draft, with the caveats of all its scenarios.
    pub fn finish(mut self) -> Draft {
        let (figure, base) = (self.figure, self.base);
        // A view that sweeps nothing draws the series' own scenarios.
        if !self.of_populations.has_points() {
            for series in &figure.series {
                if let Ok(scenario) = base.with(&series.set) {
                    self.note_scenario(&scenario, &series.label);
                }
            }
        }
        self.draft.notes.extend(self.of_populations.notes().chain(self.of_theory.notes()));
        if self.has_mutation && figure.view.leaves_out_mutation() {
            self.note("Mutation is left out: this figure is for u = 0.".into());
        }
        // The curves come last, since a job's seed follows from its place.
        for JointDots { dots, most_runs, .. } in &self.draft.joint_dots {
            tasks::add_curves(&mut self.draft.tasks, dots.iter().map(|&(task, _)| task), *most_runs);
        }
        if figure.view.runs_from_start() {
            let points = 0..self.draft.tasks.len();
            tasks::add_curves(&mut self.draft.tasks, points, None);
        }
        self.draft.outputs.resize(self.draft.tasks.len(), Outputs::new());
        self.draft
    }

    fn note_scenario(&mut self, scenario: &Scenario, place: &str) {
        let uses_start = self.figure.view.runs_from_start();
        let mut warnings =
            if uses_start { scenario.model.population_notes() } else { scenario.model.population_warnings() };
        // A figure of two strategies names them in a note of its own.
        warnings.retain(|warning| !matches!(warning, Warning::OnlyPair(_)));
        self.of_populations.add(place, warnings);
        for note in &scenario.model.population.notes {
            if !self.draft.population_notes.contains(note) {
                self.draft.population_notes.push(note.clone());
            }
        }
        self.has_mutation |= scenario.model.mutation > 0.0;
    }

    pub fn note(&mut self, note: String) {
        if !self.draft.notes.contains(&note) {
            self.draft.notes.push(note);
        }
    }

    /// The scenario of a series at a point of a sweep, and the changes that make it.
    pub async fn at(&mut self, series: &Series, settings: &[(&str, f64)]) -> Result<(Scenario, Changes)> {
        self.pace.spend(SLICE / 8).await;
        let changes = parameter::in_order(&self.base.with(&series.set)?, settings);
        // All at once, as a job or a single run takes them: `ratio` then holds while the cost or a degree is swept.
        let set = [&series.set[..], &changes].concat();
        let scenario = self.base.at_point(&series.set, &changes)?;
        self.note_scenario(&scenario, &place_of(&series.label, settings));
        Ok((scenario, set))
    }

    /// The scenarios of a series at these values of a parameter. One that is refused is left out with a note, unless all are.
    pub async fn along(&mut self, series: &Series, parameter: &str, values: Vec<f64>) -> Result<Vec<SweepPoint>> {
        let (mut sweep, mut refusal) = (Vec::new(), None);
        for x in values {
            match self.at(series, &[(parameter, x)]).await {
                Ok((scenario, set)) => sweep.push(SweepPoint { x, scenario, set }),
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
        self.note_left_out(refusal, sweep.is_empty())?;
        Ok(sweep)
    }

    /// Notes why a sweep lacks some values. If it lacks all, the figure is refused.
    pub fn note_left_out(&mut self, refusal: Option<Error>, lacks_all: bool) -> Result<()> {
        match refusal {
            Some(error) if lacks_all => return Err(error),
            Some(error) => self.note(format!("Some values are left out, as here: {error}")),
            None => {}
        }
        Ok(())
    }

    /// The closed form, with its caveats put on the figure. `place` names the scenario among the figure's others.
    pub fn closed_form<'s>(&mut self, scenario: &'s Scenario, place: &str) -> Result<ClosedForm<'s>> {
        let form = ClosedForm::new(&scenario.model)?;
        let caveats = match self.figure.view {
            View::Fixation | View::Probabilities => report::limits(&form),
            View::Drift => report::caveat(&form).into_iter().chain(report::strong_selection(&form)).collect(),
            // What the other views draw does not depend on ω.
            _ => report::caveat(&form).into_iter().collect(),
        };
        self.of_theory.add(place, caveats);
        Ok(form)
    }

    /// The colour of series `i`. Baselines take no colour of their own.
    pub fn colour(&self, i: usize) -> Colour {
        match self.figure.series[i].baseline {
            true => Colour::Text,
            false => Colour::Series(self.figure.series[..i].iter().filter(|series| !series.baseline).count()),
        }
    }

    /// The scenario of the first series.
    pub fn first_scenario(&self) -> Result<Scenario> {
        self.base.with(&self.figure.series[0].set)
    }

    /// Adds a layer to series `i`. In the legend, a role has its series' colour only where there is one series.
    pub fn layer(&mut self, i: usize, mark: Mark, style: usize, role: &str, points: Vec<Point>) -> usize {
        let (series, colour) = (&self.figure.series[i], self.colour(i));
        let style = if mark == Mark::Line && series.baseline && style == 0 { 1 } else { style };
        let (look, plot) = (mark.look(colour, style), &mut self.draft.plot);
        if self.figure.series.len() == 1 {
            plot.key(look, role);
        } else if i == 0 || mark != Mark::Dots && !series.baseline {
            plot.key(Look { colour: Colour::Muted, ..look }, role);
        }
        plot.add(look, &series.label, role, points)
    }

    /// Names series `i` in the legend.
    pub fn name(&mut self, i: usize, mark: Mark) {
        let series = &self.figure.series[i];
        let look = if series.baseline {
            Mark::Line.look(Colour::Text, 1)
        } else {
            mark.look(self.colour(i), if mark == Mark::Dots { i } else { 0 })
        };
        self.draft.plot.key(look, &series.label);
    }

    pub fn simulates(&self) -> bool {
        self.figure.simulate != Some(false)
    }

    /// The analysis that gives first order on a network without a closed form, and a word for its results.
    pub fn first_order(&self, scenario: &Scenario) -> (Kind, &'static str) {
        let is_solved = self.figure.options.method.is_none() && is_quick_to_solve(&scenario.model);
        if is_solved { (Kind::Solve, "exact") } else { (Kind::Measure, "measured") }
    }

    /// Lists a job, or notes why it cannot run.
    pub fn task(&mut self, analysis: Kind, (scenario, mut set): (&Scenario, Changes), outputs: Outputs) {
        if let Err(error) = analysis.check(&scenario.model) {
            if !std::mem::replace(&mut self.has_refused_job, true) {
                self.note(format!("Not simulated where {}", error.message()));
            }
            return;
        }
        // With mutation, the ratio and σ of a solve would be on abundance, beside dots that are on fixation.
        if analysis == Kind::Solve && scenario.model.mutation > 0.0 && self.figure.view != View::Abundance {
            set.push(("mutation".into(), 0.into()));
        }
        let shared = self.figure.seed();
        let seeds = FigureSeeds { own: derived_seed(shared, self.draft.tasks.len() as u64), shared };
        let mut options = analysis.in_figure(&scenario.model, &self.options, seeds);
        options.nodes = outputs.iter().any(|(_, quantity)| matches!(quantity, Quantity::Nodes(_)));
        let work_budget = self.options.work_budget.or(work_budget(&scenario.model));
        self.draft.tasks.push(Task::new(analysis, set, &Options { work_budget, ..options }));
        self.draft.outputs.push(outputs);
    }
}
