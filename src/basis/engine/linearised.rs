//! The Popov basis whose pivot degrees are known (Jeannerod, Neiger and Villard 2020), and when it
//! is worth more than a product of bases.

use super::{Conditions, Extent, Strategy, solve};
use crate::basis::pieces::Pieces;
use crate::error::Result;
use crate::pmat::{PolyMat, PolyMatRef};
use crate::runtime::{Buf, poll};
use crate::tuning;

pub(super) fn popov_basis(conditions: &dyn Conditions, degrees: &[usize]) -> Result<PolyMat> {
    let total = tuning::LINEARISED_PIECE * degrees.iter().sum::<usize>();
    let pieces = Pieces::new(degrees, total.div_ceil(degrees.len()) + 1)?;
    let (powers, mut shift) = (Buf::collect(pieces.powers())?, Buf::collect(pieces.shift())?);
    let mut solver =
        |conditions: &dyn Conditions| solve(conditions, &mut shift, Strategy::Balanced);
    let reduced = if powers.len() == degrees.len() {
        solver(conditions)?
    } else {
        conditions.expanded(&powers, &mut solver)?
    };
    pieces.popov_basis(reduced.view())
}

/// Whether `high * low` would hold several times the coefficients that the Popov basis can have.
pub(super) fn product_is_bloated(
    high: PolyMatRef,
    low: PolyMatRef,
    extent: Extent,
) -> Result<bool> {
    let rows = extent.rows;
    let allowed = tuning::BLOATED_BASIS * rows * (rows + extent.count);
    // No pivot has a degree above the number of steps, and then no entry has.
    if rows * rows * (extent.steps + 1) <= allowed {
        return Ok(false);
    }
    if rows * high.row_lens().chain(low.transposed().row_lens()).sum::<usize>() <= allowed {
        return Ok(false);
    }
    let (mut held, mut lens) = (0, Buf::filled(rows, 0)?);
    for i in 0..rows {
        poll()?;
        lens.fill(0);
        for (k, f) in high.row(i).enumerate().filter(|(_, f)| !f.is_empty()) {
            for (len, g) in lens.iter_mut().zip(low.row(k)).filter(|(_, g)| !g.is_empty()) {
                *len = (f.len() + g.len() - 1).max(*len);
            }
        }
        held += lens.iter().sum::<usize>();
    }
    Ok(held > allowed)
}
