//! Work on a thread of its own, so that other Python threads go on and Ctrl-C is seen.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use pathlab::{Error, Result, Stop};
use pyo3::prelude::*;

use crate::errors::exception;

/// Shorter would answer Ctrl-C sooner, and take the GIL from other threads more often.
const SIGNAL_POLL: Duration = Duration::from_millis(50);
/// How long interrupted work may take to stop. After that it is left to end by itself.
const GRACE: Duration = Duration::from_secs(1);
/// As much as the command's main thread has, whichever Python thread calls.
const STACK_BYTES: usize = 8 << 20;

/// Does `work`, whose stop comes after `limit` or at Ctrl-C. A panic becomes a `RuntimeError`.
pub(crate) fn in_background<T: Send + 'static>(
    py: Python<'_>,
    limit: Option<Duration>,
    work: impl FnOnce(Stop) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    watched(py, limit, work, || Ok(()))
}

/// The same, and calls `look` now and then and at the end. An error from it stops the work.
pub(crate) fn watched<T: Send + 'static>(
    py: Python<'_>,
    limit: Option<Duration>,
    work: impl FnOnce(Stop) -> Result<T> + Send + 'static,
    mut look: impl FnMut() -> PyResult<()>,
) -> PyResult<T> {
    let interrupt = Arc::new(AtomicBool::new(false));
    let stop = limit.map_or_else(Stop::never, Stop::after).or_when(Arc::clone(&interrupt));
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| work(stop)));
        sender.send(outcome.unwrap_or_else(|panic| Err(fault(&*panic)))).ok();
    })?;
    let receiver = Mutex::new(receiver);
    let wait = |time| py.detach(|| receiver.lock().ok()?.recv_timeout(time).ok());
    loop {
        if let Some(outcome) = wait(SIGNAL_POLL) {
            look()?;
            return outcome.map_err(exception);
        }
        if let Err(error) = py.check_signals().and_then(|()| look()) {
            interrupt.store(true, Ordering::Relaxed);
            wait(GRACE);
            return Err(error);
        }
    }
}

fn fault(panic: &(dyn Any + Send)) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    Error::Failed(format!("a fault in pathlab: {text}"))
}
