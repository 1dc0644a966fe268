//! Mappings, and the size of their pages.
//!
//! A fresh huge page usually comes five times as fast as its small ones. But a virtual machine may
//! hand its free huge pages back to the host, and each then comes four times as slowly as small
//! pages, which it keeps. Only a clock can tell which case holds.

use std::ptr;
use std::time::{Duration, Instant};

use super::poll;
use crate::error::Result;

pub(super) const HUGE_PAGE: usize = 2 << 20;
/// The bytes of small pages that are timed.
const PROBE: usize = HUGE_PAGE / 8;

pub(super) fn page_size() -> usize {
    // SAFETY: this only reads a constant of the system.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) }.max(1) as usize
}

/// Asks for huge pages, or for small ones, where the system has the choice.
fn advise(start: *mut u8, bytes: usize, huge: bool) {
    #[cfg(target_os = "linux")]
    // SAFETY: this advice changes no contents.
    unsafe {
        libc::madvise(
            start.cast(),
            bytes,
            if huge { libc::MADV_HUGEPAGE } else { libc::MADV_NOHUGEPAGE },
        );
    }
    let _ = (start, bytes, huge);
}

/// Maps whole pages, at a multiple of [`HUGE_PAGE`] if they fill one.
pub(super) fn map(bytes: usize) -> Option<*mut u8> {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
    let slack = if bytes < HUGE_PAGE { 0 } else { HUGE_PAGE };
    // SAFETY: a new anonymous mapping touches nothing that exists, and only its own two ends, whole
    // pages both, are unmapped.
    unsafe {
        let mapped = libc::mmap(ptr::null_mut(), bytes + slack, access, kind, -1, 0);
        if mapped == libc::MAP_FAILED || slack == 0 {
            return (mapped != libc::MAP_FAILED).then_some(mapped.cast());
        }
        let head = mapped.addr().wrapping_neg() % HUGE_PAGE;
        let start = mapped.byte_add(head);
        if head > 0 {
            libc::munmap(mapped, head);
        }
        libc::munmap(start.byte_add(bytes), slack - head);
        advise(start.cast(), bytes, true);
        Some(start.cast())
    }
}

/// Fetches the huge pages of a new mapping while they come fast, and leaves the rest to small ones.
///
/// # Safety
/// The mapping is from [`map`], holds a huge page at least, and has no contents yet.
pub(super) unsafe fn fetch_while_fast(start: *mut u8, bytes: usize) -> Result<()> {
    let touch = |offset: usize, pages: usize, size: usize| {
        let clock = Instant::now();
        // SAFETY: these pages lie in the mapping.
        (0..pages).for_each(|page| unsafe { start.add(offset + page * size).write_volatile(0) });
        clock.elapsed()
    };
    advise(start, HUGE_PAGE, false);
    let small: Duration =
        touch(0, PROBE.div_ceil(page_size()), page_size()) * (HUGE_PAGE / PROBE) as u32;
    // Small pages also slow every later access, so they must be far quicker; and twice running.
    let mut slow = 0;
    for offset in (HUGE_PAGE..bytes).step_by(HUGE_PAGE) {
        if slow == 2 {
            advise(start.wrapping_add(offset), bytes - offset, false);
            break;
        }
        poll()?;
        slow = if touch(offset, 1, 0) > 2 * small { slow + 1 } else { 0 };
    }
    Ok(())
}
