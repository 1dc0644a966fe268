//! How one worker is handed a job.
//!
//! The loops of one call follow each other within microseconds, and waking a thread can take
//! hundreds. So a worker watches its mailbox for a while before it sleeps, and a job that it has not
//! begun can be taken back: the caller never waits for a worker to wake.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr, Ordering::*};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::processor;
use crate::tuning;

/// Work for several threads.
pub(super) struct Job<'a> {
    pub help: &'a (dyn Fn() + Sync),
    /// What a worker panicked with.
    pub panic: Mutex<Option<Box<dyn Any + Send>>>,
}

/// Each has cache lines of its own.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Mailbox {
    /// Null, or a job; with the lowest bit set once the worker has begun it.
    job: AtomicPtr<Job<'static>>,
    /// Where the last job was posted from.
    sender: AtomicI32,
    served: AtomicBool,
    closed: AtomicBool,
    asleep: AtomicBool,
    bed: (Mutex<()>, Condvar),
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn address(job: &Job) -> *mut Job<'static> {
    ptr::from_ref(job).cast_mut().cast()
}

fn begun(job: *mut Job<'static>) -> *mut Job<'static> {
    job.map_addr(|address| address | 1)
}

/// Whether `ready` comes true within the time that a thread may spin. Other threads get their turn.
pub(super) fn spin_until(ready: impl Fn() -> bool) -> bool {
    let mut start = None;
    loop {
        for _ in 0..128 {
            if ready() {
                return true;
            }
            std::hint::spin_loop();
        }
        let spun = start.get_or_insert_with(Instant::now).elapsed();
        if spun > Duration::from_micros(tuning::SPIN_MICROSECONDS) {
            return false;
        }
        std::thread::yield_now();
    }
}

impl Mailbox {
    /// Offers `job`, unless the worker has another.
    ///
    /// # Safety
    /// The job lives until it has been [withdrawn](Self::withdraw) and is not [running](Self::runs).
    pub(super) unsafe fn post(&self, job: &Job) -> bool {
        self.sender.store(processor::current(), Relaxed);
        let posted = self.job.compare_exchange(ptr::null_mut(), address(job), SeqCst, Relaxed);
        posted.inspect(|_| self.wake()).is_ok()
    }

    /// Takes `job` back if it is here and has not been begun.
    pub(super) fn withdraw(&self, job: &Job) {
        let _ = self.job.compare_exchange(address(job), ptr::null_mut(), Relaxed, Relaxed);
    }

    pub(super) fn runs(&self, job: &Job) -> bool {
        self.job.load(Acquire) == begun(address(job))
    }

    /// Makes [`Self::serve`] return.
    pub(super) fn close(&self) {
        self.closed.store(true, SeqCst);
        self.wake();
    }

    /// The worker says that it sleeps before it looks for news, and the sender gives the news before
    /// it looks at that, so one of them sees the other.
    fn wake(&self) {
        if self.asleep.load(SeqCst) && self.asleep.swap(false, SeqCst) {
            drop(lock(&self.bed.0));
            self.bed.1.notify_one();
        }
    }

    /// Waits until the worker has come to [`Self::serve`].
    pub(super) fn await_worker(&self) {
        while !self.served.load(Acquire) {
            std::thread::yield_now();
        }
    }

    /// The life of the worker.
    pub(super) fn serve(&self) {
        self.served.store(true, Release);
        let has_news = || !self.job.load(SeqCst).is_null() || self.closed.load(SeqCst);
        while !self.closed.load(SeqCst) {
            if !spin_until(has_news) {
                let bed = lock(&self.bed.0);
                self.asleep.store(true, SeqCst);
                if !has_news() {
                    drop(self.bed.1.wait(bed));
                }
                self.asleep.store(false, SeqCst);
            }
            processor::leave(self.sender.load(Relaxed));
            let job = self.job.load(Relaxed);
            if !job.is_null()
                && let Ok(job) = self.job.compare_exchange(job, begun(job), Acquire, Relaxed)
            {
                // SAFETY: its owner keeps a job alive while it runs.
                let job = unsafe { &*job };
                if let Err(panic) = catch_unwind(AssertUnwindSafe(job.help)) {
                    *lock(&job.panic) = Some(panic);
                }
                self.job.store(ptr::null_mut(), Release);
            }
        }
    }
}
