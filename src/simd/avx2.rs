//! 256-bit registers: AVX2 with FMA.

use std::arch::x86_64::*;

use super::{Lanes, Simd};

type V = __m256i;

/// Proof that the processor has AVX2, FMA and BMI2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("bmi2");
        found.then_some(Self(()))
    }

    /// # Safety
    /// [`Self::detect`] has succeeded.
    pub(super) unsafe fn assume() -> Self {
        Self(())
    }

    intrinsics! {
        fn doubles(a: V) -> __m256d = _mm256_castsi256_pd(a);
        fn integers(a: __m256d) -> V = _mm256_castpd_si256(a);
        fn first_lanes(count: usize) -> V =
            _mm256_cmpgt_epi64(_mm256_set1_epi64x(count as i64), _mm256_setr_epi64x(0, 1, 2, 3));
        fn swap_inner(x: V, y: V) -> [V; 2] =
            [_mm256_permute2x128_si256::<0x20>(x, y), _mm256_permute2x128_si256::<0x31>(x, y)];
        fn unzip(x: V, y: V) -> [V; 2] = {
            let (x, y) = (_mm256_castsi256_ps(x), _mm256_castsi256_ps(y));
            [
                _mm256_castps_si256(_mm256_shuffle_ps::<0x88>(x, y)),
                _mm256_castps_si256(_mm256_shuffle_ps::<0xdd>(x, y)),
            ]
        };
    }
}

/// In assembly, because the optimiser may prove the high halves of an operand zero in one block,
/// forget that in another, and turn one 32-bit product into three.
#[inline]
#[target_feature(enable = "avx2")]
fn mul_unsigned(a: V, b: V) -> V {
    let product;
    // SAFETY: one AVX2 instruction on registers.
    unsafe {
        std::arch::asm!("vpmuludq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a,
            in(ymm_reg) b, options(pure, nomem, nostack, preserves_flags));
    }
    product
}

/// As [`mul_unsigned`].
#[inline]
#[target_feature(enable = "avx2")]
fn mul_signed(a: V, b: V) -> V {
    let product;
    // SAFETY: one AVX2 instruction on registers.
    unsafe {
        std::arch::asm!("vpmuldq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a,
            in(ymm_reg) b, options(pure, nomem, nostack, preserves_flags));
    }
    product
}

#[inline]
#[target_feature(enable = "avx2")]
fn pinned(mut v: V) -> V {
    // SAFETY: no instruction at all.
    unsafe {
        std::arch::asm!("/* {} */", inout(ymm_reg) v, options(nomem, nostack, preserves_flags))
    };
    v
}

impl Lanes for Avx2 {
    type V = V;
    const WORDS: usize = 4;

    #[inline(always)]
    fn vectorize<R>(self, job: impl FnOnce() -> R) -> R {
        #[inline(never)]
        #[target_feature(enable = "avx2,fma,bmi2")]
        fn run<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        // SAFETY: `self` proves that the processor has these features.
        unsafe { run(job) }
    }

    #[inline(always)]
    fn load_some(self, words: &[u64]) -> V {
        // SAFETY: `self` proves the instructions, which read only words of the slice.
        unsafe {
            match words.len() {
                0 => _mm256_setzero_si256(),
                count @ 1..4 => {
                    _mm256_maskload_epi64(words.as_ptr().cast(), self.first_lanes(count))
                }
                _ => _mm256_loadu_si256(words.as_ptr().cast()),
            }
        }
    }

    #[inline(always)]
    unsafe fn store_some(self, to: *mut u64, count: usize, v: V) {
        // SAFETY: `self` proves the instructions, and the caller vouches for the words written.
        unsafe {
            if count >= 4 {
                return _mm256_storeu_si256(to.cast(), v);
            }
            // A masked store is microcoded on AMD processors.
            if count >= 2 {
                _mm_storeu_si128(to.cast(), _mm256_castsi256_si128(v));
            }
            match count {
                1 => to.write(_mm256_extract_epi64::<0>(v) as u64),
                3 => to.add(2).write(_mm256_extract_epi64::<2>(v) as u64),
                _ => {}
            }
        }
    }

    intrinsics! {
        fn splat(word: u64) -> V = _mm256_set1_epi64x(word as i64);
        fn sub(a: V, b: V) -> V = _mm256_sub_epi64(a, b);
        fn sub_mod(a: V, b: V, p: V) -> V = {
            let sign = _mm256_set1_epi64x(i64::MIN);
            let borrow = _mm256_cmpgt_epi64(_mm256_xor_si256(b, sign), _mm256_xor_si256(a, sign));
            _mm256_add_epi64(_mm256_sub_epi64(a, b), _mm256_and_si256(borrow, p))
        };
        fn zip(x: V, y: V) -> [V; 2] = {
            let (even, odd) = (_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y));
            [_mm256_permute2x128_si256::<0x20>(even, odd), _mm256_permute2x128_si256::<0x31>(even, odd)]
        };
        fn pinned(v: V) -> V = pinned(v);
        fn halves(v: V) -> [V; 2] =
            [_mm256_blend_epi32::<0xaa>(v, _mm256_setzero_si256()), _mm256_srli_epi64::<32>(v)];
        fn join_halves(halves: [V; 2]) -> V =
            _mm256_or_si256(halves[0], _mm256_slli_epi64::<32>(halves[1]));
    }
}

impl Simd for Avx2 {
    const REGISTERS: usize = 16;

