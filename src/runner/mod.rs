//! The native runner: jobs, sweeps and figures on a pool of threads, with progress, cancelling, checkpoints and shards.
//!
//! It knows nothing of flags or terminals, so every native front end can call it. It holds no lock while it works, so
//! several jobs can run at once, on one runner or on several.

mod batch_file;
mod context;
pub mod disk;
mod job;
mod known_faults;
mod many;
mod memory;
mod merge;
mod question;
mod source;
mod sweep_file;
mod task_list;

use crate::analysis::list::Report;
use crate::error::{Error, Result};
use crate::input::figure::Figure;
use crate::input::scenario::Scenario;
use crate::plot::prepare::from_figure;
use crate::plot::results::Chart;
use crate::sweep::plan::SweepPlan;
use crate::tasks::{self, Reports};
pub use batch_file::Shard;
use context::{Context, Reusable};
pub use context::{Progress, Unit, Watch};
pub use job::Request;
use job::RunningJob;
pub use many::{Subject, Survey};
pub use merge::merge;
pub use question::{Note, Question, Spelling, Whole, explain};
pub use source::Source;
use std::path::Path;
pub use sweep_file::{is_sweep, merge_sweep};
use task_list::TaskList;

pub struct Runner {
    pool: rayon::ThreadPool,
    reusable: Reusable,
}

impl Runner {
    /// With as many threads as were asked for, up to a few for each core. The default is one for each core.
    pub fn new(threads: Option<usize>) -> Result<Self> {
        let most = 4 * std::thread::available_parallelism().map_or(1, usize::from);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0).min(most)).build();
        let pool = pool.map_err(|error| Error::new("threads", format!("{error}. Ask for fewer.")))?;
        Ok(Self { pool, reusable: Reusable::default() })
    }

    fn within_pool<T: Send>(&self, watch: Watch, work: impl FnOnce(Context) -> T + Send) -> T {
        self.pool.install(|| work(Context { watch, reusable: &self.reusable }))
    }

    pub fn analyse(&self, request: Request, watch: Watch) -> Result<Report> {
        self.within_pool(watch, |context| RunningJob::plan(request, None, context)?.report())
    }

    /// Does the work on the scenario of each network, side by side. The outcomes are in the order of the subjects, and
    /// one that fails stops no other. The work may call this runner.
    pub fn each<T: Send>(
        &self,
        survey: Survey,
        watch: Watch,
        work: impl Fn(&Scenario, Watch) -> Result<T> + Sync,
    ) -> Vec<Result<T>> {
        survey.run(&self.pool, watch, work)
    }

    /// The text of one shard's file.
    pub fn shard(&self, request: Request, shard: Shard, watch: Watch) -> Result<String> {
        self.within_pool(watch, |context| RunningJob::plan(request, Some(shard), context)?.shard())
    }

    /// The report of each task. `folder` keeps their checkpoints.
    pub fn sweep(&self, base: &Scenario, plan: &SweepPlan, folder: Option<&Path>, watch: Watch) -> Result<Reports> {
        let mut reports = vec![None; plan.tasks.len()];
        let list = TaskList { base, tasks: &plan.tasks, folder, unit: Unit::Points };
        let record =
            |i, job: RunningJob| job.report().map(|report| tasks::record(&plan.tasks, &mut reports, i, report));
        self.within_pool(watch, |context| list.run(None, context, record, |i, error| plan.locate(i, &error)))?;
        Ok(reports)
    }

    /// The text of one shard's file, which has that shard of every job.
    pub fn sweep_shard(
        &self,
        (base, plan): (&Scenario, &SweepPlan),
        shard: Shard,
        folder: Option<&Path>,
        watch: Watch,
    ) -> Result<String> {
        let mut text = sweep_file::header(plan);
        let list = TaskList { base, tasks: &plan.tasks, folder, unit: Unit::Points };
        let record = |i, job: RunningJob| job.shard().map(|batches| text += &sweep_file::line(i, batches));
        self.within_pool(watch, |context| list.run(Some(shard), context, record, |i, error| plan.locate(i, &error)))?;
        Ok(text)
    }

    /// A figure with the results of all its jobs.
    pub fn figure(&self, figure: &Figure, base: &Scenario, watch: Watch) -> Result<Chart> {
        let mut chart = Chart::new(watch.drive(from_figure::draft(figure, base))?);
        let list = TaskList { base, tasks: &chart.draft.tasks.clone(), folder: None, unit: Unit::Jobs };
        let record = |i, job: RunningJob| job.report().map(|report| chart.record(i, report));
        self.within_pool(watch, |context| list.run(None, context, record, |_, error| error))?;
        Ok(chart)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::list::Kind;
    use crate::analysis::options::Options;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    /// The first job would never end. The second runs while it does, and then cancels it.
    #[test]
    fn two_jobs_run_at_once_and_one_can_be_cancelled() {
        let text =
            r#"{"population": {"kind": "ring", "size": 20}, "game": {"kind": "donation", "benefit": 3, "cost": 1}}"#;
        let (scenario, runner) = (&Scenario::from_json(text).unwrap(), Runner::new(Some(2)).unwrap());
        let request = |options| Request { scenario, kind: Kind::Measure, options, checkpoint: None };
        let (endless, short) = (Options::runs(1_000_000_000_000, 1), Options::runs(2000, 1));
        let (has_started, is_cancelled, never) =
            (AtomicBool::new(false), AtomicBool::new(false), AtomicBool::new(false));
        let on_progress = &|progress: Progress| _ = has_started.fetch_or(progress.done > 0, Relaxed);
        std::thread::scope(|scope| {
            let first =
                scope.spawn(|| runner.analyse(request(&endless), Watch { on_progress, is_cancelled: &is_cancelled }));
            while !has_started.load(Relaxed) {
                std::thread::yield_now();
            }
            let other = Runner::new(Some(1)).unwrap();
            let second = other.analyse(request(&short), Watch { on_progress: &drop, is_cancelled: &never });
            is_cancelled.store(true, Relaxed);
            let expected = crate::measure(scenario, &short).unwrap();
            assert_eq!(serde_json::json!(second.unwrap()), serde_json::json!(expected));
            assert_eq!(first.join().unwrap().unwrap_err().field(), "cancelled");
        });
    }
}
