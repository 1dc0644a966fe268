//! The tile for primes below 2^24: two limbs of 16-bit words, multiplied by Karatsuba's rule.
//!
//! One instruction makes four such products in each 64-bit lane and adds them in pairs, so a lane
//! holds the limbs of four inner indices.

use super::{Folded, MAX_DEPTH, Panel, Tile, accumulate};
use crate::field::Field;
use crate::simd::{Simd, inlined, word_inverse};

/// For odd p < 2^24. A residue is packed as `low + 2^width high` modulo p, with centred limbs.
#[derive(Clone, Copy)]
pub(super) struct ShortTile<S> {
    simd: S,
    p: u32,
    width: u32,
    /// The limbs lie in `-halves[i]..halves[i]`.
    halves: [u32; 2],
    /// What centres both limbs, modulo p.
    bias: u32,
    /// `2^32 * 2^(width * place)` modulo p, centred.
    weights: [u64; 3],
    /// `1 / p` modulo 2^32.
    inverse: u64,
}

impl<S: Simd> ShortTile<S> {
    pub(super) fn new(simd: S, field: Field) -> Self {
        let (p, width) = (field.modulus(), field.bits().div_ceil(2));
        let halves = [1 << (width - 1), 1 << (field.bits() - width - 1)];
        let weights = [0, 1, 2].map(|place| {
            let weight = field.reduce(1 << (32 + width * place));
            if weight > p / 2 { weight.wrapping_sub(p) } else { weight }
        });
        let bias = field.reduce(u64::from(halves[0] + (halves[1] << width))) as u32;
        Self { simd, p: p as u32, width, halves, bias, weights, inverse: word_inverse(p) }
    }

    /// The sizes of the three coefficients add up to less than 2^32, so their weighted sum is below
    /// `2^31 p` in size, and Montgomery's reduction leaves less than p.
    #[inline(always)]
    fn reduce(self, [low, high, both]: [S::V; 3]) -> S::V {
        let (s, p) = (self.simd, self.simd.splat(self.p.into()));
        let term = inlined(
            #[inline(always)]
            |sums, place: usize| {
                s.mul_signed(s.add32(sums, s.high32(sums)), s.splat(self.weights[place]))
            },
        );
        let cross = s.sub32(s.sub32(both, low), high);
        let sum = s.add(s.add(term(low, 0), term(cross, 1)), term(high, 2));
        let multiple = s.mul_signed(s.mul_unsigned(sum, s.splat(self.inverse)), p);
        let signed = s.shr(s.sub(sum, multiple), 32);
        s.min32(signed, s.add32(signed, p))
    }
}

impl<S: Simd> Tile for ShortTile<S> {
    type L = S;
    const ROWS: usize = if S::REGISTERS >= 32 { 4 } else { 3 };
    const COLS: usize = Self::ROWS;
    const PLANES: usize = 3;
    const FOLD: usize = 4;

    #[inline(always)]
    fn lanes(self) -> S {
        self.simd
    }

    fn radix(self) -> u32 {
        0
    }

    /// Neither the cross terms nor the squares can then take half of the 2^32.
    fn capacity(self) -> usize {
        let largest = self.halves[0] + self.halves[1];
        MAX_DEPTH.min((u32::MAX / (4 * largest * largest)) as usize)
    }

    #[inline(always)]
    unsafe fn pack(self, [r0, r1, r2, r3]: Folded<Self>, to: *mut u64, plane: usize) {
        let (s, width) = (self.simd, self.width);
        let biased = inlined(
            #[inline(always)]
            |halves| {
                let sum = s.add32(s.join_halves(halves), s.splat32(self.bias));
                s.min32(sum, s.sub32(sum, s.splat32(self.p)))
            },
        );
        let limbs = inlined(
            #[inline(always)]
            |even, odd, half: u32| {
                let mask = (1 << width) - 1;
                let both = s.add(s.and(even, s.splat32(mask)), s.and(odd, s.splat32(mask << 16)));
                s.add16(both, s.splat32(u32::from((half as u16).wrapping_neg()) * 0x1_0001))
            },
        );
        let (even, odd) = (biased([r0, r2]), biased([r1, r3]));
        let low = limbs(even, s.shl(odd, 16), self.halves[0]);
        let high = limbs(s.shr(even, width), s.shl(odd, 16 - width), self.halves[1]);
        for (index, value) in [low, high, s.add16(low, high)].into_iter().enumerate() {
            // SAFETY: the caller vouches for the room.
            unsafe { to.add(index * plane).cast::<S::V>().write_unaligned(value) };
        }
    }

    #[inline(always)]
    unsafe fn product<const M: usize, const N: usize, const WIDE: bool>(
        self,
        a: Panel<S, WIDE>,
        b: Panel<S, true>,
        depth: usize,
        plane: usize,
    ) -> [[S::V; N]; M] {
        let s = self.simd;
        let sums = inlined(
            #[inline(always)]
            |index: usize| {
                let mut sums = [[s.splat(0); N]; M];
                // SAFETY: the caller vouches for the panels.
                unsafe {
                    accumulate(
                        s,
                        &mut sums,
                        (a.skip(0, index * plane), b.skip(0, index * plane)),
                        depth,
                        #[inline(always)]
                        |sum, x, y| s.add_pair_products(sum, x, y),
                    )
                };
                sums
            },
        );
        let (low, high, mut both) = (sums(0), sums(1), sums(2));
        for i in 0..M {
            for j in 0..N {
                both[i][j] = self.reduce([low[i][j], high[i][j], both[i][j]]);
            }
        }
        both
    }
}
