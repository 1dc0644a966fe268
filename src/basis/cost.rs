//! About how many cycles bases take on generic input.

use crate::dense::gemm_cost;
use crate::field::Field;
use crate::pmat::product_cost;
use crate::poly::convolution::Sizes;
use crate::tuning;

/// An approximant basis of a `rows x cols` matrix, for `0 < cols <= rows`: the two products at each
/// level of PM-Basis, and the steps of M-Basis below them.
pub(crate) fn approximants_cost(field: Field, (rows, cols): (usize, usize), order: usize) -> f64 {
    let len = |order: usize| order * cols / rows + 1;
    let (mut part, mut total) = (order.max(1), 0.0);
    let whole = part as f64;
    while part > tuning::iterative_steps(rows, cols) {
        let half = part.div_ceil(2);
        let (square, thin, lens) = ((rows, rows, rows), (rows, rows, cols), [len(half); 2]);
        let bases = Sizes { shape: square, lens, start: 0, len: usize::MAX };
        let residual = Sizes { shape: thin, lens: [len(half), part], start: half, len: half };
        let both = product_cost(field, bases) + product_cost(field, residual);
        total += whole / part as f64 * (both + 2.0 * tuning::PRODUCT_CALL);
        part = half;
    }
    let width = (part * cols + len(part) * rows) / 2;
    let step = gemm_cost(field, ((rows - cols).max(1), cols, width))
        + gemm_cost(field, (rows, cols, cols))
        + (rows * cols) as f64
            * (tuning::BASIS_ENTRY
                + tuning::BASIS_PIVOT * cols.min(tuning::ELIMINATION_BLOCK) as f64)
        + tuning::BASIS_COLUMN * cols as f64
        + tuning::BASIS_STEP;
    let step = if (rows, cols) == (2, 1) { tuning::BASIS_PAIR_STEP } else { step };
    let moved = tuning::BASIS_MOVE * (rows * rows * len(part)) as f64 + tuning::BASIS_CALL;
    total + whole * (step + moved / part as f64)
}
