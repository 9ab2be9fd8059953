//! Runs the batches of a job on all threads.

use super::arguments::Shard;
use super::journal::{Checkpoint, Header, Tallies};
use crate::error::Result;
use crate::input::scenario::Scenario;
use crate::pace::finish;
use crate::sim::job::{Analysis, Ledger, Plan, Report};
use crate::sim::options::Options;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use std::path::Path;

/// Draws on standard error, and only if that is a terminal.
pub fn progress_bar(length: u64, unit: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!("{{wide_bar}} {{human_pos}}/{{human_len}} {unit}, {{eta}} left"));
    ProgressBar::new(length)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(indicatif::ProgressFinish::AndClear)
}

pub struct Work<'a> {
    scenario: &'a Scenario,
    ledger: Ledger,
    header: Header,
    checkpoint: Option<Checkpoint>,
    /// Batches that are done and not yet merged.
    tallies: Tallies,
    pub bar: ProgressBar,
}

impl<'a> Work<'a> {
    pub fn new(
        scenario: &'a Scenario,
        analysis: Analysis,
        options: &Options,
        checkpoint: Option<&Path>,
        shard: Option<Shard>,
    ) -> Result<Self> {
        let saved = checkpoint.map(Checkpoint::load).transpose()?.flatten();
        let options =
            Options { seed: options.seed.or(saved.as_ref().map(|saved| saved.header.plan.seed)), ..options.clone() };
        let plan = finish(Plan::new(&scenario.model, analysis, &options))?;
        let mut header = Header::new(scenario, &plan, shard);
        if let Some(saved) = &saved {
            header = header.resuming(&saved.header, &scenario.model);
        }
        let (checkpoint, tallies) = match checkpoint {
            Some(path) => Checkpoint::open(path, &header, saved).map(|(file, tallies)| (Some(file), tallies))?,
            None => (None, Tallies::new()),
        };
        let ledger = Ledger::new(header.plan.clone());
        Ok(Self { scenario, ledger, header, checkpoint, tallies, bar: ProgressBar::hidden() })
    }

    /// Runs those of these batches that are not done, and saves each as it ends.
    fn run(&mut self, batches: impl Iterator<Item = u64>) -> Result<()> {
        let (plan, todo): (_, Vec<u64>) =
            (&self.ledger.plan, batches.filter(|batch| !self.tallies.contains_key(batch)).collect());
        let one = |&batch: &u64| {
            let tally = finish(plan.run(&self.scenario.model, batch))?;
            self.checkpoint.as_ref().map(|checkpoint| checkpoint.save(batch, &tally)).transpose()?;
            self.bar.inc(plan.batch_runs(batch));
            Ok((batch, tally))
        };
        let done: Vec<_> = todo.par_iter().with_max_len(1).map(one).collect::<Result<_>>()?;
        self.tallies.extend(done);
        Ok(())
    }

    pub fn report(&mut self) -> Result<Report> {
        // Rounds keep memory bounded, and let a job that runs to a precision stop soon after reaching it.
        let round = rayon::current_num_threads() * if self.ledger.plan.precision.is_some() { 4 } else { 32 };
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
        self.bar.finish_and_clear();
        let mut report = self.ledger.plan.report(&self.scenario.model, &self.ledger.sums)?;
        report.warnings().extend(self.header.recall(&self.scenario.model));
        Ok(report)
    }

    /// The text of this job's shard.
    pub fn shard(&mut self) -> Result<String> {
        let header = self.header.clone();
        let left = header.batches().filter(|batch| !self.tallies.contains_key(batch));
        self.bar.set_length(left.map(|batch| self.ledger.plan.batch_runs(batch)).sum());
        self.run(header.batches())?;
        self.bar.finish_and_clear();
        Ok(super::journal::shard_text(&header, &self.tallies))
    }
}
