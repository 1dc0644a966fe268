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

/// The cycles of `job(k)` for each `k < count`. A machine's speed drifts, so each round times them
/// all, a job counts by its median share of a round, and the rounds by the quickest.
pub(crate) fn compare(
    rounds: usize,
    count: usize,
    job: impl Fn(usize) -> Result<()>,
) -> Result<Vec<f64>> {
    let (mut shares, mut quickest) = (vec![Vec::new(); count], f64::INFINITY);
    for _ in 0..rounds {
        let warm = |k| job(k).and_then(|()| cycles(|| job(k)));
        let times = (0..count).map(warm).collect::<Result<Vec<_>>>()?;
        let mean = (times.iter().map(|time| time.ln()).sum::<f64>() / count as f64).exp();
        shares.iter_mut().zip(times).for_each(|(shares, time)| shares.push(time / mean));
        quickest = quickest.min(mean);
    }
    let median = |mut shares: Vec<f64>| {
        shares.sort_by(f64::total_cmp);
        shares[rounds / 2] * quickest
    };
    Ok(shares.into_iter().map(median).collect())
}
