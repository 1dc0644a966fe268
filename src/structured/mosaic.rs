//! Matrices cut into blocks that are all Toeplitz, or all Hankel.
//!
//! The symbol of an `m x n` block is its `m + n - 1` distinct entries. As polynomials in `y`, the
//! block's product with a vector is a middle product by its symbol.

use std::ops::Range;

use super::displacement::Displacement;
use super::vectors::{Vectors, copy_into};
use crate::error::{Result, ensure};
use crate::field::Field;
use crate::pmat::PolyMat;
use crate::poly::window;
use crate::runtime::{Buf, MAX_DIMENSION};

/// The rows or the columns of a matrix, cut into ranges that are not empty.
#[derive(Debug)]
pub(super) struct Partition {
    /// Where each range starts, and where the last ends.
    starts: Buf<usize>,
}

impl Partition {
    /// The ranges of these sizes, less the empty ones.
    pub(super) fn new(sizes: impl IntoIterator<Item = usize>) -> Result<Self> {
        let (mut starts, mut total) = (Buf::filled(1, 0)?, 0usize);
        for size in sizes.into_iter().filter(|&size| size > 0) {
            total = check_dimension(total.saturating_add(size))?;
            starts.push(total)?;
        }
        Ok(Self { starts })
    }

    fn try_clone(&self) -> Result<Self> {
        Ok(Self { starts: Buf::from_slice(&self.starts)? })
    }

    pub(super) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn total(&self) -> usize {
        self.starts[self.count()]
    }

    pub(super) fn range(&self, block: usize) -> Range<usize> {
        self.starts[block]..self.starts[block + 1]
    }

    pub(super) fn sizes(&self) -> impl Iterator<Item = usize> {
        self.starts.windows(2).map(|pair| pair[1] - pair[0])
    }

    pub(super) fn largest(&self) -> usize {
        self.sizes().max().unwrap_or(0)
    }

    /// The block that holds `index`, and the place of `index` in it.
    #[inline]
    pub(super) fn locate(&self, index: usize) -> (usize, usize) {
        let block = self.starts.partition_point(|&start| start <= index) - 1;
        (block, index - self.starts[block])
    }

    /// The last or the first index of a block.
    fn edge(&self, block: usize, last: bool) -> usize {
        if last { self.starts[block + 1] - 1 } else { self.starts[block] }
    }
}

/// Refuses more rows or columns than a matrix may have. Their product is not limited.
pub(super) fn check_dimension(size: usize) -> Result<usize> {
    let fits = size <= MAX_DIMENSION;
    ensure!(fits, Limit, "{size} rows or columns are past the limit of {MAX_DIMENSION}");
    Ok(size)
}

/// The number of scalars in the symbols of all blocks.
pub(super) fn symbols_len(rows: &Partition, cols: &Partition) -> usize {
    cols.count() * (rows.total() - rows.count()) + rows.count() * cols.total()
}

#[derive(Debug)]
pub(super) struct Mosaic {
    pub rows: Partition,
    pub cols: Partition,
    /// Whether entry `(r, c)` of a block of `n` columns is term `r + c` of its symbol, and not term
    /// `r + n - 1 - c`.
    pub hankel: bool,
    /// One vector: the symbols end to end, block row by block row.
    symbols: Vectors,
}

