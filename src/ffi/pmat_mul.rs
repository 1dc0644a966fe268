//! Products of polynomial matrices
//!
//! Each fails with PML_ERR_DIMENSION unless the left factor has as many columns as the right one
//! has rows.

use super::prelude::*;
use crate::pmat::{MulAlgorithm, Multiplier};

/// An algorithm for the product of two polynomial matrices.
pub type pml_mul_algorithm = i32;
/// The cheapest by the cost model.
pub const PML_MUL_AUTO: pml_mul_algorithm = 0;
/// One product of polynomials for each row, column and inner index.
pub const PML_MUL_NAIVE: pml_mul_algorithm = 1;
/// Waksman's algorithm, with about half as many products of polynomials. It needs p odd.
pub const PML_MUL_WAKSMAN: pml_mul_algorithm = 2;
/// Karatsuba's formula on the matrix coefficients. It needs lengths up to 4.
pub const PML_MUL_KARATSUBA: pml_mul_algorithm = 3;
/// Montgomery's formula on the matrix coefficients. It needs lengths up to 3.
pub const PML_MUL_MONTGOMERY: pml_mul_algorithm = 4;
/// A truncated transform in F_p itself, which needs a root of unity of order 2^k at least the
/// length of the product.
pub const PML_MUL_FFT: pml_mul_algorithm = 5;
/// Truncated transforms modulo several primes, and the Chinese remainder theorem.
pub const PML_MUL_MULTI_PRIME: pml_mul_algorithm = 6;
/// Evaluation at a geometric progression, which needs p above the length of the product.
pub const PML_MUL_GEOMETRIC: pml_mul_algorithm = 7;
/// Evaluation by products with a dense Vandermonde matrix, which needs p at least the length of
/// the product.
pub const PML_MUL_VANDERMONDE: pml_mul_algorithm = 8;

fn decode_algorithm(value: pml_mul_algorithm) -> Result<MulAlgorithm> {
    let table = [
        (PML_MUL_AUTO, MulAlgorithm::Auto),
        (PML_MUL_NAIVE, MulAlgorithm::Naive),
        (PML_MUL_WAKSMAN, MulAlgorithm::Waksman),
        (PML_MUL_KARATSUBA, MulAlgorithm::Karatsuba),
        (PML_MUL_MONTGOMERY, MulAlgorithm::Montgomery),
        (PML_MUL_FFT, MulAlgorithm::Fft),
        (PML_MUL_MULTI_PRIME, MulAlgorithm::MultiPrime),
        (PML_MUL_GEOMETRIC, MulAlgorithm::Geometric),
        (PML_MUL_VANDERMONDE, MulAlgorithm::Vandermonde),
    ];
    decode(value, "pml_mul_algorithm", &table)
}

/// c = a * b.
/// Cost: O(m k n d + (m k + k n + m n) M(d)) for an m x k by a k x n matrix, both of length d.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_mul(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    b: *const pml_pmat,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.view().mul(input!(b)?.view())?))
}

/// pml_pmat_mul by the named algorithm, at its cost. PML_ERR_NOT_APPLICABLE if the algorithm
/// cannot serve these inputs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_mul_using(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    b: *const pml_pmat,
    algorithm: pml_mul_algorithm,
) -> pml_status {
    guard(|| {
        let (a, b, algorithm) =
            (input!(a)?.view(), input!(b)?.view(), decode_algorithm(algorithm)?);
        output!(c)?.put(a.mul_using(b, algorithm)?)
    })
}

/// c = a * b mod x^len. Cost: that of a product at length len.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_mul_trunc(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    b: *const pml_pmat,
    len: usize,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.view().mul_trunc(input!(b)?.view(), len)?))
}

/// c = (a * b div x^start) mod x^len, whatever the degrees of a and b. Cost: at most that of the
/// whole product.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_middle_product(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    b: *const pml_pmat,
    start: usize,
    len: usize,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.view().middle_product(input!(b)?.view(), start, len)?))
}

/// pml_pmat_middle_product by the named algorithm, at its cost. PML_ERR_NOT_APPLICABLE if the
/// algorithm cannot serve these inputs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_middle_product_using(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    b: *const pml_pmat,
    start: usize,
    len: usize,
    algorithm: pml_mul_algorithm,
) -> pml_status {
    guard(|| {
        let (a, b, algorithm) =
            (input!(a)?.view(), input!(b)?.view(), decode_algorithm(algorithm)?);
        output!(c)?.put(a.middle_product_using(b, start, len, algorithm)?)
    })
}

/// s = a^-1 mod x^order, by Newton iteration. PML_ERR_DIMENSION unless a is square;
/// PML_ERR_SINGULAR if a(0) is singular, at any order. Cost: about two products at length `order`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_inv_trunc(
    s: *mut pml_pmat,
    a: *const pml_pmat,
    order: usize,
) -> pml_status {
    guard(|| output!(s)?.put(input!(a)?.view().inv_trunc(order)?))
}

/// A polynomial matrix prepared for many products on one side.
pub type pml_multiplier = Multiplier;

/// *out = a new multiplier: a copy of a, prepared to stand on `side` of products with matrices of
/// up to len coefficients an entry. Longer ones are still multiplied exactly.
/// Cost: at most that of one such product.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_multiplier_new(
    out: *mut *mut pml_multiplier,
    a: *const pml_pmat,
    side: pml_side,
    len: usize,
) -> pml_status {
    guard(|| new_handle!(out)?.put(Multiplier::new(input!(a)?.view(), decode_side(side)?, len)?))
}

/// pml_multiplier_new, for products by the named algorithm. If that cannot serve the input, this
/// call or the product fails with PML_ERR_NOT_APPLICABLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_multiplier_new_using(
    out: *mut *mut pml_multiplier,
    a: *const pml_pmat,
    side: pml_side,
    len: usize,
    algorithm: pml_mul_algorithm,
) -> pml_status {
    guard(|| {
        let (side, algorithm) = (decode_side(side)?, decode_algorithm(algorithm)?);
        new_handle!(out)?.put(Multiplier::using(input!(a)?.view(), side, len, algorithm)?)
    })
}

/// Frees a multiplier.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_multiplier_free(multiplier: *mut pml_multiplier) {
    free(multiplier);
}

/// c = a * b if the prepared matrix a stands on the left, and b * a if on the right.
/// Cost: that of the product, less the work on a alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_multiplier_mul(
    c: *mut pml_pmat,
    multiplier: *const pml_multiplier,
    b: *const pml_pmat,
) -> pml_status {
    guard(|| output!(c)?.put(input!(multiplier)?.mul(input!(b)?.view())?))
}

/// c = (r div x^start) mod x^len, for the product r that pml_multiplier_mul gives. Cost: at most
/// that of r.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_multiplier_middle_product(
    c: *mut pml_pmat,
    multiplier: *const pml_multiplier,
    b: *const pml_pmat,
    start: usize,
    len: usize,
) -> pml_status {
    guard(|| {
        let (multiplier, b) = (input!(multiplier)?, input!(b)?.view());
        output!(c)?.put(multiplier.middle_product(b, start, len)?)
    })
}
