//! Linear systems over `F_p(x)` and over power series.
//!
//! With [`Orientation::ColumnWise`] the unknowns are columns, as in `a u = b`, which is what the
//! documentation speaks of. With [`Orientation::RowWise`] the system is `u a = b`.

pub(crate) mod cost;
mod high_order;
mod kernel;
mod lifting;
mod series;
mod small;

pub use high_order::{inverse_residue, inverse_slice};
pub use series::{SeriesAlgorithm, solve_series, solve_series_using};

use self::lifting::Lifting;
use crate::dense::check_square;
use crate::error::{ErrorKind, Result, ensure, error};
use crate::field::Rng;
use crate::pmat::{Orientation, PolyMat, PolyMatRef};
use crate::poly::Poly;
use crate::tuning;

/// An algorithm for systems over `F_p(x)`. All give the same solution. Those that lift fail with
/// [`NotApplicable`](crate::ErrorKind::NotApplicable) unless `a(0)` is square and invertible. Costs
/// are for `n x n` of degree `d`, and one right-hand side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveAlgorithm {
    /// The cheapest that applies, by the cost model, or Cramer's rule for a tiny system.
    #[default]
    Auto,
    /// Dixon's lifting (1982), then rational reconstruction: `O~(n^3 d)`.
    Dixon,
    /// High-order lifting (Storjohann 2003), then rational reconstruction: `O~(n^w d)`.
    HighOrder,
    /// A kernel basis of `[a b]`, for any shape and rank: `O~(n^w d)`.
    Kernel,
}

/// `(u, den)` with `a u = den b`, and `den` monic and coprime to the gcd of the entries of `u`, for
/// `a` of any shape and rank. The rows of `u` outside the column rank profile of `a` are zero. Fails
/// with [`Inconsistent`](crate::ErrorKind::Inconsistent) if there is no solution over `F_p(x)`.
pub fn solve(a: PolyMatRef<'_>, b: PolyMatRef<'_>) -> Result<(PolyMat, Poly)> {
    solve_using(a, b, Orientation::ColumnWise, SolveAlgorithm::Auto)
}

/// [`solve`] on either side, by the named algorithm.
pub fn solve_using(
    a: PolyMatRef<'_>,
    b: PolyMatRef<'_>,
    orientation: Orientation,
    algorithm: SolveAlgorithm,
) -> Result<(PolyMat, Poly)> {
    let (a, b) = in_columns(a, b, orientation)?;
    let (u, den) = match algorithm {
        SolveAlgorithm::Auto => by_cheapest(a, b)?,
        SolveAlgorithm::Dixon => by_lifting(a, b, SeriesAlgorithm::Dixon)?,
        SolveAlgorithm::HighOrder => by_lifting(a, b, SeriesAlgorithm::HighOrder)?,
        SolveAlgorithm::Kernel => kernel::solve(a, b)?,
    };
    Ok((from_columns(u, orientation)?, den))
}

/// `(u, den)` with `a^-1 = u / den` in lowest terms: `den` is the largest invariant factor of `a`.
/// Fails with [`Singular`](crate::ErrorKind::Singular) if there is no inverse.
pub fn inverse(a: PolyMatRef<'_>) -> Result<(PolyMat, Poly)> {
    let size = check_square(a.shape(), "an inverse")?;
    solve(a, PolyMat::identity(a.field(), size)?.view()).map_err(|cause| match cause.kind() {
        ErrorKind::Inconsistent => {
            error!(Singular, "the {size} x {size} matrix has determinant 0, and so no inverse")
        }
        _ => cause,
    })
}

/// The system with its unknowns in columns, if its parts fit together.
fn in_columns<'a>(
    a: PolyMatRef<'a>,
    b: PolyMatRef<'a>,
    orientation: Orientation,
) -> Result<(PolyMatRef<'a>, PolyMatRef<'a>)> {
    a.field().check_same(b.field())?;
    let ((m, n), (k, l)) = (a.shape(), b.shape());
    let (a, b) = (a.oriented(orientation).transposed(), b.oriented(orientation).transposed());
    ensure!(
        a.rows() == b.rows(),
        Dimension,
        "a {m} x {n} matrix and a {k} x {l} right-hand side make {} and {} equations",
        a.rows(),
        b.rows()
    );
    Ok((a, b))
}

fn from_columns(u: PolyMat, orientation: Orientation) -> Result<PolyMat> {
    if orientation == Orientation::RowWise { u.into_transpose() } else { Ok(u) }
}

fn can_lift(a: PolyMatRef) -> Result<bool> {
    Ok(a.rows() == a.cols() && a.coeff(0)?.rank()? == a.rows())
}

/// The mean length of an entry of a matrix that has some.
fn mean_entry(a: PolyMatRef) -> usize {
    a.entries().map(<[u64]>::len).sum::<usize>().div_ceil(a.rows() * a.cols())
}

fn by_cheapest(a: PolyMatRef, b: PolyMatRef) -> Result<(PolyMat, Poly)> {
    if a.rows() == a.cols() && !b.is_zero() {
        if let Some(solution) = small::solve(a, b)? {
            return Ok(solution);
        }
        if tuning::lifting_is_weighed(b.shape(), [a, b].map(mean_entry))
            && let lifting = Lifting::new(a, b, SeriesAlgorithm::Auto)?
            && lifting.beats_kernel()?
            && can_lift(a)?
            && let Some(solution) = lifting.attempt(&mut Rng::new(0))?
        {
            return Ok(solution);
        }
    }
    kernel::solve(a, b)
}

fn by_lifting(a: PolyMatRef, b: PolyMatRef, series: SeriesAlgorithm) -> Result<(PolyMat, Poly)> {
    let (m, n) = a.shape();
    ensure!(
        can_lift(a)?,
        NotApplicable,
        "lifting needs an invertible constant coefficient, which this {m} x {n} matrix lacks"
    );
    if b.is_zero() {
        return kernel::solve(a, b);
    }
    let lifting = Lifting::new(a, b, series)?;
    lifting.attempt(&mut Rng::new(0))?.map_or_else(|| lifting.in_full(), Ok)
}
