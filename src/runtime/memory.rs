//! The one fallible allocator behind all input-sized memory.
//!
//! The first touch of fresh pages costs far more than a rewrite, so large blocks ask for huge pages
//! and a few freed blocks are kept for the next request. Spare blocks barely raise the peak: with
//! the memory in use they stay within a megabyte of the most that has been in use at once,
//! or with several threads within half as much again.

use std::alloc::{Layout, alloc, dealloc};
use std::ptr::NonNull;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::pages::{self, HUGE_PAGE, map, page_size};
use super::{CacheLock, num_threads, poll};
use crate::error::{Error, Result, error};

/// The alignment of every block.
pub(super) const MIN_ALIGN: usize = 16;
/// Blocks from this size on are aligned to a cache line and may be kept as spares.
const SPARE_MIN: usize = 16 << 10;
/// Blocks from this size on are mapped directly, so that freeing them really returns them.
const MAP_MIN: usize = 256 << 10;
/// From this size on, a block that will be filled has the size of its pages chosen by trial.
const TRIAL_MIN: usize = 16 << 20;
/// Without this allowance, a small request would evict the large block that the next one needs.
const SPARE_EXCESS: usize = 1 << 20;
const SPARE_SLOTS: usize = 48;
const SPARE_BYTES: usize = 256 << 20;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static LIMIT: AtomicUsize = AtomicUsize::new(usize::MAX);
static SPARES: CacheLock<Spares> = CacheLock::new();
static RELIEF: CacheLock<Option<fn()>> = CacheLock::new();

/// The bytes that live objects, running calls and tables of roots of unity hold.
pub fn memory_in_use() -> usize {
    IN_USE.load(Ordering::Relaxed)
}

/// Makes calls fail with [`Memory`](crate::ErrorKind::Memory) rather than take [`memory_in_use`]
/// past `bytes`. Process-wide; `None`, the default, sets no limit.
pub fn set_memory_limit(bytes: Option<usize>) {
    LIMIT.store(bytes.unwrap_or(usize::MAX), Ordering::Relaxed);
    release_spare_blocks();
}

/// Memory that the holder owns.
pub(super) struct Block {
    pub start: NonNull<u8>,
    pub bytes: usize,
}

// SAFETY: a block is plain memory with one owner.
unsafe impl Send for Block {}

/// Freed blocks, oldest first.
struct Spares {
    blocks: [Option<Block>; SPARE_SLOTS],
    count: usize,
    bytes: usize,
    /// The most bytes in use at once, since all spares were last released.
    peak: usize,
}

impl Default for Spares {
    fn default() -> Self {
        Self { blocks: [const { None }; SPARE_SLOTS], count: 0, bytes: 0, peak: 0 }
    }
}

impl Spares {
    fn remove(&mut self, slot: usize) -> Option<Block> {
        let block = self.blocks[slot].take()?;
        self.blocks[slot..self.count].rotate_left(1);
        self.count -= 1;
        self.bytes -= block.bytes;
        Some(block)
    }

    /// The smallest block that holds `bytes` and wastes no more than a quarter of that.
    fn take_fit(&mut self, bytes: usize) -> Option<Block> {
        let sizes = self.blocks[..self.count].iter().flatten().map(|block| block.bytes).enumerate();
        let fits = sizes.filter(|&(_, size)| size >= bytes && size - bytes <= bytes / 4);
        let (slot, _) = fits.min_by_key(|&(_, size)| size)?;
        self.remove(slot)
    }

    /// The oldest block, if there is no room for all beside `in_use` bytes.
    fn evict_for(&mut self, in_use: usize) -> Option<Block> {
        self.peak = self.peak.max(in_use);
        // Unmapping interrupts every other thread, and they all wait for a fresh page.
        let excess = SPARE_EXCESS + if num_threads() > 1 { self.peak / 2 } else { 0 };
        if in_use + self.bytes > self.peak + excess { self.remove(0) } else { None }
    }

    /// Keeps `block` if there is room; if not, gives it back with the oldest spare.
    fn keep(&mut self, block: Block) -> Option<(Block, Option<Block>)> {
        if self.count == SPARE_SLOTS || self.bytes + block.bytes > SPARE_BYTES {
            return Some((block, self.remove(0)));
        }
        self.bytes += block.bytes;
        self.blocks[self.count] = Some(block);
        self.count += 1;
        None
    }
}

/// Names the function that frees cached tables when memory runs short.
pub(crate) fn on_shortage(relief: fn()) {
    RELIEF.with(|slot| *slot = Some(relief));
}

/// A block of at least `bytes > 0` bytes, with arbitrary contents. Filling a large one takes time,
/// so this polls first.
#[inline]
pub(super) fn allocate(bytes: usize) -> Result<Block> {
    if bytes < SPARE_MIN
        && LIMIT.load(Ordering::Relaxed) == usize::MAX
        && let Some(block) = from_heap(bytes)
    {
        IN_USE.fetch_add(bytes, Ordering::Relaxed);
        return Ok(block);
    }
    allocate_with_care(bytes, false)
}

/// [`allocate`], for a block that is about to be written in full. Several threads would rather share
/// the first touch.
#[inline]
pub(super) fn allocate_to_fill(bytes: usize) -> Result<Block> {
    if bytes < TRIAL_MIN || num_threads() > 1 {
        allocate(bytes)
    } else {
        allocate_with_care(bytes, true)
    }
}

