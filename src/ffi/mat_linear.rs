//! Linear algebra over F_p
//!
//! In the costs, a is m x n of rank r. Large eliminations spend their time in pml_mat_mul.

use super::prelude::*;
use super::rng::drawing;
use crate::Orientation;

/// a = the identity matrix of this size; a keeps its field. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_identity(a: *mut pml_mat, size: usize) -> pml_status {
    guard(|| output!(a)?.put(pml_mat::identity(input!(a)?.field(), size)?))
}

/// a = the square matrix with these entries, modulo p, on its diagonal; a keeps its field. Cost:
/// linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_diagonal(
    a: *mut pml_mat,
    entries: *const u64,
    count: usize,
) -> pml_status {
    guard(|| output!(a)?.put(pml_mat::diagonal(input!(a)?.field(), array!(entries, count)?)?))
}

/// a = the matrix with ones just below its diagonal and `corner` at its top right; a keeps its
/// field. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_cyclic_shift(
    a: *mut pml_mat,
    size: usize,
    corner: u64,
) -> pml_status {
    guard(|| output!(a)?.put(pml_mat::cyclic_shift(input!(a)?.field(), size, corner)?))
}

/// a = the matrix with ones on its antidiagonal; a keeps its field. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_exchange(a: *mut pml_mat, size: usize) -> pml_status {
    guard(|| output!(a)?.put(pml_mat::exchange(input!(a)?.field(), size)?))
}

/// Sets to zero the rows x cols block of a whose first entry is (row, col). PML_ERR_ARGUMENT if it
/// does not lie inside a. Cost: linear in the block.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_clear_block(
    a: *mut pml_mat,
    row: usize,
    col: usize,
    rows: usize,
    cols: usize,
) -> pml_status {
    guard(|| in_place!(a)?.clear_block(span(row, rows), span(col, cols)))
}

/// Fills a with uniform entries, row by row; a keeps its shape and field. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_random(a: *mut pml_mat, rng: *mut pml_rng) -> pml_status {
    guard(|| {
        let (field, (rows, cols), a) = (input!(a)?.field(), input!(a)?.shape(), output!(a)?);
        a.put(drawing(in_place!(rng)?, |rng| pml_mat::random(field, rows, cols, rng))?)
    })
}

/// c = a + b. PML_ERR_DIMENSION if their shapes differ. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_add(
    c: *mut pml_mat,
    a: *const pml_mat,
    b: *const pml_mat,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.add(input!(b)?)?))
}

/// c = a - b. PML_ERR_DIMENSION if their shapes differ. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_sub(
    c: *mut pml_mat,
    a: *const pml_mat,
    b: *const pml_mat,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.sub(input!(b)?)?))
}

/// c = -a. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_neg(c: *mut pml_mat, a: *const pml_mat) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.neg()?))
}

/// c = scalar * a. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_scale(
    c: *mut pml_mat,
    a: *const pml_mat,
    scalar: u64,
) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.scale(scalar)?))
}

/// c = the transpose of a. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_transpose(c: *mut pml_mat, a: *const pml_mat) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.transpose()?))
}

/// Factors a: entry (i, j) of l * u is entry (row_order[i], col_order[j]) of a. l is m x r and
/// lower triangular with ones on its diagonal; u is r x n and upper triangular with no zero on its
/// diagonal. The pairs (row_order[k], col_order[k]) for k < r are the ones of the rank profile
/// matrix, by increasing row. PML_ERR_ARGUMENT if row_count < m or col_count < n. Cost: O(m n r).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_pluq(
    l: *mut pml_mat,
    u: *mut pml_mat,
    row_order: *mut usize,
    row_count: usize,
    col_order: *mut usize,
    col_count: usize,
    a: *const pml_mat,
) -> pml_status {
    guard(|| {
        distinct!(l, u)?;
        let (l, u, a) = (output!(l)?, output!(u)?, input!(a)?);
        let rows = array_output!(row_order, row_count)?.holding(a.rows())?;
        let cols = array_output!(col_order, col_count)?.holding(a.cols())?;
        if !a.entries().is_empty() {
            distinct!(row_order, col_order)?;
        }
        let pluq = a.pluq()?;
        let (lower, upper) = (pluq.lower()?, pluq.upper()?);
        rows.put(pluq.row_order())?;
        cols.put(pluq.column_order())?;
        l.put(lower)?;
        u.put(upper)
    })
}

