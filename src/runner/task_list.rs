//! Runs the tasks of a sweep or a figure, one after the other.

use super::batch_file::Shard;
use super::context::{Context, Unit};
use super::disk;
use super::job::{Request, RunningJob};
use crate::error::{Error, Result};
use crate::input::scenario::Scenario;
use crate::tasks::{Task, curves_first};
use std::path::Path;

pub struct TaskList<'a> {
    pub base: &'a Scenario,
    pub tasks: &'a [Task],
    /// Where their checkpoints are kept.
    pub folder: Option<&'a Path>,
    /// What a task counts as, in the progress.
    pub unit: Unit,
}

impl TaskList<'_> {
    /// Plans each job and hands it to `finish`, except for the points that a curve has served. `locate` names the task
    /// in an error.
    pub fn run(
        &self,
        shard: Option<Shard>,
        context: Context,
        mut finish: impl FnMut(usize, RunningJob) -> Result<()>,
        locate: impl Fn(usize, Error) -> Error,
    ) -> Result<()> {
        if let Some(folder) = self.folder {
            std::fs::create_dir_all(folder).map_err(|error| disk::unwritable(folder, &error))?;
        }
        let total = self.tasks.iter().filter(|task| !task.is_curve()).count() as u64;
        let (mut is_served, mut done) = (vec![false; self.tasks.len()], 0);
        for i in curves_first(self.tasks) {
            if is_served[i] {
                continue;
            }
            context.watch.tell(self.unit, done, total);
            let task = &self.tasks[i];
            let mut run = || {
                let (scenario, options) = (&task.scenario(self.base)?, &task.options()?);
                let name = format!("{}-{}.jsonl", if task.is_curve() { "curve" } else { "point" }, i + 1);
                let checkpoint =
                    self.folder.filter(|_| task.analysis.about().is_simulation).map(|folder| folder.join(name));
                let request = Request { scenario, kind: task.analysis, options, checkpoint: checkpoint.as_deref() };
                let job = RunningJob::plan(request, shard, Context { watch: context.watch.quiet(), ..context })?;
                let shared: Vec<usize> = (0..task.members.len()).filter(|&point| job.shares(point)).collect();
                shared.iter().for_each(|&point| is_served[task.members[point]] = true);
                done += if task.is_curve() { shared.len() as u64 } else { 1 };
                finish(i, job)
            };
            run().map_err(|error| locate(i, error))?;
        }
        Ok(())
    }
}
