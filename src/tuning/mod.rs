//! Every threshold and cost constant. Costs are in processor cycles of one core.
//!
//! Those of products are measured, for each instruction set. The other operations count in products.

mod costs;
mod measured;

pub(crate) use costs::Costs;

/// The costs of products with the instruction set whose registers have this many words.
#[inline]
pub(crate) fn costs(words: usize) -> &'static Costs {
    match words {
        1 => &measured::PORTABLE,
        4 => &measured::AVX2,
        _ => &measured::AVX512,
    }
}

/// The least work that repays one more thread.
pub(crate) fn cycles_per_thread() -> usize {
    25_000
}

/// How long an idle thread watches for more work before it sleeps.
pub(crate) const SPIN_MICROSECONDS: u64 = 10_000;
/// How many coefficients, or registers of them, a linear loop handles between two polls.
pub(crate) const COEFFS_PER_POLL: usize = 1 << 16;

// Caches, in bytes. Each is about half of what a recent x86-64 core has.

pub(crate) const FIRST_CACHE_BLOCK: usize = 16 << 10;
pub(crate) const SECOND_CACHE_BLOCK: usize = 256 << 10;
pub(crate) const THIRD_CACHE_BLOCK: usize = 2 << 20;

// Products over F_p.

/// One product by a constant, without vectors.
pub(crate) const SCALAR_PRODUCT: f64 = 3.0;
/// The shortest sums that are made in 16-bit limbs.
pub(crate) fn short_tile_depth() -> usize {
    48
}

/// The least dimension for a level of Strassen's algorithm: dearer products repay it sooner.
pub(crate) fn strassen_dimension(step: f64) -> usize {
    ((200.0 / step) as usize).max(96)
}

/// From this dimension on, products at many points are made one point at a time.
pub(crate) fn point_by_point_dimension() -> usize {
    192
}

/// How far ahead to prefetch, when each cache line lies far from the last.
pub(crate) const PREFETCHED_LINES: usize = 32;
/// The most bytes of one entry that are packed in one go.
pub(crate) const POINTWISE_RUN: usize = 2 << 10;

// Products by transforms.

/// The most coefficients past a power of two that are computed apart.
pub(crate) const WRAPPED_COEFFS: usize = 4;
/// The fewest points of one block, when a long factor is cut up for a short one.
pub(crate) const MIN_BLOCK_POINTS: usize = 64;
/// The fewest words of a result that holds values first.
pub(crate) const HOSTING_WORDS: usize = 1 << 15;
/// From this many words of values on, a product is added up prime by prime, in blocks of rows that
/// are no shorter than this unless there are only two.
pub(crate) const LEAN_WORDS: f64 = (1 << 19) as f64;
pub(crate) const LEAN_ROWS: usize = 256;
/// A product that is not packed takes this many bytes of an entry at a time, and about this many
/// multiply-adds of registers a task.
pub(crate) const THIN_RUN: usize = 4 << 10;
pub(crate) const THIN_TASK: usize = 1 << 13;

// Products of polynomials and of polynomial matrices.

/// Karatsuba's recursion ends at this length.
pub(crate) const KARATSUBA_LENGTH: usize = 32;
/// Up to this many products of coefficients, and then below this cost, a product is a
/// schoolbook one without weighing anything else.
pub(crate) const TINY_PRODUCT: usize = 64;
pub(crate) const UNPLANNED: f64 = 1200.0;
/// Finding the length of an entry, for each of its words up to a cache line.
pub(crate) const SPAN_WORD: f64 = 3.0;
/// One product of coefficients in a sliding product, roughly, for the count of its threads.
pub(crate) const SLIDING_PRODUCT: f64 = 0.5;
/// Weighing the plans for transforms.
pub(crate) const PLANNING: f64 = 1000.0;
/// In the schoolbook product of matrices, pairs of entries share their reductions if one is up to
/// this length, or if they make up to this many products.
pub(crate) const SHARED_SUM_LENGTH: usize = 16;
pub(crate) const SHARED_SUM_TERMS: usize = 2500;
/// The fixed cost of one product of entries, when a sparse factor is multiplied entry by entry.
pub(crate) const SPARSE_PAIR: f64 = 80.0;
/// The longest factor that is weighed for one product over F_p.
pub(crate) const UNROLLED_LENGTH: usize = 32;
/// The most points for which Vandermonde matrices are weighed.
pub(crate) const VANDERMONDE_POINTS: u64 = 512;
/// From this cost on, a product with uneven entries is weighed for cutting in two; and the share
/// of that cost that the two parts must stay below.
pub(crate) const UNBALANCED_PLANNING: f64 = 100_000.0;
pub(crate) const UNBALANCED_GAIN: f64 = 0.8;
/// Sorting one entry of a factor into its part, or joining one of the result.
pub(crate) const CUT_ENTRY: f64 = 150.0;

