//! Structured matrices: products, dense forms, systems and inverses
//!
//! With PML_COLUMN_WISE a matrix a acts on the columns of b, as in a b; with PML_ROW_WISE on its
//! rows, as in b a. Costs are for size n and g generators; a mosaic has one for each block row and
//! block column.
//!
//! A function that takes or gives a pml_mat, a rank or an exact inverse fails with PML_ERR_ARGUMENT
//! unless the matrix was made from constants.

use super::prelude::*;
use super::rng::drawing_if_given;
use super::structured::pml_structured;
use crate::structured::StructuredAlgorithm;

/// A solver for structured systems.
pub type pml_structured_algorithm = i32;
/// Elimination if n is a small multiple of g. Otherwise approximants, but a Cauchy-like matrix
/// first tries divide and conquer on its own points.
pub const PML_STRUCTURED_AUTO: pml_structured_algorithm = 0;
/// One or two approximant bases, for any input. They cost O~(g^2 n) for generic input, and
/// O~(g^3 n) at most.
pub const PML_STRUCTURED_APPROXIMANT: pml_structured_algorithm = 1;
/// Divide and conquer on a Cauchy-like matrix, after Vandermonde matrices at random points, in
/// O~(g^2 n). PML_ERR_NOT_APPLICABLE if p is at most rows + cols, or if several choices of points
/// all give a singular leading block.
pub const PML_STRUCTURED_CAUCHY: pml_structured_algorithm = 2;

fn decode_algorithm(value: pml_structured_algorithm) -> Result<StructuredAlgorithm> {
    let table = [
        (PML_STRUCTURED_AUTO, StructuredAlgorithm::Auto),
        (PML_STRUCTURED_APPROXIMANT, StructuredAlgorithm::Approximant),
        (PML_STRUCTURED_CAUCHY, StructuredAlgorithm::Cauchy),
    ];
    decode(value, "pml_structured_algorithm", &table)
}

/// c = a b, or b a. Cost: O(g M(n d)) a vector, for products of length d.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_mul(
    c: *mut pml_pmat,
    a: *const pml_structured,
    b: *const pml_pmat,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.mul(input!(b)?.view(), decode_orientation(orientation)?)?))
}

/// c = a b, or b a, modulo x^order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_mul_trunc(
    c: *mut pml_pmat,
    a: *const pml_structured,
    b: *const pml_pmat,
    orientation: pml_orientation,
    order: usize,
) -> pml_status {
    guard(|| {
        let orientation = decode_orientation(orientation)?;
        output!(c)?.put(input!(a)?.mul_trunc(input!(b)?.view(), orientation, order)?)
    })
}

/// c = a b, or b a, over F_p. Cost: O(g M(n)) a vector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_mul_mat(
    c: *mut pml_mat,
    a: *const pml_structured,
    b: *const pml_mat,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.mul_mat(input!(b)?, decode_orientation(orientation)?)?))
}

/// c = the dense form of a. Cost: O(g) products an entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_to_pmat(
    c: *mut pml_pmat,
    a: *const pml_structured,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.to_pmat()?))
}

/// c = the dense form of a, over F_p. Cost: O(g) an entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_to_mat(
    c: *mut pml_mat,
    a: *const pml_structured,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.to_mat()?))
}

/// c = the rows x cols block of a whose first entry is (row, col). PML_ERR_ARGUMENT if it does not
/// lie inside a. Cost: O(g) products an entry, and at most two products by a vector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_get_block(
    c: *mut pml_pmat,
    a: *const pml_structured,
    row: usize,
    col: usize,
    rows: usize,
    cols: usize,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.submatrix(span(row, rows), span(col, cols))?))
}

/// *rank = the rank of a. Cost: that of one system.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_rank(
    rank: *mut usize,
    a: *const pml_structured,
) -> pml_status {
    guard(|| output!(rank)?.put(input!(a)?.rank()?))
}

/// x = a solution of a x = b, or of x a = b, for a of any shape and rank. PML_ERR_INCONSISTENT if
/// there is none. Cost: that of PML_STRUCTURED_AUTO.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_solve(
    x: *mut pml_mat,
    a: *const pml_structured,
    b: *const pml_mat,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| output!(x)?.put(input!(a)?.solve(input!(b)?, decode_orientation(orientation)?)?))
}

/// pml_structured_solve by the named algorithm. Unless `rng` is NULL, x is uniform among all
/// solutions, so that a zero b samples the kernel.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_solve_using(
    x: *mut pml_mat,
    a: *const pml_structured,
    b: *const pml_mat,
    orientation: pml_orientation,
    algorithm: pml_structured_algorithm,
    rng: *mut pml_rng,
) -> pml_status {
    guard(|| {
        let (x, a, b) = (output!(x)?, input!(a)?, input!(b)?);
        let (orientation, algorithm) =
            (decode_orientation(orientation)?, decode_algorithm(algorithm)?);
        x.put(drawing_if_given(rng, |rng| a.solve_using(b, orientation, algorithm, rng))?)
    })
}

/// c = 1 / a. Its operator is the other one of the family; for a Cauchy-like matrix, u and v change
/// places. PML_ERR_SINGULAR if there is none. Cost: two systems.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_inverse(
    c: *mut pml_structured,
    a: *const pml_structured,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.inverse()?))
}

/// pml_structured_inverse by the named algorithm.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_inverse_using(
    c: *mut pml_structured,
    a: *const pml_structured,
    algorithm: pml_structured_algorithm,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.inverse_using(decode_algorithm(algorithm)?)?))
}

/// c = the inverse of the leading r x r block of a Cauchy-like matrix of rank r. It succeeds
/// whenever the first r leading minors are not zero. PML_ERR_NOT_APPLICABLE for another family, or
/// if a singular leading block stops the recursion. Cost: O~(g^2 n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_leading_inverse(
    c: *mut pml_structured,
    a: *const pml_structured,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.leading_inverse()?))
}

/// c = a matrix that equals 1 / a modulo x^order, with generators of degree below `order` for the
/// operator of pml_structured_inverse. PML_ERR_SINGULAR if a is singular at x = 0. Cost: two
/// systems, and O(g^2 M(n order)) for Newton's iteration.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_structured_inv_trunc(
    c: *mut pml_structured,
    a: *const pml_structured,
    order: usize,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.inv_trunc(order)?))
}
