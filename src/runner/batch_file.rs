//! Checkpoints and shards. Both are JSON Lines: a header that holds the whole job, then one line for each batch.
//!
//! Tallies are kept batch by batch, because the same digits need the same order of addition. Each line has a checksum.

use super::disk::{self, name, unreadable, unwritable};
use super::known_faults;
use crate::analysis::list::Plan;
use crate::analysis::options::Options;
use crate::error::{Error, Result, refuse};
use crate::input::scenario::{Scenario, check_version};
use crate::job::Job;
use crate::model::Model;
use crate::text::json::{Field, to_text};
use crate::warning::Warning;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

const FORMAT: &str = "edgegames-batches";
/// Longer than any header, which holds a scenario.
const LONGEST_LINE: u64 = 1_500_000_000;

/// Shard `index` of `count`, from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

impl Shard {
    const MOST: u64 = 100_000;

    pub fn is_valid(self) -> bool {
        (1..=self.count).contains(&self.index) && self.count <= Self::MOST
    }
}

pub type Tallies = BTreeMap<u64, Vec<f64>>;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Header {
    format: String,
    version: u64,
    pub release: String,
    pub shard: Option<Shard>,
    #[serde(rename = "plan", serialize_with = "write_job")]
    pub job: Job,
    pub scenario: Value,
    /// For shared runs: each point's scenario, less the population.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub curve: Vec<Value>,
}

/// In version 1 every plan has these keys, also where its analysis has no use for them.
fn write_job<S: serde::Serializer>(job: &Job, output: S) -> std::result::Result<S::Ok, S::Error> {
    let mut plan = json!({"estimator": "martingale", "paperRuns": 10_000_000, "guides": [null, null], "exact": null});
    for (key, value) in json!(job).as_object().into_iter().flatten() {
        plan[key] = value.clone();
    }
    plan.serialize(output)
}

#[derive(Serialize, Deserialize)]
struct Line {
    batch: u64,
    tally: Vec<f64>,
    check: String,
}

/// FNV-1a, over the bytes of a batch's number and tally.
fn checksum(batch: u64, tally: &[f64]) -> String {
    const OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    let words = [batch].into_iter().chain(tally.iter().map(|x| x.to_bits()));
    let hash = words.flat_map(u64::to_le_bytes).fold(OFFSET, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME));
    format!("{hash:016x}")
}

fn line(batch: u64, tally: &[f64]) -> String {
    to_text(&Line { batch, tally: tally.into(), check: checksum(batch, tally) }) + "\n"
}

pub fn text(header: &Header, tallies: &Tallies) -> String {
    tallies.iter().fold(to_text(header) + "\n", |lines, (&batch, tally)| lines + &line(batch, tally))
}

impl Header {
    pub fn new(scenario: &Scenario, job: &Job, shard: Option<Shard>) -> Self {
        // The key is a hash that only one build need agree with.
        let mut job = job.clone();
        job.schedule.reuse_key = None;
        Self {
            format: FORMAT.into(),
            version: 1,
            release: env!("CARGO_PKG_VERSION").into(),
            shard,
            job,
            scenario: scenario.to_value(),
            curve: scenario.curve.clone(),
        }
    }

    /// Why the batches under this header may be wrong, if the release that made them had a fault in this model.
    pub fn known_fault(&self, model: &Model) -> Option<Warning> {
        known_faults::warning(&self.release, model)
    }

    /// The options, with what this job chose where they leave a choice.
    pub fn completing(&self, options: &Options) -> Options {
        let mut options = options.clone();
        options.seed.get_or_insert(self.job.schedule.seed);
        if let (Plan::Measure(plan), None) = (&self.job.plan, options.runs) {
            options.method.get_or_insert(plan.method);
        }
        // Up to release 0.2.0, the defaults took no notice of bottlenecks or of an unsettled ratio.
        if let Plan::Measure(plan) = &self.job.plan
            && plan.floor.is_none()
        {
            options.runs.get_or_insert(self.job.schedule.runs);
            options.max_updates.get_or_insert(plan.cap);
        }
        options
    }

    /// Prepares for more batches of a saved job. If those have a known fault, the rest follow their pilot and carry their
    /// release, so that the file stays one job and keeps its warning.
    pub fn resume(&mut self, saved: &Self, model: &Model) {
        // Earlier releases tallied the plain share alone, and so does the rest of such a job.
        if let (Plan::Drift(plan), Plan::Drift(earlier)) = (&mut self.job.plan, &saved.job.plan)
            && plan.is_weighted
            && !earlier.is_weighted
        {
            plan.is_weighted = false;
            self.job.schedule.width = self.job.schedule.width / 2 + 1;
        }
        match (&mut self.job.plan, &saved.job.plan) {
            (Plan::Evolve(plan), Plan::Evolve(earlier)) => self.job.schedule.width = plan.follow(earlier, model),
            (Plan::EvolveCurve(plan), Plan::EvolveCurve(earlier)) => {
                self.job.schedule.width = plan.follow(earlier, model)
            }
            _ => {}
        }
        if saved.known_fault(model).is_none() {
            return;
        }
        self.release = saved.release.clone();
        if let (Plan::Fixation(plan), Plan::Fixation(saved)) = (&mut self.job.plan, &saved.job.plan) {
            plan.guides = saved.guides.clone();
        }
    }

