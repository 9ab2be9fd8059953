//! Jobs: a plan, numbered batches, and a ledger that merges their tallies. Nothing here names an analysis.

use crate::analysis::contract::Analysis;
use crate::analysis::dispatch::prepare;
use crate::analysis::list::{Kind, Plan, Report};
use crate::analysis::options::Options;
use crate::analysis::schedule::Schedule;
use crate::analysis::tally::Tally;
use crate::error::Result;
use crate::model::Model;
use crate::pace::finish;
use serde::{Deserialize, Serialize};

/// Everything about a job but its model. Its JSON is the `plan` of a shard file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Job {
    #[serde(flatten)]
    pub plan: Plan,
    #[serde(flatten)]
    pub schedule: Schedule,
}

impl Job {
    pub async fn new(model: &Model, kind: Kind, options: &Options) -> Result<Self> {
        let (plan, schedule) = kind.plan(model, options).await?;
        Ok(Self { plan, schedule })
    }

    /// Runs one batch, and returns its tally.
    pub async fn batch(&self, model: &Model, batch: u64) -> Result<Vec<f64>> {
        self.plan.batch(model, &self.schedule, batch).await
    }

    /// The result for a ledger's sums.
    pub async fn report(&self, model: &Model, sums: &[f64]) -> Result<Report> {
        self.plan.report(model, &self.schedule, sums).await
    }

    /// Runs all batches on this thread, and returns their sums.
    pub async fn sums(&self, model: &Model) -> Result<Vec<f64>> {
        Ledger::new(self.clone()).complete(1, async |_, batches| Ok(vec![self.batch(model, batches[0]).await?])).await
    }

    /// Whether this job's tallies have the shape that a model gives.
    pub fn fits(&self, model: &Model) -> bool {
        self.schedule.size == model.population.size && self.plan.fits(model, self.schedule.width)
    }
}

/// Merges tallies in batch order, and says when the job is done.
pub struct Ledger {
    pub job: Job,
    /// The tally of each group, one after the other.
    pub sums: Vec<f64>,
    /// The batches merged so far.
    pub batches: u64,
    pub runs: u64,
    /// The runs that the job is now expected to take.
    pub expected: u64,
}

impl Ledger {
    pub fn new(job: Job) -> Self {
        let sums = vec![0.0; job.plan.kind().groups() * job.schedule.width];
        Self { sums, batches: 0, runs: 0, expected: job.schedule.runs, job }
    }

    pub fn is_done(&self) -> bool {
        self.runs >= self.expected
    }

    /// Whether a batch is expected to be needed.
    pub fn wants(&self, batch: u64) -> bool {
        self.job.schedule.runs_before(batch) < self.expected
    }

    /// The job loop. It asks `run` for the tallies of up to `round` batches at a time, and returns their sums.
    pub async fn complete(
        mut self,
        round: usize,
        run: impl AsyncFn(&Self, &[u64]) -> Result<Vec<Vec<f64>>>,
    ) -> Result<Vec<f64>> {
        while !self.is_done() {
            let wanted: Vec<u64> = (self.batches..).take(round).take_while(|&batch| self.wants(batch)).collect();
            for tally in run(&self, &wanted).await? {
                if !self.is_done() {
                    self.add(&tally);
                }
            }
        }
        Ok(self.sums)
    }

    /// Merges the next batch.
    pub fn add(&mut self, tally: &[f64]) {
        let Job { plan, schedule } = &self.job;
        let group = self.batches as usize % plan.kind().groups();
        for (sum, term) in self.sums[group * schedule.width..].iter_mut().zip(tally) {
            *sum += term;
        }
        self.runs += schedule.batch_runs(self.batches);
        self.batches += 1;
        if let Some(precision) = schedule.precision {
            let needed = plan.runs_needed(schedule, &self.sums, precision).ceil() as u64;
            self.expected = needed.clamp(self.runs, schedule.runs);
        }
    }
}

/// Runs a whole job on this thread.
pub fn complete<A: Analysis + Clone + Into<Plan>>(model: &Model, options: &Options) -> Result<A::Report> {
    let (plan, schedule) = finish(prepare::<A>(model, options))?;
    complete_planned(model, &plan, &schedule)
}

pub fn complete_planned<A>(model: &Model, plan: &A, schedule: &Schedule) -> Result<A::Report>
where
    A: Analysis + Clone + Into<Plan>,
{
    let sums = finish(Job { plan: plan.clone().into(), schedule: schedule.clone() }.sums(model))?;
    finish(plan.report(model, schedule, &Tally::load_groups(&sums, schedule.width)))
}
