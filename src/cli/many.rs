//! The outcomes for many networks, as one table.

use super::arguments::Output;
use super::output::Row;
use super::readable;
use crate::error::{Error, Result, refuse};
use crate::runner::{Subject, disk};
use crate::words::{count, plural};
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Serialize)]
struct Outcome<'a, T> {
    file: String,
    /// Of one graph in a list.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    graph: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    result: Option<&'a T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

impl<'a, T> Outcome<'a, T> {
    fn new((subject, outcome): (&'a Subject, &'a Result<T>)) -> Self {
        let file = disk::name(&subject.path);
        let (line, graph) = subject.graph().unzip();
        let without_file =
            |error: &Error| if error.field() == file { error.message().into() } else { error.to_string() };
        Self { error: outcome.as_ref().err().map(without_file), result: outcome.as_ref().ok(), file, line, graph }
    }

    /// Its results, each with the cells that lead its rows. A failure has one, which is only its error.
    fn parts(&self, parts_of: impl Fn(&T) -> Vec<(Row, Value)>) -> Vec<(Row, Value)> {
        let mut lead: Row = vec![("file".into(), self.file.as_str().into())];
        if let Some((line, graph)) = self.line.zip(self.graph) {
            lead.extend([("line".into(), line.into()), ("graph".into(), graph.into())]);
        }
        let parts = self.result.map_or_else(|| vec![(Row::new(), json!({}))], parts_of);
        let complete = |(own, mut result): (Row, Value)| {
            result["error"] = json!(self.error);
            ([lead.clone(), own].concat(), result)
        };
        parts.into_iter().map(complete).collect()
    }
}

/// These belong to one job.
pub fn refuse_flags(has_checkpoint: bool, has_shard: bool) -> Result<()> {
    if has_checkpoint || has_shard {
        refuse!(
            if has_shard { "--shard" } else { "--checkpoint" },
            "this is for one network. Run each on its own, or remove the flag."
        );
    }
    Ok(())
}

/// Prints every outcome, and then fails if any did. `question` is for a person to read.
pub fn print<T: Serialize>(
    subjects: &[Subject],
    outcomes: &[Result<T>],
    parts_of: impl Fn(&T) -> Vec<(Row, Value)>,
    question: Option<&str>,
    output: &Output,
) -> Result<()> {
    let outcomes: Vec<Outcome<T>> = subjects.iter().zip(outcomes).map(Outcome::new).collect();
    let parts = || outcomes.iter().flat_map(|outcome| outcome.parts(&parts_of));
    if output.is_for_a_person() {
        output.write(&readable::table(question, parts()))?;
    } else {
        output.results(&outcomes, parts)?;
    }
    let mut failures = outcomes.iter().filter_map(|outcome| Some((&outcome.file, outcome.error.as_ref()?)));
    let Some((file, error)) = failures.next() else { return Ok(()) };
    let (failed, all) = (count(1 + failures.count() as u64), plural(outcomes.len(), "network"));
    refuse!(file, "{error} In all, {failed} of {all} failed, and each has its error in its row.")
}