    /// Whether a header that was read from a file has numbers that can be worked with.
    fn is_sound(&self) -> bool {
        self.shard.is_none_or(Shard::is_valid) && self.job.schedule.is_sound()
    }

    /// The batches of this shard: they are dealt out in turn.
    pub fn batches(&self) -> impl Iterator<Item = u64> {
        let Shard { index, count } = self.shard.unwrap_or(Shard { index: 1, count: 1 });
        (index - 1..).step_by(count as usize).take_while(|&batch| self.job.schedule.batch_runs(batch) > 0)
    }

    /// What makes this another job, if anything does.
    pub fn difference(&self, other: &Self) -> Option<&'static str> {
        let (own, theirs) = (&self.job, &other.job);
        let differences = [
            (own.plan.kind() != theirs.plan.kind(), "analysis"),
            (!is_same_model(&self.scenario, &other.scenario) || self.curve != other.curve, "scenario"),
            (own.schedule.seed != theirs.schedule.seed, "seed"),
            (own.schedule.runs != theirs.schedule.runs, "number of runs"),
            (self.shard.map(|shard| shard.count) != other.shard.map(|shard| shard.count), "number of shards"),
            (own != theirs, "set of options, or a release that simulates differently"),
        ];
        differences.into_iter().find(|&(differs, _)| differs).map(|(_, what)| what)
    }
}

/// The notes of a population do not bear on its batches, and release 0.2.0 stored none.
fn is_same_model(one: &Value, other: &Value) -> bool {
    fields_but(one, "population").eq(fields_but(other, "population"))
        && fields_but(&one["population"], "notes").eq(fields_but(&other["population"], "notes"))
}

fn fields_but<'a>(object: &'a Value, left_out: &'a str) -> impl Iterator<Item = (&'a String, &'a Value)> {
    object.as_object().into_iter().flatten().filter(move |(key, _)| *key != left_out)
}

pub struct Saved {
    pub header: Header,
    pub tallies: Tallies,
    /// The number of the first line that is cut off or damaged.
    pub damaged: Option<usize>,
}

fn read_header(line: &[u8], path: &Path) -> Result<Header> {
    let foreign = || {
        let message = "this is not a shard or checkpoint, or it is truncated in its first line. \
                       Name another file, or run it again.";
        Error::new(name(path), message)
    };
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
    let value: Value = serde_json::from_slice(line).map_err(|_| foreign())?;
    if value["format"] != FORMAT {
        return Err(foreign());
    }
    check_version(&Field::at(&value, name(path)), "file")?;
    serde_json::from_value(value).ok().filter(Header::is_sound).ok_or_else(foreign)
}

/// Nothing, for a line that is cut off or damaged.
fn read_batch(line: &[u8], width: usize) -> Option<Line> {
    let line: Line = serde_json::from_slice(line).ok()?;
    (line.tally.len() == width && line.check == checksum(line.batch, &line.tally)).then_some(line)
}

pub fn load(path: &Path) -> Result<Saved> {
    read(BufReader::new(File::open(path).map_err(|error| unreadable(path, &error))?), path)
}

pub fn read(mut reader: impl BufRead, path: &Path) -> Result<Saved> {
    let mut next_line = || {
        let mut bytes = Vec::new();
        reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes).map_err(|error| unreadable(path, &error))?;
        Ok(bytes)
    };
    let mut saved = Saved { header: read_header(&next_line()?, path)?, tallies: Tallies::new(), damaged: None };
    for number in 2.. {
        let bytes = next_line()?;
        if bytes.is_empty() {
            break;
        }
        if let Some(line) = read_batch(&bytes, saved.header.job.schedule.width) {
            saved.tallies.insert(line.batch, line.tally);
        } else if !bytes.trim_ascii().is_empty() {
            saved.damaged.get_or_insert(number);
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
        disk::write(path, &text(header, &tallies))?;
        let file = File::options().append(true).open(path).map_err(|error| unwritable(path, &error))?;
        Ok((Self { path: path.into(), file: Mutex::new(file) }, tallies))
    }

    pub fn save(&self, batch: u64, tally: &[f64]) -> Result<()> {
        let text = line(batch, tally);
        let mut file = self.file.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        file.write_all(text.as_bytes()).map_err(|error| unwritable(&self.path, &error))
    }
}
