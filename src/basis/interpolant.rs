//! Interpolant bases: the vectors `v` with `v(point) * value = 0` at each of some points
//! (Hyun, Neiger and Schost 2019, section 3.2).

use std::borrow::Borrow;

use super::engine::{self, Conditions, Extent, Solver, Steps, Strategy};
use super::spec::{Basis, BasisSpec};
use crate::dense::{Mat, multiply_each};
use crate::error::Result;
use crate::field::Field;
use crate::pmat::{Form, Orientation, PolyMat, PolyMatRef, check_values};
use crate::poly::{Points, check_distinct};
use crate::runtime::{Buf, poll, size_product};
use crate::tuning;

/// An algorithm for interpolant bases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InterpolantAlgorithm {
    /// PM-IntBasis, with the linear algebra and partial linearisation of
    /// [`ApproximantAlgorithm::Auto`](super::ApproximantAlgorithm::Auto).
    #[default]
    Auto,
    /// M-IntBasis: one point at a time.
    MIntBasis,
    /// PM-IntBasis: divide and conquer on the points, down to M-IntBasis.
    PmIntBasis,
}

impl InterpolantAlgorithm {
    fn strategy(self, shape: (usize, usize), spec: BasisSpec) -> Strategy {
        // Without a shift no basis is bloated, and the guard has nothing to do.
        let is_uniform = spec.shift.is_empty() && spec.form != Form::Hermite;
        match self {
            Self::Auto if is_uniform && tuning::prefers_steps_at_points(shape) => Strategy::Plain,
            Self::Auto => Strategy::Guarded,
            Self::MIntBasis => Strategy::Iterative,
            Self::PmIntBasis => Strategy::Plain,
        }
    }
}

/// A basis of `{ v : v(points[k]) values[k] = 0 for all k }`, for one or more points that differ
/// modulo p. A geometric progression is recognised, and saves a logarithmic factor.
pub fn interpolant_basis(
    values: &[impl Borrow<Mat>],
    points: &[u64],
    spec: BasisSpec<'_>,
    algorithm: InterpolantAlgorithm,
) -> Result<Basis> {
    let (field, (rows, cols)) = check_values(values, points.len())?;
    let mut flat = Buf::with_capacity(size_product(points.len(), rows * cols)?)?;
    for value in values.iter().map(Borrow::borrow) {
        poll()?;
        match spec.orientation {
            Orientation::RowWise => flat.extend_from_slice(value.entries())?,
            Orientation::ColumnWise => flat.extend_from_slice(value.transpose()?.entries())?,
        }
    }
    let points = Buf::collect(points.iter().map(|&point| field.reduce(point)))?;
    check_distinct(field, &points)?;
    let shape = if spec.orientation == Orientation::RowWise { (rows, cols) } else { (cols, rows) };
    engine::basis(
        &Values { field, shape, points: &points, values: &flat },
        spec,
        algorithm.strategy(shape, spec),
    )
}

/// [`interpolant_basis`] for the values of `f`: a basis of `{ v : v f = 0 }` modulo the product of
/// the `x - point`.
pub fn interpolant_basis_of(
    f: PolyMatRef<'_>,
    points: &Points,
    spec: BasisSpec<'_>,
    algorithm: InterpolantAlgorithm,
) -> Result<Basis> {
    let (field, f) = (f.field().check_same(points.field())?, f.oriented(spec.orientation));
    points.check_distinct()?;
    let values = points.evaluate_batch(&Buf::collect(f.entries())?)?;
    let conditions = Values { field, shape: f.shape(), points: points.points(), values: &values };
    engine::basis(&conditions, spec, algorithm.strategy(f.shape(), spec))
}

/// The ordered weak Popov basis for matrices of this shape that lie end to end in `values`, at
/// distinct points, for a shift of small entries, which it updates.
pub(crate) fn interpolants(
    field: Field,
    shape: (usize, usize),
    points: &[u64],
    values: &[u64],
    shift: &mut [i64],
) -> Result<PolyMat> {
    engine::solve(&Values { field, shape, points, values }, shift, Strategy::Guarded)
}

/// The values lie point by point, each a matrix row by row.
#[derive(Clone, Copy)]
struct Values<'a> {
    field: Field,
    shape: (usize, usize),
    points: &'a [u64],
    values: &'a [u64],
}

