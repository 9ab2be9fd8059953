//! The native runner: jobs, sweeps and figures on a pool of threads, with progress, cancelling, checkpoints and shards.
//!
//! It knows nothing of flags or terminals, so every native front end can call it. It holds no lock while it works, so
//! several jobs can run at once, on one runner or on several.

mod batch_file;
mod context;
pub mod disk;
mod job;
mod merge;
mod recall;

use crate::analysis::list::Report;
use crate::analysis::options::Options;
use crate::error::{Error, Result};
use crate::input::figure::Figure;
use crate::input::options;
use crate::input::scenario::Scenario;
use crate::plot::draft::from_figure;
use crate::plot::results::Chart;
use crate::sweep::Sweep;
pub use batch_file::Shard;
use context::{Context, Reusable};
pub use context::{Progress, Unit, Watch};
pub use job::Request;
use job::RunningJob;
pub use merge::merge;
use std::path::Path;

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

    /// The text of one shard's file.
    pub fn shard(&self, request: Request, shard: Shard, watch: Watch) -> Result<String> {
        self.within_pool(watch, |context| RunningJob::plan(request, Some(shard), context)?.shard())
    }

    /// The result of each point. `folder` keeps their checkpoints.
    pub fn sweep(&self, sweep: &Sweep, folder: Option<&Path>, watch: Watch) -> Result<Vec<Report>> {
        if let Some(folder) = folder {
            std::fs::create_dir_all(folder).map_err(|error| disk::unwritable(folder, &error))?;
        }
        let folder = folder.filter(|_| sweep.kind.about().is_simulation);
        let result = |i: usize| {
            watch.tell(Unit::Points, i as u64, sweep.points.len() as u64);
            let checkpoint = folder.map(|folder| folder.join(format!("point-{}.jsonl", i + 1)));
            let (scenario, options) = (&sweep.scenario(i)?, &sweep.options(i));
            self.analyse(
                Request { scenario, kind: sweep.kind, options, checkpoint: checkpoint.as_deref() },
                watch.quiet(),
            )
        };
        (0..sweep.points.len()).map(|i| result(i).map_err(|error| sweep.locate(i, &error))).collect()
    }

    /// A figure with the results of all its jobs.
    pub fn figure(&self, figure: &Figure, base: &Scenario, watch: Watch) -> Result<Chart> {
        let mut chart = Chart::new(watch.drive(from_figure::draft(figure, base))?);
        let tasks = chart.draft.tasks.clone();
        for (i, task) in tasks.iter().enumerate() {
            watch.tell(Unit::Jobs, i as u64, tasks.len() as u64);
            let scenario = &base.with(&task.set)?;
            let options = &Options { work_budget: task.work_budget, ..options::read(&task.options)? };
            chart.record(
                i,
                self.analyse(Request { scenario, kind: task.analysis, options, checkpoint: None }, watch.quiet())?,
            );
        }
        Ok(chart)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::list::Kind;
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
