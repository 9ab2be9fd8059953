//! Long computations that hand control back about once a millisecond.
//!
//! They are written as `async` functions, used here as plain coroutines: nothing wakes them, and the caller drives
//! them. A worker can therefore drop one in the middle of a run.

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
