//! The inverse of a matrix of power series.

use super::{PolyMat, PolyMatRef};
use crate::dense::{Mat, MatMut, MatRef, Update, check_square, gemm};
use crate::error::{ErrorKind, Result, error};
use crate::runtime::{Buf, check_length, size_product};
use crate::tuning;

impl PolyMatRef<'_> {
    /// The inverse modulo `x^order`, by Newton iteration (Schulz 1933) above a few terms. Fails with
    /// [`Singular`](crate::ErrorKind::Singular) if the constant coefficient is singular, at any
    /// order.
    pub fn inv_trunc(self, order: usize) -> Result<PolyMat> {
        let size = check_square(self.shape(), "an inverse series")?;
        let constant = self.coeff(0)?.inverse().map_err(|cause| match cause.kind() {
            ErrorKind::Singular => error!(
                Singular,
                "a {size} x {size} matrix has no inverse series: its constant coefficient is singular modulo {}",
                self.field().modulus()
            ),
            _ => cause,
        })?;
        if self.truncated(order).is_constant() {
            return PolyMat::from_mat(&constant)?.view().truncated(order).to_owned();
        }
        let mut known = check_length(order)?;
        while known > tuning::inverse_recurrence(size, self.field().bits()) {
            known = known.div_ceil(2);
        }
        self.lift_inverse(self.inverse_by_recurrence(&constant, known)?, known, order)
    }

    /// The inverse `s` modulo `x^order`, from its constant coefficient: `s[t]` is the sum over
    /// `i >= 1` of `-s[0] self[i] s[t - i]`, which is one product over F_p.
    fn inverse_by_recurrence(self, constant: &Mat, order: usize) -> Result<PolyMat> {
        let (field, size, tail) = (self.field(), self.rows(), self.window(1, order - 1));
        let (area, width) = (size * size, size * tail.max_len());
        let mut blocks = Buf::zeros(size_product(size, 2 * width)?)?;
        let (given, weights) = blocks.split_at_mut(size * width);
        for i in 0..size {
            for (j, f) in tail.row(i).enumerate() {
                f.iter().enumerate().for_each(|(t, &c)| given[i * width + t * size + j] = c);
            }
        }
        let given = MatRef::new(given, size, width);
        gemm(field, MatMut::new(weights, size, width), Update::Sub, constant.view(), given)?;
        // The coefficients of `s`, one above the other, from the highest down.
        let mut stacked = Buf::zeros(size_product(order, area)?)?;
        stacked[(order - 1) * area..].copy_from_slice(constant.entries());
        for t in 1..order {
            let (next, earlier) = stacked[(order - 1 - t) * area..].split_at_mut(area);
            let depth = width.min(t * size);
            let weights = MatRef::new(weights, size, width).block(0..size, 0..depth);
            gemm(
                field,
                MatMut::new(next, size, size),
                Update::Set,
                weights,
                MatRef::new(earlier, depth, size),
            )?;
        }
        let mut coeffs = Buf::zeros(stacked.len())?;
        for (e, f) in coeffs.chunks_exact_mut(order).enumerate() {
            f.iter_mut().rev().enumerate().for_each(|(t, c)| *c = stacked[t * area + e]);
        }
        PolyMat::from_strided(field, (size, size), coeffs, order, order)
    }

    /// The inverse modulo `x^order`, from the one modulo `x^known`.
    pub(crate) fn lift_inverse(
        self,
        inverse: PolyMat,
        known: usize,
        order: usize,
    ) -> Result<PolyMat> {
        if order <= known {
            return Ok(inverse);
        }
        let half = order.div_ceil(2).max(known);
        let low = self.lift_inverse(inverse, known, half)?;
        let excess = self.middle_product(low.view(), half, order - half)?;
        let high = low.view().mul_trunc(excess.view(), order - half)?;
        drop(excess);
        let (field, low, high) = (self.field(), low.view(), high.view());
        let len = |i, j| match high.entry(i, j).len() {
            0 => low.entry(i, j).len(),
            len => half + len,
        };
        PolyMat::build(field, self.rows(), self.cols(), len, |i, j, out| {
            let (low, high) = (low.entry(i, j), high.entry(i, j));
            out[..low.len()].copy_from_slice(low);
            out.iter_mut().skip(half).zip(high).for_each(|(out, &c)| *out = field.neg(c));
            Ok(())
        })
    }
}
