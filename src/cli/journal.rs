//! Checkpoints and shards. Both are JSON Lines: a header that holds the whole job, then one line for each batch.
//!
//! Tallies are kept batch by batch, because the same digits need the same order of addition. Each line has a checksum.

use super::arguments::Shard;
use super::destination::{self, unwritable};
use super::files::{name, unreadable};
use super::recall;
use crate::error::{Error, Result, refuse};
use crate::input::json::{Field, to_text};
use crate::input::scenario::{Scenario, check_version};
use crate::model::Model;
use crate::sim::job::{Ledger, Plan, Report};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

const FORMAT: &str = "edgegames-batches";
/// Longer than any header, which holds a scenario.
const LONGEST_LINE: u64 = 400_000_000;

pub type Tallies = BTreeMap<u64, Vec<f64>>;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Header {
    format: String,
    version: u64,
    release: String,
    shard: Option<Shard>,
    pub plan: Plan,
    scenario: Value,
}

#[derive(Serialize, Deserialize)]
struct Line {
    batch: u64,
    tally: Vec<f64>,
    check: String,
}

/// FNV-1a, over the bytes of a batch's number and tally.
fn checksum(batch: u64, tally: &[f64]) -> String {
    let bytes = [batch].into_iter().chain(tally.iter().map(|x| x.to_bits())).flat_map(u64::to_le_bytes);
    format!(
        "{:016x}",
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
    )
}

fn line(batch: u64, tally: &[f64]) -> String {
    to_text(&Line { batch, tally: tally.into(), check: checksum(batch, tally) }) + "\n"
}

pub fn shard_text(header: &Header, tallies: &Tallies) -> String {
    tallies.iter().fold(to_text(header) + "\n", |text, (&batch, tally)| text + &line(batch, tally))
}

impl Header {
    pub fn new(scenario: &Scenario, plan: &Plan, shard: Option<Shard>) -> Self {
        // The key is a hash that only one build need agree with.
        let plan = Plan { reuse_key: None, ..plan.clone() };
        Self {
            format: FORMAT.into(),
            version: 1,
            release: env!("CARGO_PKG_VERSION").into(),
            shard,
            plan,
            scenario: scenario.to_value(),
        }
    }

    /// Why the batches under this header may be wrong, if the release that made them had a fault in this model.
    pub fn recall(&self, model: &Model) -> Option<String> {
        recall::warning(&self.release, model)
    }

    /// The header for more batches of a saved job. If those are recalled, the rest follow their pilot and carry their
    /// release, so that the file stays one job and keeps its warning.
    pub fn resuming(self, saved: &Self, model: &Model) -> Self {
        if saved.recall(model).is_none() {
            return self;
        }
        Self { release: saved.release.clone(), plan: Plan { guides: saved.plan.guides.clone(), ..self.plan }, ..self }
    }

    /// The batches of this shard: they are dealt out in turn.
    pub fn batches(&self) -> impl Iterator<Item = u64> {
        let Shard { index, count } = self.shard.unwrap_or(Shard { index: 1, count: 1 });
        (index - 1..).step_by(count as usize).take_while(|&batch| self.plan.batch_runs(batch) > 0)
    }

    /// What makes this another job, if anything does.
    fn difference(&self, other: &Self) -> Option<&'static str> {
        let (own, theirs) = (&self.plan, &other.plan);
        let differences = [
            (own.analysis != theirs.analysis, "analysis"),
            (self.scenario != other.scenario, "scenario"),
            (own.seed != theirs.seed, "seed"),
            (own.runs != theirs.runs, "number of runs"),
            (self.shard.map(|shard| shard.count) != other.shard.map(|shard| shard.count), "number of shards"),
            (own != theirs, "set of options, or a release that simulates differently"),
        ];
        differences.iter().find(|difference| difference.0).map(|difference| difference.1)
    }
}

pub struct Saved {
    pub header: Header,
    tallies: Tallies,
    /// The number of the first line that is cut off or damaged.
    damaged: Option<usize>,
}

