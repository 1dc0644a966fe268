//! Normal forms, against their definitions and against simple transformations.

use pmlrs::Orientation::{ColumnWise, RowWise};
use pmlrs::basis::{BasisSpec, rank, row_basis};
use pmlrs::det::det;
use pmlrs::forms::ReductionAlgorithm::{self, *};
use pmlrs::forms::{
    completion, hermite_diagonal, invariant_factors, is_unimodular, normal_form, normal_form_using,
    normal_form_with_transform,
};
use pmlrs::{ErrorKind, Field, Form, Poly, PolyMat, PolyMatRef, Rng};

use crate::common::*;
use crate::inputs::unimodular;

const ALGORITHMS: [ReductionAlgorithm; 5] =
    [MuldersStorjohann, Auto, Approximants, GjvNewton, GjvHighOrder];

fn some_fields() -> [Field; 4] {
    [2, 3, 65521, u64::MAX - 58].map(field)
}

fn product(a: &PolyMat, b: &PolyMat) -> PolyMat {
    naive_pmat_mul(a.view(), b.view())
}

fn diagonal(field: Field, rows: usize, cols: usize, entries: &[Vec<u64>]) -> PolyMat {
    let entry = |i: usize, j| entries.get(i).filter(|_| i == j).cloned().unwrap_or_default();
    pmat_from(field, rows, cols, entry)
}

fn power(f: &[u64], exponent: usize, p: u64) -> Vec<u64> {
    (0..exponent).fold(vec![1], |power, _| naive_poly_mul(&power, f, p))
}

/// Any shape and rank, often with repeated invariant factors or far from reduced.
fn awkward(field: Field, size: u64, len: usize, rng: &mut Rng) -> PolyMat {
    let [mut m, mut k, n] = [size; 3].map(|bound| 1 + rng.below(bound) as usize);
    if rng.below(2) == 0 {
        (m, k) = (n, n);
    }
    let common = residues(field, 3, rng);
    let factors: Vec<_> = (0..k)
        .map(|_| [vec![1], vec![1], vec![0, 1], common.clone()][rng.below(4) as usize].clone())
        .collect();
    let right = match rng.below(2) {
        0 => ragged_pmat(field, k, n, len, rng),
        _ => random_pmat(field, k, n, len, rng),
    };
    let right = product(&diagonal(field, k, k, &factors[..]), &right);
    let a = product(&random_pmat(field, m, k, 1 + rng.below(2) as usize, rng), &right);
    product(&unimodular(field, m, rng.below(len as u64) as usize, rng), &a)
}

fn some_shift(cols: usize, rng: &mut Rng) -> Vec<i64> {
    let extremes = [i64::MIN, -40, 0, 1, i64::MAX];
    match rng.below(4) {
        0 => vec![],
        1 => (0..cols).map(|_| rng.below(7) as i64 - 3).collect(),
        2 => (0..cols).map(|_| rng.below(150) as i64).collect(),
        _ => (0..cols).map(|_| extremes[rng.below(5) as usize]).collect(),
    }
}

fn rows_of(a: &PolyMat, rows: std::ops::Range<usize>) -> PolyMatRef<'_> {
    a.view().submatrix(rows, 0..a.cols()).unwrap()
}

/// Every algorithm gives the form, by a unimodular transformation, and the same one if it is unique.
fn check(a: &PolyMat, shift: &[i64], form: Form) {
    let (spec, rank) = (BasisSpec::new(RowWise, shift, form), rank(a.view()).unwrap());
    let expected = normal_form_using(a.view(), spec, MuldersStorjohann).unwrap();
    for algorithm in ALGORITHMS {
        let case = || format!("{algorithm:?} {form:?} {shift:?} {a:?}");
        let (r, u) = normal_form_with_transform(a.view(), spec, algorithm).unwrap();
        assert!(rows_of(&r, 0..rank).has_form(form, RowWise, shift).unwrap(), "{}", case());
        assert!(rows_of(&r, rank..a.rows()).is_zero(), "{}", case());
        assert!(product(&u, a) == r, "{}", case());
        assert_eq!(det(u.view()).unwrap().degree(), 0, "{}", case());
        assert!(!matches!(form, Form::Popov | Form::Hermite) || r == expected, "{}", case());
    }
}

