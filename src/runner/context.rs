//! What running work has around it: a caller who hears of its progress and can cancel it, and tallies to reuse.

use crate::error::{Result, refuse};
use crate::pace;
use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::task::Poll;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub watch: Watch<'a>,
    pub reusable: &'a Reusable,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Runs,
    Points,
    Jobs,
    Networks,
    /// Of a calculation.
    Thousandths,
}

/// The total can change, if a job runs to a precision.
#[derive(Clone, Copy)]
pub struct Progress {
    pub unit: Unit,
    pub done: u64,
    pub total: u64,
}

#[derive(Clone, Copy)]
pub struct Watch<'a> {
    /// Any thread of the pool may call it.
    pub on_progress: &'a (dyn Fn(Progress) + Sync),
    /// Setting it ends the work within a slice, with an error.
    pub is_cancelled: &'a AtomicBool,
}

impl Watch<'_> {
    pub(super) fn tell(self, unit: Unit, done: u64, total: u64) {
        (self.on_progress)(Progress { unit, done, total });
    }

    /// For a part of the work, whose own progress is not told.
    pub(super) fn quiet(self) -> Self {
        Self { on_progress: &drop, ..self }
    }

    /// Runs work to its end, unless it is cancelled.
    pub(super) fn drive<T>(self, work: impl Future<Output = Result<T>>) -> Result<T> {
        let mut work = pin!(work);
        while !self.is_cancelled.load(Ordering::Relaxed) {
            let state = pace::advance(work.as_mut());
            if let Some(share) = pace::told() {
                self.tell(Unit::Thousandths, (1000.0 * share) as u64, 1000);
            }
            if let Poll::Ready(result) = state {
                return result;
            }
        }
        refuse!("cancelled", "the work was stopped. A checkpoint keeps its finished batches.")
    }
}

/// The sums of the latest job that can serve other games, so that a sweep or a figure does not repeat it.
#[derive(Default)]
pub struct Reusable(Mutex<Option<(String, Vec<f64>)>>);

impl Reusable {
    pub fn get(&self, key: &str) -> Option<Vec<f64>> {
        let latest = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        latest.as_ref().filter(|(known, _)| known == key).map(|(_, sums)| sums.clone())
    }

    pub fn keep(&self, key: String, sums: Vec<f64>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some((key, sums));
    }
}
