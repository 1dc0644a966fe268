//! The Hermite form of a reduced matrix, from its diagonal (Labahn, Neiger and Zhou 2017).

use super::congruence::{Congruence, remainder};
use crate::basis::{row_basis_from_kernel, small_kernel};
use crate::error::Result;
use crate::pmat::{Orientation, PolyMat, PolyMatRef};
use crate::poly::Poly;
use crate::runtime::Buf;

/// The pivots of the Hermite form of `a`, from its first row down: as many as the rank, and monic.
pub fn hermite_diagonal(a: PolyMatRef<'_>, orientation: Orientation) -> Result<Buf<Poly>> {
    let mut diagonal = Buf::new();
    extend_diagonal(a.oriented(orientation), &mut diagonal)?;
    Ok(diagonal)
}

/// A unimodular matrix that ends in the kernel of the left columns makes `a` block triangular.
fn extend_diagonal(a: PolyMatRef, diagonal: &mut Buf<Poly>) -> Result<()> {
    let ((rows, cols), field) = (a.shape(), a.field());
    if a.is_zero() {
        return Ok(());
    }
    if cols == 1 {
        let gcd = |gcd: Poly, f| gcd.gcd(&Poly::from_coeffs(field, f)?);
        return diagonal.push(a.entries().try_fold(Poly::zero(field), gcd)?);
    }
    let (left, right) = (a.block(0..rows, 0..cols / 2), a.block(0..rows, cols / 2..cols));
    let kernel = small_kernel(left)?;
    extend_diagonal(row_basis_from_kernel(left, kernel.view())?.basis.view(), diagonal)?;
    let lower = kernel.view().mul(right)?;
    drop(kernel);
    extend_diagonal(lower.view(), diagonal)
}

/// The Hermite form of a square matrix whose rows or columns are reduced: its rows are the
/// relations of the unit vectors, and the diagonal gives their pivot degrees.
pub(crate) fn hermite_from_diagonal(a: PolyMatRef) -> Result<PolyMat> {
    with_pivot_degrees(a, &pivot_degrees(&hermite_diagonal(a, Orientation::RowWise)?)?)
}

pub(crate) fn pivot_degrees(diagonal: &[Poly]) -> Result<Buf<usize>> {
    Buf::collect(diagonal.iter().map(|f| f.coeffs().len() - 1))
}

/// The Popov form of such a matrix that has these pivot degrees for some shift.
pub(crate) fn with_pivot_degrees(a: PolyMatRef, degrees: &[usize]) -> Result<PolyMat> {
    let units = remainder(PolyMat::identity(a.field(), a.rows())?.view(), a)?;
    Congruence { residues: units.view(), modulus: a }.popov_basis(degrees)
}

/// The columns of a square Hermite form whose pivots are not 1. The others are unit vectors.
pub(crate) fn essential_columns(form: PolyMatRef) -> Result<Buf<usize>> {
    Buf::collect((0..form.rows()).filter(|&j| form.entry(j, j).len() > 1))
}
