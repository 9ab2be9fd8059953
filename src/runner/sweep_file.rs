//! A shard of a sweep. It is JSON Lines: a header with the sweep's plan, and then that shard of each of its jobs.

use super::batch_file::{self, Saved};
use super::disk::{name, unreadable};
use super::merge::merge_saved;
use crate::error::{Error, Result, refuse};
use crate::input::scenario::check_version;
use crate::sweep::plan::SweepPlan;
use crate::tasks::{self, Reports};
use crate::text::json::{Field, to_text};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};

/// How the header starts.
const START: &str = r#"{"format":"edgegames-sweep","#;

#[derive(Serialize, Deserialize)]
struct Line {
    task: usize,
    /// The text of that job's own shard file.
    batches: String,
}

pub fn header(plan: &SweepPlan) -> String {
    format!("{START}\"version\":1,\"sweep\":{}}}\n", to_text(plan))
}

pub fn line(task: usize, batches: String) -> String {
    to_text(&Line { task, batches }) + "\n"
}

/// A pipe is not looked into, since that would use it up.
pub fn is_sweep(path: &Path) -> bool {
    let mut start = [0; START.len()];
    let is_read = path.is_file() && std::fs::File::open(path).is_ok_and(|mut file| file.read_exact(&mut start).is_ok());
    is_read && start == START.as_bytes()
}

fn damaged(path: &Path) -> Error {
    Error::new(name(path), "this is not a whole shard of a sweep. Name another file, or run it again.")
}

fn load(path: &Path) -> Result<(SweepPlan, Vec<Line>)> {
    let text = std::fs::read_to_string(path).map_err(|error| unreadable(path, &error))?;
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let header = lines.next().filter(|line| line.starts_with(START));
    let mut header: Value = header.and_then(|line| serde_json::from_str(line).ok()).ok_or_else(|| damaged(path))?;
    check_version(&Field::at(&header, name(path)), "file")?;
    let plan = serde_json::from_value(header["sweep"].take()).ok().filter(SweepPlan::is_sound);
    plan.zip(lines.map(|line| serde_json::from_str(line).ok()).collect()).ok_or_else(|| damaged(path))
}

/// The sweep that was run in these shards, and the report of each of its tasks.
pub fn merge_sweep(paths: &[PathBuf]) -> Result<(SweepPlan, Reports)> {
    let (plan, _) = load(&paths[0])?;
    let mut jobs: BTreeMap<usize, Vec<(&Path, Saved)>> = BTreeMap::new();
    for path in paths {
        let (own, lines) = load(path)?;
        if own != plan {
            refuse!(name(path), "this shard is of another sweep than {}. Merge the shards of one.", name(&paths[0]));
        }
        for Line { task, batches } in lines {
            jobs.entry(task).or_default().push((path, batch_file::read(batches.as_bytes(), path)?));
        }
    }
    let mut reports = vec![None; plan.tasks.len()];
    for i in tasks::curves_first(&plan.tasks) {
        if reports[i].is_none() {
            let shards = jobs.remove(&i).unwrap_or_default();
            let is_of_task = |saved: &Saved| saved.header.curve.len() == plan.tasks[i].members.len();
            let has_job = |path: &&PathBuf| shards.iter().any(|(own, saved)| own == path && is_of_task(saved));
            if let Some(path) = paths.iter().find(|path| !has_job(path)) {
                return Err(damaged(path));
            }
            tasks::record(&plan.tasks, &mut reports, i, merge_saved(shards.into_iter().map(Ok))?);
        }
    }
    Ok((plan, reports))
}