/// The most terms of an inverse series that are found one at a time, for a prime of so many bits.
pub(crate) fn inverse_recurrence(size: usize, bits: u32) -> usize {
    match (size, bits) {
        (_, ..=31) => 16,
        (..=4, _) => 10,
        _ => 6,
    }
}

/// A product over F_p and one by transforms, on no processor in particular, for a prime of so many
/// bits: near what vectors take.
pub(crate) fn fixed_gemm(bits: u32, [m, k, n]: [f64; 3]) -> f64 {
    let weight = if bits <= 50 { 1.0 } else { 2.3 };
    let tiled = 800.0 + m * (60.0 + 8.0 * k) + weight * n * (m * (0.18 * k + 1.5) + 2.2 * k);
    tiled.min(m * n * (weight * k + 30.0))
}

pub(crate) fn fixed_transforms(bits: u32, [m, k, n, points]: [f64; 4]) -> f64 {
    let entry = points * (0.45 * points.log2() + 2.0) + 60.0;
    let prime = (m * k + k * n + m * n) * entry + 0.5 * m * k * n * points + 2400.0;
    f64::from((2 * bits + 12).div_ceil(48)) * prime + 1300.0
}

// Elimination over F_p.

/// The most pivots that elimination, or a triangular solve, handles by scalar sums of products.
pub(crate) const ELIMINATION_BLOCK: usize = 16;
/// The fewest right-hand sides that repay inverting a triangular block.
pub(crate) const TRIANGULAR_INVERSE_ROWS: usize = 32;

// Polynomials: division, gcd, evaluation and interpolation.

/// A series quotient follows its recurrence up to this many products a term, on average.
pub(crate) const SERIES_NAIVE_TERMS: usize = 48;
/// The fewest terms that one block of a long series quotient yields.
pub(crate) const SERIES_MIN_BLOCK: usize = 256;
/// A quotient of Euclid's algorithm is applied term by term up to this length.
pub(crate) const EUCLID_SHORT_QUOTIENT: usize = 16;
/// The half-gcd divides step by step when the degree has at most this far to drop.
pub(crate) const HALF_GCD_NAIVE_DROP: usize = 32;
/// Gcds and resultants divide step by step up to this length.
pub(crate) const GCD_NAIVE_LENGTH: usize = 160;
/// The most points in a leaf of a subproduct tree.
pub(crate) const POINTS_LEAF: usize = 32;
/// The cost of the leaves of a subproduct tree, for one point and one polynomial.
pub(crate) const POINTS_LEAF_CYCLES: f64 = 30.0;
/// The share of the cost of a product that remains when one factor serves many.
pub(crate) const POINTS_PRODUCT_SHARE: f64 = 0.75;
/// Reordering one coefficient or value of a transform at FFT points.
pub(crate) const POINTS_TRANSFORM_WORD: f64 = 2.0;
/// The fixed cost of one such transform.
pub(crate) const POINTS_TRANSFORM_CALL: f64 = 500.0;
/// Making a subproduct tree costs as much as this many ways through it.
pub(crate) const POINTS_TREE_WAYS: f64 = 3.0;
/// The cost of one step of Horner's rule, and so of one entry of a Vandermonde matrix.
pub(crate) const POINTS_HORNER_CYCLES: f64 = 4.0;
/// The cost of one entry of an inverse Vandermonde matrix.
pub(crate) const POINTS_INVERSE_CYCLES: f64 = 16.0;
/// The most entries of a Vandermonde matrix or its inverse.
pub(crate) const POINTS_DENSE_ENTRIES: usize = 1 << 21;
/// The most polynomials that are evaluated or interpolated together.
pub(crate) const POINTS_BLOCK_ROWS: usize = 128;
/// The most words in such a block, unless one polynomial has more.
pub(crate) const POINTS_BLOCK_WORDS: usize = 1 << 19;