fn check_all_forms(a: &PolyMat, rng: &mut Rng) {
    check(a, &[], Form::Hermite);
    check(a, &some_shift(a.cols(), rng), Form::Popov);
    let weaker = [Form::Reduced, Form::WeakPopov, Form::OrderedWeakPopov][rng.below(3) as usize];
    check(a, &some_shift(a.cols(), rng), weaker);
}

#[test]
fn every_algorithm_reaches_every_form() {
    let rng = &mut Rng::new(1);
    for field in some_fields() {
        for _ in 0..30 {
            check_all_forms(&awkward(field, 6, 4, rng), rng);
        }
    }
}

#[test]
fn the_default_is_right_beyond_simple_transformations() {
    let rng = &mut Rng::new(2);
    for field in [2, u64::MAX - 58].map(field) {
        // Slow descent, generic input of each shape, and input that is already in a form.
        for (rank, cols) in [(12, 12), (12, 13), (11, 13)] {
            let factors = diagonal(field, 12, rank, &vec![vec![1]; rank]);
            let generic = product(&factors, &random_pmat(field, rank, cols, 6, rng));
            check(&product(&unimodular(field, 12, 6, rng), &generic), &[], Form::Popov);
        }
        for (rows, cols, len) in [(5, 5, 62), (4, 7, 66), (8, 4, 60)] {
            let a = random_pmat(field, rows, cols, len, rng);
            check_all_forms(&a, rng);
            let hermite = normal_form(a.view(), BasisSpec::new(RowWise, &[], Form::Hermite));
            check(&hermite.unwrap(), &[], Form::Hermite);
        }
        // Weak Popov for the Hermite shift, but far from normal.
        let triangular = pmat_from(field, 9, 9, |i, j| match i.cmp(&j) {
            std::cmp::Ordering::Less => residues(field, 8, rng),
            std::cmp::Ordering::Equal => vec![1, u64::from(i == 8)],
            std::cmp::Ordering::Greater => vec![],
        });
        check(&triangular, &[], Form::Hermite);
    }
}

#[test]
fn lifting_copes_with_deep_poles_at_one_point_or_at_all() {
    let rng = &mut Rng::new(3);
    for field in some_fields() {
        let p = field.modulus();
        let everywhere = if p == 2 { vec![0, 1, 1] } else { vec![0, p - 1, 0, 1] };
        for (f, exponent) in [(vec![0, 1], 3), (vec![0, 1], 70), (everywhere, 20)] {
            let factors = diagonal(field, 3, 3, &[vec![1], f.clone(), power(&f, exponent, p)]);
            let core = product(&factors, &unimodular(field, 3, 3, rng));
            check(&product(&unimodular(field, 3, 4, rng), &core), &[], Form::Popov);
        }
    }
}

#[test]
fn steep_shifts_cope_with_many_invariant_factors() {
    let rng = &mut Rng::new(9);
    for field in some_fields() {
        for size in [2, 5, 8] {
            let f = [residues(field, 4, rng), vec![1]].concat();
            let factors: Vec<_> = (0..size).map(|i| power(&f, i % 3, field.modulus())).collect();
            let a = product(
                &diagonal(field, size, size, &factors),
                &ragged_pmat(field, size, size, 3, rng),
            );
            for step in [7, -12, 1 << 50] {
                let shift: Vec<_> = (0..size as i64).map(|j| j * 3 % 7 * step).collect();
                check(&a, &shift, Form::Popov);
            }
        }
    }
}

