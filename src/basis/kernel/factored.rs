//! An approximant basis whose last products are put off, since a kernel needs only some of its rows.

use crate::basis::approximant::approximants;
use crate::basis::engine::Extent;
use crate::error::Result;
use crate::pmat::{PolyMat, PolyMatRef, ROWS};
use crate::runtime::Buf;
use crate::tuning;

/// The basis `last * ... * earlier[1] * earlier[0]`.
pub(super) struct Factored {
    earlier: Buf<PolyMat>,
    last: PolyMat,
}

impl Factored {
    /// As [`approximants`]. Each factor takes half of the order that is left.
    pub(super) fn approximants(f: PolyMatRef, mut order: usize, shift: &mut [i64]) -> Result<Self> {
        let ((rows, cols), mut earlier, mut residual) = (f.shape(), Buf::new(), None);
        loop {
            let f = residual.as_ref().map_or(f, PolyMat::view);
            if earlier.len() == tuning::KERNEL_FACTORS
                || order <= tuning::iterative_steps(rows, cols)
            {
                return Ok(Self { earlier, last: approximants(f, order, shift)? });
            }
            let half = Extent { rows, steps: order, count: order * cols }.half();
            let low = approximants(f, half, shift)?;
            order -= half;
            residual = Some(low.view().middle_product(f, half, order)?);
            earlier.push(low)?;
        }
    }

    /// These rows of the basis.
    pub(super) fn rows(&self, chosen: &[usize]) -> Result<PolyMat> {
        let last = self.last.view().select(ROWS, chosen)?;
        self.earlier.iter().rev().try_fold(last, |rows, factor| rows.view().mul(factor.view()))
    }
}