// Solving and determinants.

/// The fixed cost of one product of polynomial matrices, and of one minor.
pub(crate) const PRODUCT_CALL: f64 = 3000.0;
pub(crate) const MINOR_CALL: f64 = 1500.0;
/// Reading a prepared factor from memory, for each bit of each coefficient of a product.
pub(crate) const STREAMED_BIT: f64 = 0.06;
/// An inverse series, in products of its length.
pub(crate) const NEWTON_PRODUCTS: f64 = 2.2;
/// A step of M-Basis: its fixed cost, that of each column, and that of each entry that it eliminates,
/// in all and for each pivot of a block. Then that of each coefficient of its basis, and of one call.
pub(crate) const BASIS_STEP: f64 = 700.0;
pub(crate) const BASIS_COLUMN: f64 = 400.0;
pub(crate) const BASIS_ENTRY: f64 = 35.0;
pub(crate) const BASIS_PIVOT: f64 = 2.0;
pub(crate) const BASIS_MOVE: f64 = 20.0;
pub(crate) const BASIS_CALL: f64 = 3000.0;
/// A whole step for a 2 x 1 matrix.
pub(crate) const BASIS_PAIR_STEP: f64 = 700.0;
/// The fixed costs of a kernel basis, in all and for each entry of its approximant basis.
pub(crate) const KERNEL_CALL: f64 = 5000.0;
pub(crate) const KERNEL_ENTRY: f64 = 100.0;

/// The cycles up to which Cramer's rule is taken for a system of this size and length.
pub(crate) fn cramer_cycles(size: usize, len: usize) -> f64 {
    3000.0 * (size * (len + 2)) as f64
}

/// Whether lifting can repay its planning, for a right-hand side of this shape and these mean
/// lengths of the matrix and of that side.
pub(crate) fn lifting_is_weighed((size, count): (usize, usize), [a, b]: [usize; 2]) -> bool {
    let least = if b >= 2 * a { 50.0 } else { 120.0 };
    count >= size.max(2) || (size * count) as f64 * count as f64 * a.max(b) as f64 > least
}

/// The longest entries whose minors are all made by schoolbook products.
pub(crate) fn short_minor_length(bits: u32) -> usize {
    if bits <= 28 { 64 } else { 36 }
}

/// The fixed cost of one product there.
pub(crate) const SHORT_MINOR_PAIR: f64 = 30.0;
/// Up to this order, or the length of the matrix, a series solution is found by halves without
/// weighing other methods.
pub(crate) const SERIES_UNPLANNED: usize = 16;
/// What a few long columns add to the mean degree counts this many more times for kernels.
pub(crate) const KERNEL_LONG_SIDE: usize = 3;
/// The fixed costs of lifting, in all and for each term of each unknown.
pub(crate) const LIFTING_CALL: f64 = 40_000.0;
pub(crate) const LIFTING_TERM: f64 = 100.0;
/// A step of lifting yields a multiple of this many terms.
pub(crate) const LIFTING_BLOCK: usize = 8;
/// The most pieces of a series solution by divide and conquer.
pub(crate) const SERIES_LEAVES: usize = 8;
/// The most projections that a denominator is found from. Primes of fewer bits take them all.
pub(crate) const LIFTING_PROJECTIONS: usize = 6;
pub(crate) const LIFTING_LUCKY_BITS: u32 = 4;
/// There lifting often declines, and so counts as this many times its cost.
pub(crate) const LIFTING_RISK: f64 = 1.5;
/// This many terms, over the bits of p, are added to those that generically reveal a solution.
pub(crate) const LIFTING_SLACK_BITS: usize = 24;
/// Up to this dimension a determinant is expanded without weighing other methods.
pub(crate) const DET_ALWAYS_MINORS: usize = 3;
/// The same for a constant matrix, and the cost up to which it holds for short entries.
pub(crate) const DET_CONSTANT_MINORS: usize = 4;
pub(crate) const DET_UNPLANNED: f64 = 80_000.0;
/// The largest dimension at which expansion by minors can win on long entries.
pub(crate) const MINORS_WEIGHED: usize = 6;