#[test]
fn hermite_forms_with_a_few_repeated_factors() {
    let rng = &mut Rng::new(15);
    for field in some_fields() {
        for (size, degree, exponents) in
            [(4, 1, [1, 1, 0]), (5, 3, [1, 2, 1]), (3, 2, [0, 0, 0]), (4, 9, [1, 1, 1])]
        {
            let f = [residues(field, degree, rng), vec![1]].concat();
            let factors: Vec<_> =
                (0..size).map(|i| power(&f, exponents[i % 3], field.modulus())).collect();
            let (factors, a) =
                (diagonal(field, size, size, &factors), random_pmat(field, size, size, 12, rng));
            for a in [product(&factors, &a), product(&a, &factors)] {
                let spec = BasisSpec::new(RowWise, &[], Form::Hermite);
                let [expected, found] = [MuldersStorjohann, GjvHighOrder]
                    .map(|how| normal_form_using(a.view(), spec, how).unwrap());
                assert!(found == expected, "{a:?}");
            }
        }
    }
}

/// Constant rows, reduced rows of even and uneven degrees, and a descent that is too slow.
#[test]
fn the_default_is_right_on_each_of_its_routes() {
    let (field, rng) = (field(65521), &mut Rng::new(16));
    let uneven = pmat_from(field, 9, 10, |i, _| residues(field, 60 + 5 * i, rng));
    let low_rank = product(&random_pmat(field, 14, 6, 1, rng), &ragged_pmat(field, 6, 9, 1, rng));
    for a in [
        low_rank,
        random_pmat(field, 7, 5, 1, rng),
        random_pmat(field, 7, 4, 5, rng),
        random_pmat(field, 9, 9, 8, rng),
    ] {
        check_all_forms(&a, rng);
    }
    let far = product(&unimodular(field, 10, 20, rng), &random_pmat(field, 10, 10, 8, rng));
    for (a, form) in [(&uneven, Form::Popov), (&uneven, Form::Reduced), (&far, Form::Popov)] {
        let found = normal_form(a.view(), BasisSpec::new(RowWise, &[], form)).unwrap();
        assert!(found.view().has_form(form, RowWise, &[]).unwrap());
        let popov = BasisSpec::new(RowWise, &[], Form::Popov);
        let [ours, theirs] =
            [&found, a].map(|a| normal_form_using(a.view(), popov, MuldersStorjohann).unwrap());
        assert!(ours == theirs);
    }
}

#[test]
fn a_sparse_transformation_is_not_cut_short() {
    let field = field(97);
    let entry = |i, j| if i == j { vec![1] } else { power(&[0, 1], 100, 97) };
    let a = pmat_from(field, 3, 3, |i, j| if i <= j { entry(i, j) } else { vec![] });
    check(&a, &[], Form::Popov);
}

#[test]
fn tall_matrices_reach_every_form() {
    let (field, rng) = (field(3), &mut Rng::new(10));
    let a = product(&ragged_pmat(field, 34, 2, 2, rng), &ragged_pmat(field, 2, 3, 3, rng));
    check_all_forms(&a, rng);
}

#[test]
fn a_matrix_may_be_wider_than_any_square_one() {
    let (field, cols) = (field(97), 70_000);
    let a = pmat_from(field, 1, cols, |_, j| if j == 5 { vec![2, 2] } else { vec![4] });
    let spec = BasisSpec::new(RowWise, &[], Form::Popov);
    assert!(normal_form(a.view(), spec).unwrap() == a.view().scale(49).unwrap());
    let empty = PolyMat::zero(field, 0, 1 << 30).unwrap();
    assert_eq!(normal_form(empty.view(), spec).unwrap(), empty);
}

#[test]
fn columns_are_the_transposed_case() {
    let rng = &mut Rng::new(4);
    for algorithm in ALGORITHMS {
        let a = awkward(field(97), 5, 4, rng);
        let shift = some_shift(a.cols(), rng);
        let spec = |orientation| BasisSpec::new(orientation, &shift, Form::Popov);
        let transposed = a.view().transposed();
        let (r, u) = normal_form_with_transform(transposed, spec(ColumnWise), algorithm).unwrap();
        assert_eq!(naive_pmat_mul(transposed, u.view()), r);
        assert_eq!(normal_form_using(transposed, spec(ColumnWise), algorithm).unwrap(), r);
        assert_eq!(normal_form(a.view(), spec(RowWise)).unwrap().view(), r.view().transposed());
    }
}

