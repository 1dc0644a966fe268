//! The default algorithm for annihilators, by the cycles that each takes on generic terms.

use super::lifting::Start;
use super::{hankel, kurakin};
use crate::basis::approximants_cost;
use crate::error::Result;
use crate::pmat::{PolyMat, PolyMatRef};
use crate::poly::mul_cost;
use crate::tuning;

/// The cycles of each algorithm, for a recurrence of the highest degree that the terms allow.
struct Costs {
    lifting: f64,
    lazy: f64,
    approximant: f64,
    compressed: f64,
}

impl Costs {
    fn new(s: PolyMatRef, order: usize) -> Self {
        let (field, (terms, width)) = (s.field(), s.shape());
        let (degree, order) = ((terms / 2).max(1), order.min(tuning::SEQUENCE_WEIGHED_ORDER));
        let (e, t, d) = (degree as f64, width as f64, order as f64);
        let (call, packed) = (tuning::SEQUENCE_CALL, 2 * degree * order);
        let correlation = mul_cost(field, [packed, 2 * packed], packed, packed);
        let check = t * (tuning::SEQUENCE_COLUMN + correlation);
        let leaves = d * (tuning::SEQUENCE_LEAF + tuning::SEQUENCE_LEAF_TERM * e);
        let levels = tuning::SEQUENCE_LEVEL_SHARE * d.log2() * correlation;

        let subtractions = (e - 1.0) * (t + 1.0).min((2.0 * e + 1.0) / 3.0) + 0.5;
        let products = (e + 1.0 + 2.0 * e * t) * mul_cost(field, [order; 2], 0, order);

        let basis = tuning::HANKEL_BASIS_SHARE
            * approximants_cost(field, (degree + 1, degree), order)
            + tuning::HANKEL_ENTRY * (e + 1.0) * e * t;
        let more_columns = tuning::HANKEL_COLUMN_SHARE * (t - 1.0);
        Self {
            lifting: call + leaves + levels + check,
            lazy: 2.0 * call + tuning::KURAKIN_PRODUCT_SHARE * subtractions * products,
            approximant: call + basis * (1.0 + more_columns),
            compressed: call + basis + tuning::HANKEL_CHECKS * check,
        }
    }
}

/// The annihilator of a sequence that is not zero, or `None` if it has no short monic recurrence.
pub(super) fn generators(s: PolyMatRef, order: usize) -> Result<Option<PolyMat>> {
    let (e, lazily) = (s.rows() / 2, |most| kurakin::generators(s, order, true, most));
    if tuning::is_small_hankel(e, s.cols(), order) {
        return hankel::generators(s, order);
    }
    if e <= 1 && s.cols() == 1 {
        return lazily(e);
    }
    if e > tuning::SEQUENCE_WEIGHED_DEGREE {
        return Start::new(s)?.lift(order)?.map_or_else(|| lazily(e), |found| Ok(Some(found)));
    }
    let costs = Costs::new(s, order);
    let by_hankel = costs.approximant.min(costs.compressed);
    // About one random sequence in p makes lifting decline, and Kurakin's algorithm slower.
    let risk = 1.0 / s.field().modulus() as f64;
    let lazy = costs.lazy * (1.0 + risk * tuning::KURAKIN_DEGENERATE);
    if costs.lifting < (1.0 - risk) * by_hankel.min(lazy) {
        let start = Start::new(s)?;
        if let Some(found) = start.lift(order)? {
            return Ok(Some(found));
        }
        // Only Kurakin's algorithm gains from a low degree, which is at least the one at x = 0.
        let most = (e as f64 * by_hankel / (tuning::KURAKIN_DEGENERATE * costs.lazy)) as usize;
        if most >= start.degree() {
            let found = lazily(most)?;
            if found.is_some() || most >= e {
                return Ok(found);
            }
        }
    } else if lazy < by_hankel {
        return lazily(e);
    }
    match costs.compressed < costs.approximant {
        true => hankel::generators_compressed(s, order),
        false => hankel::generators(s, order),
    }
}
