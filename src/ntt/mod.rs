//! Truncated number-theoretic transforms, and the Chinese remainder theorem over their primes.
//!
//! A transform of `count` points evaluates at the first `count` powers of a root of unity of order
//! 2^k, in bit-reversed order. That order does not depend on `k`, so the values for more points
//! contain those for fewer. Neighbouring points share a register.

mod butterflies;
mod crt;
mod family;
mod fourier;
mod leaves;
#[cfg(target_arch = "x86_64")]
mod long;
#[cfg(target_arch = "x86_64")]
mod narrow;
mod ring;
mod roots;
mod scalar;
mod share;
mod truncated;
#[cfg(target_arch = "x86_64")]
mod vector;
#[cfg(target_arch = "x86_64")]
mod wide;

pub(crate) use butterflies::Batch;
pub(crate) use crt::Crt;
pub(crate) use family::{Family, MAX_PRIMES};
pub(crate) use fourier::Fourier;
pub(crate) use ring::{Kernel, Register, Ring, RingJob};
pub(crate) use roots::{Prime, release_tables};
pub(crate) use share::{Share, Sums};
