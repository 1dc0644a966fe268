//! Bases against their definitions: the rows lie in the module, have the form, and are as many and
//! as small as linear algebra over F_p says that they must be.

use pmlrs::basis::*;
use pmlrs::{ErrorKind, Field, Form, Mat, Orientation, Points, PolyMat, PolyMatRef, Rng};

use crate::common::*;

/// Random, ragged, of low rank, or divisible by powers of x.
fn input(field: Field, (rows, cols): (usize, usize), len: usize, rng: &mut Rng) -> PolyMat {
    match rng.below(6) {
        3 => pmat_from(field, rows, cols, |_, j| {
            [vec![0; 2], residues(field, if j == 1 { 2 * len } else { len / 8 }, rng)].concat()
        }),
        0 => ragged_pmat(field, rows, cols, len, rng),
        1 => {
            let rank = up_to(rng, rows.min(cols));
            let factors = (
                random_pmat(field, rows, rank, len / 2 + 1, rng),
                random_pmat(field, rank, cols, len.div_ceil(2), rng),
            );
            factors.0.view().mul(factors.1.view()).unwrap()
        }
        2 => pmat_from(field, rows, cols, |i, _| {
            [vec![0; i * len / rows], residues(field, len / 3, rng)].concat()
        }),
        _ => random_pmat(field, rows, cols, len, rng),
    }
}

/// Uniform, small, staircase, with a few far entries, or at the ends of `i64`.
fn some_shift(size: usize, scale: usize, rng: &mut Rng) -> Vec<i64> {
    let kind = rng.below(6);
    let entry = |i: usize| match kind {
        1 => rng.below(scale as u64 + 2) as i64 - 3,
        2 => (i * scale) as i64,
        3 => -((i * scale / 3) as i64),
        4 => [0, 0, 1_000_000_000, -1_000_000_000][up_to(rng, 3)],
        _ => [i64::MIN, i64::MIN + 1, -1, i64::MAX][up_to(rng, 3)],
    };
    (0..if kind == 0 { 0 } else { size }).map(entry).collect()
}

/// Checks the form and the reported pivots, and returns the sum of the pivot degrees.
fn check_form(basis: &Basis, form: Form, shift: &[i64]) -> usize {
    let rows = basis.matrix().view();
    assert!(rows.has_form(form, ROWS, shift).unwrap(), "{form:?} {shift:?}");
    if form != Form::Hermite {
        assert!(rows.pivots(ROWS, shift).unwrap().iter().flatten().eq(basis.pivots()));
        assert_eq!(rows.degrees(ROWS, shift).ok(), basis.degrees().ok());
    }
    basis.pivots().iter().map(|pivot| pivot.degree).sum()
}

/// The matrix over F_p of `v -> v f mod x^orders[j]`, for `v` of up to `len` coefficients.
fn linear_map(f: PolyMatRef, len: usize, orders: &[usize]) -> Mat {
    let columns: Vec<_> =
        orders.iter().enumerate().flat_map(|(j, &order)| (0..order).map(move |t| (j, t))).collect();
    let entry = |row: usize, col: usize| {
        let (j, t) = columns[col];
        t.checked_sub(row % len).and_then(|t| f.entry(row / len, j).get(t).copied()).unwrap_or(0)
    };
    Mat::from_fn(f.field(), f.rows() * len, columns.len(), entry).unwrap()
}

fn check_approximants(
    f: PolyMatRef,
    orders: &[usize],
    shift: &[i64],
    algorithms: &[ApproximantAlgorithm],
) {
    let order = orders.iter().copied().max().unwrap_or(0);
    let codimension = linear_map(f, order, orders).rank().unwrap();
    for (&algorithm, form) in
        algorithms.iter().flat_map(|a| [(a, Form::OrderedWeakPopov), (a, Form::Popov)])
    {
        let basis =
            approximant_basis_using(f, orders, BasisSpec::new(ROWS, shift, form), algorithm)
                .unwrap();
        let case = (algorithm, form, f.field().modulus(), f.shape(), orders, shift);
        assert_eq!(
            (basis.matrix().rows(), check_form(&basis, form, shift)),
            (f.rows(), codimension),
            "{case:?}"
        );
        let product = basis.matrix().view().mul(f).unwrap();
        for (j, &order) in orders.iter().enumerate() {
            assert!(
                product.view().submatrix(0..f.rows(), j..j + 1).unwrap().truncated(order).is_zero(),
                "{case:?}"
            );
        }
    }
}