/// Whether expansion by minors is sure to be the cheapest at this size and length.
pub(crate) fn prefers_minors(size: usize, len: usize) -> bool {
    matches!((size, len), (4, ..=4096) | (5, ..=20) | (6, ..=10))
}

/// The same for evaluation, if the degrees are even and the field has the points.
pub(crate) fn prefers_points(size: usize, len: usize) -> bool {
    (6..=10).contains(&size) && (4..=32).contains(&len)
}

/// From this dimension on triangularisation is, unless the determinant is far below its degrees.
pub(crate) const DET_ALWAYS_KERNELS: usize = 16;

/// The fixed cost of one level of triangularisation with this many rows, besides its kernel.
pub(crate) fn det_level(rows: usize) -> f64 {
    15_000.0 + 200.0 * (rows * rows) as f64
}

/// So few points are not worth transforms.
pub(crate) const DET_FEW_POINTS: usize = 48;
/// A row or column is long if it holds this many times the mean number of coefficients.
pub(crate) const DET_LONG_LINE: usize = 4;
/// The most coefficients of minors that are held for one sum.
pub(crate) const MINOR_GROUP_WORDS: usize = 1 << 17;
/// A determinant by solving takes this many right-hand sides, over the bits of p.
pub(crate) const DET_SOLVING_BITS: usize = 8;
/// The values that are held at once take about this many words, or this many times the input.
pub(crate) const DET_CHUNK_WORDS: usize = 1 << 20;
pub(crate) const DET_CHUNK_GROWTH: usize = 2;
/// The fixed costs of one value of an entry, and of one point.
pub(crate) const DET_VALUE: f64 = 8.0;
pub(crate) const DET_POINT: f64 = 150.0;
/// What a value costs more once the values outgrow the caches.
pub(crate) const DET_FAR_VALUE: f64 = 15.0;
/// Eliminations in lockstep: the largest dimension, and the most lanes and words of one group.
pub(crate) const LOCKSTEP_SIZE: usize = 64;
pub(crate) const LOCKSTEP_LANES: usize = 256;
pub(crate) const LOCKSTEP_WORDS: usize = 1 << 16;
/// Their cost besides the products, for each entry and for each pivot.
pub(crate) const LOCKSTEP_ENTRY: f64 = 12.0;
pub(crate) const LOCKSTEP_PIVOT: f64 = 80.0;
/// The fixed cost of each row of a call.
pub(crate) const LOCKSTEP_ROW: f64 = 5000.0;

// Bases.

/// The most steps of `width` conditions that are taken one at a time, for vectors of length `rows`.
pub(crate) fn iterative_steps(rows: usize, width: usize) -> usize {
    // The degree that the basis reaches.
    let degree = match rows {
        ..=4 if 2 * width <= rows => 12,
        ..=4 => 28,
        5..=128 => 16,
        _ => 8,
    };
    // A step updates only the rows that are not pivots, so it is cheap if those are few.
    let (width, others) = (width.min(rows), rows.saturating_sub(width).max(1));
    let saving = if width > others { rows * rows / (4 * width * others) } else { 1 };
    degree * rows / width * saving.clamp(1, 4)
}

