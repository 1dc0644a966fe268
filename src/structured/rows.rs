//! Lists of vectors over F_p, held as the rows of a [`Mat`].

use std::ops::Range;

use crate::dense::Mat;
use crate::error::Result;
use crate::pmat::{Orientation, ROWS};

/// The matrix whose rows are the vectors of `a` that `orientation` names. It undoes itself.
pub(super) fn oriented(a: &Mat, orientation: Orientation) -> Result<Mat> {
    if orientation == ROWS { a.try_clone() } else { a.transpose() }
}

/// These columns of `a`.
pub(super) fn columns(a: &Mat, range: Range<usize>) -> Result<Mat> {
    Mat::from_fn(a.field(), a.rows(), range.len(), |k, i| a.row(k)[range.start + i])
}

/// `a` to the left of `b`.
pub(super) fn beside(a: &Mat, b: &Mat) -> Result<Mat> {
    Mat::from_fn(a.field(), a.rows(), a.cols() + b.cols(), |k, i| {
        if i < a.cols() { a.row(k)[i] } else { b.row(k)[i - a.cols()] }
    })
}

/// The rows of `a`, and then two more.
pub(super) fn above(a: &Mat, more: [&[u64]; 2]) -> Result<Mat> {
    Mat::from_fn(a.field(), a.rows() + 2, a.cols(), |k, i| {
        if k < a.rows() { a.row(k)[i] } else { more[k - a.rows()][i] }
    })
}

/// A copy of `a`, with each row read from its end if `flip`.
pub(super) fn flipped(a: &Mat, flip: bool) -> Result<Mat> {
    let mut copy = a.try_clone()?;
    if flip && a.cols() > 0 {
        copy.entries_mut().chunks_exact_mut(a.cols()).for_each(<[u64]>::reverse);
    }
    Ok(copy)
}
