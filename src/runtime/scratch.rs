//! Working memory for kernels.

use super::{Buf, size_product};
use crate::error::Result;

const LINE: usize = 64;

/// Uninitialised memory that starts on a cache line. Kernels write it before they read it.
pub(crate) struct Scratch {
    start: *mut u8,
    _memory: Buf<u8>,
}

// SAFETY: it owns its memory, and all access is through raw pointers whose users argue for it.
unsafe impl Send for Scratch {}
// SAFETY: as for `Send`.
unsafe impl Sync for Scratch {}

impl Scratch {
    /// Room for `count` items of type `T`.
    pub(crate) fn of<T>(count: usize) -> Result<Self> {
        let bytes = size_product(count, size_of::<T>())?;
        let mut memory = Buf::<u8>::to_fill(bytes.saturating_add(LINE))?;
        let start = memory.raw().wrapping_add(memory.raw().addr().wrapping_neg() % LINE);
        Ok(Self { start, _memory: memory })
    }

    #[inline(always)]
    pub(crate) fn start<T>(&self) -> *mut T {
        self.start.cast()
    }
}