#[test]
fn approximants_by_every_algorithm() {
    use ApproximantAlgorithm::*;
    let mut rng = Rng::new(1);
    for field in fields() {
        for round in 0..24 {
            let (shape, order) =
                ((up_to(&mut rng, 6), up_to(&mut rng, 4)), up_to(&mut rng, [5, 40][round % 2]));
            let f = input(field, shape, order + 2, &mut rng);
            let orders: Vec<_> = (0..shape.1)
                .map(|_| if round % 3 == 0 { up_to(&mut rng, order) } else { order })
                .collect();
            let algorithms = [Auto, Iterative, MBasisCompute, MBasisUpdate, PmBasis, Linearised];
            check_approximants(
                f.view(),
                &orders,
                &some_shift(shape.0, order, &mut rng),
                &algorithms,
            );
        }
    }
}

#[test]
fn approximants_of_wide_matrices() {
    let mut rng = Rng::new(7);
    for field in fields() {
        for orders in [[7, 7, 7], [8, 8, 8], [9, 3, 9], [9, 8, 8]] {
            for rows in 1..=3 {
                let f = random_pmat(field, rows, 3, 9, &mut rng);
                let shift = some_shift(rows, 9, &mut rng);
                check_approximants(f.view(), &orders, &shift, &[ApproximantAlgorithm::Auto]);
            }
        }
    }
}

#[test]
fn approximants_past_every_threshold() {
    use ApproximantAlgorithm::*;
    let mut rng = Rng::new(2);
    for field in [2, 786_433, (1 << 60) - 93].map(field) {
        for (shape, order) in [
            ((2, 1), 300),
            ((4, 2), 150),
            ((3, 5), 70),
            ((12, 1), 130),
            ((30, 1), 70),
            ((40, 3), 45),
            ((36, 18), 19),
        ] {
            for round in 0..4 {
                let (f, shift) =
                    (input(field, shape, order, &mut rng), some_shift(shape.0, order, &mut rng));
                let orders: Vec<_> = (0..shape.1)
                    .map(|j| if round == 0 { order / (j + 1) } else { order })
                    .collect();
                check_approximants(
                    f.view(),
                    &orders,
                    &shift,
                    &[Auto, [PmBasis, Linearised][round % 2]],
                );
            }
        }
    }
}

/// An input after Jeannerod, Neiger, Schost and Villard (2017), on which divide and conquer alone
/// returns about `rows / 4` times the coefficients of the Popov basis.
#[test]
fn the_default_basis_stays_small() {
    let (field, mut rng, half, order) = (field((1 << 60) - 93), Rng::new(3), 24, 400);
    let mut rows = vec![residues(field, order, &mut rng)];
    for i in 1..2 * half {
        let next = [&[0], &rows[i - 1][..order - 1]].concat();
        rows.push(if i < half {
            next.iter().zip(&rows[i - 1]).map(|(&a, &b)| field.add(a, b)).collect()
        } else {
            residues(field, order, &mut rng)
        });
    }
    rows[..half].reverse();
    let f = pmat_from(field, 2 * half, 1, |i, _| rows[i].clone());
    let shift: Vec<i64> = (0..2 * half).map(|i| if i < half { 0 } else { order as i64 }).collect();
    let basis = approximant_basis(f.view(), order, BasisSpec::rows(&shift)).unwrap();
    let held: usize = basis.matrix().view().entries().map(<[u64]>::len).sum();
    assert!(held <= 6 * 2 * half * (2 * half + order), "{held}");
    assert_eq!(check_form(&basis, Form::OrderedWeakPopov, &shift), order);
    assert!(basis.matrix().view().mul_trunc(f.view(), order).unwrap().view().is_zero());
}