impl Mosaic {
    /// Term `k` of the symbol of block `(i, j)` is `term(i, j, k) mod x^stride`. It is called in
    /// order.
    pub(super) fn new<'a>(
        field: Field,
        [rows, cols]: [Partition; 2],
        hankel: bool,
        stride: usize,
        mut term: impl FnMut(usize, usize, usize) -> &'a [u64],
    ) -> Result<Self> {
        let (mut i, mut j, mut k) = (0, 0, 0);
        let symbols = Vectors::from_fn(field, (1, symbols_len(&rows, &cols)), stride, |_, _| {
            if k == rows.range(i).len() + cols.range(j).len() - 1 {
                (i, j, k) = if j + 1 == cols.count() { (i + 1, 0, 0) } else { (i, j + 1, 0) };
            }
            k += 1;
            term(i, j, k - 1)
        })?;
        Ok(Self { rows, cols, hankel, symbols })
    }

    pub(super) fn field(&self) -> Field {
        self.symbols.field
    }

    pub(super) fn shape(&self) -> (usize, usize) {
        (self.rows.total(), self.cols.total())
    }

    pub(super) fn stride(&self) -> usize {
        self.symbols.stride
    }

    #[inline]
    fn term(&self, i: usize, j: usize, k: usize) -> &[u64] {
        let (rows, cols) = (self.rows.range(i), self.cols.range(j));
        let above = self.cols.count() * (rows.start - i) + i * self.cols.total();
        self.symbols.at(0, above + j * (rows.len() - 1) + cols.start + k)
    }

    /// The power of `y` that stands for column `c` of block column `j`.
    #[inline]
    pub(super) fn exponent(&self, j: usize, c: usize) -> usize {
        if self.hankel { self.cols.range(j).len() - 1 - c } else { c }
    }

    pub(super) fn entry(&self, row: usize, col: usize) -> &[u64] {
        let ((i, r), (j, c)) = (self.rows.locate(row), self.cols.locate(col));
        self.term(i, j, r + self.cols.range(j).len() - 1 - self.exponent(j, c))
    }

    /// The matrix modulo `x^order`, for `order > 0`.
    pub(super) fn truncated(&self, order: usize) -> Result<Self> {
        let (rows, cols) = (self.rows.try_clone()?, self.cols.try_clone()?);
        Ok(Self { rows, cols, hankel: self.hankel, symbols: self.symbols.window(0, order)? })
    }

    pub(super) fn transposed(&self) -> Result<Self> {
        let blocks = [self.cols.try_clone()?, self.rows.try_clone()?];
        Self::new(self.field(), blocks, self.hankel, self.stride(), |j, i, k| {
            let last = self.rows.range(i).len() + self.cols.range(j).len() - 2;
            self.term(i, j, if self.hankel { k } else { last - k })
        })
    }

    /// The symbols modulo `x^order`, at `y = x^stride`. Each is moved up so that, for `n` columns
    /// in the widest block, the first row of every block is the coefficient of `y^(n - 1)`.
    pub(super) fn aligned_symbols(&self, order: usize, stride: usize) -> Result<PolyMat> {
        let widest = self.cols.largest();
        let len = |i, _| (self.rows.range(i).len() + widest - 1) * stride;
        PolyMat::build(self.field(), self.rows.count(), self.cols.count(), len, |i, j, out| {
            let terms = out.chunks_exact_mut(stride).skip(widest - self.cols.range(j).len());
            terms
                .enumerate()
                .for_each(|(k, out)| copy_into(out, window(self.term(i, j, k), 0, order)));
            Ok(())
        })
    }

    /// The products by these columns modulo `x^order`, for `order > 0`: one middle product of
    /// polynomial matrices, after Kronecker's substitution.
    pub(super) fn apply(&self, v: &Vectors, order: usize) -> Result<Vectors> {
        let (field, (rows, cols)) = (self.field(), self.shape());
        if rows == 0 || cols == 0 || v.count == 0 {
            return Vectors::zero(field, (v.count, rows));
        }
        let stride = self.stride().min(order) + v.stride.min(order) - 1;
        let len = |j, _| self.cols.range(j).len() * stride;
        let packed = PolyMat::build(field, self.cols.count(), v.count, len, |j, k, out| {
            for (c, col) in self.cols.range(j).enumerate() {
                copy_into(&mut out[self.exponent(j, c) * stride..], window(v.at(k, col), 0, order));
            }
            Ok(())
        })?;
        let (start, len) = ((self.cols.largest() - 1) * stride, self.rows.largest() * stride);
        let symbols = self.aligned_symbols(order, stride)?;
        let product = symbols.view().middle_product(packed.view(), start, len)?;
        Vectors::from_fn(field, (v.count, rows), stride.min(order), |k, row| {
            let (i, r) = self.rows.locate(row);
            window(product.view().entry(i, k), r * stride, stride)
        })
    }

    /// Generators for an operator of this family, one for each block row and block column. The
    /// displacement vanishes but for one row of the former and one column of the latter.
    pub(super) fn generators(&self, displacement: Displacement) -> Result<[Vectors; 2]> {
        let (field, (m, n), [down, across]) = (self.field(), self.shape(), displacement.steps());
        let (block_rows, count) = (self.rows.count(), self.rows.count() + self.cols.count());
        let row = |k| self.rows.edge(k, down.forward);
        let col = |k| self.cols.edge(k - block_rows, across.forward);
        let write = |index, out: &mut [u64]| {
            displacement.write_entry((field, m, n), |i, j| self.entry(i, j), index, out);
        };
        let g = Vectors::build(field, (count, m), self.stride(), |k, i, out| {
            if k < block_rows {
                out[0] = u64::from(i == row(k));
            } else if i != row(self.rows.locate(i).0) {
                write((i, col(k)), out);
            }
        })?;
        let h = Vectors::build(field, (count, n), self.stride(), |k, j, out| {
            if k < block_rows { write((row(k), j), out) } else { out[0] = u64::from(j == col(k)) }
        })?;
        Ok([g, h])
    }
}
