//! Asks one question of many networks, side by side. Each gets the digits of a run on it alone.

use super::context::{Unit, Watch};
use super::disk::name;
use super::memory::Memory;
use super::question::Question;
use super::source::Source;
use crate::analysis::list::Kind;
use crate::error::{Error, Result, refuse};
use crate::files::network;
use crate::input::scenario::Scenario;
use crate::text::json::Field;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

/// About the most memory that reading takes, for each byte of a file.
const BYTES_TO_READ_A_BYTE: u64 = 100;

enum Content {
    /// An ordinary file, which is read when its turn comes. This is its length.
    OnDisk(usize),
    /// A file that can be read only once, such as a pipe.
    InMemory(Source),
    /// A line of a file that lists graphs.
    Graph {
        line: usize,
        code: String,
    },
    Unreadable(Error),
}

/// A file, or one graph of a file that lists many.
pub struct Subject {
    pub path: PathBuf,
    content: Content,
}

impl Subject {
    /// What these files hold, in their order.
    pub fn list(paths: &[PathBuf], question: &Question) -> Result<Vec<Self>> {
        let choices = network::Choices::read(&Field::root(&Value::from(question.settings.clone()), "options"))?;
        let contents = |path: &Path| {
            let source = match Source::open(path) {
                Ok(source) => source,
                Err(error) => return vec![Content::Unreadable(error)],
            };
            match network::listed_graphs(&source.bytes, &path.to_string_lossy(), &choices) {
                graphs if graphs.len() > 1 => {
                    graphs.into_iter().map(|(line, code)| Content::Graph { line, code }).collect()
                }
                _ if paths.len() > 1 && path.is_file() => vec![Content::OnDisk(source.bytes.len())],
                _ => vec![Content::InMemory(source)],
            }
        };
        let subjects = |path: &PathBuf| {
            contents(path).into_iter().map(|content| Self { path: path.clone(), content }).collect::<Vec<_>>()
        };
        Ok(paths.iter().flat_map(subjects).collect())
    }

    /// Its line and its code, if it is one of a list.
    pub fn graph(&self) -> Option<(usize, &str)> {
        match &self.content {
            Content::Graph { line, code } => Some((*line, code)),
            _ => None,
        }
    }

    fn length(&self) -> usize {
        match &self.content {
            Content::OnDisk(length) => *length,
            Content::InMemory(source) => source.bytes.len(),
            Content::Graph { code, .. } => 6 * code.len(),
            Content::Unreadable(_) => 0,
        }
    }

    /// Hands its bytes to `read`.
    pub fn read<T>(&self, read: impl FnOnce(&Source) -> Result<T>) -> Result<T> {
        match &self.content {
            Content::OnDisk(_) => read(&Source::open(&self.path)?),
            Content::InMemory(source) => read(source),
            Content::Graph { line, code } => {
                // The header keeps a broken line from being tried as another format.
                let source = Source { path: self.path.clone(), bytes: format!(">>graph6<<{code}").into() };
                let with_own_line = |error: Error| match error.message().strip_prefix("line 1: ") {
                    Some(why) => Error::new(error.field(), format!("line {line}: {why}")),
                    None => error,
                };
                read(&source).map_err(with_own_line)
            }
            Content::Unreadable(error) => Err(error.clone()),
        }
    }
}

/// The subjects, and what is asked of each.
#[derive(Clone, Copy)]
pub struct Survey<'a> {
    pub subjects: &'a [Subject],
    pub question: &'a Question<'a>,
    /// The analysis, by which the memory is reckoned.
    pub kind: Kind,
}

impl Survey<'_> {
    /// The outcome for each subject, in order. One thread for each of the pool's takes them in turn. It only waits, for
    /// memory and for the pool, so the last jobs still get all threads.
    pub(super) fn run<T: Send>(
        self,
        pool: &rayon::ThreadPool,
        watch: Watch,
        work: impl Fn(&Scenario, Watch) -> Result<T> + Sync,
    ) -> Vec<Result<T>> {
        let (memory, next, done) = (Memory::of_machine(), AtomicUsize::new(0), AtomicU64::new(0));
        let total = self.subjects.len() as u64;
        let outcome = |subject: &Subject| {
            if watch.is_cancelled.load(Relaxed) {
                refuse!("cancelled", "the work was stopped before {}.", name(&subject.path));
            }
            let read = || pool.install(|| subject.read(|source| self.question.scenario(source)));
            let scenario = memory.with(BYTES_TO_READ_A_BYTE * subject.length() as u64, read)?;
            memory.with(self.kind.memory(&scenario.model), || pool.install(|| work(&scenario, watch.quiet())))
        };
        let take_turns = || {
            let mut outcomes = Vec::new();
            loop {
                let place = next.fetch_add(1, Relaxed);
                let Some(subject) = self.subjects.get(place) else { return outcomes };
                outcomes.push((place, outcome(subject)));
                watch.tell(Unit::Networks, done.fetch_add(1, Relaxed) + 1, total);
            }
        };
        watch.tell(Unit::Networks, 0, total);
        let mut outcomes: Vec<_> = std::thread::scope(|scope| {
            let threads: Vec<_> = (0..pool.current_num_threads()).map(|_| scope.spawn(take_turns)).collect();
            threads
                .into_iter()
                .flat_map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect()
        });
        outcomes.sort_by_key(|&(place, _)| place);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }
}
