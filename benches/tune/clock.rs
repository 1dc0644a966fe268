//! Timing in cycles.

use std::hint::black_box;
use std::sync::OnceLock;
use std::time::Instant;

use crate::error::Result;

/// The seconds of one call of `job`, over enough calls to fill `least` seconds.
fn seconds(least: f64, job: &mut impl FnMut() -> Result<()>) -> Result<f64> {
    let (start, mut calls) = (Instant::now(), 0);
    loop {
        for _ in 0..=calls {
            job()?;
        }
        calls = 2 * calls + 1;
        let spent = start.elapsed().as_secs_f64();
        if spent >= least {
            return Ok(spent / f64::from(calls));
        }
    }
}

/// Cycles a second, from a chain of products, which take three cycles on current processors.
pub(crate) fn frequency() -> f64 {
    static FREQUENCY: OnceLock<f64> = OnceLock::new();
    *FREQUENCY.get_or_init(|| {
        let once = |_| {
            let (start, factor) = (Instant::now(), black_box(3u64));
            black_box((0..1 << 18).fold(factor, |x, _| x.wrapping_mul(x) ^ factor));
            f64::from(4 << 18) / start.elapsed().as_secs_f64()
        };
        (0..20).map(once).fold(0.0, f64::max)
    })
}

/// The cycles of one call of `job`, over a fifth of a millisecond at least.
pub(crate) fn cycles(mut job: impl FnMut() -> Result<()>) -> Result<f64> {
    Ok(frequency() * seconds(2e-4, &mut job)?)
}

/// The least of `rounds` such measurements.
pub(crate) fn least_cycles(rounds: usize, mut job: impl FnMut() -> Result<()>) -> Result<f64> {
    (0..rounds).try_fold(f64::INFINITY, |least, _| Ok(least.min(cycles(&mut job)?)))
}
