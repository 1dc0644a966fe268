//! Fraction reconstruction
//!
//! With the side PML_LEFT a fraction is denominator^-1 * numerator, and with PML_RIGHT it is
//! numerator * denominator^-1. It may have any shape, and need not be proper. The two degrees bound
//! the entries of one of its descriptions. Either output may be NULL.
//!
//! A fraction is returned only if no other within the bounds fits the data, so it is right whenever
//! the bounds are. PML_ERR_ARGUMENT if the terms are too few to tell, and PML_ERR_INCONSISTENT if
//! none fits. With bounds N and D, and degrees N' and D' on the other side, more than
//! max(N + D', N' + D) terms are always enough: 2 D for a strictly proper fraction of degree D.
//! The cost for an m x n fraction is that of an approximant or interpolant basis with m + n rows.

use super::prelude::*;
use crate::basis::{self, DegreeBounds, Fraction};

fn bounds(numerator: usize, denominator: usize) -> DegreeBounds {
    DegreeBounds { numerator, denominator }
}

unsafe fn put_fraction(
    numerator: *mut pml_pmat,
    denominator: *mut pml_pmat,
    find: impl Fn() -> Result<Fraction>,
) -> pml_status {
    guard(|| {
        distinct!(numerator, denominator)?;
        let fraction = find()?;
        optional(numerator).put(fraction.numerator)?;
        optional(denominator).put(fraction.denominator)
    })
}

/// The fraction that equals h modulo x^order, with a denominator that is invertible at 0. It comes
/// irreducible, with its denominator in Popov form (row-wise on the left); the numerator can pass its
/// bound only where that form forces it to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_fraction_from_series(
    numerator: *mut pml_pmat,
    denominator: *mut pml_pmat,
    h: *const pml_pmat,
    order: usize,
    numerator_degree: usize,
    denominator_degree: usize,
    side: pml_side,
) -> pml_status {
    let bounds = bounds(numerator_degree, denominator_degree);
    put_fraction(numerator, denominator, || {
        basis::fraction_from_series(input!(h)?.view(), order, bounds, decode_side(side)?)
    })
}

/// The same for the fraction that takes these values, with a denominator that is invertible at each
/// point. PML_ERR_ARGUMENT also if there is no point or one repeats; PML_ERR_DIMENSION if the shapes
/// differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_fraction_from_values(
    numerator: *mut pml_pmat,
    denominator: *mut pml_pmat,
    values: *const *const pml_mat,
    points: *const u64,
    count: usize,
    numerator_degree: usize,
    denominator_degree: usize,
    side: pml_side,
) -> pml_status {
    let bounds = bounds(numerator_degree, denominator_degree);
    put_fraction(numerator, denominator, || {
        let (values, points) = (inputs!(values, count)?, array!(points, count)?);
        basis::fraction_from_values(values, points, bounds, decode_side(side)?)
    })
}

/// The matrix Pade forms: denominator * h = numerator mod x^order on the left, and h * denominator on
/// the right, within the bounds. The rows (or columns) of the result are independent and generate all
/// such pairs. There may be any number of them, so neither error above arises.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_pade(
    numerator: *mut pml_pmat,
    denominator: *mut pml_pmat,
    h: *const pml_pmat,
    order: usize,
    numerator_degree: usize,
    denominator_degree: usize,
    side: pml_side,
) -> pml_status {
    let bounds = bounds(numerator_degree, denominator_degree);
    put_fraction(numerator, denominator, || {
        basis::matrix_pade(input!(h)?.view(), order, bounds, decode_side(side)?)
    })
}

/// h = numerators / denominator mod x^order, with the least monic denominator that is not 0 at 0. h is
/// a vector or any matrix. An order above the sum of the degrees is always enough.
/// Cost: then generically one scalar reconstruction and one product. With fewer terms, an
/// approximant basis with a row for each entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_vector_from_series(
    numerators: *mut pml_pmat,
    denominator: *mut pml_poly,
    h: *const pml_pmat,
    order: usize,
    numerator_degree: usize,
    denominator_degree: usize,
) -> pml_status {
    guard(|| {
        let bounds = bounds(numerator_degree, denominator_degree);
        let found = basis::vector_from_series(input!(h)?.view(), order, bounds)?;
        optional(numerators).put(found.0)?;
        optional(denominator).put(found.1)
    })
}

/// g = the minimal generator, in Popov form, of the sequence s_k whose first `terms` are the
/// coefficients of `sequence` (block Berlekamp-Massey): the sum over k of g_k s_(i+k) is 0 for all i on
/// the left, and that of s_(i+k) g_k on the right. `degree` bounds the degree of g, and `degree` terms
/// more than the degree of a generator on the other side are always enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_minimal_generator(
    g: *mut pml_pmat,
    sequence: *const pml_pmat,
    terms: usize,
    degree: usize,
    side: pml_side,
) -> pml_status {
    guard(|| {
        let (sequence, side) = (input!(sequence)?.view(), decode_side(side)?);
        output!(g)?.put(basis::minimal_generator(sequence, terms, degree, side)?)
    })
}
