//! Linear systems and ranks over F_p: the choice of a solver.

use super::like::{Like, Reduced};
use super::mosaic::Partition;
use super::rows::{flipped, oriented};
use super::vandermonde::{solve_through_cauchy, solve_through_toeplitz};
use super::{Body, Displacement, Structured, pade};
use crate::basis::Prices;
use crate::dense::Mat;
use crate::error::{ErrorKind, Result, ensure, error, unless};
use crate::field::{Field, Rng};
use crate::pmat::Orientation::{self, ColumnWise, RowWise};
use crate::runtime::check_shape;
use crate::tuning;

/// A solver for structured systems. Costs are for size `n` and `a` generators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StructuredAlgorithm {
    /// Elimination where `n` is so small that it costs less. Otherwise `Approximant`, but a
    /// Cauchy-like matrix first tries divide and conquer on its own points.
    #[default]
    Auto,
    /// One or two approximant bases, for any input. They cost `O~(a^2 n)` for generic input, and
    /// `O~(a^3 n)` at most.
    Approximant,
    /// Divide and conquer on a Cauchy-like matrix, after Vandermonde matrices at random points
    /// (Hyun, Lebreton and Schost 2017), in `O~(a^2 n)`. It declines if p is at most the number of
    /// rows and columns together, or if several choices of points all give a singular leading
    /// block.
    Cauchy,
}

/// The rank of a matrix, and a solution for each right-hand side if all have one.
pub(super) struct Solved {
    pub rank: usize,
    pub x: Option<Mat>,
}

impl Solved {
    pub(super) fn map(self, change: impl FnOnce(&Mat) -> Result<Mat>) -> Result<Self> {
        Ok(Self { rank: self.rank, x: self.x.as_ref().map(change).transpose()? })
    }
}

/// About how many cycles it takes to write out a mosaic and solve for `count` right-hand sides.
fn dense_cost(field: Field, (m, n): (usize, usize), count: usize) -> f64 {
    tuning::MOSAIC_DENSE_ENTRY * m as f64 * n as f64
        + tuning::MOSAIC_DENSE_SHARE * Prices::Fixed.gemm(field, (m, m.min(n), n))
        + Prices::Fixed.gemm(field, (count.max(1), m, n))
}

impl Structured {
    /// Solves over F_p, for vectors that are given and returned as rows.
    pub(super) fn solve_rows(
        &self,
        b: &Mat,
        orientation: Orientation,
        algorithm: StructuredAlgorithm,
    ) -> Result<Solved> {
        let ((m, n), auto) = (self.shape(), algorithm == StructuredAlgorithm::Auto);
        if self.is_empty() {
            let x = Mat::zero(b.field(), b.rows(), if orientation == ColumnWise { n } else { m })?;
            return Ok(Solved { rank: 0, x: b.entries().iter().all(|&c| c == 0).then_some(x) });
        }
        let by_cauchy = algorithm == StructuredAlgorithm::Cauchy;
        let solve_like = if by_cauchy { solve_through_cauchy } else { pade::solve_like };
        // Each block row adds as many conditions as the widest block has columns.
        let is_direct = |[rows, cols]: &[&Partition; 2]| {
            !by_cauchy
                && rows.count() * cols.largest() <= tuning::MOSAIC_DIRECT_CONDITIONS * (m + n)
        };
        let direct = match (&self.0, orientation) {
            (Body::Mosaic(a), ColumnWise) => Some([&a.rows, &a.cols]).filter(is_direct),
            (Body::Mosaic(a), RowWise) => Some([&a.cols, &a.rows]).filter(is_direct),
            _ => None,
        };
        let is_dense_cheaper = || match direct {
            Some(blocks) => {
                m.max(n) <= tuning::MOSAIC_UNPLANNED
                    || dense_cost(b.field(), (m, n), b.rows())
                        < pade::mosaic_cost(b.field(), blocks, b.rows())
            }
            None => tuning::prefers_elimination((m, n), self.generator_count()),
        };
        if auto && is_dense_cheaper() {
            let pluq = oriented(&self.to_mat()?, orientation)?.pluq()?;
            let x = unless(ErrorKind::Inconsistent, pluq.solve_left(b))?;
            return Ok(Solved { rank: pluq.rank(), x });
        }
        match (&self.0, orientation) {
            (Body::Mosaic(a), ColumnWise) if direct.is_some() => pade::solve_mosaic(a, b),
            (Body::Mosaic(a), RowWise) if direct.is_some() => {
                pade::solve_mosaic(&a.transposed()?, b)
            }
            (Body::Cauchy(a), _) => {
                let a = if orientation == ColumnWise {
                    a.try_clone()?
                } else {
                    a.try_clone()?.transposed()
                };
                let solved = if auto || by_cauchy { a.solve(b)? } else { None };
                solved.map_or_else(|| solve_through_toeplitz(&a, b, solve_like), Ok)
            }
            _ => {
                let hankel = self.displacement().is_hankel();
                let displacement = Displacement::shifting(hankel, orientation == ColumnWise);
                let [g, h] = self.generator_vectors(displacement)?;
                let Reduced { base, flip_rows, flip_cols } =
                    Like { displacement, g, h }.reduced()?;
                solve_like(&base, &flipped(b, flip_rows)?)?.map(|x| flipped(x, flip_cols))
            }
        }
    }

