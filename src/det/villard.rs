//! The determinant from a small block of the inverse (Villard 2018; Hyun, Neiger and Schost 2019,
//! algorithm Determinant).

use super::{det, det_cost_from_shape};
use crate::basis::{approximants, approximants_cost, interpolants};
use crate::dense::check_square;
use crate::error::{Result, ensure};
use crate::field::Field;
use crate::pmat::{Orientation, PolyMat, PolyMatRef};
use crate::poly::Poly;
use crate::runtime::{Buf, check_length};
use crate::solve::solve_series;
use crate::tuning;

/// The search for the left denominator of a `block x block` matrix `h` of fractions. There must be
/// a polynomial `det != 0` such that `det`, and `det` times each minor of `h`, are polynomials of
/// degree at most `degree`. The search finds `det` up to a constant, or declines.
///
/// The pairs `(q, r)` with `q h + r = 0` have a reduced basis whose degrees add up to at most
/// `degree`, and each of them is an approximant. So if the lowest `block` rows of an approximant
/// basis have degrees that add up to `degree`, and all others lie higher, these rows are that basis.
/// Its minors then have no room for a common factor, and `det q` is `det`.
#[derive(Clone, Copy)]
pub(crate) struct Denominator {
    pub field: Field,
    pub block: usize,
    pub degree: usize,
}

impl Denominator {
    /// How many terms or values of `h` are needed: those of the generic case, and a few to spare.
    pub(crate) fn terms(self) -> usize {
        2 * self.degree.div_ceil(self.block) + 1 + tuning::DENOMINATOR_SLACK
    }

    /// About how many cycles [`Self::det_from_series`] takes.
    pub(crate) fn cost(self) -> f64 {
        let Self { field, block, degree } = self;
        approximants_cost(field, (2 * block, block), self.terms())
            + det_cost_from_shape(field, block, degree)
    }

    /// The size of block up to `most > 0` with the least `cost`, and that cost. It is 1 only if it
    /// has to be.
    pub(crate) fn best_block(most: usize, cost: impl Fn(usize) -> f64) -> (usize, f64) {
        let blocks = tuning::DENOMINATOR_BLOCKS.into_iter().filter(|&block| block <= most);
        let best = blocks
            .map(|block| (block, cost(block)))
            .min_by(|a, b| a.1.total_cmp(&b.1).then(b.0.cmp(&a.0)));
        best.unwrap_or_else(|| (1, cost(1)))
    }

    /// `det` up to a constant, from `h mod x^terms`.
    pub(crate) fn det_from_series(self, h: PolyMat) -> Result<Poly> {
        let identity = PolyMat::identity(self.field, self.block)?;
        let stacked = h.view().stack(Orientation::RowWise, identity.view())?;
        drop(h);
        let mut degrees = Buf::filled(2 * self.block, 0)?;
        let basis = approximants(stacked.view(), self.terms(), &mut degrees)?;
        drop(stacked);
        self.det_from_basis(basis, &degrees)
    }

    /// `det` up to a constant, from a multiple of `h` above the identity at each of distinct points.
    pub(crate) fn det_from_values(self, points: &[u64], values: &[u64]) -> Result<Poly> {
        let (mut degrees, shape) = (Buf::filled(2 * self.block, 0)?, (2 * self.block, self.block));
        self.det_from_basis(
            interpolants(self.field, shape, points, values, &mut degrees)?,
            &degrees,
        )
    }

    fn det_from_basis(self, basis: PolyMat, degrees: &[i64]) -> Result<Poly> {
        let Self { field, block, degree } = self;
        let mut rows = Buf::collect(0..2 * block)?;
        rows.sort_unstable_by_key(|&i| (degrees[i], i));
        let found: i64 = rows[..block].iter().map(|&i| degrees[i]).sum();
        ensure!(
            found == degree as i64 && degrees[rows[block - 1]] < degrees[rows[block]],
            NotApplicable,
            "the input is not generic: a {block} x {block} block of the inverse shows no \
             denominator of degree {degree}, but one of degree {found} that is not proved"
        );
        let denominator =
            PolyMat::from_entries(field, block, block, |i, j| basis.view().entry(rows[i], j))?;
        drop(basis);
        det(denominator.view())
    }
}

/// The determinant of `a`, from the top right `block x block` corner of its inverse.
///
/// This fails with [`NotApplicable`](crate::ErrorKind::NotApplicable) unless `a(0)` is invertible
/// and the corner has a denominator with balanced degrees, which add up to the row degrees or the
/// column degrees of `a`. Generic matrices do. It fails with
/// [`Argument`](crate::ErrorKind::Argument) unless `block` is between 1 and the size of `a`.
pub fn det_from_inverse_block(a: PolyMatRef<'_>, block: usize) -> Result<Poly> {
    let (field, size) = (a.field(), check_square(a.shape(), "a determinant")?);
    ensure!(
        (1..=size).contains(&block),
        Argument,
        "a {size} x {size} matrix has no block of size {block}"
    );
    let at_zero = a.coeff(0)?.det()?;
    ensure!(at_zero != 0, NotApplicable, "the {size} x {size} matrix is singular at x = 0");
    let sum = |orientation| a.degrees(orientation, &[]).map(|each| each.iter().sum::<i64>());
    let degree = sum(Orientation::RowWise)?.min(sum(Orientation::ColumnWise)?) as usize;
    let search = Denominator { field, block, degree: check_length(degree)? };
    let unit = |i, j| if i + block == size + j { &[1][..] } else { &[] };
    let columns = PolyMat::from_entries(field, size, block, unit)?;
    let columns = solve_series(a, columns.view(), search.terms())?;
    let multiple = search.det_from_series(columns.view().block(0..block, 0..block).to_owned()?)?;
    multiple.scale(field.mul(at_zero, field.inv(multiple.coeff(0))?))
}