#[test]
fn empty_and_zero_matrices_are_their_own_forms_and_bad_shifts_are_refused() {
    for (rows, cols) in [(0, 0), (0, 3), (3, 0), (2, 3)] {
        let a = PolyMat::zero(field(2), rows, cols).unwrap();
        check_all_forms(&a, &mut Rng::new(5));
        assert!(invariant_factors(a.view()).unwrap().is_empty());
        assert!(hermite_diagonal(a.view(), RowWise).unwrap().is_empty());
        assert!(is_unimodular(completion(a.view(), RowWise).unwrap().view()).unwrap());
        assert_eq!(is_unimodular(a.view()).unwrap(), (rows, cols) == (0, 0));
    }
    let a = PolyMat::identity(field(2), 2).unwrap();
    let kind = |shift, form| {
        normal_form(a.view(), BasisSpec::new(RowWise, shift, form)).unwrap_err().kind()
    };
    assert_eq!(kind(&[1], Form::Popov), ErrorKind::Dimension);
    assert_eq!(kind(&[1, 2], Form::Hermite), ErrorKind::Argument);
}

#[test]
fn the_diagonal_holds_the_pivots_of_the_hermite_form() {
    let rng = &mut Rng::new(6);
    for field in some_fields() {
        for _ in 0..20 {
            let (a, spec) =
                (awkward(field, 6, 4, rng), BasisSpec::new(RowWise, &[], Form::Hermite));
            let form = normal_form_using(a.view(), spec, MuldersStorjohann).unwrap();
            let pivot = |i| rows_of(&form, i..i + 1).entries().find(|f| !f.is_empty());
            let found = hermite_diagonal(a.view(), RowWise).unwrap();
            assert!(found.iter().map(Poly::coeffs).eq((0..a.rows()).map_while(pivot)));
        }
    }
}

#[test]
fn invariant_factors_survive_unimodular_factors_on_both_sides() {
    let rng = &mut Rng::new(7);
    for field in some_fields() {
        for _ in 0..15 {
            let [rows, cols] = [7; 2].map(|bound| 1 + rng.below(bound) as usize);
            let mut chain = vec![];
            for _ in 0..rows.min(cols) - usize::from(rng.below(3) == 0) {
                let step = [residues(field, rng.below(3) as usize, rng), vec![1]].concat();
                let last = chain.last().map_or(&[1][..], Vec::as_slice);
                chain.push(naive_poly_mul(last, &step, field.modulus()));
            }
            let a = product(&unimodular(field, rows, 3, rng), &diagonal(field, rows, cols, &chain));
            let a = product(&a, &unimodular(field, cols, 3, rng));
            assert!(invariant_factors(a.view()).unwrap().iter().map(Poly::coeffs).eq(&chain));
        }
    }
    let coprime = diagonal(field(2), 2, 2, &[vec![0, 1], vec![1, 1]]);
    let found = invariant_factors(coprime.view()).unwrap();
    assert!(found.iter().map(Poly::coeffs).eq([&[1][..], &[0, 1, 1]]));
}

#[test]
fn a_completion_leaves_only_the_common_factor_of_the_minors() {
    let rng = &mut Rng::new(8);
    for field in some_fields() {
        for _ in 0..25 {
            let a = awkward(field, 6, 4, rng);
            let basis = row_basis(a.view(), RowWise).unwrap().basis;
            let rest = completion(a.view(), RowWise).unwrap();
            let whole = basis.view().stack(RowWise, rest.view()).unwrap();
            let common: i64 = invariant_factors(a.view()).unwrap().iter().map(Poly::degree).sum();
            assert_eq!(det(whole.view()).unwrap().degree(), common);
            assert_eq!(is_unimodular(whole.view()).unwrap(), common == 0);
        }
        // This determinant takes the same value at 0 and at 1.
        let deceptive = diagonal(field, 2, 2, &[vec![1], vec![1, field.neg(1), 1]]);
        assert!(!is_unimodular(deceptive.view()).unwrap());
        assert!(is_unimodular(unimodular(field, 9, 9, rng).view()).unwrap());
    }
}