/// The same for interpolants, whose steps also multiply the pivot rows by a point.
pub(crate) fn steps_at_points(rows: usize, width: usize) -> usize {
    let degree = match rows {
        ..=4 => 12,
        5..=128 => 16,
        _ => 8,
    };
    let (width, others) = (width.min(rows), rows.saturating_sub(width).max(1));
    degree * rows / width * (width / (4 * others)).clamp(1, 3)
}

/// Whether steps of so few conditions are too thin for products over F_p.
pub(crate) fn prefers_krylov(rows: usize, width: usize, bits: u32) -> bool {
    // In a tiny field the elimination often meets early dependencies, and starts again.
    let unit = match bits {
        ..=2 => 24,
        3..=31 => 8,
        _ => 4,
    };
    width <= 4 && rows >= (unit * width).max(8) * width
}

/// The most conditions that are then met by linear algebra.
pub(crate) fn krylov_conditions(rows: usize) -> usize {
    rows.max(2 * rows.min(64))
}

/// From this order on, a wide matrix is worth one more elimination to see if its basis is trivial.
pub(crate) const TRIVIAL_BASIS_ORDER: usize = 8;

/// The fewest terms in a block of a series quotient by a matrix of this size.
pub(crate) fn division_block(size: usize) -> usize {
    256 / size.max(1)
}

/// Partial linearisation cuts columns at this many times their mean degree.
pub(crate) const LINEARISED_PIECE: usize = 4;
/// A basis is bloated if it holds this many times the coefficients that the Popov basis can.
pub(crate) const BLOATED_BASIS: usize = 6;
/// From this many rows a column, residual values go through polynomials.
pub(crate) const THIN_VALUES: usize = 4;
/// This many orders, over the bits of p, are added to the one that generically reveals a kernel.
pub(crate) const KERNEL_SLACK_BITS: usize = 8;

/// Whether a matrix has so many rows that its row basis comes from those of its halves.
pub(crate) fn is_tall((rows, cols): (usize, usize)) -> bool {
    rows > (8 * cols).max(32)
}

/// Whether interpolants of this shape are better off with steps than with linear algebra, whose
/// smaller leaves take more evaluations.
pub(crate) fn prefers_steps_at_points((rows, cols): (usize, usize)) -> bool {
    cols > 1 && rows < 32 * cols
}

/// Whether a small kernel with uneven degrees is taken at an order that is sure. For few columns
/// that is far above the need.
pub(crate) fn prefers_sure_order((rows, cols): (usize, usize), len: usize) -> bool {
    rows <= 3 * cols && (2..=32).contains(&len)
}

/// From this length on, a kernel keeps a few long rows apart.
pub(crate) const KERNEL_LONG_ROW: usize = 128;
/// The most products at the end of an approximant basis that are made for the kernel's rows alone.
pub(crate) const KERNEL_FACTORS: usize = 3;

/// Whether one approximant basis of this order is cheaper than halving the columns for a kernel.
pub(crate) fn is_small_kernel((rows, cols): (usize, usize), order: usize) -> bool {
    (rows * cols) as f64 * (order as f64).powi(2) <= 30_000.0
}

// Normal forms.

/// A bound on the work of simple transformations, on a matrix whose entries can reach this length.
pub(crate) fn simple_work((rows, cols): (usize, usize), len: usize) -> f64 {
    let steps = rows as f64 * rows.min(cols) as f64 * len as f64;
    steps * cols as f64 * (len as f64 + 8.0)
}

/// The work up to which they beat products on rows of this rank that are not reduced.
pub(crate) fn simple_limit(rank: usize, bits: u32, is_steep: bool) -> f64 {
    let unit = match bits {
        3..=31 => 1.5e5,
        ..=2 if is_steep => 6e5,
        63.. => 6e5,
        _ => 3.2e5,
    };
    unit * if is_steep { 2.0 } else { (rank + 3) as f64 }
}

