//! Sums of polynomial matrices, and their products by scalars, polynomials and constant matrices.

use super::coefficients::shifted_len;
use super::{PolyMat, PolyMatRef};
use crate::dense::{Mat, check_same_shape};
use crate::error::Result;
use crate::field::Field;
use crate::poly::Poly;

#[allow(clippy::should_implement_trait, reason = "an operator could not fail")]
impl PolyMatRef<'_> {
    /// `self + other`.
    pub fn add(self, other: PolyMatRef<'_>) -> Result<PolyMat> {
        self.add_shifted(other, 0)
    }

    /// `self - other`.
    pub fn sub(self, other: PolyMatRef<'_>) -> Result<PolyMat> {
        self.combine(other, 0, Field::sub_assign)
    }

    /// `self + x^k other`.
    pub fn add_shifted(self, other: PolyMatRef<'_>, k: usize) -> Result<PolyMat> {
        self.combine(other, k, Field::add_assign)
    }

    /// `-self`.
    pub fn neg(self) -> Result<PolyMat> {
        self.combine(self.truncated(0), 0, |field, entry, _| field.negate(entry))
    }

    /// `c * self`, with `c` taken modulo p.
    pub fn scale(self, c: u64) -> Result<PolyMat> {
        let c = self.field().reduce(c);
        self.combine(self.truncated(0), 0, |field, entry, _| field.scale(entry, c))
    }

    /// `f * self`.
    pub fn mul_poly(self, f: &Poly) -> Result<PolyMat> {
        let field = self.field().check_same(f.field())?;
        // As one column times a 1 x 1 matrix, so that `f` is transformed once.
        let product = self.to_column()?.view().mul(PolyMat::single(field, f.coeffs())?.view())?;
        Ok(product.reshaped(self.rows(), self.cols()))
    }

    /// `a * self`.
    pub fn mul_mat_left(self, a: &Mat) -> Result<PolyMat> {
        PolyMat::from_mat(a)?.view().mul(self)
    }

    /// `self * a`.
    pub fn mul_mat_right(self, a: &Mat) -> Result<PolyMat> {
        self.mul(PolyMat::from_mat(a)?.view())
    }

    fn check_alike(self, other: PolyMatRef<'_>) -> Result<Field> {
        let field = self.field().check_same(other.field())?;
        check_same_shape(self.shape(), other.shape()).map(|()| field)
    }

    /// A copy in which `update` has seen each entry from `x^k` on, beside that of `other`.
    fn combine(
        self,
        other: PolyMatRef<'_>,
        k: usize,
        update: impl Fn(Field, &mut [u64], &[u64]),
    ) -> Result<PolyMat> {
        let field = self.check_alike(other)?;
        let len = |i, j| self.entry(i, j).len().max(shifted_len(other.entry(i, j).len(), k));
        PolyMat::build(field, self.rows(), self.cols(), len, |i, j, out| {
            let own = self.entry(i, j);
            out[..own.len()].copy_from_slice(own);
            update(field, out.get_mut(k..).unwrap_or_default(), other.entry(i, j));
            Ok(())
        })
    }
}

impl PolyMat {
    /// `self += x^k other`, in time proportional to the size of `other` once the entries have room.
    pub fn add_shifted_assign(&mut self, other: PolyMatRef<'_>, k: usize) -> Result<()> {
        let field = self.view().check_alike(other)?;
        let len = |i, j| shifted_len(other.entry(i, j).len(), k);
        self.edit_block((0, 0), other.shape(), len, |i, j, entry| {
            field.add_assign(entry.get_mut(k..).unwrap_or_default(), other.entry(i, j));
        })
    }
}
