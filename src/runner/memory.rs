//! Lets jobs run side by side only while they fit in memory together.

use crate::analysis::free_memory;
use std::sync::{Condvar, Mutex, PoisonError};

/// Where the free memory cannot be looked up.
const ASSUMED_BYTES: u64 = 4_000_000_000;

pub struct Memory {
    bytes: u64,
    reserved: Mutex<u64>,
    on_release: Condvar,
}

struct Reservation<'a>(&'a Memory, u64);

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        let Self(memory, bytes) = self;
        *memory.reserved.lock().unwrap_or_else(PoisonError::into_inner) -= *bytes;
        memory.on_release.notify_all();
    }
}

impl Memory {
    /// A quarter is left for the networks that wait their turn, and for the results.
    pub fn of_machine() -> Self {
        Self::new(free_memory().unwrap_or(ASSUMED_BYTES) / 4 * 3)
    }

    fn new(bytes: u64) -> Self {
        Self { bytes, reserved: Mutex::new(0), on_release: Condvar::new() }
    }

    /// Waits until the bytes are free, and keeps them during the work. Work that needs more than there is runs alone.
    ///
    /// A thread of the pool must not call this: it could be waiting for work that it has itself put aside.
    pub fn with<T>(&self, bytes: u64, work: impl FnOnce() -> T) -> T {
        let bytes = bytes.min(self.bytes);
        let reserved = self.reserved.lock().unwrap_or_else(PoisonError::into_inner);
        let is_full = |reserved: &mut u64| *reserved + bytes > self.bytes;
        *self.on_release.wait_while(reserved, is_full).unwrap_or_else(PoisonError::into_inner) += bytes;
        let _reservation = Reservation(self, bytes);
        work()
    }
}

#[test]
fn work_never_takes_more_than_there_is() {
    use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
    let (memory, in_use) = (&Memory::new(10), &AtomicU64::new(0));
    let work = |bytes: u64| {
        let others = in_use.fetch_add(bytes, SeqCst);
        std::thread::yield_now();
        in_use.fetch_sub(bytes, SeqCst);
        assert!(others == 0 || others + bytes <= 10);
    };
    std::thread::scope(|scope| {
        for bytes in [3, 4, 6, 7, 50] {
            scope.spawn(move || (0..200).for_each(|_| memory.with(bytes, || work(bytes))));
        }
    });
}
