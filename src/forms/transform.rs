//! The unimodular transformation to a form, found afterwards by division.

use super::{COLUMNS, ROWS, completion};
use crate::basis::{Regular, minor_degree_bound, small_kernel};
use crate::error::Result;
use crate::pmat::{PolyMat, PolyMatRef};
use crate::tuning;

/// A unimodular `u` such that `u a` is `basis` above zero rows, where `basis` is a basis of the rows
/// of the nonzero `a`, reduced for this shift of small entries.
pub(super) fn between(a: PolyMatRef, basis: PolyMatRef, shift: &[i64]) -> Result<PolyMat> {
    // These columns of the basis are reduced too, which gives the degree of their determinant.
    let columns = basis.leading_matrix(ROWS, shift)?.pluq()?.column_rank_profile()?;
    let determinant = basis.degrees(ROWS, shift)?.iter().sum::<i64>()
        - columns.iter().map(|&j| shift[j]).sum::<i64>();
    let (a, basis) = (a.select(COLUMNS, &columns)?, basis.select(COLUMNS, &columns)?);
    if a.rows() == basis.rows() {
        return quotient(basis.view(), a.view(), determinant as usize);
    }
    // Rows that complete the kernel take `a` to another basis.
    let kernel = small_kernel(a.view())?;
    let others = completion(kernel.view(), ROWS)?;
    let change = quotient(basis.view(), others.view().mul(a.view())?.view(), determinant as usize)?;
    change.view().mul(others.view())?.view().stack(ROWS, kernel.view())
}

/// `new / old`, for two square bases of one module with a determinant of this degree.
fn quotient(new: PolyMatRef, old: PolyMatRef, determinant: usize) -> Result<PolyMat> {
    let regular = Regular::of(old)?;
    let bound = new.max_len() + minor_degree_bound(old, old.rows() - 1)? - determinant;
    // Cramer's bound can be far too high, so a much shorter series is checked if it seems to end.
    let mut len = tuning::TRANSFORM_GROWTH;
    while len * tuning::TRANSFORM_GROWTH <= bound {
        let guess = regular.quotient(new, len)?;
        if guess.view().max_len() < len && guess.view().mul(old)?.view() == new {
            return Ok(guess);
        }
        len *= tuning::TRANSFORM_GROWTH;
    }
    regular.quotient(new, bound)
}
