//! Blocks, rows and columns of polynomial matrices
//!
//! A vector is a matrix of one row or one column. Every cost here is linear.

use super::prelude::*;

/// a = the zero matrix of this shape; a keeps its field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_zero(a: *mut pml_pmat, rows: usize, cols: usize) -> pml_status {
    guard(|| output!(a)?.put(pml_pmat::zero(input!(a)?.field(), rows, cols)?))
}

/// a = the identity matrix of this size; a keeps its field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_identity(a: *mut pml_pmat, size: usize) -> pml_status {
    guard(|| output!(a)?.put(pml_pmat::identity(input!(a)?.field(), size)?))
}

/// *answer = whether every entry of a is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_is_zero(answer: *mut bool, a: *const pml_pmat) -> pml_status {
    guard(|| output!(answer)?.put(input!(a)?.view().is_zero()))
}

/// *answer = whether a is a square identity matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_is_identity(answer: *mut bool, a: *const pml_pmat) -> pml_status {
    guard(|| output!(answer)?.put(input!(a)?.view().is_identity()))
}

/// *answer = whether no entry of a has a positive degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_is_constant(answer: *mut bool, a: *const pml_pmat) -> pml_status {
    guard(|| output!(answer)?.put(input!(a)?.view().is_constant()))
}

/// c = the transpose of a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_transpose(c: *mut pml_pmat, a: *const pml_pmat) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.view().transposed().to_owned()?))
}

/// c = a with each row (or each column) read from its other end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_mirror(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.view().mirror(decode_orientation(orientation)?)?))
}

/// c = the rows x cols block of a whose first entry is (row, col). PML_ERR_ARGUMENT if it does not
/// lie inside a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_get_block(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    row: usize,
    col: usize,
    rows: usize,
    cols: usize,
) -> pml_status {
    guard(|| {
        let block = input!(a)?.view().submatrix(span(row, rows), span(col, cols))?;
        output!(c)?.put(block.to_owned()?)
    })
}

/// Overwrites with b the block of a whose first entry is (row, col). PML_ERR_ARGUMENT if it does
/// not lie inside a. The cost is linear in the block alone, amortised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_set_block(
    a: *mut pml_pmat,
    row: usize,
    col: usize,
    b: *const pml_pmat,
) -> pml_status {
    guard(|| {
        let copy = if b == a { Some(input!(b)?.try_clone()?) } else { None };
        let b = copy.as_ref().map_or_else(|| input!(b), Ok)?;
        in_place!(a)?.set_block(row, col, b.view())
    })
}

/// Sets to zero the rows x cols block of a whose first entry is (row, col). PML_ERR_ARGUMENT if it
/// does not lie inside a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_clear_block(
    a: *mut pml_pmat,
    row: usize,
    col: usize,
    rows: usize,
    cols: usize,
) -> pml_status {
    guard(|| in_place!(a)?.clear_block(span(row, rows), span(col, cols)))
}

/// Row (or column) k of c is row (or column) indices[k] of a, for each k < count. An index may be
/// repeated. PML_ERR_ARGUMENT if one is out of range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_select(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    indices: *const usize,
    count: usize,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| {
        let (a, indices) = (input!(a)?.view(), array!(indices, count)?);
        output!(c)?.put(a.select(decode_orientation(orientation)?, indices)?)
    })
}

/// c = a above b (PML_ROW_WISE), or a to the left of b (PML_COLUMN_WISE). PML_ERR_DIMENSION if
/// their rows (or columns) differ in length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_pmat_stack(
    c: *mut pml_pmat,
    a: *const pml_pmat,
    b: *const pml_pmat,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| {
        let (a, b) = (input!(a)?.view(), input!(b)?.view());
        output!(c)?.put(a.stack(decode_orientation(orientation)?, b)?)
    })
}
