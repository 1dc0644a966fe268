//! Basis reduction through the inverse series (Giorgi, Jeannerod and Villard 2003).
//!
//! A far tail of the series of `a^-1` is a strictly proper fraction with the same left denominators
//! as `a^-1`. Its minimal one is a reduced form of `a`.

use super::descent::{Effort, descend};
use super::{ROWS, ReductionAlgorithm};
use crate::basis::{Regular, approximants, minor_degree_bound};
use crate::error::Result;
use crate::field::Rng;
use crate::pmat::{PolyMat, PolyMatRef};
use crate::runtime::{Buf, check_length};
use crate::solve::inverse_slice;
use crate::tuning;

/// A reduced form of the nonsingular `a`, for the uniform shift.
pub(super) fn reduce(a: PolyMatRef, algorithm: ReductionAlgorithm) -> Result<PolyMat> {
    let regular = match Regular::within(a, tuning::SMALL_POLE)? {
        Some(regular) => regular,
        None => match regular_point(a)? {
            Some(point) => {
                let reduced = reduce_unit(a.taylor_shift(point)?.view(), algorithm)?;
                return reduced.view().taylor_shift(a.field().neg(point));
            }
            None => Regular::of(a)?,
        },
    };
    let reduced = reduce_unit(regular.unit.view(), algorithm)?;
    if regular.order == 0 {
        return Ok(reduced);
    }
    // `a = unit * factor`. The inverses of `reduced` and `factor` are proper, so the descent from
    // their product takes no more orders than it has degree.
    let factor = regular.solve_unit(a, regular.order + 1)?;
    Ok(descend(reduced.view().mul(factor.view())?.view(), &[], Effort::UNBOUNDED)?.0)
}

/// [`reduce`], for an invertible `a(0)`.
fn reduce_unit(a: PolyMatRef, algorithm: ReductionAlgorithm) -> Result<PolyMat> {
    let degree = a.max_len() - 1;
    if degree == 0 {
        return a.to_owned();
    }
    // No entry of the inverse has a higher degree than the adjugate.
    let (start, len) = (minor_degree_bound(a, a.rows() - 1)? + 1, 2 * degree + 1);
    let slice = match algorithm {
        ReductionAlgorithm::GjvNewton => {
            a.inv_trunc(check_length(start + len)?)?.view().window(start, len).to_owned()?
        }
        _ => inverse_slice(a, start, len)?,
    };
    let identity = PolyMat::identity(a.field(), a.rows())?;
    let stacked = identity.view().stack(ROWS, slice.view())?;
    drop(slice);
    denominator(stacked.view(), degree)
}

/// The minimal left denominator of a strictly proper `h`, from the identity above `2 degree + 1`
/// terms of `h`, which must have a left and a right denominator of at most that degree.
///
/// A relation of degree `k` that holds for `k + degree + 1` terms is exact. The order grows only
/// until the lower half of the approximant basis passes that test, which for a denominator of
/// degree `k` takes about `2 k`.
fn denominator(stacked: PolyMatRef, degree: usize) -> Result<PolyMat> {
    let (size, terms) = (stacked.cols(), 2 * degree + 1);
    let (lower, all) = (|| size..2 * size, || 0..2 * size);
    let mut degrees = Buf::filled(2 * size, 0)?;
    let mut order = tuning::first_denominator_order(terms);
    let mut basis = approximants(stacked, order, &mut degrees)?;
    loop {
        let proof = degree + 1 + degrees[size..].iter().copied().max().unwrap_or(0) as usize;
        if order >= proof {
            break;
        }
        let step = order.div_ceil(2).min(terms - order);
        let residual = basis.view().middle_product(stacked, order, step)?;
        let candidates = basis.view().block(lower(), all());
        if residual.view().block(lower(), 0..size).is_zero()
            && candidates.middle_product(stacked, order, proof - order)?.view().is_zero()
        {
            break;
        }
        basis = approximants(residual.view(), step, &mut degrees)?.view().mul(basis.view())?;
        order += step;
    }
    basis.view().block(lower(), lower()).to_owned()
}

/// A point at which `a` is invertible, if one of a few is.
fn regular_point(a: PolyMatRef) -> Result<Option<u64>> {
    let field = a.field();
    let first = Rng::new(a.max_len() as u64).element(field);
    for point in (0..field.modulus().min(tuning::REGULAR_POINTS)).map(|k| field.add(first, k)) {
        if a.evaluate(point)?.rank()? == a.rows() {
            return Ok(Some(point));
        }
    }
    Ok(None)
}
