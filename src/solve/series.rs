//! Solutions in power series.

use super::{cost, from_columns, high_order, in_columns};
use crate::dense::check_square;
use crate::error::Result;
use crate::pmat::{HighHalf, Multiplier, Orientation, PolyMat, PolyMatRef, Side};
use crate::runtime::{Buf, check_length, poll, size_product};
use crate::tuning;

/// An algorithm for series solutions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SeriesAlgorithm {
    /// The cheapest by the cost model.
    #[default]
    Auto,
    /// Divide and conquer on the order, for low precision: up to about the degree of the matrix.
    DivideAndConquer,
    /// Dixon's lifting (1982), for high precision. It prepares the matrix and its inverse once.
    Dixon,
    /// High-order lifting (Storjohann 2003), for high precision in few, large products.
    HighOrder,
}

/// `a^-1 b mod x^order`. Fails with [`Singular`](crate::ErrorKind::Singular) if `a(0)` is singular.
pub fn solve_series(a: PolyMatRef<'_>, b: PolyMatRef<'_>, order: usize) -> Result<PolyMat> {
    solve_series_using(a, b, order, Orientation::ColumnWise, SeriesAlgorithm::Auto)
}

/// [`solve_series`] on either side, by the named algorithm.
pub fn solve_series_using(
    a: PolyMatRef<'_>,
    b: PolyMatRef<'_>,
    order: usize,
    orientation: Orientation,
    algorithm: SeriesAlgorithm,
) -> Result<PolyMat> {
    check_square(a.shape(), "a series solution")?;
    let (a, b) = in_columns(a.truncated(order.max(1)), b.truncated(order), orientation)?;
    let u = if a.is_constant() || b.is_zero() {
        a.inv_trunc(1)?.view().mul(b)?
    } else {
        check_length(order)?;
        let chosen = match algorithm {
            SeriesAlgorithm::Auto if order > tuning::SERIES_UNPLANNED.max(a.max_len()) => {
                plan(a, b.cols(), order, algorithm).0
            }
            _ => algorithm,
        };
        match chosen {
            SeriesAlgorithm::Dixon => dixon(a, b, order)?,
            SeriesAlgorithm::HighOrder => high_order::series(a, b, order, block_length(a))?,
            _ => {
                let known = inverse_order(a.rows(), b.cols(), order);
                by_halves(a, (a.inv_trunc(known)?.view(), known), b, order)?
            }
        }
    };
    from_columns(u, orientation)
}

/// The cheapest algorithm that `wanted` allows, for `count` right-hand sides, and its cycles.
pub(super) fn plan(
    a: PolyMatRef,
    count: usize,
    order: usize,
    wanted: SeriesAlgorithm,
) -> (SeriesAlgorithm, f64) {
    let (field, n, block) = (a.field(), a.rows(), block_length(a));
    let product = |cols, len| cost::product(field, (n, n, cols), [len; 2]);
    let inverse = |len| tuning::NEWTON_PRODUCTS * product(n, len);
    let (steps, known) = (order.div_ceil(block), inverse_order(n, count, order));
    let (preparation, step) = cost::prepared_product(field, (n, n, count), [block; 2]);
    // The product with the matrix takes half the points of that with its inverse.
    let dixon = inverse(block) + 1.5 * (preparation + steps as f64 * step);
    let level = |k: u32| 3.0 * product(n, block) + 4.0 * product((steps >> k) * count, block);
    let high_order = inverse(block) + (0..=steps.ilog2()).map(level).sum::<f64>();
    let leaves = order.div_ceil(known) as f64;
    let halves = inverse(known) + leaves * (1.0 + leaves.log2() / 2.0) * product(count, known);
    let all = [
        (SeriesAlgorithm::Dixon, dixon),
        (SeriesAlgorithm::HighOrder, high_order),
        (SeriesAlgorithm::DivideAndConquer, halves),
    ];
    let allowed = all.into_iter().filter(|each| [SeriesAlgorithm::Auto, each.0].contains(&wanted));
    allowed.min_by(|x, y| x.1.total_cmp(&y.1)).unwrap_or(all[0])
}

/// How many terms one step of lifting yields: at least the degree of `a`.
fn block_length(a: PolyMatRef) -> usize {
    a.max_len().saturating_sub(1).max(1).next_multiple_of(tuning::LIFTING_BLOCK)
}

/// The order of the inverse that ends the recursion: the thinner the right-hand side, the lower.
fn inverse_order(size: usize, count: usize, order: usize) -> usize {
    order.div_ceil((size / count.max(1)).next_power_of_two().clamp(2, tuning::SERIES_LEAVES))
}

/// The residue `(b - a terms) / x^len`, when `terms` solves the system modulo `x^len`.
pub(super) fn residue(
    a: PolyMatRef,
    b: PolyMatRef,
    terms: PolyMatRef,
    len: usize,
) -> Result<PolyMat> {
    b.window(len, usize::MAX).sub(a.middle_product(terms, len, usize::MAX)?.view())
}

/// The low half of the terms, then the high half from the residue. `inverse` has `known` terms.
fn by_halves(
    a: PolyMatRef,
    (inverse, known): (PolyMatRef, usize),
    b: PolyMatRef,
    order: usize,
) -> Result<PolyMat> {
    if order <= known {
        return inverse.mul_trunc(b, order);
    }
    let (half, rest) = (order - order / 2, order / 2);
    let low = by_halves(a, (inverse, known), b, half)?;
    let residue = b.window(half, rest).sub(a.middle_product(low.view(), half, rest)?.view())?;
    low.view().add_shifted(by_halves(a, (inverse, known), residue.view(), rest)?.view(), half)
}

fn dixon(a: PolyMatRef, b: PolyMatRef, order: usize) -> Result<PolyMat> {
    let (block, (rows, cols)) = (block_length(a), b.shape());
    let inverse = Multiplier::new(a.inv_trunc(block)?.view(), Side::Left, block)?;
    let matrix = HighHalf::new(a, cols, block)?;
    let mut series = Buf::zeros(size_product(rows * cols, order)?)?;
    let mut residue = b.truncated(block).to_owned()?;
    for start in (0..order).step_by(block) {
        poll()?;
        let terms = inverse.middle_product(residue.view(), 0, block.min(order - start))?;
        for (entry, terms) in series.chunks_exact_mut(order).zip(terms.view().entries()) {
            entry[start..][..terms.len()].copy_from_slice(terms);
        }
        if start + block < order {
            let carry = matrix.of(terms.view(), residue.view())?;
            residue = b.window(start + block, block).sub(carry.view())?;
        }
    }
    PolyMat::from_strided(a.field(), (rows, cols), series, order, order)
}
