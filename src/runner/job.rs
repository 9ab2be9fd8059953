//! Runs the batches of a job on all threads.

use super::arguments::Shard;
use super::journal::{self, Checkpoint, Header, Tallies};
use crate::analysis::list::{Kind, Report};
use crate::analysis::options::Options;
use crate::error::Result;
use crate::input::scenario::Scenario;
use crate::job::{Job, Ledger};
use crate::pace::{finish, finish_watched};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

/// Draws on standard error, and only if that is a terminal.
pub fn progress_bar(length: u64, unit: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!("{{wide_bar}} {{human_pos}}/{{human_len}} {unit}, {{eta}} left"));
    ProgressBar::new(length)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}

/// For a calculation, which is one run. It shows the time spent, and a length in thousandths if the work tells of one.
pub fn percent_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {wide_bar} {percent}%, {elapsed}");
    let bar = ProgressBar::new(1000).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    if !bar.is_hidden() {
        bar.enable_steady_tick(std::time::Duration::from_millis(200));
    }
    bar.with_finish(ProgressFinish::AndClear)
}

/// The sums of the latest job that can serve other games, so that a sweep or a figure does not repeat it.
static REUSABLE: Mutex<Option<(String, Vec<f64>)>> = Mutex::new(None);

pub struct Work<'a> {
    scenario: &'a Scenario,
    ledger: Ledger,
    shard: Option<Shard>,
    checkpoint: Option<Checkpoint>,
    /// The header of the checkpoint.
    header: Option<Header>,
    /// Batches that are done and not yet merged.
    tallies: Tallies,
    pub bar: ProgressBar,
}

impl<'a> Work<'a> {
    pub fn new(
        scenario: &'a Scenario,
        kind: Kind,
        options: &Options,
        checkpoint: Option<&Path>,
        shard: Option<Shard>,
    ) -> Result<Self> {
        let saved = checkpoint.map(Checkpoint::load).transpose()?.flatten();
        let options = saved.as_ref().map_or_else(|| options.clone(), |saved| saved.header.completing(options));
        let job = finish(Job::new(&scenario.model, kind, &options))?;
        let mut work = Self {
            scenario,
            ledger: Ledger::new(job),
            shard,
            checkpoint: None,
            header: None,
            tallies: Tallies::new(),
            bar: ProgressBar::hidden(),
        };
        if let Some(path) = checkpoint {
            let mut header = Header::new(scenario, &work.ledger.job, shard);
            if let Some(saved) = &saved {
                header.resume(&saved.header, &scenario.model);
            }
            let (checkpoint, tallies) = Checkpoint::open(path, &header, saved)?;
            work.ledger = Ledger::new(header.job.clone());
            work = Self { checkpoint: Some(checkpoint), header: Some(header), tallies, ..work };
        }
        Ok(work)
    }

    /// Runs those of these batches that are not done, and saves each as it ends.
    fn run(&mut self, batches: impl Iterator<Item = u64>) -> Result<()> {
        let job = &self.ledger.job;
        let todo: Vec<u64> = batches.filter(|batch| !self.tallies.contains_key(batch)).collect();
        let run_one = |&batch: &u64| {
            let show = |fraction: f64| {
                self.bar.set_length(1000);
                self.bar.set_position((1000.0 * fraction) as u64);
            };
            let tally = finish_watched(job.batch(&self.scenario.model, batch), show)?;
            if let Some(checkpoint) = &self.checkpoint {
                checkpoint.save(batch, &tally)?;
            }
            self.bar.inc(job.schedule.batch_runs(batch));
            Ok((batch, tally))
        };
        // In the scope, even a single batch runs within the pool, and so can share out its own work.
        let done: Vec<_> = rayon::scope(|_| todo.par_iter().with_max_len(1).map(run_one).collect::<Result<_>>())?;
        self.tallies.extend(done);
        Ok(())
    }

    pub fn report(&mut self) -> Result<Report> {
        let mut reusable = REUSABLE.lock().unwrap_or_else(PoisonError::into_inner);
        let key = self.ledger.job.schedule.reuse_key.clone().filter(|_| self.checkpoint.is_none());
        match reusable.as_ref().filter(|(known, _)| Some(known) == key.as_ref()) {
            Some((_, sums)) => self.ledger.sums = sums.clone(),
            None => self.complete()?,
        }
        if let Some(key) = key {
            *reusable = Some((key, self.ledger.sums.clone()));
        }
        let model = &self.scenario.model;
        let mut report = finish(self.ledger.job.report(model, &self.ledger.sums))?;
        self.bar.finish_and_clear();
        report.warnings().extend(self.header.as_ref().and_then(|header| header.recall(model)));
        Ok(report)
    }

    fn complete(&mut self) -> Result<()> {
        // Rounds keep memory bounded, and let a job that runs to a precision stop soon after reaching it.
        let per_thread = if self.ledger.job.schedule.precision.is_some() { 4 } else { 32 };
        let round = per_thread * rayon::current_num_threads();
        while !self.ledger.is_done() {
            self.bar.set_length(self.ledger.expected);
            self.bar.set_position(self.ledger.runs);
            let wanted: Vec<u64> =
                (self.ledger.batches..).take(round).take_while(|&batch| self.ledger.wants(batch)).collect();
            self.run(wanted.into_iter())?;
            while let Some(tally) = self.tallies.remove(&self.ledger.batches).filter(|_| !self.ledger.is_done()) {
                self.ledger.add(&tally);
            }
        }
        Ok(())
    }

    /// The text of this job's shard.
    pub fn shard(&mut self) -> Result<String> {
        let header = self.header.clone().unwrap_or_else(|| Header::new(self.scenario, &self.ledger.job, self.shard));
        let left = header.batches().filter(|batch| !self.tallies.contains_key(batch));
        self.bar.set_length(left.map(|batch| header.job.schedule.batch_runs(batch)).sum());
        self.run(header.batches())?;
        self.bar.finish_and_clear();
        Ok(journal::shard_text(&header, &self.tallies))
    }
}
