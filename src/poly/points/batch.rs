//! Many polynomials on one plan: the choice of a method, blocks and threads.

use std::sync::{Mutex, OnceLock, PoisonError};

use super::block::{map_rows, product_cycles, rows_of, transform_cycles};
use super::geometric::Interpolator;
use super::tree::Tree;
use super::vandermonde::{apply, evaluation_matrix, interpolation_matrix};
use super::{Method, Points, cached};
use crate::dense::gemm_cost;
use crate::error::Result;
use crate::field::Field;
use crate::poly::evaluate;
use crate::runtime::{Buf, parallel, parallel_chunks, poll, size_product, workers_for};
use crate::tuning::{
    POINTS_BLOCK_ROWS, POINTS_BLOCK_WORDS, POINTS_DENSE_ENTRIES, POINTS_HORNER_CYCLES,
    POINTS_INVERSE_CYCLES, POINTS_TREE_WAYS,
};

/// How many threads `total > 0` polynomials of `words` words are worth, at `cycles` in all, and how
/// many of them make a block.
fn blocks(total: usize, words: usize, cycles: f64) -> (usize, usize) {
    let (workers, most) =
        (workers_for(cycles), (POINTS_BLOCK_WORDS / words).clamp(1, POINTS_BLOCK_ROWS));
    (workers, total.div_ceil(total.div_ceil(most).next_multiple_of(workers)))
}

/// The cost of making a `len x count` matrix, at `setup` an entry, and applying it to `total`
/// polynomials. It is infinite if the matrix is too large.
fn dense_cycles(field: Field, (total, len, count): (usize, usize, usize), setup: f64) -> f64 {
    if len * count > POINTS_DENSE_ENTRIES {
        return f64::INFINITY;
    }
    setup * (len * count) as f64 + gemm_cost(field, (total, len, count))
}

/// The polynomials at `places`, as rows of `len` coefficients.
fn gather(polys: &[&[u64]], places: &[usize], len: usize) -> Result<Buf<u64>> {
    let mut rows = Buf::with_capacity(size_product(places.len(), len)?)?;
    for (i, &place) in places.iter().enumerate() {
        rows.extend_from_slice(polys[place])?;
        rows.resize((i + 1) * len, 0)?;
    }
    Ok(rows)
}

impl Points {
    /// The values of polynomials of any lengths, point by point: word `k * polys.len() + e` is
    /// the value of `polys[e]` at point `k`.
    pub(crate) fn evaluate_batch(&self, polys: &[&[u64]]) -> Result<Buf<u64>> {
        let mut values = Buf::zeros(size_product(self.count(), polys.len())?)?;
        self.evaluate_into(polys, &mut Buf::collect(values.chunks_exact_mut(polys.len().max(1)))?)?;
        Ok(values)
    }

    /// Sets `values[k][e]`, which must be 0, to the value of `polys[e]` at point `k`.
    pub(crate) fn evaluate_into(&self, polys: &[&[u64]], values: &mut [&mut [u64]]) -> Result<()> {
        if values.is_empty() {
            return Ok(());
        }
        // Lengths within a factor of two go together, so that a few long ones cost only their own.
        let longest = polys.iter().map(|f| f.len()).max().unwrap_or(0);
        let class = |place: usize| (longest / polys[place].len()).ilog2();
        let mut places = Buf::collect((0..polys.len()).filter(|&place| !polys[place].is_empty()))?;
        places.sort_unstable_by_key(|&place| (class(place), place));
        places
            .chunk_by(|&a, &b| class(a) == class(b))
            .try_for_each(|places| self.evaluate_class(polys, places, values))
    }

    /// Evaluates the polynomials at `places`, none of them empty, by the cheapest method.
    fn evaluate_class(
        &self,
        polys: &[&[u64]],
        places: &[usize],
        values: &mut [&mut [u64]],
    ) -> Result<()> {
        let (field, count, total) = (self.field, self.count(), places.len());
        let len = places.iter().map(|&place| polys[place].len()).max().unwrap_or(1);
        let by_horner = POINTS_HORNER_CYCLES * (count * len) as f64 * total as f64;
        let by_matrix = dense_cycles(field, (total, len, count), POINTS_HORNER_CYCLES);
        let cycles = by_horner
            .min(by_matrix)
            .min(self.evaluation_cycles(len) * total as f64 + self.setup_cycles());
        let matrix = (cycles == by_matrix)
            .then(|| evaluation_matrix(field, &self.points, len))
            .transpose()?;
        if matrix.is_none() && cycles != by_horner {
            self.prepare(false)?;
        }
        let (workers, size) = blocks(total, count.max(len), cycles);
        // Each block writes to all points, and so takes the stripes of points in turn.
        let stripe = count.div_ceil(workers);
        let stripes = Buf::collect(values.chunks_mut(stripe).map(Mutex::new))?;
        let task = |_: &mut (), index: usize| {
            let places = &places[index * size..total.min((index + 1) * size)];
            let rows = gather(polys, places, len)?;
            let block = match &matrix {
                Some(matrix) => apply(rows_of(&rows, len), matrix)?,
                None if cycles == by_horner => self.evaluate_by_horner(&rows, len)?,
                None => self.evaluate_block(rows, len)?,
            };
            for turn in (index..index + stripes.len()).map(|turn| turn % stripes.len()) {
                let mut values = stripes[turn].lock().unwrap_or_else(PoisonError::into_inner);
                for (k, at_point) in (turn * stripe..).zip(values.iter_mut()) {
                    for (i, &place) in places.iter().enumerate() {
                        at_point[place] = block[i * count + k];
                    }
                }
            }
            Ok(())
        };
        parallel(workers, total.div_ceil(size), || Ok(()), task)
    }