#[inline(never)]
fn allocate_with_care(bytes: usize, trial: bool) -> Result<Block> {
    if bytes >= SPARE_MIN {
        poll()?;
    }
    let (block, fresh) = try_allocate(bytes).or_else(|_| {
        RELIEF.with(|relief| *relief).inspect(|relief| relief());
        release_spare_blocks();
        // A request that fails must not count as a peak.
        try_allocate(bytes).inspect_err(|_| release_spare_blocks())
    })?;
    if trial && fresh {
        // SAFETY: a fresh block of this size is a new mapping.
        let fetched = unsafe { pages::fetch_while_fast(block.start.as_ptr(), block.bytes) };
        if let Err(error) = fetched {
            free(block);
            return Err(error);
        }
    }
    Ok(block)
}

/// A block, and whether it comes straight from the system.
fn try_allocate(bytes: usize) -> Result<(Block, bool)> {
    if bytes > isize::MAX as usize / 2 {
        return Err(exhausted(bytes));
    }
    let size = if bytes < MAP_MIN { bytes } else { bytes.next_multiple_of(page_size()) };
    let spare = if size < SPARE_MIN { None } else { take_spare(size) };
    let fresh = spare.is_none();
    let block = spare.or_else(|| from_system(size)).ok_or_else(|| exhausted(bytes))?;
    let (held, limit) =
        (IN_USE.fetch_add(block.bytes, Ordering::Relaxed), LIMIT.load(Ordering::Relaxed));
    if held + block.bytes > limit {
        free(block);
        return Err(error!(
            Memory,
            "{bytes} more bytes would pass the memory limit of {limit}, with {held} in use"
        ));
    }
    Ok((block, fresh))
}

/// Whether the system would grant `bytes` more, a whole number of pages.
pub(super) fn has_room(bytes: usize) -> bool {
    from_system(bytes).map(to_system).is_some()
}

/// Takes back a block from [`allocate`].
pub(super) fn free(mut block: Block) {
    IN_USE.fetch_sub(block.bytes, Ordering::Relaxed);
    if !(SPARE_MIN..=SPARE_BYTES).contains(&block.bytes)
        || LIMIT.load(Ordering::Relaxed) != usize::MAX
    {
        return to_system(block);
    }
    while let Some((refused, oldest)) = SPARES.with(|spares| spares.keep(block)) {
        oldest.into_iter().for_each(to_system);
        block = refused;
    }
}

/// Returns all spare blocks to the system.
pub(crate) fn release_spare_blocks() {
    SPARES.with(std::mem::take).blocks.into_iter().flatten().for_each(to_system);
}

/// A spare block that fits. If there is none, this makes room for a new one, or resizes one of the
/// blocks that must go.
fn take_spare(bytes: usize) -> Option<Block> {
    SPARES.with(|spares| spares.take_fit(bytes)).or_else(|| {
        let mut resized = None;
        while let Some(mut block) = SPARES.with(|spares| spares.evict_for(memory_in_use() + bytes))
        {
            if resized.is_none() && remap(&mut block, bytes) {
                resized = Some(block);
            } else {
                to_system(block);
            }
        }
        resized
    })
}

/// Tries to resize a mapping, which keeps the pages that it has. A large one would lose its
/// alignment to huge pages, so is left alone.
fn remap(block: &mut Block, bytes: usize) -> bool {
    #[cfg(target_os = "linux")]
    if block.bytes >= MAP_MIN && (MAP_MIN..2 * HUGE_PAGE).contains(&bytes) {
        // SAFETY: the block is a whole mapping that nobody uses, and stays valid if this fails.
        let moved = unsafe {
            libc::mremap(block.start.as_ptr().cast(), block.bytes, bytes, libc::MREMAP_MAYMOVE)
        };
        if let Some(start) = NonNull::new(moved).filter(|_| moved != libc::MAP_FAILED) {
            *block = Block { start: start.cast(), bytes };
            return true;
        }
    }
    false
}

pub(super) fn exhausted(bytes: usize) -> Error {
    error!(Memory, "out of memory: the system refused {bytes} bytes")
}

#[inline]
fn heap_layout(bytes: usize) -> Option<Layout> {
    Layout::from_size_align(bytes, if bytes < SPARE_MIN { MIN_ALIGN } else { 64 }).ok()
}

#[inline]
fn from_heap(bytes: usize) -> Option<Block> {
    // SAFETY: `bytes` is not zero.
    Some(Block { start: NonNull::new(unsafe { alloc(heap_layout(bytes)?) })?, bytes })
}

fn from_system(bytes: usize) -> Option<Block> {
    if bytes < MAP_MIN {
        from_heap(bytes)
    } else {
        Some(Block { start: NonNull::new(map(bytes)?)?, bytes })
    }
}

#[inline]
fn to_system(block: Block) {
    if block.bytes >= MAP_MIN {
        // SAFETY: blocks of this size are whole mappings, and the owner has given this one up.
        unsafe { libc::munmap(block.start.as_ptr().cast(), block.bytes) };
    } else if let Some(layout) = heap_layout(block.bytes) {
        // SAFETY: `from_system` allocated the block with this layout.
        unsafe { dealloc(block.start.as_ptr(), layout) };
    }
}