#[test]
fn interpolants_by_every_algorithm() {
    use InterpolantAlgorithm::*;
    let mut rng = Rng::new(4);
    for field in fields() {
        let p = field.modulus();
        for (shape, count) in [
            ((0, 2), 3),
            ((3, 0), 2),
            ((1, 1), 9),
            ((2, 3), 40),
            ((4, 2), 90),
            ((9, 1), 100),
            ((26, 2), 33),
        ] {
            for geometric in [false, true] {
                let count = count.min(p as usize - usize::from(geometric));
                let ratio =
                    field.element_of_order_at_least(count.min(p as usize - 1) as u64).unwrap();
                let point = |k: u64| if geometric { field.pow(ratio, k) } else { p - 1 - k };
                let points: Vec<u64> = (0..count as u64).map(point).collect();
                let plan = Points::new(field, &points).unwrap();
                let (f, shift) = (
                    input(field, shape, count + 3, &mut rng),
                    some_shift(shape.0, count, &mut rng),
                );
                let values = f.view().evaluate_points(&plan).unwrap();
                let codimension: usize = values.iter().map(|value| value.rank().unwrap()).sum();
                for (algorithm, form) in [
                    (Auto, Form::OrderedWeakPopov),
                    (Auto, Form::Popov),
                    (MIntBasis, Form::OrderedWeakPopov),
                    (PmIntBasis, Form::Popov),
                ] {
                    let spec = BasisSpec::new(ROWS, &shift, form);
                    let basis = interpolant_basis(&values, &points, spec, algorithm).unwrap();
                    assert_eq!(
                        (basis.matrix().rows(), check_form(&basis, form, &shift)),
                        (shape.0, codimension)
                    );
                    let product = basis.matrix().view().mul(f.view()).unwrap();
                    assert!(
                        product
                            .view()
                            .entries()
                            .all(|f| points.iter().all(|&x| horner(f, x, p) == 0))
                    );
                    assert_eq!(
                        interpolant_basis_of(f.view(), &plan, spec, algorithm).unwrap().matrix(),
                        basis.matrix()
                    );
                }
            }
        }
    }
}

/// Whether every row of `rows` reduces to zero by the pivots of `basis`.
fn generates(basis: &Basis, shift: &[i64], rows: PolyMatRef) -> bool {
    let (field, matrix) = (rows.field(), basis.matrix().view());
    (0..rows.rows()).all(|i| {
        let mut row = rows.submatrix(i..i + 1, 0..rows.cols()).unwrap().to_owned().unwrap();
        while let Some(top) = row.view().pivots(ROWS, shift).unwrap()[0] {
            let found = basis
                .pivots()
                .iter()
                .position(|pivot| pivot.index == top.index && pivot.degree <= top.degree);
            let Some(k) = found else { return false };
            let lead = |a: PolyMatRef, i| *a.entry(i, top.index).last().unwrap();
            let factor =
                field.mul(field.neg(lead(row.view(), 0)), field.inv(lead(matrix, k)).unwrap());
            let multiple =
                matrix.submatrix(k..k + 1, 0..rows.cols()).unwrap().scale(factor).unwrap();
            row = row
                .view()
                .add_shifted(multiple.view(), top.degree - basis.pivots()[k].degree)
                .unwrap();
        }
        true
    })
}

/// The basis for the uniform shift, checked by the dimension of the kernel up to a degree that
/// exceeds every minor's.
fn uniform_kernel(f: PolyMatRef) -> Basis {
    let basis = kernel_basis(f, BasisSpec::rows(&[])).unwrap();
    check_form(&basis, Form::OrderedWeakPopov, &[]);
    assert!(naive_pmat_mul(basis.matrix().view(), f).view().is_zero());
    let len = f.rows().min(f.cols()) * f.max_len() + 1;
    let nullity =
        f.rows() * len - linear_map(f, len, &vec![len + f.max_len(); f.cols()]).rank().unwrap();
    assert_eq!(basis.pivots().iter().map(|pivot| len - pivot.degree).sum::<usize>(), nullity);
    basis
}

