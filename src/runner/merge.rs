//! The result of a job that was run in shards.

use super::batch_file::{self, Header, Saved, Shard, Tallies};
use super::disk::name;
use super::known_faults;
use crate::analysis::list::Report;
use crate::error::{Result, refuse};
use crate::input::scenario::Scenario;
use crate::job::Ledger;
use crate::pace::finish;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// The most missing shards that a message lists.
const MOST_LISTED: usize = 50;

pub fn merge(paths: &[PathBuf]) -> Result<Report> {
    merge_saved(paths.iter().map(|path| Ok((path.as_path(), batch_file::load(path)?))))
}

pub fn merge_saved<'a>(mut all: impl Iterator<Item = Result<(&'a Path, Saved)>>) -> Result<Report> {
    let Some((first, saved)) = all.next().transpose()? else {
        refuse!("shards", "none was given. Name the shard files.")
    };
    let mut shards = Shards::new(first, saved.header.clone());
    shards.add(first, saved)?;
    for next in all {
        let (path, saved) = next?;
        shards.add(path, saved)?;
    }
    shards.check_complete()?;
    shards.report()
}

/// The shards so far, which must all match the first.
struct Shards<'a> {
    first: &'a Path,
    header: Header,
    paths: BTreeMap<u64, &'a Path>,
    releases: BTreeSet<String>,
    /// The notes of the population, from each shard that has any.
    notes: BTreeMap<u64, Value>,
    tallies: Tallies,
}

impl<'a> Shards<'a> {
    fn new(first: &'a Path, header: Header) -> Self {
        Self {
            first,
            header,
            paths: BTreeMap::new(),
            releases: BTreeSet::new(),
            notes: BTreeMap::new(),
            tallies: Tallies::new(),
        }
    }

    fn add(&mut self, path: &'a Path, mut saved: Saved) -> Result<()> {
        let Some(Shard { index, count }) = saved.header.shard else {
            refuse!(name(path), "this is a checkpoint, not a shard. Resume it with --checkpoint.");
        };
        if let Some(what) = self.header.difference(&saved.header) {
            let first = name(self.first);
            refuse!(
                name(path),
                "this shard does not match {first}: it has another {what}. Merge the shards of one job."
            );
        }
        if let Some(earlier) = self.paths.insert(index, path).map(name) {
            refuse!(name(path), "shard {index}/{count} is repeated: {earlier} is the same shard. Give each once.");
        }
        if let Some(line) = saved.damaged {
            refuse!(name(path), "shard {index}/{count} is truncated or damaged at line {line}. Run it again.");
        }
        for batch in saved.header.batches() {
            let Some(tally) = saved.tallies.remove(&batch) else {
                refuse!(name(path), "shard {index}/{count} is truncated: it lacks batch {batch}. Run it again.");
            };
            self.tallies.insert(batch, tally);
        }
        if let Some(notes) = saved.header.scenario["population"].get("notes") {
            self.notes.insert(index, notes.clone());
        }
        self.releases.insert(saved.header.release);
        Ok(())
    }

    fn check_complete(&self) -> Result<()> {
        let count = self.header.shard.map_or(1, |shard| shard.count);
        let missing: Vec<String> = (1..=count)
            .filter(|index| !self.paths.contains_key(index))
            .map(|index| format!("{index}/{count}"))
            .collect();
        if missing.is_empty() {
            return Ok(());
        }
        let listed = missing[..missing.len().min(MOST_LISTED)].join(", ");
        let more = if missing.len() > MOST_LISTED { " and more" } else { "" };
        refuse!("shards", "missing: {listed}{more}. Run what is missing, and name every shard.")
    }

    fn report(mut self) -> Result<Report> {
        let population = self.header.scenario.get_mut("population").and_then(Value::as_object_mut);
        if let (Some(population), Some((_, notes))) = (population, self.notes.pop_first()) {
            population.insert("notes".into(), notes);
        }
        let model = Scenario::from_value(self.header.scenario)?.with_curve(self.header.curve)?.model;
        if !self.header.job.fits(&model) {
            refuse!(
                name(self.first),
                "the header is damaged: its scenario and its batches do not belong together. Run the job again."
            );
        }
        let mut ledger = Ledger::new(self.header.job);
        for tally in self.tallies.values() {
            ledger.add(tally);
        }
        let mut report = finish(ledger.job.report(&model, &ledger.sums))?;
        if let Some(warning) = self.releases.iter().find_map(|release| known_faults::warning(release, &model)) {
            report.warn(warning);
        }
        Ok(report)
    }
}
