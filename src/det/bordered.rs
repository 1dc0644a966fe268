//! Determinants of matrices that have both a few long rows and a few long columns.
//!
//! With those last, `det [core right; below corner] = det(core) det(corner - below core^-1 right)`,
//! and no long entry is ever a pivot.

use super::{is_odd, signed};
use crate::error::Result;
use crate::pmat::{PolyMat, PolyMatRef};
use crate::poly::Poly;
use crate::runtime::Buf;
use crate::solve::solve;
use crate::tuning;

/// The rows by increasing number of coefficients, and how many hold several times the mean.
fn long_rows_last(a: PolyMatRef) -> Result<(Buf<usize>, usize)> {
    let held = Buf::collect((0..a.rows()).map(|i| a.row(i).map(<[u64]>::len).sum::<usize>()))?;
    let limit = tuning::DET_LONG_LINE * held.iter().sum::<usize>().div_ceil(a.rows());
    let mut order = Buf::collect(0..a.rows())?;
    order.sort_unstable_by_key(|&i| (held[i], i));
    Ok((order, held.iter().filter(|&&held| held > limit).count()))
}

/// The determinant, or `None` if the matrix is not of this kind or its core is singular.
pub(super) fn det(a: PolyMatRef) -> Result<Option<Poly>> {
    let (rows, long_rows @ 1..) = long_rows_last(a)? else { return Ok(None) };
    let (cols, long_cols @ 1..) = long_rows_last(a.transposed())? else { return Ok(None) };
    let (size, border) = (a.rows(), long_rows.max(long_cols));
    let ((top, bottom), (left, right)) =
        (rows.split_at(size - border), cols.split_at(size - border));
    let block = |rows: &[usize], cols: &[usize]| {
        PolyMat::from_entries(a.field(), rows.len(), cols.len(), |i, j| a.entry(rows[i], cols[j]))
    };
    let core = block(top, left)?;
    let mut det = super::det(core.view())?;
    if det.is_zero() {
        return Ok(None);
    }
    let (u, den) = solve(core.view(), block(top, right)?.view())?;
    let through_core = block(bottom, left)?.view().mul(u.view())?;
    let complement =
        block(bottom, right)?.view().mul_poly(&den)?.view().sub(through_core.view())?;
    det = det.mul(&super::det(complement.view())?)?;
    for _ in 0..border {
        det = det.div_rem(&den)?.0;
    }
    signed(det, is_odd(&rows)? != is_odd(&cols)?).map(Some)
}
