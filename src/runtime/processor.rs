//! Which processor a thread runs on.
//!
//! Linux often wakes a thread on the processor of its waker, above all in a virtual machine, and
//! takes many milliseconds to part the two.

/// The number of this thread's processor, or -1 if that is unknown.
pub(super) fn current() -> i32 {
    #[cfg(target_os = "linux")]
    // SAFETY: this only reads the state of the thread.
    return unsafe { libc::sched_getcpu() };
    #[cfg(not(target_os = "linux"))]
    return -1;
}

/// If this thread runs on `processor`, moves it to another that it may use. Its affinity ends as
/// it was.
pub(super) fn leave(processor: i32) {
    #[cfg(target_os = "linux")]
    if (0..libc::CPU_SETSIZE).contains(&processor) && current() == processor {
        let size = size_of::<libc::cpu_set_t>();
        // SAFETY: the sets are plain bits of that size, and the processor's lies in them.
        unsafe {
            let mut allowed = std::mem::zeroed();
            if libc::sched_getaffinity(0, size, &mut allowed) == 0 && libc::CPU_COUNT(&allowed) > 1
            {
                let mut others = allowed;
                libc::CPU_CLR(processor as usize, &mut others);
                libc::sched_setaffinity(0, size, &others);
                libc::sched_setaffinity(0, size, &allowed);
            }
        }
    }
    let _ = processor;
}
