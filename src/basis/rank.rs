//! The rank and the rank profiles of a polynomial matrix (Zhou 2012, chapter 11).

use super::kernel::{small_kernel, surely_independent};
use super::row_basis::basis_if_tall;
use crate::error::Result;
use crate::pmat::{Orientation, PolyMatRef};
use crate::runtime::Buf;

/// The rank over `F_p(x)`.
pub fn rank(f: PolyMatRef<'_>) -> Result<usize> {
    // The shorter side has the smaller kernel.
    let f = if f.rows() <= f.cols() { f } else { f.transposed() };
    if f.rows() == 0 { Ok(0) } else { Ok(f.rows() - small_kernel(f)?.rows()) }
}

/// The rows, or the columns, that are independent of those before them.
pub fn rank_profile(f: PolyMatRef<'_>, orientation: Orientation) -> Result<Buf<usize>> {
    let mut profile = Buf::new();
    extend_column_profile(f.oriented(orientation).transposed(), 0, &mut profile)?;
    Ok(profile)
}

/// The later columns matter only on the kernel of the earlier ones.
fn extend_column_profile(f: PolyMatRef, offset: usize, profile: &mut Buf<usize>) -> Result<()> {
    let (rows, cols) = f.shape();
    if f.is_zero() {
        return Ok(());
    }
    // If the leading columns are as many as can be independent, a quick test shows it.
    let most = rows.min(cols);
    if cols == 1 || surely_independent(f.block(0..rows, 0..most).transposed())? {
        return profile.extend(offset..offset + most);
    }
    if let Some(basis) = basis_if_tall(f)? {
        return extend_column_profile(basis.view(), offset, profile);
    }
    let (left, right) = (f.block(0..rows, 0..cols / 2), f.block(0..rows, cols / 2..cols));
    extend_column_profile(left, offset, profile)?;
    extend_column_profile(small_kernel(left)?.view().mul(right)?.view(), offset + cols / 2, profile)
}