/// The like of [`simple_work`] under a steep shift, for minors of up to this degree.
pub(crate) fn steep_work((rows, cols): (usize, usize), minors: usize, len: usize) -> f64 {
    let (rank, steps) = (rows.min(cols) as f64, (minors + 1).saturating_sub(len) as f64);
    let steps = steps * rank / (rank - 1.0).max(1.0) + 2.0;
    rows as f64 * rank * cols as f64 * steps * (minors + 8) as f64
}

/// The cost of finding the leading matrix of this many rows, and its rank.
pub(crate) fn leading_matrix_cost(rows: usize) -> f64 {
    4000.0 + 110.0 * (rows * rows) as f64
}

/// The most work, and the most constant rows, that go to simple transformations unseen.
pub(crate) const SIMPLE_UNPLANNED: f64 = 3000.0;
pub(crate) const SIMPLE_CONSTANT_ROWS: usize = 3;
/// The most constant rows whose echelon form they find faster than elimination.
pub(crate) const SIMPLE_ECHELON_ROWS: usize = 12;
/// One simple transformation, for each coefficient and for each entry of the row that it adds.
pub(crate) const SIMPLE_COEFF: f64 = 4.5;
pub(crate) const SIMPLE_ENTRY: f64 = 40.0;
/// A Hermite form is split at a factor of the determinant. If that is this many times shorter than
/// a mean pivot, no smaller exponent is sought.
pub(crate) const SHORT_EXPONENT: usize = 8;

/// The highest degree of a polynomial that such a split works modulo, for this mean pivot degree.
pub(crate) fn longest_exponent(mean: usize) -> usize {
    2 * mean / 3
}

/// A shift is mild if its amplitude is at most this many times the length of the matrix.
pub(crate) const MILD_SHIFT: usize = 4;
/// Each round of a descent has this many times the order of the one before.
pub(crate) const DESCENT_GROWTH: usize = 4;
/// The orders of descent that cost little beside any other method.
pub(crate) const BRIEF_DESCENT: usize = 5;
/// A descent is quick while each order lowers one row in this many.
pub(crate) const QUICK_DESCENT_SHARE: usize = 8;

/// The highest order of one round on a matrix of this length. A longer one would mostly overshoot.
pub(crate) fn longest_descent_round(len: usize) -> usize {
    (len / 4).max(16)
}

/// Whether a congruence with residues of this shape, and a determinant of this degree, goes to one
/// kernel basis rather than being halved.
pub(crate) fn is_small_congruence((rows, cols): (usize, usize), determinant: usize) -> bool {
    cols <= 1 || cols * determinant <= 4 * rows
}

/// Whether a shift of this amplitude makes such a congruence cheaper through its Hermite form. That
/// form costs a few kernels, which a few rows do not repay.
pub(crate) fn is_steep_congruence(
    shape @ (rows, cols): (usize, usize),
    determinant: usize,
    amplitude: usize,
) -> bool {
    !is_small_congruence(shape, determinant)
        && rows >= (cols / 2).min(8)
        && amplitude > 8 * determinant.div_ceil(cols)
}
/// The orders of slow descent that are tried on a matrix of this length, before lifting.
pub(crate) fn slow_descent(len: usize) -> usize {
    BRIEF_DESCENT + len / 8
}

/// The first order at which a denominator is sought, when so many terms are sure to reveal it.
pub(crate) fn first_denominator_order(terms: usize) -> usize {
    (terms / 4).max(terms.min(8))
}

/// A pole of the inverse up to this order is taken out at 0, rather than avoided by moving 0.
pub(crate) const SMALL_POLE: usize = 16;
/// How many points are tried for one at which a matrix is invertible.
pub(crate) const REGULAR_POINTS: u64 = 8;
/// The bits of each entry of a random right-hand side.
pub(crate) const RANDOM_SIDE_BITS: usize = 16;
/// Each guess at the length of a transformation is this many times the one before.
pub(crate) const TRANSFORM_GROWTH: usize = 8;

// Taylor shifts, structured matrices and sequences.

