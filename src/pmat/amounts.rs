//! A parameter that may differ from row to row, column to column or entry to entry.

use crate::error::{Result, ensure};
use crate::runtime::check_shape;

/// A length or an exponent for each entry of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Amounts<'a, T> {
    /// The same for every entry.
    Uniform(T),
    /// One for each row.
    PerRow(&'a [T]),
    /// One for each column.
    PerColumn(&'a [T]),
    /// One for each entry, row by row.
    PerEntry(&'a [T]),
}

impl<T: Copy> Amounts<'_, T> {
    /// The amount as a function of the index, if there are as many as this shape needs.
    pub(crate) fn for_shape(
        self,
        (rows, cols): (usize, usize),
    ) -> Result<impl Fn(usize, usize) -> T + Copy> {
        let (given, needed, unit) = match self {
            Self::Uniform(_) => (1, 1, "matrix"),
            Self::PerRow(list) => (list.len(), rows, "row"),
            Self::PerColumn(list) => (list.len(), cols, "column"),
            Self::PerEntry(list) => (list.len(), check_shape(rows, cols)?, "entry"),
        };
        ensure!(
            given == needed,
            Dimension,
            "one value for each {unit} of a {rows} x {cols} matrix makes {needed}, not {given}"
        );
        Ok(move |i: usize, j: usize| match self {
            Self::Uniform(amount) => amount,
            Self::PerRow(list) => list[i],
            Self::PerColumn(list) => list[j],
            Self::PerEntry(list) => list[i * cols + j],
        })
    }
}
