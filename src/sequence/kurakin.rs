//! Kurakin's algorithm (1998), and the lazy variant of Hyun, Neiger and Schost (2021).
//!
//! Degree by degree, and for each leading coefficient `x^i`, it keeps the polynomial that cancels
//! the longest prefix of the sequence. That polynomial's first other term, its discrepancy, cannot
//! be removed by polynomials of lower degree that fail at the same term.

use crate::error::Result;
use crate::pmat::{PolyMat, PolyMatRef};
use crate::poly::{div_series, window};
use crate::runtime::{Buf, poll, size_product};

/// The power of `x` that divides a polynomial that is not zero.
fn valuation(f: &[u64]) -> usize {
    f.iter().take_while(|&&c| c == 0).count()
}

/// A candidate is one column: `head` coefficients in `y`, and then the scalars of the terms of the
/// sequence that it gives. Terms past its reach hold nothing of use.
struct Search {
    order: usize,
    head: usize,
    width: usize,
    /// For each scalar, the earlier candidate whose first scalar other than 0 it is, with the least
    /// valuation. Those of one term span the discrepancies there, in Howell's echelon form.
    pivots: Buf<Option<PolyMat>>,
}

/// `x^power a mod x^order`.
fn raised(a: PolyMatRef, power: usize, order: usize) -> Result<PolyMat> {
    PolyMat::zero(a.field(), a.rows(), 1)?.view().add_shifted(a.truncated(order - power), power)
}

/// `a - factor b mod x^order`.
fn subtract(a: PolyMatRef, factor: &[u64], b: PolyMatRef, order: usize) -> Result<PolyMat> {
    poll()?;
    a.sub(b.mul_trunc(PolyMat::single(a.field(), factor)?.view(), order)?.view())
}

impl Search {
    /// `y` times a candidate.
    fn advanced(&self, a: PolyMatRef) -> Result<PolyMat> {
        PolyMat::from_entries(a.field(), a.rows(), 1, |i, _| match i {
            0 => &[],
            _ if i < self.head => a.entry(i - 1, 0),
            _ if i + self.width < a.rows() => a.entry(i + self.width, 0),
            _ => &[],
        })
    }

    /// Clears the scalars before number `end` for as long as the pivots can. Gives the number of
    /// the first that stays, if any.
    fn reduce(&self, a: &mut PolyMat, end: usize) -> Result<Option<usize>> {
        for place in 0..end {
            let scalar = a.view().entry(self.head + place, 0);
            if scalar.is_empty() {
                continue;
            }
            let Some(pivot) = &self.pivots[place] else { return Ok(Some(place)) };
            let divisor = pivot.view().entry(self.head + place, 0);
            let power = valuation(divisor);
            if valuation(scalar) < power {
                return Ok(Some(place));
            }
            let factor =
                div_series(a.field(), &scalar[power..], &divisor[power..], self.order - power)?;
            *a = subtract(a.view(), &factor, pivot.view(), self.order)?;
        }
        Ok(None)
    }

    /// The end of the term that holds this scalar.
    fn end_of_term(&self, place: usize) -> usize {
        (place / self.width + 1) * self.width
    }

    /// The least power of `x` by which a candidate, stuck at `place`, gets past that term.
    fn escape(&self, a: PolyMatRef, place: usize) -> Result<usize> {
        let (mut a, mut total) = (a.to_owned()?, 0);
        while let Some(stuck) = self.reduce(&mut a, self.end_of_term(place))? {
            let of = |a: &PolyMat| valuation(a.view().entry(self.head + stuck, 0));
            let power = self.pivots[stuck].as_ref().map_or(self.order, of) - of(&a);
            (a, total) = (raised(a.view(), power, self.order)?, total + power);
        }
        Ok(total)
    }

    /// Adds the multiples of a candidate, stuck at `place`, to the pivots of that term.
    fn insert(&mut self, a: PolyMat, place: usize) -> Result<()> {
        let (end, mut waiting) = (self.end_of_term(place), Buf::collect([a])?);
        while let Some(mut a) = waiting.pop() {
            let Some(stuck) = self.reduce(&mut a, end)? else { continue };
            let power = self.order - valuation(a.view().entry(self.head + stuck, 0));
            if stuck + 1 < end {
                waiting.push(raised(a.view(), power, self.order)?)?;
            }
            waiting.extend(self.pivots[stuck].replace(a).filter(|_| stuck + 1 < end))?;
        }
        Ok(())
    }
}

/// A polynomial that cancels the sequence, with the leading term `x^power y^degree`.
struct Generator {
    power: usize,
    degree: usize,
    coeffs: PolyMat,
}

/// Appends a generator of higher degree, once its other terms are reduced by those before it.
fn push_reduced(found: &mut Buf<Generator>, mut new: Generator, order: usize) -> Result<()> {
    for j in (0..new.degree).rev() {
        let Some(by) = found.iter().rfind(|by| by.degree <= j) else { break };
        let (a, steps) = (new.coeffs.view(), j - by.degree);
        let entry =
            |i: usize, _| i.checked_sub(steps).map_or(&[][..], |i| by.coeffs.view().entry(i, 0));
        let moved = PolyMat::from_entries(a.field(), a.rows(), 1, entry)?;
        new.coeffs = subtract(a, window(a.entry(j, 0), by.power, order), moved.view(), order)?;
    }
    found.push(new)
}

/// The annihilator of a sequence that is not zero, or `None` if it has no short monic recurrence
/// of degree up to `most`. If `lazy`, a candidate stands for its multiples by powers of `x` until
/// one can do better.
pub(super) fn generators(
    s: PolyMatRef,
    order: usize,
    lazy: bool,
    most: usize,
) -> Result<Option<PolyMat>> {
    let (field, (terms, width)) = (s.field(), s.shape());
    let (head, scalars) = (terms / 2 + 1, size_product(terms, width)?);
    let mut search =
        Search { order, head, width, pivots: Buf::collect((0..scalars).map(|_| None))? };
    let one = PolyMat::from_entries(field, head + scalars, 1, |i, _| match i.checked_sub(head) {
        Some(place) => s.entry(place / width, place % width),
        None => window(&[1], i, 1),
    })?;
    let (mut starts, mut found) = (Buf::collect([(0, one)])?, Buf::<Generator>::new());
    for degree in 0..=most.min(head - 1) {
        let (mut stuck, mut power) = (Buf::new(), 0);
        while power < found.last().map_or(order, |last| last.power) {
            poll()?;
            let (below, start) = &starts[starts.partition_point(|start| start.0 <= power) - 1];
            let mut a = raised(start.view(), power - below, order)?;
            let Some(place) = search.reduce(&mut a, (terms - degree) * width)? else {
                let coeffs = a.view().block(0..head, 0..1).to_owned()?;
                push_reduced(&mut found, Generator { power, degree, coeffs }, order)?;
                break;
            };
            let step = if lazy { search.escape(a.view(), place)? } else { 1 };
            stuck.push((power, place, a))?;
            power += step;
        }
        if stuck.is_empty() {
            let coeff = |j, i: usize| found[i].coeffs.view().entry(j, 0);
            return PolyMat::from_entries(field, degree + 1, found.len(), coeff).map(Some);
        }
        let next = |(power, _, a): &(_, _, PolyMat)| Ok((*power, search.advanced(a.view())?));
        starts = Buf::try_collect(stuck.iter().map(next))?;
        while let Some((_, place, a)) = stuck.pop() {
            search.insert(a, place)?;
        }
    }
    Ok(None)
}
