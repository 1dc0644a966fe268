//! Partial linearisation: long rows or columns cut into several short ones (Storjohann 2006).

use super::{Orientation, PolyMat, PolyMatRef, Side};
use crate::dense::check_product_shapes;
use crate::error::{Result, ensure};
use crate::poly::window;
use crate::runtime::{Buf, check_shape, size_product};

/// Piece `k` of a vector holds `len` of its coefficients from `x^(k len)` on, and the last holds all
/// that are left.
#[derive(Clone, Copy)]
struct Piece {
    vector: usize,
    start: usize,
    len: usize,
}

/// The length of the pieces of each of `vectors` rows or columns.
fn piece_len(lens: &[usize], vectors: usize) -> Result<impl Fn(usize) -> usize> {
    let given = lens.len();
    ensure!(
        given == vectors || given == 1,
        Dimension,
        "{vectors} vectors need one length of pieces or {vectors}, not {given}"
    );
    ensure!(!lens.contains(&0), Argument, "a piece needs 1 or more coefficients, not 0");
    Ok(move |vector: usize| lens[vector % given])
}

fn pieces(lens: &[usize], counts: &[usize]) -> Result<Buf<Piece>> {
    let len = piece_len(lens, counts.len())?;
    ensure!(!counts.contains(&0), Argument, "a vector needs 1 or more pieces, not 0");
    check_shape(counts.iter().fold(0, |total, &count| count.saturating_add(total)), 1)?;
    Buf::collect(counts.iter().enumerate().flat_map(|(vector, &count)| {
        let len = len(vector);
        (0..count).map(move |k| Piece {
            vector,
            start: len.saturating_mul(k),
            len: if k + 1 == count { usize::MAX } else { len },
        })
    }))
}

impl PolyMatRef<'_> {
    /// The greatest length in each row.
    pub(crate) fn row_lens(self) -> impl Iterator<Item = usize> {
        (0..self.rows()).map(move |i| self.block(i..i + 1, 0..self.cols()).max_len())
    }

    /// The mean length of the rows or columns, rounded up, and at least 1. Pieces of this length
    /// at most double their number.
    pub fn mean_len(self, orientation: Orientation) -> usize {
        let a = self.oriented(orientation);
        a.row_lens().sum::<usize>().div_ceil(a.rows().max(1)).max(1)
    }

    /// How many pieces of `lens[i]` coefficients row or column `i` needs, and at least one. A single
    /// length serves for all, here and in the functions below.
    pub fn piece_counts(self, orientation: Orientation, lens: &[usize]) -> Result<Buf<usize>> {
        let a = self.oriented(orientation);
        let len = piece_len(lens, a.rows())?;
        Buf::collect(a.row_lens().enumerate().map(|(i, own)| own.div_ceil(len(i)).max(1)))
    }

    /// The matrix in which row or column `i` has become `counts[i]` consecutive ones: its pieces of
    /// `lens[i]` coefficients, low degree first. The last piece takes all that is left.
    pub fn linearise(
        self,
        orientation: Orientation,
        lens: &[usize],
        counts: &[usize],
    ) -> Result<PolyMat> {
        let (a, given) = (self.oriented(orientation), counts.len());
        let (vectors, noun) = (a.rows(), orientation.noun());
        ensure!(given == vectors, Dimension, "{vectors} {noun}s need as many counts, not {given}");
        let pieces = pieces(lens, counts)?;
        PolyMat::from_entries(a.field(), pieces.len(), a.cols(), |k, j| {
            window(a.entry(pieces[k].vector, j), pieces[k].start, pieces[k].len)
        })?
        .into_oriented(orientation)
    }

    /// The inverse of [`Self::linearise`]: row or column `i` is the sum of the next `counts[i]`
    /// ones, times `1, x^lens[i], x^(2 lens[i])` and so on. They may have any degrees.
    pub fn collapse(
        self,
        orientation: Orientation,
        lens: &[usize],
        counts: &[usize],
    ) -> Result<PolyMat> {
        let (a, pieces) = (self.oriented(orientation), pieces(lens, counts)?);
        let (vectors, total, noun) = (a.rows(), pieces.len(), orientation.noun());
        ensure!(total == vectors, Dimension, "the counts add up to {total}, not {vectors} {noun}s");
        let first = |i: usize| pieces.partition_point(|piece| piece.vector < i);
        let firsts = Buf::collect((0..=counts.len()).map(first))?;
        a.sums(counts.len(), |i| (firsts[i]..firsts[i + 1]).map(|k| (k, pieces[k].start)))?
            .into_oriented(orientation)
    }

    /// The sum of the consecutive blocks of `width` rows or columns, times `1, x^len, x^(2 len)`
    /// and so on.
    pub fn collapse_blocks(
        self,
        orientation: Orientation,
        len: usize,
        width: usize,
    ) -> Result<PolyMat> {
        let a = self.oriented(orientation);
        let (vectors, noun) = (a.rows(), orientation.noun());
        let blocks = vectors.checked_div(width).unwrap_or(0);
        ensure!(
            size_product(blocks, width)? == vectors,
            Dimension,
            "{vectors} {noun}s are not a whole number of blocks of {width}"
        );
        a.sums(width, |i| (0..blocks).map(move |k| (k * width + i, len.saturating_mul(k))))?
            .into_oriented(orientation)
    }

    /// The matrix whose row `i` is the sum of `x^power` times row `k`, over `(k, power)` in
    /// `terms(i)`.
    fn sums<I: Iterator<Item = (usize, usize)>>(
        self,
        rows: usize,
        terms: impl Fn(usize) -> I,
    ) -> Result<PolyMat> {
        let field = self.field();
        let terms = |i, j| {
            terms(i).map(move |(k, power)| (self.entry(k, j), power)).filter(|(f, _)| !f.is_empty())
        };
        let len = |i, j| terms(i, j).map(|(f, power)| f.len().saturating_add(power)).max();
        PolyMat::build(
            field,
            rows,
            self.cols(),
            |i, j| len(i, j).unwrap_or(0),
            |i, j, out| {
                terms(i, j).for_each(|(f, power)| field.add_assign(&mut out[power..], f));
                Ok(())
            },
        )
    }

    /// [`Self::middle_product`], with the rows of the left factor or the columns of the right one
    /// cut into pieces of `piece` coefficients. The window `0, usize::MAX` is the whole product.
    pub fn middle_product_linearised(
        self,
        other: PolyMatRef<'_>,
        start: usize,
        len: usize,
        side: Side,
        piece: usize,
    ) -> Result<PolyMat> {
        check_product_shapes(self.shape(), other.shape())?;
        let orientation = side.orientation();
        let (cut, whole) = if side == Side::Left { (self, other) } else { (other, self) };
        // Only these coefficients reach the window.
        let skip = start.saturating_sub(whole.max_len().saturating_sub(1));
        let (start, end) = (start - skip, (start - skip).saturating_add(len));
        let cut = cut.oriented(orientation).window(skip, end);
        let counts = cut.piece_counts(Orientation::RowWise, &[piece])?;
        let pieces = cut.linearise(Orientation::RowWise, &[piece], &counts)?;
        let product = pieces.view().mul_trunc(whole.oriented(orientation), end)?;
        let product = product.view().collapse(Orientation::RowWise, &[piece], &counts)?;
        product.view().window(start, len).oriented(orientation).to_owned()
    }
}
