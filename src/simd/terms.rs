//! Products of small numbers by constants modulo any `p < 2^64`, in 64-bit lanes.

use std::arch::x86_64::__m512i;

use super::{Avx512, Lanes, Simd};
use crate::field::Constant;

/// A way to multiply digits, which are numbers of a size that each implementation states.
pub(crate) trait Digits: Copy {
    type S: Simd;

    fn simd(self) -> Self::S;

    /// An estimate of `digit * factor / p` that is less than 1/4 too small: its whole part, and a
    /// word whose sign bit is the first of its fraction.
    fn estimate(self, digit: V<Self>, factor: Constant) -> [V<Self>; 2];

    /// `digit * word` modulo 2^64.
    fn wrapping_product(self, digit: V<Self>, word: u64) -> V<Self>;

    /// `digit * factor` modulo p.
    ///
    /// With the estimate rounded down, the remainder lies in `[0, 3p/4)`; rounded up, in
    /// `[-p/2, p/4)`, where a word has room for its sign.
    #[inline(always)]
    fn term(self, digit: V<Self>, factor: Constant, p: u64) -> V<Self> {
        let (s, [whole, fraction]) = (self.simd(), self.estimate(digit, factor));
        let multiple = self.wrapping_product(s.add(whole, s.shr(fraction, 63)), p);
        let signed = s.sub(self.wrapping_product(digit, factor.value), multiple);
        s.add_where_negative(signed, s.splat(p), s.and(signed, fraction))
    }

    /// `sum + digit * factor` modulo p.
    #[inline(always)]
    fn add_term(self, sum: V<Self>, digit: V<Self>, factor: Constant, p: u64) -> V<Self> {
        self.simd().add_mod(sum, self.term(digit, factor, p), self.simd().splat(p))
    }
}

type V<D> = <<D as Digits>::S as Lanes>::V;

/// Digits below 2^30.
#[derive(Clone, Copy)]
pub(crate) struct Digits30<S>(pub S);

impl<S: Simd> Digits for Digits30<S> {
    type S = S;

    #[inline(always)]
    fn simd(self) -> S {
        self.0
    }

    #[inline(always)]
    fn estimate(self, digit: S::V, factor: Constant) -> [S::V; 2] {
        let s = self.0;
        let estimate = s.mul_unsigned(digit, s.splat(factor.quotient >> 32));
        [s.shr(estimate, 32), s.shl(estimate, 32)]
    }

    #[inline(always)]
    fn wrapping_product(self, digit: S::V, word: u64) -> S::V {
        let s = self.0;
        let high = s.mul_unsigned(digit, s.splat(word >> 32));
        s.add(s.mul_unsigned(digit, s.splat(word)), s.shl(high, 32))
    }
}

/// Digits below 2^50.
#[derive(Clone, Copy)]
pub(crate) struct Digits50(pub Avx512);

impl Digits for Digits50 {
    type S = Avx512;

    #[inline(always)]
    fn simd(self) -> Avx512 {
        self.0
    }

    #[inline(always)]
    fn estimate(self, digit: __m512i, factor: Constant) -> [__m512i; 2] {
        let s = self.0;
        let (zero, ratio) = (s.splat(0), s.splat(factor.quotient >> 12));
        [s.add_high52(zero, digit, ratio), s.shl(s.add_low52(zero, digit, ratio), 12)]
    }

    #[inline(always)]
    fn wrapping_product(self, digit: __m512i, word: u64) -> __m512i {
        self.0.mul_wrapping(digit, self.0.splat(word))
    }
}
