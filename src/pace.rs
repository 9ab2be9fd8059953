//! Long computations that hand control back about once a millisecond.
//!
//! They are written as `async` functions, used here as plain coroutines: nothing wakes them, and the caller drives
//! them. A worker can therefore drop one in the middle of a run.

use std::cell::Cell;
use std::future::{Future, poll_fn};
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// Work between two pauses, in visits to a neighbour.
pub const SLICE: u64 = 1 << 18;

/// Counts work, and pauses when a slice is used up.
#[derive(Default)]
pub struct Pace(u64);

impl Pace {
    pub async fn spend(&mut self, work: u64) {
        self.0 += work;
        if self.0 >= SLICE {
            self.0 = 0;
            let mut paused = false;
            poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending }).await;
        }
    }

    /// Applies `job` to each item with its place, at `work` each. Within the runner, its threads share
    /// the items. The results come in the items' order either way.
    pub async fn for_each<T: Send, R: Send>(
        &mut self,
        items: &mut [T],
        work: u64,
        job: impl Fn(usize, &mut T) -> R + Sync,
    ) -> Vec<R> {
        #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
        if rayon::current_thread_index().is_some() && work * items.len() as u64 >= SLICE {
            use rayon::prelude::*;
            let results = items.par_iter_mut().enumerate().with_max_len(1).map(|(i, item)| job(i, item)).collect();
            self.spend(SLICE).await;
            return results;
        }
        let mut results = Vec::with_capacity(items.len());
        for (i, item) in items.iter_mut().enumerate() {
            results.push(job(i, item));
            self.spend(work).await;
        }
        results
    }
}

thread_local! {
    static PROGRESS: Cell<Option<f64>> = const { Cell::new(None) };
}

/// Tells whoever drives a computation which share of it is done.
pub fn tell(fraction: f64) {
    PROGRESS.set(Some(fraction));
}

/// What the slice that has just run told, if anything.
pub fn told() -> Option<f64> {
    PROGRESS.take()
}

/// Runs one slice.
pub fn advance<F: Future + ?Sized>(work: Pin<&mut F>) -> Poll<F::Output> {
    work.poll(&mut Context::from_waker(Waker::noop()))
}

/// Runs to the end.
pub fn finish<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Poll::Ready(result) = advance(work.as_mut()) {
            return result;
        }
    }
}
