//! The iteration of M-Basis and M-IntBasis (Giorgi, Jeannerod and Villard 2003).
//!
//! Each row of the basis lies in one array, after the residuals that it still has to cancel and
//! coefficient by coefficient, so that a step is one product over F_p. Only the rows that depend on
//! others are updated; the pivot rows are multiplied by `x - point`.

use std::ops::Range;

use crate::dense::{Elimination, MatRef, Update, combine_rows};
use crate::error::Result;
use crate::field::Field;
use crate::pmat::PolyMat;
use crate::poly::trimmed;
use crate::runtime::{Buf, parallel_chunks, poll, size_product, workers_for};
use crate::simd::Isa;
use crate::tuning;

/// A basis under construction.
pub(crate) struct Steps<'a> {
    field: Field,
    degrees: &'a mut [i64],
    /// The words of residuals at the start of each row.
    residuals: usize,
    data: Buf<u64>,
    stride: usize,
    /// How many words after the residuals may not be zero, in each row.
    extents: Buf<usize>,
    order: Buf<usize>,
    /// Whether the last step left each row as a pivot.
    pivots: Buf<bool>,
    offsets: Buf<usize>,
    elimination: Elimination,
}

impl<'a> Steps<'a> {
    /// The identity, with room for `residuals` words a row and, to begin with, for `degree`.
    pub(crate) fn new(
        field: Field,
        shift: &'a mut [i64],
        residuals: usize,
        degree: usize,
    ) -> Result<Self> {
        let rows = shift.len();
        let stride = (residuals + size_product(rows, degree + 2)?).next_multiple_of(8) | 8;
        let mut data = Buf::zeros(size_product(rows, stride)?)?;
        (0..rows).for_each(|i| data[i * stride + residuals + i] = 1);
        let (extents, order) = (Buf::collect(1..rows + 1)?, Buf::collect(0..rows)?);
        let (pivots, (offsets, elimination)) = (Buf::filled(rows, false)?, Default::default());
        Ok(Self {
            field,
            degrees: shift,
            residuals,
            data,
            stride,
            extents,
            order,
            pivots,
            offsets,
            elimination,
        })
    }

    pub(crate) fn residuals_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.data[row * self.stride..][..self.residuals]
    }

    /// The basis, with the coefficient of `x^t` of entry `(i, j)` at `(i, t * rows + j)`, as far as
    /// `most` columns.
    pub(crate) fn coefficients(&self, most: usize) -> MatRef<'_> {
        let (rows, width) = (self.degrees.len(), self.extents.iter().copied().max().unwrap_or(0));
        MatRef::new(&self.data, rows, self.stride)
            .block(0..rows, self.residuals..self.residuals + width.min(most))
    }

    /// Cancels the residuals in `columns`, and keeps those from `live` on up to date: `advance` does
    /// to a pivot row's residuals what multiplying by `x - point` does.
    pub(crate) fn step(
        &mut self,
        columns: Range<usize>,
        live: usize,
        point: u64,
        advance: impl Fn(&mut [u64]) + Sync,
    ) -> Result<()> {
        poll()?;
        let (field, rows, stride, residuals) =
            (self.field, self.degrees.len(), self.stride, self.residuals);
        self.order.sort_unstable_by_key(|&i| (self.degrees[i], i));
        let constant = |i: usize| &self.data[i * stride + columns.start..];
        let found = self.elimination.dependencies(field, columns.len(), &self.order, constant)?;
        let mut extent = 0;
        for &i in found.pivots {
            self.extents[i] =
                trimmed(&self.data[i * stride + residuals..][..self.extents[i]]).len();
            extent = extent.max(self.extents[i]);
        }
        if !found.pivots.is_empty() && !found.others.is_empty() {
            self.offsets.truncate(0);
            self.offsets
                .extend(found.others.iter().chain(found.pivots).map(|i| i * stride + live))?;
            let (targets, sources) = self.offsets.split_at(found.others.len());
            let width = residuals - live + extent;
            combine_rows(
                field,
                &mut self.data,
                width,
                targets,
                Update::Sub,
                found.coefficients,
                sources,
            )?;
            found.others.iter().for_each(|&i| self.extents[i] = self.extents[i].max(extent));
        }
        let rank = found.pivots.len();
        self.pivots.fill(false);
        found.pivots.iter().for_each(|&i| self.pivots[i] = true);
        if residuals + extent + rows > stride {
            self.widen()?;
        }
        let minus_point = field.constant(field.neg(point));
        let (pivots, extents) = (&self.pivots, &self.extents);
        let per_word = if point == 0 {
            Isa::current().costs().unrolled_coeff / 2.0
        } else {
            tuning::SCALAR_PRODUCT
        };
        let workers = workers_for((rank * (residuals - live + extent)) as f64 * per_word);
        parallel_chunks(workers, &mut self.data, self.stride, |i, row| {
            if pivots[i] {
                let (own, basis) = row.split_at_mut(residuals);
                advance(&mut own[live..]);
                let basis = &mut basis[..extents[i] + rows];
                basis.copy_within(..extents[i], rows);
                basis[..rows].fill(0);
                for k in 0..if point == 0 { 0 } else { extents[i] } {
                    basis[k] =
                        field.add(basis[k], field.mul_constant(basis[k + rows], minus_point));
                }
            }
            Ok(())
        })?;
        for i in (0..rows).filter(|&i| self.pivots[i]) {
            self.extents[i] += rows;
            self.degrees[i] += 1;
        }
        Ok(())
    }

    /// Doubles the room for the basis.
    fn widen(&mut self) -> Result<()> {
        let stride = (2 * self.stride - self.residuals).next_multiple_of(8) | 8;
        let mut data = Buf::with_capacity(size_product(self.degrees.len(), stride)?)?;
        for (i, row) in self.data.chunks_exact(self.stride).enumerate() {
            data.extend_from_slice(row)?;
            data.resize((i + 1) * stride, 0)?;
        }
        (self.data, self.stride) = (data, stride);
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<PolyMat> {
        let rows = self.degrees.len();
        let lens = Buf::collect(self.extents.iter().map(|extent| extent.div_ceil(rows)))?;
        PolyMat::build(
            self.field,
            rows,
            rows,
            |i, _| lens[i],
            |i, j, out| {
                let row = &self.data[i * self.stride + self.residuals..][..self.extents[i]];
                out.iter_mut().zip(row.iter().skip(j).step_by(rows)).for_each(|(out, &c)| *out = c);
                Ok(())
            },
        )
    }
}