    intrinsics! {
        fn add(a: V, b: V) -> V = _mm256_add_epi64(a, b);
        fn and(a: V, b: V) -> V = _mm256_and_si256(a, b);
        fn shl(a: V, bits: u32) -> V = _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn shr(a: V, bits: u32) -> V = _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn sar(a: V, bits: u32) -> V = {
            let (bits, sign) = (_mm256_set1_epi64x(bits.into()), _mm256_set1_epi64x(i64::MIN));
            let biased = _mm256_srlv_epi64(_mm256_xor_si256(a, sign), bits);
            _mm256_sub_epi64(biased, _mm256_srlv_epi64(sign, bits))
        };
        fn add_where_negative(a: V, b: V, sign: V) -> V = _mm256_castpd_si256(_mm256_blendv_pd(
            _mm256_castsi256_pd(a),
            _mm256_castsi256_pd(_mm256_add_epi64(a, b)),
            _mm256_castsi256_pd(sign),
        ));
        fn mul_unsigned(a: V, b: V) -> V = mul_unsigned(a, b);
        fn mul_signed(a: V, b: V) -> V = mul_signed(a, b);

        fn add16(a: V, b: V) -> V = _mm256_add_epi16(a, b);
        fn add_pair_products(sum: V, a: V, b: V) -> V =
            _mm256_add_epi32(sum, _mm256_madd_epi16(a, b));

        fn splat32(word: u32) -> V = _mm256_set1_epi32(word as i32);
        fn add32(a: V, b: V) -> V = _mm256_add_epi32(a, b);
        fn sub32(a: V, b: V) -> V = _mm256_sub_epi32(a, b);
        fn min32(a: V, b: V) -> V = _mm256_min_epu32(a, b);
        fn mul32(a: V, b: V) -> V = _mm256_mullo_epi32(a, b);
        fn high32(a: V) -> V = _mm256_shuffle_epi32::<0xf5>(a);
        fn join_high32(even: V, odd: V) -> V =
            _mm256_blend_epi32::<0xaa>(_mm256_shuffle_epi32::<0xf5>(even), odd);
    }

    #[inline(always)]
    fn narrow(self, a: V, b: V) -> [V; 2] {
        let [x, y] = self.swap_inner(a, b);
        self.unzip(x, y)
    }

    #[inline(always)]
    fn load_widened(self, words: &[u32]) -> V {
        // SAFETY: `self` proves the instructions, which read only words of the slice.
        unsafe {
            _mm256_cvtepu32_epi64(match words.len() {
                0 => _mm_setzero_si128(),
                count @ 1..4 => {
                    let first =
                        _mm_cmpgt_epi32(_mm_set1_epi32(count as i32), _mm_setr_epi32(0, 1, 2, 3));
                    _mm_maskload_epi32(words.as_ptr().cast(), first)
                }
                _ => _mm_loadu_si128(words.as_ptr().cast()),
            })
        }
    }

    #[inline(always)]
    unsafe fn load_bytes(self, from: *const u8) -> V {
        // SAFETY: `self` proves the instructions, and the caller vouches for four bytes.
        unsafe { _mm256_cvtepu8_epi64(_mm_loadu_si32(from)) }
    }

    #[inline(always)]
    unsafe fn store_bytes(self, to: *mut u8, v: V) {
        // SAFETY: `self` proves the instructions, and the caller vouches for four bytes.
        unsafe {
            let words = _mm256_castsi256_si128(self.narrow(v, v)[0]);
            _mm_storeu_si32(to, _mm_shuffle_epi8(words, _mm_cvtsi32_si128(0x0c08_0400)));
        }
    }

    #[inline(always)]
    fn split32(self, stage: usize, x: V, y: V) -> [V; 2] {
        match stage {
            1 => self.swap_inner(x, y),
            // SAFETY: `self` proves the instructions.
            _ => unsafe { [_mm256_unpacklo_epi32(x, y), _mm256_unpackhi_epi32(x, y)] },
        }
    }

    #[inline(always)]
    fn merge32(self, stage: usize, x: V, y: V) -> [V; 2] {
        if stage == 1 { self.swap_inner(x, y) } else { self.unzip(x, y) }
    }

    #[inline(always)]
    unsafe fn spread32(self, stage: usize, from: *const u32) -> V {
        // SAFETY: `self` proves the instructions, and the caller vouches for a register of words.
        unsafe {
            match stage {
                1 => _mm256_blend_epi32::<0xf0>(self.splat32(*from), self.splat32(*from.add(1))),
                2 => _mm256_blend_epi32::<0xf0>(
                    self.splat(from.cast::<u64>().read_unaligned()),
                    self.splat(from.add(2).cast::<u64>().read_unaligned()),
                ),
                _ => _mm256_loadu_si256(from.cast()),
            }
        }
    }

    #[inline(always)]
    fn add_f64(self, a: V, b: V) -> V {
        // SAFETY: `self` proves the instruction.
        self.integers(unsafe { _mm256_add_pd(self.doubles(a), self.doubles(b)) })
    }

    #[inline(always)]
    fn mul_f64(self, a: V, b: V) -> V {
        // SAFETY: `self` proves the instruction.
        self.integers(unsafe { _mm256_mul_pd(self.doubles(a), self.doubles(b)) })
    }

    #[inline(always)]
    fn fma(self, a: V, b: V, c: V) -> V {
        // SAFETY: `self` proves the instruction.
        self.integers(unsafe { _mm256_fmadd_pd(self.doubles(a), self.doubles(b), self.doubles(c)) })
    }

    #[inline(always)]
    fn round_f64(self, a: V) -> V {
        const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
        // SAFETY: `self` proves the instruction.
        self.integers(unsafe { _mm256_round_pd::<NEAREST>(self.doubles(a)) })
    }
}
