//! Runs the batches of one job on all threads, and keeps them in its checkpoint.

use super::batch_file::{self, Checkpoint, Header, Shard, Tallies};
use super::context::{Context, Unit};
use crate::analysis::list::{Kind, Plan, Report};
use crate::analysis::options::Options;
use crate::error::Result;
use crate::input::scenario::Scenario;
use crate::job::{Job, Ledger};
use rayon::prelude::*;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

/// One analysis of one scenario.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub scenario: &'a Scenario,
    pub kind: Kind,
    pub options: &'a Options,
    /// The file that keeps its finished batches, and from which it resumes.
    pub checkpoint: Option<&'a Path>,
}

pub struct RunningJob<'a> {
    scenario: &'a Scenario,
    job: Job,
    shard: Option<Shard>,
    checkpoint: Option<(Header, Checkpoint)>,
    /// The batches that the checkpoint had.
    saved: Tallies,
    context: Context<'a>,
}

impl<'a> RunningJob<'a> {
    pub fn plan(request: Request<'a>, shard: Option<Shard>, context: Context<'a>) -> Result<Self> {
        let Request { scenario, kind, options, checkpoint } = request;
        let saved = checkpoint.map(Checkpoint::load).transpose()?.flatten();
        let options = saved.as_ref().map_or_else(|| options.clone(), |saved| saved.header.completing(options));
        let job = context.watch.drive(Job::new(&scenario.model, kind, &options))?;
        let Some(path) = checkpoint else {
            return Ok(Self { scenario, job, shard, checkpoint: None, saved: Tallies::new(), context });
        };
        let mut header = Header::new(scenario, &job, shard);
        if let Some(saved) = &saved {
            header.resume(&saved.header, &scenario.model);
        }
        let (file, saved) = Checkpoint::open(path, &header, saved)?;
        Ok(Self { scenario, job: header.job.clone(), shard, checkpoint: Some((header, file)), saved, context })
    }

    /// Whether this is a curve whose runs serve this one of its points.
    pub fn shares(&self, point: usize) -> bool {
        match &self.job.plan {
            Plan::Curve(plan) => plan.is_shared(point),
            Plan::EvolveCurve(plan) => plan.shared.contains(&point),
            _ => false,
        }
    }

    /// The tallies of these batches. `done` of `total` runs come before them.
    fn run(&self, batches: &[u64], done: u64, total: u64) -> Result<Vec<Vec<f64>>> {
        let (watch, done) = (self.context.watch, AtomicU64::new(done));
        let tally_of = |&batch: &u64| {
            let tally = self.saved.get(&batch).cloned().map_or_else(|| self.run_and_save(batch), Ok)?;
            if self.job.plan.kind().about().is_simulation {
                let runs = self.job.schedule.batch_runs(batch);
                watch.tell(Unit::Runs, done.fetch_add(runs, Ordering::Relaxed) + runs, total);
            }
            Ok(tally)
        };
        batches.par_iter().with_max_len(1).map(tally_of).collect()
    }

    fn run_and_save(&self, batch: u64) -> Result<Vec<f64>> {
        let tally = self.context.watch.drive(self.job.batch(&self.scenario.model, batch))?;
        if let Some((_, file)) = &self.checkpoint {
            file.save(batch, &tally)?;
        }
        Ok(tally)
    }

    fn sums(&self) -> Result<Vec<f64>> {
        let key = self.job.schedule.reuse_key.clone().filter(|_| self.checkpoint.is_none());
        if let Some(sums) = key.as_ref().and_then(|key| self.context.reusable.get(key)) {
            return Ok(sums);
        }
        // Rounds keep memory bounded, and let a job that runs to a precision stop soon after reaching it.
        let round = rayon::current_num_threads() * if self.job.schedule.precision.is_some() { 4 } else { 32 };
        let run = async |ledger: &Ledger, batches: &[u64]| self.run(batches, ledger.runs, ledger.expected);
        let sums = self.context.watch.drive(Ledger::new(self.job.clone()).complete(round, run))?;
        if let Some(key) = key {
            self.context.reusable.keep(key, sums.clone());
        }
        Ok(sums)
    }

    pub fn report(self) -> Result<Report> {
        let model = &self.scenario.model;
        let mut report = self.context.watch.drive(self.job.report(model, &self.sums()?))?;
        if let Some(warning) = self.checkpoint.and_then(|(header, _)| header.known_fault(model)) {
            report.warn(warning);
        }
        Ok(report)
    }

    /// The text of this job's shard.
    pub fn shard(self) -> Result<String> {
        let saved_header = self.checkpoint.as_ref().map(|(header, _)| header.clone());
        let header = saved_header.unwrap_or_else(|| Header::new(self.scenario, &self.job, self.shard));
        let batches: Vec<u64> = header.batches().collect();
        let tallies = self.run(&batches, 0, batches.iter().map(|&batch| self.job.schedule.batch_runs(batch)).sum())?;
        Ok(batch_file::text(&header, &batches.into_iter().zip(tallies).collect()))
    }
}
