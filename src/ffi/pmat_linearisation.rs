//! Polynomial matrices: partial linearisation
//!
//! Row (or column) i is cut into counts[i] consecutive ones, each of lens[i] coefficients but the
//! last, which takes the rest. `lens` may have a single entry for all. PML_ERR_ARGUMENT if a length
//! or a count is 0, and PML_ERR_DIMENSION if an array does not fit the matrix. Cutting and collapsing
//! take linear time.

use super::prelude::*;

/// *len = the mean length of the rows or columns, rounded up, and at least 1. Pieces of this length
/// at most double their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_mean_len(
    len: *mut usize,
    a: *const pml_pmat,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| output!(len)?.put(input!(a)?.view().mean_len(decode_orientation(orientation)?)))
}

/// counts[i] = how many pieces row or column i needs, and at least 1. PML_ERR_ARGUMENT if the array
/// is too short.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_piece_counts(
    counts: *mut usize,
    counts_len: usize,
    a: *const pml_pmat,
    lens: *const usize,
    lens_len: usize,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| {
        let (a, orientation) = (input!(a)?.view(), decode_orientation(orientation)?);
        let found = a.piece_counts(orientation, array!(lens, lens_len)?)?;
        array_output!(counts, counts_len)?.put(&found)
    })
}

/// b = the pieces of a, low degree first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_linearise(
    b: *mut pml_pmat,
    a: *const pml_pmat,
    lens: *const usize,
    lens_len: usize,
    counts: *const usize,
    counts_len: usize,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| {
        let (a, orientation) = (input!(a)?.view(), decode_orientation(orientation)?);
        let (lens, counts) = (array!(lens, lens_len)?, array!(counts, counts_len)?);
        output!(b)?.put(a.linearise(orientation, lens, counts)?)
    })
}

/// The inverse of pml_pmat_linearise: row or column i of b is the sum of the next counts[i] of a,
/// times 1, x^lens[i], x^(2 lens[i]) and so on. They may have any degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_collapse(
    b: *mut pml_pmat,
    a: *const pml_pmat,
    lens: *const usize,
    lens_len: usize,
    counts: *const usize,
    counts_len: usize,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| {
        let (lens, counts) = (array!(lens, lens_len)?, array!(counts, counts_len)?);
        output!(b)?.put(input!(a)?.view().collapse(
            decode_orientation(orientation)?,
            lens,
            counts,
        )?)
    })
}

/// b = the sum of the consecutive blocks of `width` rows or columns of a, times 1, x^len, x^(2 len)
/// and so on. PML_ERR_DIMENSION unless the blocks are whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_collapse_blocks(
    b: *mut pml_pmat,
    a: *const pml_pmat,
    len: usize,
    width: usize,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| {
        let (a, orientation) = (input!(a)?.view(), decode_orientation(orientation)?);
        output!(b)?.put(a.collapse_blocks(orientation, len, width)?)
    })
}

/// pml_pmat_middle_product, with the rows of a (PML_LEFT) or the columns of b (PML_RIGHT) cut into
/// pieces of `piece` coefficients. The window 0, SIZE_MAX is the whole product.
/// Cost: the product of the pieces by the other factor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_middle_product_linearised(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    b: *const pml_pmat,
    start: usize,
    len: usize,
    side: pml_side,
    piece: usize,
) -> pml_status {
    guard(|| {
        let (a, b) = (input!(a)?.view(), input!(b)?.view());
        output!(c)?.put(a.middle_product_linearised(b, start, len, decode_side(side)?, piece)?)
    })
}
