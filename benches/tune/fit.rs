//! Fits the table of costs to measured times.

use crate::cases::{Case, name};
use crate::error::Result;
use crate::field::Rng;
use crate::simd::Isa;
use crate::tuning::{self, COUNT};

/// No case takes more cycles than this by its best method.
const MOST_CYCLES: f64 = 2e7;
/// Only the order of the methods in a case decides anything, and a machine's speed drifts from case
/// to case. So an error that all methods of a case share counts for this much.
const SHARED_ERROR: f64 = 0.25;
/// The weight that holds a constant near its shipped value, where few cases bear on it.
const INERTIA: f64 = 0.02;

/// A case, and the cycles of each method that was timed.
struct Sample {
    case: Case,
    cycles: Vec<Option<f64>>,
    fastest: f64,
}

impl Sample {
    /// The squared errors of the logarithms of the costs. Slow methods count for less.
    fn error(&self) -> f64 {
        let (mut measured, mut sums) = (self.cycles.iter(), [0.0; 3]);
        self.case.methods(|_, cost| {
            if let Some(&Some(cycles)) = measured.next() {
                let (weight, error) = ((self.fastest / cycles).powi(2), (cost / cycles).ln());
                sums =
                    [sums[0] + weight, sums[1] + weight * error, sums[2] + weight * error * error];
            }
        });
        let shared = sums[1] / sums[0];
        sums[2] - sums[1] * shared + SHARED_ERROR * shared * shared
    }

    /// The time of the timed method that the model prefers, over that of the fastest; and its name.
    fn regret(&self) -> (f64, String) {
        let (mut measured, mut best) = (self.cycles.iter(), (f64::INFINITY, 1.0, String::new()));
        self.case.methods(|method, cost| {
            if let Some(Some(cycles)) = measured.next().filter(|_| cost < best.0) {
                best = (cost, cycles / self.fastest, name(&method));
            }
        });
        (best.1, best.2)
    }
}

fn samples(count: usize) -> Result<Vec<Sample>> {
    let (rng, mut samples) = (&mut Rng::new(2019), Vec::new());
    while samples.len() < count {
        let case = Case::random(rng)?;
        if case.least_cost() < MOST_CYCLES {
            let cycles = case.measure(3)?;
            let fastest = cycles.iter().flatten().copied().fold(f64::INFINITY, f64::min);
            samples.push(Sample { case, cycles, fastest });
        }
    }
    Ok(samples)
}

/// Coordinate descent on the logarithms of the constants, by one Newton step each.
fn descend(samples: &[Sample], shipped: [f64; COUNT]) -> [f64; COUNT] {
    const STEP: f64 = 0.1;
    const SWEEPS: usize = 16;
    let mut constants = shipped;
    for _ in 0..SWEEPS {
        for index in 0..COUNT {
            let [below, here, above] = [-STEP, 0.0, STEP].map(|step| {
                let mut trial = constants;
                trial[index] *= step.exp();
                tuning::set_constants(trial);
                let drift = (trial[index] / shipped[index]).ln();
                samples.iter().map(Sample::error).sum::<f64>() + INERTIA * drift * drift
            });
            let curvature = (below + above - 2.0 * here).max(INERTIA * STEP * STEP);
            constants[index] *= (STEP * (below - above) / (2.0 * curvature)).clamp(-0.4, 0.4).exp();
        }
    }
    constants
}

/// Tells how near the choices of the constants in use come to the fastest methods.
fn report(title: &str, samples: &[Sample], listed: usize) {
    let mut regrets: Vec<_> = samples.iter().map(|sample| (sample.regret(), sample.case)).collect();
    regrets.sort_by(|x, y| y.0.0.total_cmp(&x.0.0));
    let (count, near) = (regrets.len(), regrets.iter().filter(|(x, _)| x.0 <= 1.15).count());
    let mean = regrets.iter().map(|(x, _)| x.0).sum::<f64>() / count as f64;
    eprintln!("{title}: {near} of {count} choices within 15% of the fastest, mean ratio {mean:.3}");
    for ((regret, method), case) in regrets.iter().take(listed) {
        eprintln!("  {regret:.2}  {case}: {method}");
    }
}

/// Measures `count` cases, fits the table on four fifths of them, and prints it.
pub(crate) fn run(count: usize) -> Result<()> {
    let samples = samples(count.max(5))?;
    let (held_out, fitted) = samples.split_at(samples.len() / 5);
    report("shipped costs", &samples, 0);
    let round = |x: f64| format!("{x:.2e}").parse().unwrap_or(x);
    tuning::set_constants(descend(fitted, tuning::constants()).map(round));
    report("new costs, on the cases fitted", fitted, 10);
    report("new costs, on the cases held out", held_out, 5);
    let name = crate::simd::instruction_set().to_uppercase();
    println!("pub(super) const {name}: Costs = {:?};", Isa::current().costs());
    Ok(())
}