/// *rank = the rank of a. Cost: O(m n r).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_rank(rank: *mut usize, a: *const pml_mat) -> pml_status {
    guard(|| output!(rank)?.put(input!(a)?.rank()?))
}

/// *rank = r, and profile[0..r) = the rows that are independent of those above them (or the columns
/// that are independent of those to their left), in increasing order. PML_ERR_ARGUMENT if count <
/// r; min(m, n) is always enough. Cost: O(m n r).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_rank_profile(
    rank: *mut usize,
    profile: *mut usize,
    count: usize,
    a: *const pml_mat,
    orientation: pml_orientation,
) -> pml_status {
    guard(|| {
        if count > 0 {
            distinct!(rank, profile)?;
        }
        let (rank, profile) = (output!(rank)?, array_output!(profile, count)?);
        let (orientation, pluq) = (decode_orientation(orientation)?, input!(a)?.pluq()?);
        match orientation {
            Orientation::RowWise => profile.put(pluq.row_rank_profile())?,
            Orientation::ColumnWise => profile.put(&pluq.column_rank_profile()?)?,
        }
        rank.put(pluq.rank())
    })
}

/// *det = the determinant of a, which is 1 if a is 0 x 0. PML_ERR_DIMENSION unless a is square.
/// Cost: O(n^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_det(det: *mut u64, a: *const pml_mat) -> pml_status {
    guard(|| output!(det)?.put(input!(a)?.det()?))
}

/// c = a^-1. PML_ERR_DIMENSION unless a is square; PML_ERR_SINGULAR if it has no inverse. Cost:
/// O(n^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_inverse(c: *mut pml_mat, a: *const pml_mat) -> pml_status {
    guard(|| output!(c)?.put(input!(a)?.inverse()?))
}

/// Solves x * a = b, for a of any shape and rank; x is zero outside the columns in the row rank
/// profile of a. PML_ERR_DIMENSION unless a and b have as many columns; PML_ERR_INCONSISTENT if
/// there is no solution. Cost: O((m n + k (m + n)) r) for k right-hand sides.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_solve_left(
    x: *mut pml_mat,
    a: *const pml_mat,
    b: *const pml_mat,
) -> pml_status {
    guard(|| output!(x)?.put(input!(a)?.solve_left(input!(b)?)?))
}

/// Solves a * x = b, for a of any shape and rank; x is zero outside the rows in the column rank
/// profile of a. PML_ERR_DIMENSION unless a and b have as many rows; PML_ERR_INCONSISTENT if there
/// is no solution. Cost: O((m n + k (m + n)) r) for k right-hand sides.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_solve_right(
    x: *mut pml_mat,
    a: *const pml_mat,
    b: *const pml_mat,
) -> pml_status {
    guard(|| output!(x)?.put(input!(a)?.solve_right(input!(b)?)?))
}

/// The m - r rows of `basis` are the basis of { v : v * a = 0 } in reduced lower echelon form: each
/// ends in a 1, at a row of a that depends on those above it. Cost: O(m n r + m (m - r)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_left_kernel(basis: *mut pml_mat, a: *const pml_mat) -> pml_status {
    guard(|| output!(basis)?.put(input!(a)?.left_kernel()?))
}

/// The n - r columns of `basis` are a basis of { v : a * v = 0 }: the transpose of the left kernel
/// of the transpose. Cost: O(m n r + n (n - r)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_mat_right_kernel(
    basis: *mut pml_mat,
    a: *const pml_mat,
) -> pml_status {
    guard(|| output!(basis)?.put(input!(a)?.right_kernel()?))
}
