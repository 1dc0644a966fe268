//! The way from any matrix to a basis of its rows in a form: cheap attempts first, then a row
//! basis, its pivot columns, a reduced form without the shift, and the shift last.

use super::descent::{Effort, descend};
use super::{COLUMNS, ROWS, ReductionAlgorithm, gjv, hermite, iterative, popov};
use crate::basis::{
    BasisSpec, Prices, Regular, approximants_cost, kernel_basis, minor_degree_bound, rank_profile,
    row_basis,
};
use crate::error::Result;
use crate::pmat::{Form, PolyMat, PolyMatRef, shift_amplitude};
use crate::runtime::Buf;
use crate::solve::cost;
use crate::tuning;

/// A form, and how to reach it.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    /// One small entry a column. For the Hermite form, one that makes it the Popov form.
    pub shift: &'a [i64],
    pub form: Form,
    pub algorithm: ReductionAlgorithm,
}

/// What a first look at a matrix calls for.
enum Start {
    Iterative,
    /// The rows are constant, and generate everything.
    Identity,
    /// The rows are constant, and the Hermite form is their echelon form.
    Echelon,
    /// The rows are too many. Under a steep shift, those that are to vanish would first grow long.
    Shorten,
    /// The rows are reduced already.
    Reduced,
    Descent,
}

impl Goal<'_> {
    pub(super) fn is_normal(self) -> bool {
        BasisSpec::new(ROWS, self.shift, self.form).wants_normal_form()
    }

    /// Whether the form asks for more than reduced rows.
    pub(super) fn wants_pivots(self) -> bool {
        !matches!(self.form, Form::None | Form::Reduced)
    }

    /// Whether all the work is left to Mulders and Storjohann's algorithm.
    pub(super) fn is_iterative(self, a: PolyMatRef) -> Result<bool> {
        Ok(matches!(self.start(a)?, Start::Iterative | Start::Shorten))
    }

    fn start(self, a: PolyMatRef) -> Result<Start> {
        match self.algorithm {
            ReductionAlgorithm::Auto => {}
            ReductionAlgorithm::MuldersStorjohann => return Ok(Start::Iterative),
            _ => return Ok(Start::Descent),
        }
        let (shape @ (rows, cols), len) = (a.shape(), a.max_len());
        if rows == 1 {
            return Ok(if self.wants_pivots() { Start::Iterative } else { Start::Reduced });
        }
        let mut growth = self.amplitude().min(rows.min(cols) * (len - 1));
        let work = |growth: usize| tuning::simple_work(shape, len + growth);
        if work(growth) <= tuning::SIMPLE_UNPLANNED
            && (len > 1 || rows <= tuning::SIMPLE_CONSTANT_ROWS)
        {
            return Ok(Start::Iterative);
        }
        if len == 1 && rows >= cols && a.coeff(0)?.rank()? == cols {
            return Ok(Start::Identity);
        }
        let (bits, is_hermite) = (a.field().bits(), self.form == Form::Hermite);
        if is_hermite && len == 1 && rows > tuning::SIMPLE_ECHELON_ROWS {
            return Ok(Start::Echelon);
        }
        if is_hermite
            && len > 1
            && rows > cols
            && cols > 2
            && work(0) <= tuning::simple_limit(cols, bits, false)
        {
            return Ok(Start::Shorten);
        }
        if growth > len {
            growth = growth.min(minor_degree_bound(a, cols)?);
        }
        let is_steep = !self.is_mild(a) || is_hermite;
        // A steep shift moves all the degree to few columns, but only the short rows take steps there.
        let work = match is_steep {
            true => tuning::steep_work(shape, growth, len),
            false => work(growth),
        };
        let is_small = work <= tuning::simple_limit(rows.min(cols), bits, is_steep);
        let unreduced = if is_small { Start::Iterative } else { Start::Descent };
        if is_steep || rows > cols {
            return Ok(unreduced);
        }
        // Reduced rows ask for far less than that bound.
        let degrees = a.degrees(ROWS, self.shift)?;
        let simple = iterative::cost_if_reduced(a, &degrees, self.is_normal());
        let pays = || match self.wants_pivots() {
            true => self.beats_products(a, &degrees, simple),
            false => simple <= tuning::leading_matrix_cost(rows) / 2.0,
        };
        Ok(match is_small && pays() {
            true => Start::Iterative,
            false if a.leading_matrix(ROWS, self.shift)?.rank()? < rows => unreduced,
            false if self.wants_pivots() && !is_small && pays() => Start::Iterative,
            false => Start::Reduced,
        })
    }

    /// Whether so many cycles are fewer than products take from reduced rows of these degrees: a
    /// constant transformation, and for a normal form a descent over the gaps between them.
    fn beats_products(self, a: PolyMatRef, degrees: &[i64], cycles: f64) -> bool {
        let (field, (rows, cols)) = (a.field(), a.shape());
        let gap = if self.is_normal() { shift_amplitude(degrees) as usize } else { 0 };
        let rounds = if gap == 0 { 0 } else { 1 + gap.ilog(tuning::DESCENT_GROWTH) };
        let fixed = f64::from(3 + 6 * rounds) * tuning::leading_matrix_cost(rows);
        // Only a normal form is the same by either way.
        let prices = if self.is_normal() { Prices::Measured } else { Prices::Fixed };
        let constant = || prices.gemm(field, (rows, rows, cols * a.max_len()));
        let product = || cost::product(field, (rows, rows, cols), [gap, a.max_len()]);
        let descent = || approximants_cost(field, (rows, rows.div_ceil(2)), gap) + product();
        cycles <= fixed || cycles <= fixed + constant() + if gap > 0 { descent() } else { 0.0 }
    }

    fn amplitude(self) -> usize {
        shift_amplitude(self.shift) as usize
    }

    /// Whether the shift is small enough beside `a` to be treated as more degree.
    fn is_mild(self, a: PolyMatRef) -> bool {
        self.amplitude() <= tuning::MILD_SHIFT * a.max_len()
    }

    /// What is worth spending on descent from `a`, before any other method.
    fn effort(self, a: PolyMatRef) -> Option<Effort> {
        match self.algorithm {
            ReductionAlgorithm::Approximants => Some(Effort::UNBOUNDED),
            ReductionAlgorithm::Auto if self.is_mild(a) => Some(Effort {
                orders: usize::MAX,
                slow_orders: tuning::slow_descent(a.max_len()) + self.amplitude(),
            }),
            ReductionAlgorithm::Auto => Some(Effort::orders(tuning::BRIEF_DESCENT)),
            _ => None,
        }
    }
}

