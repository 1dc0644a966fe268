//! What lets one implementation, on rows, serve columns and both sides as well.

use super::{Orientation, PolyMat, Side};
use crate::error::Result;

pub(crate) const ROWS: Orientation = Orientation::RowWise;
pub(crate) const COLUMNS: Orientation = Orientation::ColumnWise;

impl Orientation {
    /// What the vectors are called in a message.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::RowWise => "row",
            Self::ColumnWise => "column",
        }
    }
}

impl Side {
    /// The vectors of a factor on this side that a product keeps apart.
    pub(crate) fn orientation(self) -> Orientation {
        if self == Self::Left { Orientation::RowWise } else { Orientation::ColumnWise }
    }
}

impl PolyMat {
    /// The matrix whose vectors of this orientation are the rows of `self`.
    pub(crate) fn into_oriented(self, orientation: Orientation) -> Result<Self> {
        if orientation == Orientation::RowWise { Ok(self) } else { self.into_transpose() }
    }
}