fn load(path: &Path) -> Result<Saved> {
    let mut reader = BufReader::new(File::open(path).map_err(|error| unreadable(path, &error))?);
    let mut next = || {
        let mut bytes = Vec::new();
        reader
            .by_ref()
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut bytes)
            .map(|_| bytes)
            .map_err(|error| unreadable(path, &error))
    };
    let foreign = || {
        Error::new(
            name(path),
            "this is not a shard or checkpoint, or it is truncated in its first line. Name another file, or run it again.",
        )
    };
    let first = next()?;
    let first: Value = serde_json::from_slice(first.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&first))
        .ok()
        .filter(|first: &Value| first["format"] == FORMAT)
        .ok_or_else(foreign)?;
    check_version(&Field::at(&first, name(path)), "file")?;
    let is_sound = |header: &Header| {
        header.shard.is_none_or(|shard| (1..=shard.count.min(100_000)).contains(&shard.index) && shard.count <= 100_000)
            && header.plan.is_sound()
    };
    let header = serde_json::from_value(first).ok().filter(is_sound).ok_or_else(foreign)?;

    let mut saved = Saved { header, tallies: Tallies::new(), damaged: None };
    for number in 2.. {
        let bytes = next()?;
        match serde_json::from_slice::<Line>(&bytes) {
            _ if bytes.is_empty() => break,
            _ if bytes.trim_ascii().is_empty() => {}
            Ok(line)
                if line.tally.len() == saved.header.plan.width && line.check == checksum(line.batch, &line.tally) =>
            {
                _ = saved.tallies.insert(line.batch, line.tally)
            }
            _ => _ = saved.damaged.get_or_insert(number),
        }
    }
    Ok(saved)
}

pub struct Checkpoint {
    path: PathBuf,
    file: Mutex<File>,
}

impl Checkpoint {
    pub fn load(path: &Path) -> Result<Option<Saved>> {
        path.metadata().is_ok_and(|found| found.len() > 0).then(|| load(path)).transpose()
    }

    /// Starts the file, or keeps its whole lines. A line that a kill cut short is simply run again.
    pub fn open(path: &Path, header: &Header, saved: Option<Saved>) -> Result<(Self, Tallies)> {
        let other =
            |saved: &Saved| saved.header.difference(header).or((saved.header.shard != header.shard).then_some("shard"));
        if let Some(what) = saved.as_ref().and_then(other) {
            refuse!(name(path), "this checkpoint is of a job with another {what}. Run that job, or name another file.");
        }
        let tallies = saved.map(|saved| saved.tallies).unwrap_or_default();
        destination::write(path, &shard_text(header, &tallies))?;
        let file = File::options().append(true).open(path).map_err(|error| unwritable(path, &error))?;
        Ok((Self { path: path.into(), file: Mutex::new(file) }, tallies))
    }

    pub fn save(&self, batch: u64, tally: &[f64]) -> Result<()> {
        let text = line(batch, tally);
        let mut file = self.file.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        file.write_all(text.as_bytes()).map_err(|error| unwritable(&self.path, &error))
    }
}

pub fn merge(paths: &[PathBuf]) -> Result<Report> {
    let (mut job, mut seen, mut tallies) = (None::<Header>, BTreeMap::new(), Tallies::new());
    let mut releases = BTreeSet::new();
    for path in paths {
        let mut saved = load(path)?;
        releases.insert(saved.header.release.clone());
        let Some(Shard { index, count }) = saved.header.shard else {
            refuse!(name(path), "this is a checkpoint, not a shard. Resume it with --checkpoint.");
        };
        if let Some(what) = job.get_or_insert_with(|| saved.header.clone()).difference(&saved.header) {
            refuse!(
                name(path),
                "this shard does not match {}: it has another {what}. Merge the shards of one job.",
                name(&paths[0])
            );
        }
        if let Some(earlier) = seen.insert(index, path) {
            refuse!(
                name(path),
                "shard {index}/{count} is repeated: {} is the same shard. Give each once.",
                name(earlier)
            );
        }
        if let Some(line) = saved.damaged {
            refuse!(name(path), "shard {index}/{count} is truncated or damaged at line {line}. Run it again.");
        }
        for batch in saved.header.batches() {
            let Some(tally) = saved.tallies.remove(&batch) else {
                refuse!(name(path), "shard {index}/{count} is truncated: it lacks batch {batch}. Run it again.");
            };
            tallies.insert(batch, tally);
        }
    }
    let Some(Header { shard: Some(Shard { count, .. }), plan, scenario, .. }) = job else {
        refuse!("shards", "none was given. Name the shard files.")
    };
    let missing: Vec<String> =
        (1..=count).filter(|index| !seen.contains_key(index)).map(|index| format!("{index}/{count}")).collect();
    if !missing.is_empty() {
        refuse!(
            "shards",
            "missing: {}{}. Run what is missing, and name every shard.",
            missing[..missing.len().min(50)].join(", "),
            if missing.len() > 50 { " and more" } else { "" }
        );
    }
    let model = Scenario::from_value(scenario)?.model;
    if !plan.fits(&model) {
        refuse!(
            name(&paths[0]),
            "the header is damaged: its scenario and its batches do not belong together. Run the job again."
        );
    }
    let mut ledger = Ledger::new(plan);
    tallies.values().for_each(|tally| ledger.add(tally));
    let mut report = ledger.plan.report(&model, &ledger.sums)?;
    report.warnings().extend(releases.iter().find_map(|release| recall::warning(release, &model)));
    Ok(report)
}