/// A basis of the module of the rows of `a`, in the form of the goal.
pub(super) fn basis_in_form(a: PolyMatRef, goal: Goal) -> Result<PolyMat> {
    if a.is_zero() {
        return PolyMat::zero(a.field(), 0, a.cols());
    }
    let start = match goal.start(a)? {
        Start::Echelon => return echelon_form(a),
        Start::Shorten => {
            let uniform = Buf::filled(a.cols(), 0)?;
            let basis = iterative::basis(a, Goal { shift: &uniform, form: Form::Reduced, ..goal })?;
            return basis_in_form(basis.view(), goal);
        }
        Start::Iterative => return iterative::basis(a, goal),
        Start::Identity => return PolyMat::identity(a.field(), a.cols()),
        start => start,
    };
    let Some(effort) = goal.effort(a) else { return through_row_basis(a, goal, false) };
    let (rows, reduced) = match start {
        Start::Reduced => (a.to_owned()?, true),
        _ => descend(a, goal.shift, effort)?,
    };
    if !reduced {
        // Under a steep shift, descent lengthens the entries.
        let mild = goal.is_mild(a);
        return through_row_basis(if mild { rows.view() } else { a }, goal, mild);
    }
    let effort = match goal.algorithm {
        ReductionAlgorithm::Auto => Effort::orders((tuning::MILD_SHIFT + 1) * a.max_len()),
        _ => effort,
    };
    match popov::strengthen(rows, goal, effort)? {
        Some(basis) => Ok(basis),
        None => through_row_basis(a, goal, false),
    }
}

/// The Hermite basis of constant rows.
fn echelon_form(a: PolyMatRef) -> Result<PolyMat> {
    let pluq = a.coeff(0)?.pluq()?;
    let rows = a.select(ROWS, pluq.row_rank_profile())?;
    let pivots = rows.view().select(COLUMNS, &pluq.column_rank_profile()?)?;
    rows.view().mul_mat_left(&pivots.view().coeff(0)?.inverse()?)
}