#[test]
fn kernels_by_every_algorithm() {
    use KernelAlgorithm::*;
    let mut rng = Rng::new(5);
    for field in fields() {
        for _ in 0..20 {
            let (shape, len) = ((up_to(&mut rng, 8), up_to(&mut rng, 6)), up_to(&mut rng, 7));
            let (f, shift) =
                (input(field, shape, len, &mut rng), some_shift(shape.0, 2 * len, &mut rng));
            let uniform = uniform_kernel(f.view());
            assert_eq!(rank(f.view()).unwrap(), shape.0 - uniform.pivots().len());
            for algorithm in [Auto, DirectApproximants, DirectInterpolants, ZlsInterpolants] {
                for (form, shift) in [
                    (Form::OrderedWeakPopov, &shift[..]),
                    (Form::Popov, &shift),
                    (Form::Hermite, &[]),
                ] {
                    let basis = match kernel_basis_using(
                        f.view(),
                        BasisSpec::new(ROWS, shift, form),
                        algorithm,
                    ) {
                        Err(error)
                            if error.kind() == ErrorKind::NotApplicable
                                && field.modulus() < 100 =>
                        {
                            continue;
                        }
                        result => result.unwrap(),
                    };
                    check_form(&basis, form, shift);
                    assert!(basis.matrix().view().mul(f.view()).unwrap().view().is_zero());
                    let staircase: Vec<i64> = (0..shape.0 as i64).map(|i| -1000 * i).collect();
                    let shift = if form == Form::Hermite { &staircase } else { shift };
                    assert!(
                        generates(&basis, shift, uniform.matrix().view()),
                        "{algorithm:?} {form:?} {shift:?} {f:?}"
                    );
                }
            }
        }
    }
}

/// `[a; -1] b` has the kernel `[1, a]`, if the rows of `b` are independent.
#[test]
fn kernels_with_long_rows_or_at_high_orders() {
    let mut rng = Rng::new(16);
    for field in [2, 3, (1 << 60) - 93].map(field) {
        // The first `long` rows are long. If `copied`, row 1 is row 0 plus the last.
        for (rows, cols, long, copied) in [
            (6, 3, 1, false),
            (7, 6, 1, false),
            (10, 2, 2, false),
            (10, 3, 2, true),
            (4, 2, 4, false),
            (4, 2, 4, true),
        ] {
            let len = |i| if i < long { 150 } else { 4 };
            let mut f = pmat_from(field, rows, cols, |i, _| residues(field, len(i), &mut rng));
            if copied {
                let row = |i| f.view().submatrix(i..i + 1, 0..cols).unwrap();
                let sum = row(0).add(row(rows - 1)).unwrap();
                f.set_block(1, 0, sum.view()).unwrap();
            }
            let mild: Vec<_> = (0..rows).map(|_| rng.below(9) as i64).collect();
            for (shift, form) in [(&[][..], Form::OrderedWeakPopov), (&mild, Form::Popov)] {
                let spec = BasisSpec::new(ROWS, shift, form);
                let basis = kernel_basis(f.view(), spec).unwrap();
                check_form(&basis, form, shift);
                assert!(naive_pmat_mul(basis.matrix().view(), f.view()).view().is_zero());
                let direct =
                    kernel_basis_using(f.view(), spec, KernelAlgorithm::DirectApproximants);
                assert_eq!(basis.pivots(), direct.unwrap().pivots());
            }
        }
    }
}

#[test]
fn known_kernels_past_every_threshold() {
    let mut rng = Rng::new(6);
    for field in [2, 3, (1 << 60) - 93].map(field) {
        for (nullity, rank, cols, len) in [
            (1, 1, 1, 400),
            (4, 4, 4, 90),
            (3, 6, 14, 40),
            (30, 2, 3, 50),
            (1, 17, 17, 20),
            (16, 16, 20, 33),
        ] {
            let (a, one) = (input(field, (nullity, rank), len, &mut rng), |size| {
                PolyMat::identity(field, size).unwrap()
            });
            let b = pmat_from(field, rank, cols, |i, j| {
                [residues(field, len, &mut rng), vec![u64::from(i == j)]].concat()
            });
            let f = a
                .view()
                .stack(ROWS, one(rank).view().neg().unwrap().view())
                .unwrap()
                .view()
                .mul(b.view())
                .unwrap();
            let expected = one(nullity).view().stack(Orientation::ColumnWise, a.view()).unwrap();
            let hermite = kernel_basis(f.view(), BasisSpec::new(ROWS, &[], Form::Hermite)).unwrap();
            assert!(hermite.matrix() == &expected);
            let shift = some_shift(nullity + rank, len / 4, &mut rng);
            let basis = kernel_basis(f.view(), BasisSpec::new(ROWS, &shift, Form::Popov)).unwrap();
            check_form(&basis, Form::Popov, &shift);
            assert!(basis.matrix().view().mul(f.view()).unwrap().view().is_zero());
            assert!(
                basis.pivots().len() == nullity
                    && generates(
                        &basis,
                        &shift,
                        expected.view().submatrix(0..1, 0..nullity + rank).unwrap()
                    )
            );
        }
    }
}

