//! The portable tile: plain dot products.

use std::slice;

use super::{Folded, Panel, Tile};
use crate::field::{Field, wide_mul};
use crate::simd::Portable;

/// `MAX_DEPTH` products of this many bits each side fit in a word; with 32 bits more, in two.
const HALF_WORD_BITS: u32 = 28;

#[derive(Clone, Copy)]
pub(super) struct ScalarTile(pub Field);

impl Tile for ScalarTile {
    type L = Portable;
    const ROWS: usize = 1;
    const COLS: usize = 1;

    fn lanes(self) -> Portable {
        Portable
    }

    fn radix(self) -> u32 {
        0
    }

    #[inline(always)]
    unsafe fn pack(self, [residue, ..]: Folded<Self>, to: *mut u64, _plane: usize) {
        // SAFETY: the caller vouches for the room.
        unsafe { to.write(residue) }
    }

    #[inline(always)]
    unsafe fn product<const M: usize, const N: usize, const WIDE: bool>(
        self,
        a: Panel<Portable, WIDE>,
        b: Panel<Portable, true>,
        depth: usize,
        _plane: usize,
    ) -> [[u64; N]; M] {
        let dot = |i, j| {
            // SAFETY: the caller vouches for this row and this column.
            let (x, y) = unsafe {
                let (x, y) = (a.skip(i, 0).start, b.skip(j, 0).start);
                (slice::from_raw_parts(x, depth), slice::from_raw_parts(y, depth))
            };
            if self.0.bits() > 32 + HALF_WORD_BITS {
                return self.0.dot(x, y);
            } else if self.0.bits() > HALF_WORD_BITS {
                return self.0.reduce_wide(x.iter().zip(y).map(|(&x, &y)| wide_mul(x, y)).sum());
            }
            // Products of 32-bit words, which every processor's baseline vectors have.
            let low = |word: &u64| u64::from(*word as u32);
            self.0.reduce(x.iter().zip(y).map(|(x, y)| low(x) * low(y)).sum())
        };
        std::array::from_fn(|i| std::array::from_fn(|j| dot(i, j)))
    }
}
