//! Runs work on another thread, while Python's own thread waits without the GIL and looks out for Ctrl-C.

use crate::error::{Error, Result};
use crate::runner::{Progress, Runner, Watch};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// The time between two looks at the signals and the progress.
const TICK: Duration = Duration::from_millis(100);

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        Python::attach(|py| {
            let class = py.import("edgegames._errors").and_then(|module| module.getattr("EdgeGamesError"));
            class
                .and_then(|class| class.call1((error.field(), error.message())))
                .map_or_else(|other| other, PyErr::from_value)
        })
    }
}

struct KeptRunner {
    process: u32,
    threads: Option<usize>,
    runner: Arc<Runner>,
}

/// The runner of the latest call, which saves starting threads and keeps its tallies. It is locked only by a thread that
/// has the GIL, as the one that forks has, so a child never finds it locked.
pub fn runner(_gil: Python, threads: Option<usize>) -> Result<Arc<Runner>> {
    static KEPT: Mutex<Option<KeptRunner>> = Mutex::new(None);
    let (mut kept, process) = (KEPT.lock().unwrap_or_else(PoisonError::into_inner), std::process::id());
    // After a fork the pool's threads are gone, and dropping it could wait for them.
    std::mem::forget(kept.take_if(|kept| kept.process != process));
    if let Some(kept) = kept.as_ref().filter(|kept| kept.threads == threads) {
        return Ok(kept.runner.clone());
    }
    Ok(kept.insert(KeptRunner { process, threads, runner: Runner::new(threads)?.into() }).runner.clone())
}

#[derive(Default)]
struct Shared {
    is_cancelled: AtomicBool,
    /// The bits of the share that is done.
    fraction: AtomicU64,
}

/// `listener` hears the share that is done. On Ctrl-C, or an error of the listener, this cancels the work and returns at
/// once, also where the work cannot stop at once.
pub fn run<T: Send + 'static>(
    py: Python,
    listener: Option<&Bound<PyAny>>,
    work: impl FnOnce(Watch) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let (shared, (sender, mut receiver)) = (Arc::new(Shared::default()), mpsc::channel());
    let own = shared.clone();
    std::thread::Builder::new().stack_size(8 << 20).spawn(move || {
        let on_progress = &|Progress { done, total, .. }| {
            own.fraction.store((done as f64 / total.max(1) as f64).min(1.0).to_bits(), Relaxed);
        };
        _ = sender.send(work(Watch { on_progress, is_cancelled: &own.is_cancelled }));
    })?;
    let tell = |fraction: f64| listener.map_or(Ok(()), |listener| listener.call1((fraction,)).map(drop));
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(TICK)) {
            Ok(result) => return result.map_err(PyErr::from).and_then(|found| tell(1.0).map(|()| found)),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("edgegames has a bug. Report it."));
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
        let heard = py.check_signals().and_then(|()| tell(f64::from_bits(shared.fraction.load(Relaxed))));
        heard.inspect_err(|_| shared.is_cancelled.store(true, Relaxed))?;
    }
}
