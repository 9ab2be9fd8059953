//! What the workers call, and the ledger with which the main thread merges their tallies.

use super::compact::{Compact, internal, own, own_json};
use super::envelope::Envelope;
use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::analysis::schedule::Schedule;
use crate::error::{Error, Result};
use crate::input::figure::{Figure, View};
use crate::input::options;
use crate::input::parameter::Changes;
use crate::input::scenario::Scenario;
use crate::job::{self, Job};
use crate::model::fit::misfit;
use crate::pace;
use crate::plot::prepare::axis_range::is_flat;
use crate::plot::prepare::effort::{affordable_runs, is_network, is_quick_to_solve, work_budget};
use crate::plot::prepare::from_figure;
use crate::sweep::plan::{Axis, SweepPlan};
use crate::text::json::{self, Field, to_text};
use crate::theory::closed_form::{ClosedForm, obstacle};
use crate::theory::exact;
use crate::theory::report::Theory;
use crate::warning::{Topic, Warning};
use serde::{Deserialize, Serialize};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::pin::Pin;
use std::rc::Rc;
use std::task::Poll;
use wasm_bindgen::prelude::*;

/// A computation that runs a slice at a time. Freeing it cancels it.
#[wasm_bindgen]
pub struct Work(Pin<Box<dyn Future<Output = Result<JsValue>>>>);

impl Work {
    /// Work whose result crosses as JSON.
    fn text<T: Serialize>(work: impl Future<Output = Result<T>> + 'static) -> Self {
        Self(Box::pin(async move { Ok(to_text(&work.await?).into()) }))
    }
}

#[wasm_bindgen]
impl Work {
    /// Runs about a millisecond. Returns the result, or `undefined` if there is more to do.
    pub fn advance(&mut self) -> Result<JsValue> {
        match pace::advance(self.0.as_mut()) {
            Poll::Ready(result) => result,
            Poll::Pending => Ok(JsValue::UNDEFINED),
        }
    }

    /// The share that is done, if the slice that has just run told it.
    pub fn progress(&self) -> Option<f64> {
        pace::told()
    }
}

/// Part by part, since the derived reader of a flattened struct is large.
fn read_job(text: &str) -> Result<Job> {
    let job = own_json(text)?;
    let plan = Kind::deserialize(Compact(&job["analysis"])).and_then(|kind| kind.read_plan(Compact(&job)));
    Ok(Job { plan: plan.map_err(internal)?, schedule: Schedule::deserialize(Compact(&job)).map_err(internal)? })
}

/// What the explorer shows beside its controls.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Summary<'a> {
    release: &'static str,
    size: u32,
    types: &'a [String],
    mean_degrees: &'a [f64],
    degrees: Option<&'a [u32]>,
    is_given: bool,
    is_weighted: bool,
    is_copied_evenly: bool,
    is_counted: bool,
    ratio: Option<f64>,
    is_pairwise: bool,
    is_solvable: bool,
    is_network: bool,
    is_exact: bool,
    has_unequal_values: bool,
    misfit: Option<String>,
    payoff_scale: f64,
    affordable_runs: u64,
    work_budget: Option<f64>,
    notes: &'a [String],
    theory: Option<&'a Theory>,
    /// The topic of each of its warnings.
    theory_topics: Vec<Topic>,
    obstacle: Option<&'static str>,
    not_simulated: Option<Error>,
}

/// A validated scenario.
#[wasm_bindgen]
pub struct Source(Rc<Scenario>);

#[wasm_bindgen]
impl Source {
    #[wasm_bindgen(constructor)]
    pub fn new(scenario: &str) -> Result<Self> {
        Ok(Self(Scenario::from_json(scenario)?.into()))
    }

    /// After some changes, and with the points of a curve if there are any.
    pub fn with(&self, changes: &str, points: &str) -> Result<Self> {
        Ok(Self(self.0.of_job(&own::<Changes>(changes)?, &own::<Vec<Changes>>(points)?)?.into()))
    }

    pub fn scenario(&self) -> String {
        self.0.to_value().to_string()
    }

    /// Fails wherever the explorer should keep its last good plots.
    pub fn summary(&self, options: &str) -> Result<String> {
        options::read(&json::parse(options, "options")?)?.check(Kind::Fixation.about().options, 1)?;
        let (model, population) = (&self.0.model, &self.0.model.population);
        model.check_usual_rule()?;
        // A network with hubs or large weights often comes with an ω that is too strong, and still has a verdict.
        if !is_network(model) {
            model.check_fitness()?;
        }
        let form = match ClosedForm::new(model) {
            // With k < 3, a random regular graph is a ring in disguise.
            Err(error) if error.field() == "population.degrees" => return Err(error),
            form => form.ok(),
        };
        let theory = form.as_ref().map(Theory::brief);
        Ok(to_text(&Summary {
            release: env!("CARGO_PKG_VERSION"),
            size: population.size,
            types: &population.types,
            mean_degrees: &population.mean_degrees,
            degrees: population.shared_degrees(),
            is_given: population.is_fixed(),
            is_weighted: population.common_weight != Some(1.0),
            is_copied_evenly: population.uneven_influence().is_none(),
            is_counted: model.payoffs.is_counted(),
            ratio: self.0.parameter("ratio"),
            is_pairwise: model.game.unified_matrix(&population.mean_degrees).is_some(),
            is_solvable: exact::check(model).is_ok(),
            is_network: is_network(model),
            is_exact: is_quick_to_solve(model),
            has_unequal_values: model.unequal_values().is_some(),
            misfit: misfit(&model.game, population).map(|warning| warning.to_string()),
            payoff_scale: model.payoff_scale(),
            affordable_runs: affordable_runs(model),
            work_budget: work_budget(model),
            notes: &population.notes,
            theory: theory.as_ref(),
            theory_topics: theory.iter().flat_map(|theory| &theory.annotations.warnings).map(Warning::topic).collect(),
            obstacle: obstacle(model),
            not_simulated: model.check_simulation().err(),
        }))
    }

