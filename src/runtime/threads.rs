//! Loops that run on several threads.
//!
//! The calling thread always takes part, so `n` threads need `n - 1` workers, and work goes on
//! alone when the system refuses to start them.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::interrupt::Cancellation;
use super::mailbox::lock;
use super::pool::Pool;
use super::{Restore, poll, stop_workers};
use crate::error::{Result, ensure};
use crate::tuning;

/// The most threads that [`set_num_threads`] accepts.
pub const MAX_THREADS: usize = 4096;

static THREADS: AtomicUsize = AtomicUsize::new(1);

thread_local! {
    /// Whether this thread is running a task. Loops inside a task stay on its thread.
    static IN_TASK: Cell<bool> = const { Cell::new(false) };
}

/// Sets how many threads a call may use, process-wide. The default is 1; 0 means one per core.
/// Results do not depend on it.
pub fn set_num_threads(count: usize) -> Result<()> {
    ensure!(count <= MAX_THREADS, Limit, "{count} threads are past the limit of {MAX_THREADS}");
    let cores = || thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
    let count = if count == 0 { cores() } else { count };
    if THREADS.swap(count, Ordering::Relaxed) != count {
        stop_workers();
    }
    Ok(())
}

/// How many threads a call may use.
pub fn num_threads() -> usize {
    THREADS.load(Ordering::Relaxed)
}

/// How many threads are worth waking for work of about `cycles` processor cycles.
#[inline]
pub(crate) fn workers_for(cycles: f64) -> usize {
    match num_threads() {
        1 => 1,
        _ if IN_TASK.get() => 1,
        threads => threads.min((cycles / tuning::cycles_per_thread() as f64) as usize).max(1),
    }
}

/// Runs `task(state, k)` for each `k < count` on up to `workers` threads, each with a state from
/// `init`. It polls before each task, and stops at the first failure.
pub(crate) fn parallel<S>(
    workers: usize,
    count: usize,
    init: impl Fn() -> Result<S> + Sync,
    task: impl Fn(&mut S, usize) -> Result<()> + Sync,
) -> Result<()> {
    let run = |next: &mut dyn FnMut() -> Option<usize>| {
        let Some(first) = next() else { return Ok(()) };
        let mut state = init()?;
        std::iter::once(first).chain(std::iter::from_fn(next)).try_for_each(|k| {
            poll()?;
            task(&mut state, k)
        })
    };
    if workers.min(count) <= 1 {
        let mut tasks = 0..count;
        return run(&mut || tasks.next());
    }
    share_out(workers.min(count), count, &run)
}

type Runner<'a> = dyn Fn(&mut dyn FnMut() -> Option<usize>) -> Result<()> + Sync + 'a;

