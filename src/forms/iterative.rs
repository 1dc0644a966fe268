//! Simple transformations, each of which cancels one term (Mulders and Storjohann 2003).

use super::COLUMNS;
use super::route::Goal;
use crate::error::Result;
use crate::field::Field;
use crate::pmat::{PolyMat, PolyMatRef};
use crate::poly::trim;
use crate::runtime::{Buf, poll};
use crate::tuning;

/// A basis of the rows of `a` in ordered weak Popov form, or in Popov form if the goal is normal.
pub(super) fn basis(a: PolyMatRef, goal: Goal) -> Result<PolyMat> {
    let mut rows = Rows::of(a, goal.shift)?;
    let basis = rows.reduce(goal.is_normal())?;
    rows.matrix(&basis, 0..a.cols())
}

/// That basis above zero rows, and the transformation that leads to it.
pub(super) fn form_and_transform(a: PolyMatRef, goal: Goal) -> Result<(PolyMat, PolyMat)> {
    let identity = PolyMat::identity(a.field(), a.rows())?;
    let mut rows = Rows::of(a.stack(COLUMNS, identity.view())?.view(), goal.shift)?;
    let mut order = rows.reduce(goal.is_normal())?;
    order.extend((0..a.rows()).filter(|&i| rows.highest(i, |_, _| true).is_none()))?;
    Ok((rows.matrix(&order, 0..a.cols())?, rows.matrix(&order, a.cols()..rows.width)?))
}

/// About how many cycles [`basis`] takes for reduced rows of these shifted degrees. Each row meets
/// each that is no higher: once, or for a normal form once for each degree that it lies above.
/// Copying it counts as one more step.
pub(super) fn cost_if_reduced(a: PolyMatRef, degrees: &[i64], normal: bool) -> f64 {
    let cost_of_source = |(j, &low): (usize, &i64)| {
        let gaps = degrees.iter().map(|high| high - low).filter(|&gap| gap >= 0);
        let steps: f64 = gaps.map(|gap| if normal { gap as f64 + 1.0 } else { 0.5 }).sum();
        let held = a.row(j).map(<[u64]>::len).sum::<usize>() as f64;
        (steps + 1.0) * (held * tuning::SIMPLE_COEFF + a.cols() as f64 * tuning::SIMPLE_ENTRY)
    };
    degrees.iter().enumerate().map(cost_of_source).sum()
}

/// A matrix that is edited in place. The columns beyond those of the shift only follow along.
struct Rows<'a> {
    field: Field,
    shift: &'a [i64],
    width: usize,
    entries: Buf<Buf<u64>>,
}

/// The row that has its pivot in some column, and the inverse of the leading coefficient there.
#[derive(Clone, Copy)]
struct Owner {
    row: usize,
    inverse: u64,
}

impl<'a> Rows<'a> {
    fn of(a: PolyMatRef, shift: &'a [i64]) -> Result<Self> {
        let entries = Buf::try_collect(a.entries().map(Buf::from_slice))?;
        Ok(Self { field: a.field(), shift, width: a.cols(), entries })
    }

    fn entry(&self, i: usize, j: usize) -> &[u64] {
        &self.entries[i * self.width + j]
    }

    fn matrix(&self, rows: &[usize], cols: std::ops::Range<usize>) -> Result<PolyMat> {
        let entry = |k: usize, j| self.entry(rows[k], cols.start + j);
        PolyMat::from_entries(self.field, rows.len(), cols.len(), entry)
    }

    /// The last column of highest shifted degree in row `i`, among the nonzero entries that count
    /// by their column and length.
    fn highest(&self, i: usize, counts: impl Fn(usize, usize) -> bool) -> Option<usize> {
        let len = |j| self.entry(i, j).len();
        let candidates = (0..self.shift.len()).filter(|&j| len(j) > 0 && counts(j, len(j)));
        candidates.max_by_key(|&j| len(j) as i64 + self.shift[j])
    }

    fn owner(&self, row: usize, j: usize) -> Owner {
        let f = self.entry(row, j);
        Owner { row, inverse: self.field.inv_nonzero(f[f.len() - 1]) }
    }

    /// Cancels the leading term of entry `(i, j)` by a monomial times the owner of that column.
    fn cancel(&mut self, i: usize, j: usize, owner: Owner) -> Result<()> {
        poll()?;
        let (field, f) = (self.field, self.entry(i, j));
        let power = f.len() - self.entry(owner.row, j).len();
        let factor = field.constant(field.neg(field.mul(f[f.len() - 1], owner.inverse)));
        for column in 0..self.width {
            let mut target = std::mem::take(&mut self.entries[i * self.width + column]);
            let source = self.entry(owner.row, column);
            if !source.is_empty() {
                target.resize(target.len().max(power + source.len()), 0)?;
                for (to, &c) in target[power..].iter_mut().zip(source) {
                    *to = field.add(*to, field.mul_constant(c, factor));
                }
                trim(&mut target);
            }
            self.entries[i * self.width + column] = target;
        }
        Ok(())
    }

    /// Reaches the weak Popov or the Popov form, and lists the nonzero rows by their pivots.
    fn reduce(&mut self, normal: bool) -> Result<Buf<usize>> {
        let mut owners: Buf<Option<Owner>> = Buf::filled(self.shift.len(), None)?;
        for mut i in 0..self.entries.len() / self.width {
            while let Some(j) = self.highest(i, |_, _| true) {
                match owners[j] {
                    Some(owner) if self.entry(owner.row, j).len() <= self.entry(i, j).len() => {
                        self.cancel(i, j, owner)?;
                    }
                    // The lower row takes the column, and the other goes on.
                    _ => match owners[j].replace(self.owner(i, j)) {
                        Some(former) => i = former.row,
                        None => break,
                    },
                }
            }
        }
        if normal {
            self.normalise(&owners)?;
        }
        Buf::collect(owners.iter().flatten().map(|owner| owner.row))
    }

    /// From the lowest row up, cancels the terms that reach the pivot of their column, highest
    /// first. No pivot changes until all are made monic.
    fn normalise(&mut self, owners: &[Option<Owner>]) -> Result<()> {
        let mut pivots =
            Buf::collect(owners.iter().zip(0..).filter_map(|(&owner, j)| Some((owner?, j))))?;
        pivots.sort_unstable_by_key(|&(owner, j)| {
            (self.entry(owner.row, j).len() as i64 + self.shift[j], j)
        });
        for &(Owner { row, .. }, own) in &pivots {
            while let Some((j, owner)) = self
                .highest(row, |j, len| {
                    j != own && owners[j].is_some_and(|owner| self.entry(owner.row, j).len() <= len)
                })
                .and_then(|j| Some((j, owners[j]?)))
            {
                self.cancel(row, j, owner)?;
            }
        }
        for &(Owner { row, inverse }, _) in pivots.iter().filter(|pivot| pivot.0.inverse != 1) {
            poll()?;
            for f in &mut self.entries[row * self.width..][..self.width] {
                self.field.scale(f, inverse);
            }
        }
        Ok(())
    }
}
