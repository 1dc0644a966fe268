//! The bases of all modules that finitely many linear conditions define.
//!
//! Approximants and interpolants differ only in their [`Conditions`]. Every basis here is in ordered
//! weak Popov form with its pivots on the diagonal, and every function that makes one takes the
//! shift and leaves the shifted row degrees in its place.

mod krylov;
mod linearised;
mod steps;

pub(crate) use steps::Steps;

use super::spec::{Basis, BasisSpec, normalised, pivots_at};
use crate::error::Result;
use crate::field::Field;
use crate::pmat::{PolyMat, PolyMatRef};
use crate::runtime::Buf;
use crate::tuning;

/// What to do with some conditions that live only for the call.
pub(crate) type Solver<'a> = &'a mut dyn FnMut(&dyn Conditions) -> Result<PolyMat>;

/// How many conditions there are.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    /// The length of the vectors.
    pub rows: usize,
    /// The conditions come in this many steps, each of which raises a degree by at most one.
    pub steps: usize,
    /// The conditions of all steps.
    pub count: usize,
}

impl Extent {
    /// Where two or more steps are cut. The first part takes whole rounds, in each of which every
    /// row is generically a pivot once, so that the rows of its basis have one degree.
    pub(crate) fn half(self) -> usize {
        let width = self.count.div_ceil(self.steps);
        let round = self.rows / width;
        let round = if round * width == self.rows && round < self.steps { round } else { 1 };
        self.steps.div_ceil(round).div_ceil(2) * round
    }
}

/// Linear conditions on row vectors of polynomials, whose solutions form a module.
pub(crate) trait Conditions {
    fn field(&self) -> Field;
    fn extent(&self) -> Extent;
    /// The most steps of `width` conditions that [`Self::iterate`] takes faster than two halves.
    fn leaf_steps(&self, width: usize) -> usize;

    /// The basis, one step at a time.
    fn iterate(&self, shift: &mut [i64]) -> Result<PolyMat>;
    /// Solves for about the first half of two or more steps.
    fn first_half(&self, solve: Solver) -> Result<PolyMat>;
    /// Solves for what the other steps ask of the combinations of `low`, the first half's basis.
    fn second_half(&self, low: PolyMatRef, solve: Solver) -> Result<PolyMat>;
    /// Solves for longer vectors, whose coordinate `k` stands for `x^e` times coordinate `i`, where
    /// `powers[k] = (i, e)`.
    fn expanded(&self, powers: &[(usize, usize)], solve: Solver) -> Result<PolyMat>;

    /// Writes the value of every condition on unit vector `i`, over zeros.
    fn values(&self, i: usize, out: &mut [u64]);
    /// From the values on a vector, writes those on `x` times it, over zeros.
    fn times_x(&self, values: &[u64], out: &mut [u64]);
}

/// How far a basis is cut up, and how its parts are put together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// [`Conditions::iterate`] alone.
    Iterative,
    /// Divide and conquer down to [`Conditions::iterate`].
    Plain,
    /// The same, but with linear algebra at the bottom when there are few conditions a step.
    Balanced,
    /// As `Balanced`, but a product that would be far larger than the Popov basis is not made.
    Guarded,
    /// No product of bases is made: the halves only reveal the pivot degrees.
    Linearised,
}

/// PM-Basis (Giorgi, Jeannerod and Villard 2003), and its twin for interpolants.
pub(crate) fn solve(
    conditions: &dyn Conditions,
    shift: &mut [i64],
    strategy: Strategy,
) -> Result<PolyMat> {
    let (field, extent @ Extent { rows, steps, count }) = (conditions.field(), conditions.extent());
    if rows == 0 || count == 0 {
        return PolyMat::identity(field, rows);
    }
    if strategy == Strategy::Iterative || steps == 1 {
        return conditions.iterate(shift);
    }
    let width = count.div_ceil(steps);
    if strategy != Strategy::Plain && tuning::prefers_krylov(rows, width, field.bits()) {
        if count <= tuning::krylov_conditions(rows) {
            return krylov::popov_basis(conditions, shift);
        }
    } else if steps <= conditions.leaf_steps(width) {
        return conditions.iterate(shift);
    }
    let low = conditions.first_half(&mut |half| solve(half, shift, strategy))?;
    let high = conditions.second_half(low.view(), &mut |half| solve(half, shift, strategy))?;
    let (low_rows, high_rows) = (low.view(), high.view());
    let linearise = match strategy {
        Strategy::Guarded => linearised::product_is_bloated(high_rows, low_rows, extent)?,
        _ => strategy == Strategy::Linearised,
    };
    if !linearise {
        return high_rows.mul(low_rows);
    }
    let degrees = Buf::collect(
        (0..rows).map(|i| low_rows.entry(i, i).len() + high_rows.entry(i, i).len() - 2),
    )?;
    drop((low, high));
    linearised::popov_basis(conditions, &degrees)
}

/// The basis that `spec` asks for.
pub(crate) fn basis(
    conditions: &dyn Conditions,
    spec: BasisSpec,
    strategy: Strategy,
) -> Result<Basis> {
    let Extent { rows, steps, .. } = conditions.extent();
    let mut basis = solve(conditions, &mut spec.working_shift(rows, steps)?, strategy)?;
    if spec.wants_normal_form() {
        // Generic input needs no second pass.
        let pivots = pivots_at(basis.view(), 0..rows)?;
        basis = match normalised(basis.view(), &pivots)? {
            Some(popov) => popov,
            None => {
                drop(basis);
                linearised::popov_basis(
                    conditions,
                    &Buf::collect(pivots.iter().map(|pivot| pivot.degree))?,
                )?
            }
        };
    }
    spec.finish(basis, 0..rows)
}