    pub fn draft(&self, figure: &str) -> Result<Work> {
        let (scenario, figure) = (self.0.clone(), Figure::read(&json::parse(figure, "figure")?)?);
        Ok(Work::text(async move { from_figure::draft(&figure, &scenario).await }))
    }

    /// Those of the parameters that a view does not depend on, as JSON.
    #[wasm_bindgen(js_name = flatAxes)]
    pub fn flat_axes(&self, view: &str, names: Vec<String>) -> Result<Work> {
        let (scenario, view) = (self.0.clone(), Field::root(&view.into(), "view").choice(&View::NAMES)?);
        Ok(Work(Box::pin(async move {
            let (mut flat, mut pace) = (Vec::new(), pace::Pace::default());
            for name in names {
                pace.spend(pace::SLICE).await;
                flat.extend(is_flat(&scenario, view, &name).then_some(name));
            }
            Ok(to_text(&flat).into())
        })))
    }

    /// Gives the job as JSON. `work_budget` is that of a figure or a verdict on a network.
    pub fn plan(&self, analysis: &str, options: &str, work_budget: Option<f64>, is_brief: bool) -> Result<Work> {
        let kind = if self.0.curve.is_empty() { options::analysis(analysis)? } else { own(&to_text(&analysis))? };
        let (scenario, options) = (self.0.clone(), options::read(&json::parse(options, "options")?)?);
        Ok(Work::text(async move {
            let mut job = Job::new(&scenario.model, kind, &Options { work_budget, is_brief, ..options }).await?;
            // Two views of one sweep ask for the very same jobs.
            let is_of_figure = work_budget.is_some() || (kind == Kind::Curve && !is_brief);
            if is_of_figure && job.schedule.reuse_key.is_none() && kind.about().is_simulation {
                let mut hasher = DefaultHasher::new();
                (&scenario.model.population, to_text(&(&scenario.rest, &scenario.curve, &job))).hash(&mut hasher);
                job.schedule.reuse_key = Some(format!("job {:x}", hasher.finish()));
            }
            Ok(job)
        }))
    }

    /// Gives the plan of a sweep as JSON. `axes` is a list of parameters, each with its values.
    pub fn sweep(&self, analysis: &str, axes: &str, options: &str, joint: bool) -> Result<String> {
        let options = Options { joint, ..options::read(&json::parse(options, "options")?)? };
        Ok(to_text(&SweepPlan::new(&self.0, None, options::analysis(analysis)?, &own::<Vec<Axis>>(axes)?, &options)?))
    }

    pub fn batch(&self, job: &str, batch: u32) -> Result<Work> {
        let (scenario, job) = (self.0.clone(), read_job(job)?);
        Ok(Work(Box::pin(async move {
            let tally = job.batch(&scenario.model, batch.into()).await?;
            Ok(js_sys::Float64Array::from(&tally[..]).into())
        })))
    }

    pub fn report(&self, job: &str, sums: Vec<f64>) -> Result<Work> {
        let (scenario, job) = (self.0.clone(), read_job(job)?);
        Ok(Work(Box::pin(async move {
            let report = job.report(&scenario.model, &sums).await?;
            Ok(to_text(&Envelope::new(&report, report.annotations())).into())
        })))
    }
}

#[wasm_bindgen]
pub struct Ledger(job::Ledger);

#[wasm_bindgen]
impl Ledger {
    #[wasm_bindgen(constructor)]
    pub fn new(plan: &str) -> Result<Self> {
        Ok(Self(job::Ledger::new(read_job(plan)?)))
    }

    pub fn add(&mut self, tally: &[f64]) {
        self.0.add(tally);
    }

    /// Whether a batch is expected to be needed.
    pub fn wants(&self, batch: u32) -> bool {
        self.0.wants(batch.into())
    }

    #[wasm_bindgen(getter)]
    pub fn runs(&self) -> f64 {
        self.0.runs as f64
    }

    #[wasm_bindgen(getter)]
    pub fn expected(&self) -> f64 {
        self.0.expected as f64
    }

    /// Whether the result so far is worth showing.
    #[wasm_bindgen(getter, js_name = hasInterim)]
    pub fn has_interim(&self) -> bool {
        self.0.runs > self.0.job.plan.kind().interim_runs()
    }

    pub fn sums(&self) -> Vec<f64> {
        self.0.sums.clone()
    }
}
