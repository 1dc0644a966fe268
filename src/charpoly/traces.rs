//! The characteristic polynomial from the traces of the powers, by Newton's identities.
//!
//! These divide by `1, ..., n`. So for `p <= n` the input is lifted to the integers, and everything
//! is computed modulo the first power `q` of p above n (Schönhage 1993). Rounding errors in the
//! divisions amount to changing the traces by multiples of `q`, which multiplies the result by
//! `exp(q sum(e_k x^k / k))`, and that is 1 modulo p (Lairez and Vaccon 2016).

use super::projection::{Projection, project};
use crate::error::Result;
use crate::field::Field;
use crate::poly::{Poly, QuotientRing, derivative, mul_window};
use crate::runtime::{Buf, poll};
use crate::tuning;

/// The integers modulo `q`, which is a power of p.
#[derive(Clone, Copy)]
struct Lift {
    p: u64,
    exact: Field,
    /// Arithmetic modulo `q` or `3q`. If that is not prime it is not 1 modulo 4, so no transform
    /// uses a root of unity there but -1.
    working: Field,
}

impl Lift {
    fn new(field: Field, n: usize) -> Self {
        let p = field.modulus();
        let q = p.pow((n as u64).ilog(p) + 1);
        let working = Field::modulo(if q > p && q % 4 == 1 { 3 * q } else { q });
        Self { p, exact: Field::modulo(q), working }
    }

    /// Some `c` with `k c = a` modulo `q`, given that there is one.
    fn divide(self, a: u64, mut k: u64) -> u64 {
        let mut a = self.exact.reduce(a);
        while k.is_multiple_of(self.p) {
            (a, k) = (a / self.p, k / self.p);
        }
        self.exact.mul(a, self.exact.inv_nonzero(k))
    }

    /// Solves `k c[k] + sum(traces[k - i] c[i] for i < k) = 0` for the indices from `first` on, by
    /// halves. On entry `c` holds the parts of the sums that come from lower indices.
    fn solve(self, traces: &[u64], first: usize, c: &mut [u64]) -> Result<()> {
        poll()?;
        let ring = self.working;
        if c.len() <= tuning::SERIES_NAIVE_TERMS {
            for k in 0..c.len() {
                let known = c[..k].iter().rev().copied().zip(traces[1..].iter().copied());
                let sum = ring.neg(ring.add(c[k], ring.sum_of_products(known)));
                c[k] = if first + k == 0 { 1 } else { self.divide(sum, (first + k) as u64) };
            }
            return Ok(());
        }
        let (len, half) = (c.len(), c.len() / 2);
        let (low, high) = c.split_at_mut(half);
        self.solve(traces, first, low)?;
        ring.add_assign(high, &mul_window(ring, low, &traces[..len], half, len - half)?);
        self.solve(traces, first + half, high)
    }
}

/// About how many cycles [`charpoly`] takes.
pub(super) fn cost(field: Field, n: usize) -> f64 {
    Projection { n, count: n + 1, width: 1 }.cost(Lift::new(field, n).working)
}

pub(super) fn charpoly(a: &Poly, modulus: &Poly) -> Result<Poly> {
    lifted_charpoly(a, modulus, Lift::new(a.field(), modulus.coeffs().len() - 1))
}

fn lifted_charpoly(a: &Poly, modulus: &Poly, lift: Lift) -> Result<Poly> {
    let (field, n) = (a.field(), modulus.coeffs().len() - 1);
    let ring = QuotientRing::new(&Poly::from_buf(lift.working, modulus.monic()?.into_buf()))?;
    // The trace of `u` is `top(P' u mod P)`.
    let w = derivative(lift.working, ring.modulus().coeffs())?;
    let traces = project(&ring, &w, &ring.residue(a.coeffs())?, n + 1)?;
    let mut coeffs = Buf::zeros(n + 1)?;
    lift.solve(&traces, 0, &mut coeffs)?;
    coeffs.reverse();
    Poly::from_coeffs(field, &coeffs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;

    /// Products must stay exact modulo the large composite numbers that huge degrees call for.
    #[test]
    fn more_precision_changes_nothing() -> Result<()> {
        let rng = &mut Rng::new(1);
        for p in [2, 3, 257, 65537] {
            let field = Field::new(p)?;
            let (a, modulus) = (Poly::random(field, 700, rng)?, Poly::random(field, 701, rng)?);
            let expected = charpoly(&a, &modulus)?;
            for degree in [1 << 17, 1 << 25, 1 << 31] {
                assert_eq!(lifted_charpoly(&a, &modulus, Lift::new(field, degree))?, expected);
            }
        }
        Ok(())
    }
}