/// Gives each thread runs of neighbouring tasks, which shrink as the work runs out.
fn share_out(workers: usize, count: usize, run: &Runner<'_>) -> Result<()> {
    let (taken, outcome) = (AtomicUsize::new(0), Mutex::new(Ok(())));
    let fail = |error| {
        taken.store(count, Ordering::Relaxed);
        let mut outcome = lock(&outcome);
        if outcome.is_ok() {
            *outcome = Err(error);
        }
    };
    let end_of_run = |start: usize| start + ((count - start) / (2 * workers)).max(1);
    let work = || {
        let _restore = Restore::set(&IN_TASK, true);
        let mut mine = 0..0;
        let result = run(&mut || {
            if mine.is_empty() {
                let claim = |start| (start < count).then(|| end_of_run(start));
                let start = taken.fetch_update(Ordering::Relaxed, Ordering::Relaxed, claim).ok()?;
                mine = start..end_of_run(start);
            }
            mine.next()
        });
        result.unwrap_or_else(fail);
    };
    let cancellation = Cancellation::current();
    let help = || {
        // SAFETY: the job is waiting for this loop.
        let _adopted = cancellation.as_ref().map(|cancellation| unsafe { cancellation.adopt() });
        work();
    };
    // The progress callback keeps going while the workers finish.
    let waiting = || {
        let _restore = Restore::set(&IN_TASK, true);
        poll().unwrap_or_else(fail);
    };
    match Pool::current(num_threads().max(2) - 1) {
        None => work(),
        Some(pool) => pool.run(workers - 1, &help, &work, &waiting),
    }
    outcome.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `task(k, chunk)` on chunk number `k` of `size > 0` items, or fewer for the last, on up to
/// `workers` threads.
pub(crate) fn parallel_chunks<T: Send>(
    workers: usize,
    items: &mut [T],
    size: usize,
    task: impl Fn(usize, &mut [T]) -> Result<()> + Sync,
) -> Result<()> {
    let (len, shared) = (items.len(), Shared(items.as_mut_ptr()));
    parallel(
        workers,
        len.div_ceil(size),
        || Ok(()),
        |_, k| {
            // SAFETY: the chunks lie in the borrowed slice and do not overlap, and each task runs once.
            task(k, unsafe {
                std::slice::from_raw_parts_mut(shared.get().add(k * size), size.min(len - k * size))
            })
        },
    )
}

/// A pointer that tasks share, each to reach a part of its own.
pub(crate) struct Shared<T>(pub *mut T);

// SAFETY: whoever dereferences the pointer argues that no other task touches that part.
unsafe impl<T: Send> Sync for Shared<T> {}

impl<T> Shared<T> {
    #[inline]
    pub(crate) fn get(&self) -> *mut T {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;
    use std::sync::Barrier;

    use super::*;
    use crate::ErrorKind;
    use crate::runtime::{is_worker, with_progress};

    /// The tests share one worker, and some need it to be idle.
    static TURN: Mutex<()> = Mutex::new(());

    #[test]
    fn every_task_runs_once_and_in_its_place() {
        let _turn = lock(&TURN);
        for (workers, count) in [(1, 5), (3, 0), (3, 1), (4, 1000)] {
            let mut squares = vec![0; count];
            let add_square = |k: usize, slot: &mut [usize]| {
                slot[0] += k * k;
                Ok(())
            };
            parallel_chunks(workers, &mut squares, 1, add_square).unwrap();
            assert!(squares.into_iter().eq((0..count).map(|k| k * k)));
        }
    }

    #[test]
    fn a_failed_task_fails_the_loop() {
        let _turn = lock(&TURN);
        let task = |_: &mut (), k| {
            ensure!(k != 77, Singular, "task {k}");
            Ok(())
        };
        assert_eq!(parallel(3, 100, || Ok(()), task).unwrap_err().kind(), ErrorKind::Singular);
    }

    #[test]
    fn a_panic_on_a_worker_reaches_the_caller() {
        let _turn = lock(&TURN);
        let both = Barrier::new(2);
        let task = |_: &mut (), _| {
            both.wait();
            if is_worker() { std::panic::resume_unwind(Box::new(7u8)) } else { Ok(()) }
        };
        let panic = std::panic::catch_unwind(|| parallel(2, 2, || Ok(()), task)).unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&7u8));
    }

    #[test]
    fn a_sleeping_worker_is_woken() {
        let _turn = lock(&TURN);
        for nap in 0..4 {
            thread::sleep(std::time::Duration::from_micros(nap * tuning::SPIN_MICROSECONDS / 2));
            let (both, leaders) = (Barrier::new(2), AtomicUsize::new(0));
            let task = |_: &mut (), _| {
                leaders.fetch_add(both.wait().is_leader().into(), Ordering::Relaxed);
                Ok(())
            };
            parallel(2, 2, || Ok(()), task).unwrap();
            assert_eq!(leaders.into_inner(), 1);
        }
    }

    #[test]
    fn a_waiting_caller_reports_progress_and_cancels_its_worker() {
        let _turn = lock(&TURN);
        let (both, mut reports) = (Barrier::new(2), 0);
        let callback = |_| {
            assert!(!is_worker());
            reports += 1;
            if reports < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let task = |_: &mut (), _| {
            both.wait();
            while is_worker() {
                poll()?;
                thread::yield_now();
            }
            Ok(())
        };
        let result = with_progress(callback, || parallel(2, 2, || Ok(()), task));
        assert_eq!((result.unwrap_err().kind(), reports), (ErrorKind::Interrupted, 2));
        assert!(poll().is_ok());
    }
}