/// [`basis_in_form`] at a cost that does not depend on the degree of the transformation. `stalled`
/// says that descent has been tried on `a` in vain.
fn through_row_basis(a: PolyMatRef, goal: Goal, stalled: bool) -> Result<PolyMat> {
    // In a small field, one value seldom shows that a square matrix has full rank.
    if a.rows() == a.cols() && Regular::is_near(a)? {
        return nonsingular(a, goal, stalled);
    }
    let basis = row_basis(a, ROWS)?.basis;
    if basis.rows() < basis.cols() {
        wide(basis.view(), goal)
    } else {
        nonsingular(basis.view(), goal, stalled && basis.rows() == a.rows())
    }
}

/// The form of independent rows, from that of their pivot columns (Neiger, Rosenkilde and Solomatov
/// 2018).
fn wide(a: PolyMatRef, goal: Goal) -> Result<PolyMat> {
    let ((rank, cols), inside) = (a.shape(), pivot_columns(a, goal)?);
    let outside = Buf::collect((0..cols).filter(|j| inside.binary_search(j).is_err()))?;
    let shift = Buf::collect(inside.iter().map(|&j| goal.shift[j]))?;
    let (square, rest) = (a.select(COLUMNS, &inside)?, a.select(COLUMNS, &outside)?);
    let form = basis_in_form(square.view(), Goal { shift: &shift, ..goal })?;

    // The other columns are `form / square * rest`. Cramer's rule bounds them, as does the shift.
    let (form, degrees) = (form.view(), form.view().degrees(ROWS, &shift)?);
    let determinant = degrees.iter().sum::<i64>() - shift.iter().sum::<i64>();
    let by_minors = form.degree() + minor_degree_bound(a, rank)? as i64 - determinant;
    let by_shift = degrees.iter().max().unwrap_or(&0)
        - outside.iter().map(|&j| goal.shift[j]).min().unwrap_or(0);
    let len = (by_minors.min(by_shift) + 1).max(0) as usize;
    let rest = Regular::of(square.view())?.between(form, rest.view(), len)?;
    PolyMat::from_entries(a.field(), rank, cols, |i, j| match inside.binary_search(&j) {
        Ok(k) => form.entry(i, k),
        Err(before) => rest.view().entry(i, j - before),
    })
}

/// The columns in which the form of these independent rows has its pivots.
fn pivot_columns(a: PolyMatRef, goal: Goal) -> Result<Buf<usize>> {
    if goal.form == Form::Hermite {
        return rank_profile(a, COLUMNS);
    }
    // The maximal minors of the right kernel are the complementary ones of `a`, up to one factor.
    // So its pivots lie in the other columns, for the opposite shift and the opposite rule for ties.
    let shift = Buf::collect(goal.shift.iter().rev().map(|s| -s))?;
    let kernel = kernel_basis(a.mirror(ROWS)?.view().transposed(), BasisSpec::rows(&shift))?;
    let taken = |j: usize| kernel.pivots().binary_search_by_key(&j, |pivot| pivot.index).is_ok();
    Buf::collect((0..a.cols()).filter(|j| !taken(a.cols() - 1 - j)))
}

fn nonsingular(a: PolyMatRef, goal: Goal, stalled: bool) -> Result<PolyMat> {
    let uniform = Goal { shift: &[], ..goal };
    let reduced = match uniform.effort(a).filter(|_| !stalled) {
        None => gjv::reduce(a, goal.algorithm)?,
        Some(effort) => match descend(a, &[], effort)? {
            (rows, true) => rows,
            (rows, false) => gjv::reduce(rows.view(), goal.algorithm)?,
        },
    };
    let a = reduced.view();
    let determinant = a.degrees(ROWS, &[])?.iter().sum::<i64>() as usize;
    if determinant == 0 {
        return PolyMat::identity(a.field(), a.rows());
    }
    let shift = BasisSpec::rows(goal.shift).working_shift(a.cols(), determinant)?;
    let goal = Goal { shift: &shift, ..goal };
    if goal.is_mild(a) {
        // From a reduced matrix, the descent takes no more orders than the shift has amplitude.
        let (rows, _) = descend(a, &shift, Effort::UNBOUNDED)?;
        if let Some(basis) = popov::strengthen(rows, goal, Effort::UNBOUNDED)? {
            return Ok(basis);
        }
    }
    match goal.form {
        Form::Hermite => hermite::form(a, determinant),
        _ => hermite::shifted_form(a, determinant, goal),
    }
}