    /// The cost of making the tree, if the plan's own method needs one and there is none yet.
    fn setup_cycles(&self) -> f64 {
        match &self.method {
            Method::Tree(tree, _) if tree.get().is_none() => {
                POINTS_TREE_WAYS * Tree::cycles(self.field, self.count())
            }
            _ => 0.0,
        }
    }

    fn tree<'a>(&self, tree: &'a OnceLock<Tree>) -> Result<&'a Tree> {
        cached(tree, || Tree::new(self.field, &self.points))
    }

    /// Makes the tables of the plan's own method, so that several threads do not.
    fn prepare(&self, interpolates: bool) -> Result<()> {
        match &self.method {
            Method::Tree(tree, weights) if interpolates => {
                cached(weights, || self.tree(tree)?.weights()).map(drop)
            }
            Method::Tree(tree, _) => self.tree(tree).map(drop),
            Method::Geometric(evaluator, tables) if interpolates => {
                cached(tables, || Interpolator::new(evaluator.progression())).map(drop)
            }
            _ => Ok(()),
        }
    }

    fn evaluate_by_horner(&self, rows: &[u64], len: usize) -> Result<Buf<u64>> {
        map_rows(rows, len, self.count(), |f, values| {
            for (value, &point) in values.iter_mut().zip(&self.points) {
                poll()?;
                *value = evaluate(self.field, f, point);
            }
            Ok(())
        })
    }

    /// The cost of [`Self::evaluate_block`] for one row.
    fn evaluation_cycles(&self, len: usize) -> f64 {
        match &self.method {
            Method::Empty => 0.0,
            Method::Tree(..) => {
                product_cycles(self.field, len, self.count())
                    + Tree::cycles(self.field, self.count())
            }
            Method::Geometric(evaluator, _) => evaluator.cycles(len),
            Method::Fft(_) => transform_cycles(self.field, len, self.count()),
        }
    }

    /// For each row of `len > 0` coefficients, a row of values, by the plan's own method.
    fn evaluate_block(&self, rows: Buf<u64>, len: usize) -> Result<Buf<u64>> {
        match &self.method {
            Method::Empty => Ok(Buf::new()),
            Method::Tree(tree, _) => self.tree(tree)?.evaluate(&rows, len),
            Method::Geometric(evaluator, _) => evaluator.evaluate(rows, len),
            Method::Fft(fourier) => {
                map_rows(&rows, len, self.count(), |f, values| fourier.evaluate(f, values))
            }
        }
    }

    /// The inverse of [`Self::evaluate_batch`] for `total` polynomials: polynomial `e` is the
    /// `count` words from `e * count`. Fails if a point repeats.
    pub(crate) fn interpolate_batch(&self, values: &[u64], total: usize) -> Result<Buf<u64>> {
        self.interpolate_from(total, |k| &values[k * total..][..total])
    }

    /// [`Self::interpolate_batch`], where `values(k)[e]` is the value of polynomial `e` at point `k`.
    pub(crate) fn interpolate_from<'a>(
        &self,
        total: usize,
        values: impl Fn(usize) -> &'a [u64] + Sync,
    ) -> Result<Buf<u64>> {
        self.check_distinct()?;
        let count = self.count();
        let mut coeffs = Buf::zeros(size_product(count, total)?)?;
        if coeffs.is_empty() {
            return Ok(coeffs);
        }
        let by_matrix = dense_cycles(self.field, (total, count, count), POINTS_INVERSE_CYCLES);
        let cycles =
            by_matrix.min(self.interpolation_cycles() * total as f64 + 2.0 * self.setup_cycles());
        let matrix = (cycles == by_matrix)
            .then(|| interpolation_matrix(self.field, &self.points))
            .transpose()?;
        if matrix.is_none() {
            self.prepare(true)?;
        }
        let (workers, size) = blocks(total, count, cycles);
        parallel_chunks(workers, &mut coeffs, size * count, |index, rows| {
            let range = index * size..index * size + rows.len() / count;
            for k in 0..count {
                for (i, &value) in values(k)[range.clone()].iter().enumerate() {
                    rows[i * count + k] = value;
                }
            }
            let block = match &matrix {
                Some(matrix) => apply(rows_of(rows, count), matrix)?,
                None => self.interpolate_block(Buf::from_slice(rows)?)?,
            };
            rows.copy_from_slice(&block);
            Ok(())
        })?;
        Ok(coeffs)
    }

    /// The cost of [`Self::interpolate_block`] for one row.
    fn interpolation_cycles(&self) -> f64 {
        match &self.method {
            Method::Empty => 0.0,
            Method::Tree(..) => Tree::cycles(self.field, self.count()),
            Method::Geometric(evaluator, _) => 2.0 * evaluator.cycles(self.count()),
            Method::Fft(_) => transform_cycles(self.field, self.count(), self.count()),
        }
    }

    /// For each row of values, a row of coefficients, by the plan's own method.
    fn interpolate_block(&self, rows: Buf<u64>) -> Result<Buf<u64>> {
        match &self.method {
            Method::Empty => Ok(rows),
            Method::Tree(tree, weights) => {
                let tree = self.tree(tree)?;
                tree.interpolate(rows, cached(weights, || tree.weights())?)
            }
            Method::Geometric(evaluator, tables) => {
                cached(tables, || Interpolator::new(evaluator.progression()))?.interpolate(rows)
            }
            Method::Fft(fourier) => map_rows(&rows, self.count(), self.count(), |values, f| {
                fourier.interpolate(values, f)
            }),
        }
    }
}