    /// The rank of a matrix made from constants.
    pub fn rank(&self) -> Result<usize> {
        self.check_constant("the rank")?;
        let none = Mat::zero(self.field(), 0, self.shape().0)?;
        Ok(self.solve_rows(&none, ColumnWise, StructuredAlgorithm::Auto)?.rank)
    }

    /// An `x` with `self * x = b` column-wise, or `x * self = b` row-wise, for a matrix of any
    /// shape and rank that was made from constants. Fails with
    /// [`Inconsistent`](crate::ErrorKind::Inconsistent) if there is none.
    pub fn solve(&self, b: &Mat, orientation: Orientation) -> Result<Mat> {
        self.solve_using(b, orientation, StructuredAlgorithm::Auto, None)
    }

    /// [`Self::solve`] by the named algorithm. With a generator, `x` is uniform among all
    /// solutions, so that a zero `b` samples the kernel.
    pub fn solve_using(
        &self,
        b: &Mat,
        orientation: Orientation,
        algorithm: StructuredAlgorithm,
        rng: Option<&mut Rng>,
    ) -> Result<Mat> {
        let (field, (m, n)) = (self.field().check_same(b.field())?, self.shape());
        self.check_constant("solving")?;
        let (equations, unknowns) = if orientation == ColumnWise { (m, n) } else { (n, m) };
        let mut b = oriented(b, orientation)?;
        let (count, given, noun) = (b.rows(), b.cols(), orientation.noun());
        ensure!(
            given == equations,
            Dimension,
            "each {noun} of the right-hand side of a {m} x {n} matrix needs {equations} entries, \
             not {given}"
        );
        check_shape(count, unknowns)?;
        // Given its image, a uniform vector is uniform on a coset of the kernel.
        let offset = rng.map(|rng| Mat::random(field, count, unknowns, rng)).transpose()?;
        if let Some(offset) = &offset {
            b = b.sub(&self.apply_to_rows(offset, orientation)?)?;
        }
        let many = algorithm == StructuredAlgorithm::Auto
            && m == n
            && count > tuning::STRUCTURED_SOLVES_PER_INVERSE * (self.generator_count() + 2);
        let x = match if many { unless(ErrorKind::Singular, self.inverse())? } else { None } {
            Some(inverse) => inverse.apply_to_rows(&b, orientation)?,
            None => {
                let Solved { rank, x } = self.solve_rows(&b, orientation, algorithm)?;
                x.ok_or_else(|| {
                    error!(
                        Inconsistent,
                        "the system of a {m} x {n} matrix of rank {rank} has no solution"
                    )
                })?
            }
        };
        oriented(&offset.map_or_else(|| x.try_clone(), |offset| x.add(&offset))?, orientation)
    }
}