/// The longest piece that a Taylor shift moves by Horner's rule.
pub(crate) const TAYLOR_LEAF: usize = 16;
/// The words that a product by a Toeplitz-like matrix may hold between its two factors.
pub(crate) const STRUCTURED_GROUP_WORDS: usize = 1 << 20;
/// With this many right-hand sides for each generator, a square matrix is inverted first.
pub(crate) const STRUCTURED_SOLVES_PER_INVERSE: usize = 2;
/// A mosaic is solved as it stands if that adds at most this many conditions a row or column.
pub(crate) const MOSAIC_DIRECT_CONDITIONS: usize = 1;
/// How many choices of points the Cauchy-like solver tries before it declines.
pub(crate) const CAUCHY_ATTEMPTS: usize = 8;

/// Up to this size a mosaic is solved in its dense form, without weighing approximants.
pub(crate) const MOSAIC_UNPLANNED: usize = 14;
/// Solving in the dense form: the cost of each entry, and the share of a product of that size.
pub(crate) const MOSAIC_DENSE_ENTRY: f64 = 110.0;
pub(crate) const MOSAIC_DENSE_SHARE: f64 = 0.5;
/// Solving by approximants, besides their basis: the fixed cost, and that of each entry of the basis.
pub(crate) const MOSAIC_CALL: f64 = 8000.0;
pub(crate) const MOSAIC_BASIS_ENTRY: f64 = 60.0;

/// Whether a system given by so many generators is solved faster in its dense form.
pub(crate) fn prefers_elimination((rows, cols): (usize, usize), generators: usize) -> bool {
    rows.max(cols) <= 8 * generators
}

/// The largest Cauchy-like matrix that is inverted in its dense form.
pub(crate) fn cauchy_leaf(generators: usize) -> usize {
    (4 * generators).max(32)
}

/// Whether a Cauchy-like matrix multiplies so many vectors faster in its dense form.
pub(crate) fn prefers_dense_cauchy(
    (rows, cols): (usize, usize),
    generators: usize,
    vectors: usize,
) -> bool {
    let products = (generators * vectors).min(cauchy_triple_products(generators, vectors));
    let by_transforms = 100.0 * products as f64 * (rows + cols) as f64;
    rows * cols <= 1 << 22 && ((rows * cols * (generators + vectors + 16)) as f64) < by_transforms
}

/// The cost of that through polynomial matrices, in products of polynomials. Without them it is one
/// for each generator and each vector.
pub(crate) fn cauchy_triple_products(generators: usize, vectors: usize) -> usize {
    9 * (generators + vectors)
}
/// A triple product stops halving when its inner dimension is this share of its outer ones.
pub(crate) const TRIPLE_INNER_SHARE: usize = 4;

/// Annihilators are weighed up to this degree, and as if their order were at most this.
pub(crate) const SEQUENCE_WEIGHED_DEGREE: usize = 1 << 10;
pub(crate) const SEQUENCE_WEIGHED_ORDER: usize = 1 << 14;
/// The fixed cost of an annihilator, and that of checking it on one column of the terms.
pub(crate) const SEQUENCE_CALL: f64 = 5000.0;
pub(crate) const SEQUENCE_COLUMN: f64 = 2000.0;
/// Lifting a recurrence by one order: the fixed cost, and that of each of its terms. Then one level
/// of the recursion, as a share of applying the recurrence.
pub(crate) const SEQUENCE_LEAF: f64 = 7000.0;
pub(crate) const SEQUENCE_LEAF_TERM: f64 = 1400.0;
pub(crate) const SEQUENCE_LEVEL_SHARE: f64 = 0.25;
/// An entry of a subtraction in Kurakin's algorithm, as a share of one product of polynomials.
pub(crate) const KURAKIN_PRODUCT_SHARE: f64 = 0.87;
/// Where lifting declines, that algorithm costs this many times more.
pub(crate) const KURAKIN_DEGENERATE: f64 = 1.6;
/// The basis of a block Hankel matrix: its share of a generic one, what each further column of the
/// terms adds to that, and the cost of each entry. Compression costs this many checks.
pub(crate) const HANKEL_BASIS_SHARE: f64 = 0.82;
pub(crate) const HANKEL_COLUMN_SHARE: f64 = 0.22;
pub(crate) const HANKEL_ENTRY: f64 = 90.0;
pub(crate) const HANKEL_CHECKS: f64 = 1.7;

