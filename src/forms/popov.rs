//! From a reduced matrix to the weak Popov and Popov forms (Sarkar and Storjohann 2011).

use super::descent::{Effort, descend};
use super::route::Goal;
use crate::basis::{Leading, normalised};
use crate::error::Result;
use crate::pmat::{Pivot, PolyMat};
use crate::runtime::Buf;

/// The form of the goal, from rows that are reduced for its shift. `None` if the effort ran out.
pub(super) fn strengthen(reduced: PolyMat, goal: Goal, effort: Effort) -> Result<Option<PolyMat>> {
    if !goal.wants_pivots() {
        return Ok(Some(reduced));
    }
    let (a, leading) = (reduced.view(), Leading::of(reduced.view(), goal.shift)?);
    if !goal.is_normal() {
        return leading.ordered_weak_popov(a).map(Some);
    }
    let mut pivots = Buf::collect((0..a.rows()).map(|k| {
        let index = leading.column(k);
        Pivot { index, degree: (leading.degree(k) - goal.shift[index]) as usize }
    }))?;
    pivots.sort_unstable_by_key(|pivot| pivot.index);
    if let Some(popov) = normalised(a, &pivots)? {
        return Ok(Some(popov));
    }
    // The Popov form has degree 0 for minus its pivot degrees, if the other columns are shifted low
    // enough, and so has every basis that is reduced for that shift.
    let top = leading.degree(a.rows() - 1);
    let mut shift = Buf::collect(goal.shift.iter().map(|s| s - top - 1))?;
    pivots.iter().for_each(|pivot| shift[pivot.index] = -(pivot.degree as i64));
    let (rows, reduced) = descend(a, &shift, effort)?;
    if reduced { normalised(rows.view(), &pivots) } else { Ok(None) }
}