#[test]
fn rank_profiles_are_where_the_rank_grows() {
    let mut rng = Rng::new(7);
    for field in [2, 97, (1 << 60) - 93].map(field) {
        for _ in 0..30 {
            let (rows, cols) = (up_to(&mut rng, 7), up_to(&mut rng, 7));
            let mixing = ragged_pmat(field, rows, 3, 2, &mut rng);
            let f = naive_pmat_mul(mixing.view(), input(field, (3, cols), 3, &mut rng).view());
            let rank_of = |rows: usize| {
                rows - uniform_kernel(f.view().submatrix(0..rows, 0..cols).unwrap()).pivots().len()
            };
            let expected: Vec<_> = (0..rows).filter(|&i| rank_of(i + 1) > rank_of(i)).collect();
            assert_eq!(*rank_profile(f.view(), ROWS).unwrap(), expected);
            assert_eq!(
                *rank_profile(f.view().transposed(), Orientation::ColumnWise).unwrap(),
                expected
            );
        }
    }
}

#[test]
fn column_bases_are_transposes() {
    let (field, mut rng) = (field(97), Rng::new(8));
    let (f, shift, points) = (random_pmat(field, 5, 2, 6, &mut rng), [3, 0, -2, 9, 1], [4, 9, 50]);
    let all = |f: PolyMatRef, orientation| {
        let spec = BasisSpec::new(orientation, &shift, Form::Popov);
        let values = f.evaluate_points(&Points::new(field, &points).unwrap()).unwrap();
        [
            approximant_basis(f, 7, spec),
            interpolant_basis(&values, &points, spec, Default::default()),
            kernel_basis(f, spec),
        ]
        .map(Result::unwrap)
    };
    for (rows, columns) in
        all(f.view(), ROWS).iter().zip(all(f.view().transposed(), Orientation::ColumnWise))
    {
        assert_eq!(rows.matrix().view(), columns.matrix().view().transposed());
        assert_eq!(rows.pivots(), columns.pivots());
    }
}

#[test]
fn bad_requests_are_refused() {
    let (field, mut rng) = (field(97), Rng::new(9));
    let f = random_pmat(field, 3, 2, 4, &mut rng);
    let (f, uniform) = (f.view(), BasisSpec::rows(&[]));
    let kind = |result: pmlrs::Result<Basis>| result.unwrap_err().kind();
    assert_eq!(kind(approximant_basis(f, 3, BasisSpec::rows(&[1, 2]))), ErrorKind::Dimension);
    assert_eq!(kind(approximant_basis(f, usize::MAX, uniform)), ErrorKind::Limit);
    assert_eq!(
        kind(approximant_basis_using(f, &[1, 2, 3], uniform, Default::default())),
        ErrorKind::Dimension
    );
    assert_eq!(
        kind(kernel_basis(f, BasisSpec::new(ROWS, &[0; 3], Form::Hermite))),
        ErrorKind::Argument
    );
    let values = f.to_mats(2).unwrap();
    assert_eq!(
        kind(interpolant_basis(&values, &[5, 102], uniform, Default::default())),
        ErrorKind::Argument
    );
    assert_eq!(
        kind(interpolant_basis(&values[..0], &[], uniform, Default::default())),
        ErrorKind::Argument
    );
}
