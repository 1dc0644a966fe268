//! Solving through kernel bases, for any input (Hyun, Neiger and Schost 2019, section 4.3). Many
//! right-hand sides are separated as in the inversion of Zhou, Labahn and Storjohann (2015).

use crate::basis::{rank_profile, small_kernel};
use crate::error::{Result, ensure};
use crate::pmat::{Orientation, PolyMat, PolyMatRef};
use crate::poly::Poly;
use crate::runtime::Buf;

/// The solution in lowest terms that is zero outside the column rank profile of `a`.
pub(super) fn solve(a: PolyMatRef, b: PolyMatRef) -> Result<(PolyMat, Poly)> {
    let (field, count) = (a.field(), b.cols());
    let mut den = Poly::from_coeffs(field, &[1])?;
    if b.is_zero() {
        return Ok((PolyMat::zero(field, a.cols(), count)?, den));
    }
    let profile = rank_profile(a, Orientation::ColumnWise)?;
    let rank = profile.len();
    // The equations of low degree are met first.
    let (degrees, mut order) = (a.degrees(Orientation::RowWise, &[])?, Buf::collect(0..a.rows())?);
    order.sort_unstable_by_key(|&i| (degrees[i], i));
    let columns = PolyMat::from_entries(field, rank + count, a.rows(), |j, i| {
        if j < rank { a.entry(order[i], profile[j]) } else { b.entry(order[i], j - rank) }
    })?;
    let relations = small_kernel(columns.view())?;
    drop(columns);
    ensure!(
        relations.rows() == count,
        Inconsistent,
        "the system has no solution: its matrix has rank {rank}, and {} with the right-hand side",
        rank + count - relations.rows()
    );
    let mut solutions = Buf::with_capacity(count)?;
    separate(relations, rank, &mut solutions)?;

    let own_den = |row: &PolyMat| Poly::from_coeffs(field, row.view().entry(0, rank));
    if let [row] = &mut solutions[..] {
        let own = own_den(row)?;
        let unit = field.inv(own.leading_coeff())?;
        (den, *row) = (own.scale(unit)?, row.view().block(0..1, 0..rank).scale(field.neg(unit))?);
    } else {
        for row in &solutions {
            let own = own_den(row)?;
            den = den.mul(&own.div_rem(&own.gcd(&den)?)?.0)?.monic()?;
        }
        for row in solutions.iter_mut() {
            let cofactor = den.div_rem(&own_den(row)?)?.0.neg()?;
            *row = row.view().block(0..1, 0..rank).mul_poly(&cofactor)?;
        }
    }
    let u =
        PolyMat::from_entries(field, a.cols(), count, |i, j| match profile.binary_search(&i) {
            Ok(i) => solutions[j].view().entry(0, i),
            Err(_) => &[],
        })?;
    Ok((u, den))
}

/// From a kernel basis `[U V]`, with `rank` columns in `U` and `V` nonsingular, appends for each
/// column of `V` the least vector that is zero in its other columns, without those zeros.
fn separate(relations: PolyMat, rank: usize, solutions: &mut Buf<PolyMat>) -> Result<()> {
    let (all, count) = (relations.view(), relations.rows());
    if count == 1 {
        return solutions.push(relations);
    }
    let (left, right) = (rank..rank + count / 2, rank + count / 2..rank + count);
    for (kept, cleared) in [(left.clone(), right.clone()), (right, left)] {
        let kernel = small_kernel(all.block(0..count, cleared))?;
        let kept = all
            .block(0..count, 0..rank)
            .stack(Orientation::ColumnWise, all.block(0..count, kept))?;
        separate(kernel.view().mul(kept.view())?, rank, solutions)?;
    }
    Ok(())
}