impl Values<'_> {
    fn halves(&self) -> [Self; 2] {
        let half = self.extent().half();
        let (points, values) =
            (self.points.split_at(half), self.values.split_at(half * self.shape.0 * self.shape.1));
        [
            Self { points: points.0, values: values.0, ..*self },
            Self { points: points.1, values: values.1, ..*self },
        ]
    }

    /// Row `i` of the value at each point.
    fn rows(&self, i: usize) -> impl Iterator<Item = &[u64]> {
        let (rows, cols) = self.shape;
        self.values.chunks_exact(cols).skip(i).step_by(rows)
    }

    /// The values of `basis` times these.
    fn multiplied_by(&self, basis: PolyMatRef) -> Result<Buf<u64>> {
        let (field, (rows, cols), plan) =
            (self.field, self.shape, Points::new(self.field, self.points)?);
        if rows < tuning::THIN_VALUES * cols {
            let evaluated = plan.evaluate_batch(&Buf::collect(basis.entries())?)?;
            return multiply_each(field, (rows, rows, cols), &evaluated, self.values);
        }
        // Few columns are cheaper to interpolate and evaluate than the basis is to evaluate.
        let (coeffs, len) = (plan.interpolate_batch(self.values, rows * cols)?, plan.count());
        let product =
            basis.mul(PolyMat::from_strided(field, self.shape, coeffs, len, len)?.view())?;
        plan.evaluate_batch(&Buf::collect(product.view().entries())?)
    }
}

impl Conditions for Values<'_> {
    fn field(&self) -> Field {
        self.field
    }

    fn extent(&self) -> Extent {
        Extent {
            rows: self.shape.0,
            steps: self.points.len(),
            count: self.points.len() * self.shape.1,
        }
    }

    fn leaf_steps(&self, width: usize) -> usize {
        tuning::steps_at_points(self.extent().rows, width)
    }

    fn iterate(&self, shift: &mut [i64]) -> Result<PolyMat> {
        let (field, cols, Extent { rows, steps: points, count }) =
            (self.field, self.shape.1, self.extent());
        let mut steps = Steps::new(field, shift, count, points.min(count / rows))?;
        (0..rows).for_each(|i| self.values(i, steps.residuals_mut(i)));
        let mut gaps = Buf::with_capacity(points)?;
        for (k, &point) in self.points.iter().enumerate() {
            gaps.truncate(0);
            gaps.extend(
                self.points[k + 1..].iter().map(|&later| field.constant(field.sub(later, point))),
            )?;
            steps.step(k * cols..(k + 1) * cols, (k + 1) * cols, point, |residuals| {
                for (value, &gap) in residuals.chunks_exact_mut(cols).zip(&gaps) {
                    value.iter_mut().for_each(|c| *c = field.mul_constant(*c, gap));
                }
            })?;
        }
        steps.finish()
    }

    fn first_half(&self, solve: Solver) -> Result<PolyMat> {
        solve(&self.halves()[0])
    }

    fn second_half(&self, low: PolyMatRef, solve: Solver) -> Result<PolyMat> {
        let rest = self.halves()[1];
        solve(&Values { values: &rest.multiplied_by(low)?, ..rest })
    }

    fn expanded(&self, powers: &[(usize, usize)], solve: Solver) -> Result<PolyMat> {
        let (field, (rows, cols)) = (self.field, self.shape);
        let mut values = Buf::with_capacity(size_product(self.points.len(), powers.len() * cols)?)?;
        for (value, &point) in self.values.chunks_exact(rows * cols).zip(self.points) {
            poll()?;
            for &(i, power) in powers {
                let factor = field.pow(point, power as u64);
                values.extend(value[i * cols..][..cols].iter().map(|&c| field.mul(c, factor)))?;
            }
        }
        solve(&Values { shape: (powers.len(), cols), values: &values, ..*self })
    }

    fn values(&self, i: usize, out: &mut [u64]) {
        out.chunks_exact_mut(self.shape.1)
            .zip(self.rows(i))
            .for_each(|(out, row)| out.copy_from_slice(row));
    }

    fn times_x(&self, values: &[u64], out: &mut [u64]) {
        let cols = self.shape.1;
        for ((out, values), &point) in
            out.chunks_exact_mut(cols).zip(values.chunks_exact(cols)).zip(self.points)
        {
            out.iter_mut().zip(values).for_each(|(out, &c)| *out = self.field.mul(c, point));
        }
    }
}
