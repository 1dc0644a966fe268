//! Moving entries about: selection, mirroring, stacking, and edits of a block.

use std::ops::Range;

use super::coefficients::indices;
use super::{Orientation, PolyMat, PolyMatRef};
use crate::error::{Result, ensure};
use crate::runtime::{Buf, poll};

impl<'a> PolyMatRef<'a> {
    /// The rows or columns with these indices, in this order. An index may be repeated.
    pub fn select(self, orientation: Orientation, chosen: &[usize]) -> Result<PolyMat> {
        let ((m, n), a) = (self.shape(), self.oriented(orientation));
        for &k in chosen {
            ensure!(k < a.rows(), Argument, "a {m} x {n} matrix has no {} {k}", orientation.noun());
        }
        a.gather(orientation, chosen.len(), |i, j| a.entry(chosen[i], j))
    }

    /// The matrix with each row (`RowWise`) or each column read from its other end.
    pub fn mirror(self, orientation: Orientation) -> Result<PolyMat> {
        let a = self.oriented(orientation);
        a.gather(orientation, a.rows(), |i, j| a.entry(i, a.cols() - 1 - j))
    }

    /// The rows of `self` above those of `other` (`RowWise`), or the columns of `self` to the left
    /// of those of `other`.
    pub fn stack(self, orientation: Orientation, other: PolyMatRef<'a>) -> Result<PolyMat> {
        self.field().check_same(other.field())?;
        let (a, b) = (self.oriented(orientation), other.oriented(orientation));
        let ((m, n), (k, l), noun) = (self.shape(), other.shape(), orientation.noun());
        ensure!(
            a.cols() == b.cols(),
            Dimension,
            "cannot stack the {noun}s of a {m} x {n} matrix and those of a {k} x {l} matrix"
        );
        a.gather(orientation, a.rows() + b.rows(), |i, j| match i.checked_sub(a.rows()) {
            None => a.entry(i, j),
            Some(i) => b.entry(i, j),
        })
    }

    /// All entries, row by row, as one column. [`PolyMat::reshaped`] undoes it.
    pub(crate) fn to_column(self) -> Result<PolyMat> {
        let (rows, cols) = self.shape();
        PolyMat::from_entries(self.field(), rows * cols, 1, |e, _| self.entry(e / cols, e % cols))
    }

    /// The matrix of `count` rows or columns, each as long as a row of `self`, in which
    /// `entry(i, j)` is entry `j` of number `i`.
    fn gather(
        self,
        orientation: Orientation,
        count: usize,
        entry: impl Fn(usize, usize) -> &'a [u64],
    ) -> Result<PolyMat> {
        let (field, len) = (self.field(), self.cols());
        match orientation {
            Orientation::RowWise => PolyMat::from_entries(field, count, len, entry),
            Orientation::ColumnWise => PolyMat::from_entries(field, len, count, |i, j| entry(j, i)),
        }
    }
}

impl PolyMat {
    /// Sets every entry to zero, and frees the coefficients.
    pub fn clear(&mut self) {
        self.spans.fill(Default::default());
        self.coeffs = Buf::new();
    }

    /// Sets the entries in these rows and columns to zero.
    pub fn clear_block(&mut self, rows: Range<usize>, cols: Range<usize>) -> Result<()> {
        let shape = self.view().submatrix(rows.clone(), cols.clone())?.shape();
        for (i, j) in indices(shape) {
            self.spans[(rows.start + i) * self.cols + cols.start + j].len = 0;
        }
        Ok(())
    }

    /// Overwrites with `block` the entries from `(row, col)` downwards and to the right.
    pub fn set_block(&mut self, row: usize, col: usize, block: PolyMatRef<'_>) -> Result<()> {
        self.field.check_same(block.field())?;
        let ((m, n), (k, l)) = (self.view().shape(), block.shape());
        ensure!(
            row.saturating_add(k) <= m && col.saturating_add(l) <= n,
            Argument,
            "a {k} x {l} block at ({row}, {col}) does not fit in a {m} x {n} matrix"
        );
        let len = |i, j| block.entry(i, j).len();
        self.edit_block((row, col), (k, l), len, |i, j, entry| {
            let (low, high) = entry.split_at_mut(len(i, j));
            low.copy_from_slice(block.entry(i, j));
            high.fill(0);
        })
    }

    /// [`Self::edit_entry`] on all entries of a block or, on failure, on none. The closures get
    /// indices within the block.
    pub(super) fn edit_block(
        &mut self,
        (row, col): (usize, usize),
        shape: (usize, usize),
        len: impl Fn(usize, usize) -> usize,
        edit: impl Fn(usize, usize, &mut [u64]),
    ) -> Result<()> {
        for (i, j) in indices(shape) {
            poll()?;
            self.reserve_entry(row + i, col + j, len(i, j))?;
        }
        indices(shape).try_for_each(|(i, j)| {
            self.edit_entry(row + i, col + j, len(i, j), |entry| edit(i, j, entry))
        })
    }
}