/// Whether that basis is too cheap to weigh anything else, for this degree and width of a term.
pub(crate) fn is_small_hankel(degree: usize, width: usize, order: usize) -> bool {
    degree <= 5 && width <= 4 && order <= 3
}

// Resultants and characteristic polynomials.

/// One product in one lane of Euclid's algorithm in lockstep: vectors of words, vectors of two
/// limbs, scalar words and scalar double words.
pub(crate) const EUCLID_LANE_PRODUCTS: [f64; 4] = [0.2, 0.75, 1.0, 2.0];
/// The fixed cost of one step of it, in coefficients.
pub(crate) const EUCLID_LANE_STEP: f64 = 8.0;
/// The half-gcd costs this many products at each level, and this much for each remainder.
pub(crate) const HALF_GCD_PRODUCTS: f64 = 2.0;
pub(crate) const EUCLID_STEP: f64 = 1500.0;
/// The fewest points that are evaluated together, in all and for each coefficient in x.
pub(crate) const RESULTANT_CHUNK: usize = 512;
pub(crate) const RESULTANT_CHUNK_RATIO: usize = 3;
/// Scaling one value and moving it to its lane.
pub(crate) const RESULTANT_VALUE: f64 = 12.0;
/// An extension field has at least this many elements for each step of Euclid's algorithm.
pub(crate) const RESULTANT_FIELD_RATIO: usize = 16;
/// The fixed cost of one irreducible modulus, and the products at each level of their tree.
pub(crate) const RESULTANT_MODULUS: f64 = 20_000.0;
pub(crate) const CRT_PRODUCTS: f64 = 4.0;
/// One step of the lifting in Villard's algorithm costs this many products, and yields at least
/// this many terms.
pub(crate) const BEZOUT_PRODUCTS: f64 = 15.0;
pub(crate) const BEZOUT_MIN_STEP: usize = 8;
/// An algorithm that may decline is tried if it costs less than this share of one that cannot.
pub(crate) const GENERIC_GAIN: f64 = 0.9;
/// The sizes that are weighed for a block of an inverse.
pub(crate) const DENOMINATOR_BLOCKS: [usize; 11] = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
/// The terms of the block beyond the generic need, for small fields and for unusable points.
pub(crate) const DENOMINATOR_SLACK: usize = 12;
/// Below this cost of an algorithm that cannot decline, no other is weighed.
pub(crate) const GENERIC_PLANNING: f64 = 5e7;
/// Up to this dimension, the determinant of the Sylvester matrix is the cheapest resultant.
pub(crate) const SMALL_SYLVESTER: usize = 4;
/// Up to this degree, a characteristic polynomial is that of a matrix.
pub(crate) const HESSENBERG_DEGREE: usize = 20;
/// The fewest powers that repay a thread its own chain.
pub(crate) const POWERS_PER_CHAIN: usize = 4;
/// The cost of an interpolant basis, as a multiple of an approximant basis.
pub(crate) const INTERPOLANT_SHARE: f64 = 1.35;
/// A baby step costs this many products, and a giant step of a projection this share of that.
pub(crate) const BABY_STEP_PRODUCTS: f64 = 1.4;
pub(crate) const GIANT_STEP_SHARE: f64 = 0.45;
/// The most words of baby steps, unless they would be fewer than this.
pub(crate) const BABY_STEP_WORDS: usize = 1 << 25;
pub(crate) const MIN_BABY_STEPS: usize = 16;
/// The most giant steps that share a transform, and that meet the baby steps in one product.
pub(crate) const GIANT_STEP_GROUP: usize = 8;
pub(crate) const GIANT_STEP_BATCH: usize = 64;
/// A wide projection takes about this many points for each value, and this many pieces at a time.
pub(crate) const PROJECTION_PIECE: usize = 4;
pub(crate) const PROJECTION_DEPTH: usize = 64;
