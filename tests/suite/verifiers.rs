//! Interpolants with multiplicities, and the verifiers of all bases.

use pmlrs::basis::*;
use pmlrs::{ErrorKind, Field, Form, Points, PolyMat, PolyMatRef, Rng};

use crate::common::*;
use crate::inputs::{odd_shift, unimodular};

fn draw_lists(field: Field, cols: usize, most: u64, rng: &mut Rng) -> Vec<Vec<(u64, usize)>> {
    let points = field.modulus().min(7);
    let mut list = || {
        let draw = |k| (rng.below(3) > 0).then(|| (field.neg(k), rng.below(most + 1) as usize));
        (0..points).filter_map(draw).collect()
    };
    (0..cols).map(|_| list()).collect()
}

fn diagonal_moduli(field: Field, lists: &[Vec<(u64, usize)>]) -> PolyMat {
    pmat_from(field, lists.len(), lists.len(), |i, j| {
        let roots = lists[j].iter().flat_map(|&(point, k)| std::iter::repeat_n(point, k));
        roots.fold(vec![u64::from(i == j)], |product, point| {
            naive_poly_mul(&product, &[field.neg(point), 1], field.modulus())
        })
    })
}

#[test]
fn multiplicities_give_the_relations_modulo_their_products() {
    let rng = &mut Rng::new(1);
    let shapes = [(0, 2, 3), (3, 0, 3), (1, 1, 40), (2, 3, 4), (3, 2, 60), (5, 5, 30), (17, 2, 50)];
    for (field, (rows, cols, most)) in fields().flat_map(|field| shapes.map(|s| (field, s))) {
        let (lists, shift) = (draw_lists(field, cols, most, rng), odd_shift(rows, rng));
        let f = ragged_pmat(field, rows, cols, 4 * most as usize, rng);
        let moduli = diagonal_moduli(field, &lists);
        for (form, shift) in [(Form::Popov, &shift[..]), (Form::Hermite, &[])] {
            let spec = BasisSpec::new(ROWS, shift, form);
            let expected = relation_basis(f.view(), moduli.view(), spec).unwrap().into_matrix();
            let spec = BasisSpec::new(COLUMNS, shift, form);
            let found = interpolant_basis_with_multiplicities(f.view().transposed(), &lists, spec);
            assert_eq!(found.unwrap().into_matrix(), transpose(&expected));
        }
    }
}

#[test]
fn bad_lists_are_refused() {
    let f = random_pmat(field(7), 3, 2, 4, &mut Rng::new(2));
    let kind = |lists: &[&[(u64, usize)]]| {
        let refusal = interpolant_basis_with_multiplicities(f.view(), lists, BasisSpec::rows(&[]));
        refusal.unwrap_err().kind()
    };
    assert_eq!(kind(&[&[(1, 2), (8, 1)]]), ErrorKind::Argument);
    assert_eq!(kind(&[]), ErrorKind::Dimension);
    assert_eq!(kind(&[&[(1, usize::MAX), (2, 2)]]), ErrorKind::Limit);
}

/// Asserts that `verify` accepts `basis` and every equivalent matrix, and no proper submodule.
fn assert_verifies(
    basis: &PolyMat,
    shift: &[i64],
    rng: &mut Rng,
    verify: impl Fn(PolyMatRef, BasisSpec) -> bool,
) {
    let (field, (count, size)) = (basis.field(), basis.view().shape());
    let accepts = |a: &PolyMat, form| verify(a.view(), BasisSpec::new(ROWS, shift, form));
    assert!(accepts(basis, Form::OrderedWeakPopov));
    assert!(verify(basis.view().transposed(), BasisSpec::new(COLUMNS, shift, Form::Reduced)));
    let mixer = unimodular(field, count, 3, rng);
    let mixed = naive_pmat_mul(mixer.view(), basis.view());
    assert!(accepts(&mixed, Form::None));
    let is_reduced = mixed.view().has_form(Form::Reduced, ROWS, shift).unwrap();
    assert_eq!(accepts(&mixed, Form::Reduced), is_reduced);
    let Some(last) = count.checked_sub(1) else { return };
    assert!(!accepts(
        &basis.view().submatrix(0..last, 0..size).unwrap().to_owned().unwrap(),
        Form::None
    ));
    // These vanish everywhere, at a point of the conditions, and nowhere in F_2.
    for factor in [&[][..], &[0, 1], &[1, 1], &[1, 1, 1]] {
        let mut scaling = PolyMat::identity(field, count).unwrap();
        let row = rng.below(count as u64) as usize;
        scaling.set_entry(row, row, factor).unwrap();
        let smaller = naive_pmat_mul(scaling.view(), basis.view());
        assert!(!accepts(&smaller, Form::None));
        assert!(!accepts(&naive_pmat_mul(mixer.view(), smaller.view()), Form::None));
    }
    // A larger module has no basis in this one.
    let identity = PolyMat::identity(field, size).unwrap();
    let is_everything = count == size && (0..size).all(|i| basis.view().entry(i, i).len() == 1);
    assert_eq!(accepts(&identity, Form::None), is_everything);
}

#[test]
fn verifiers_accept_exactly_the_bases() {
    let rng = &mut Rng::new(3);
    for field in fields().flat_map(|field| [field; 8]) {
        let [rows, inner, cols] = [6, 5, 4].map(|n| rng.below(n) as usize);
        let [left, right] =
            [(rows, inner), (inner, cols)].map(|(m, n)| ragged_pmat(field, m, n, 5, rng));
        let (f, shift) = (naive_pmat_mul(left.view(), right.view()), odd_shift(rows, rng));
        let (flipped, spec) = (transpose(&f), BasisSpec::rows(&shift));
        let input = |spec: BasisSpec| if spec.orientation == ROWS { &f } else { &flipped }.view();

        let orders: Vec<usize> = (0..cols).map(|_| rng.below(12) as usize).collect();
        let basis = approximant_basis_using(f.view(), &orders, spec, Default::default()).unwrap();
        assert_verifies(basis.matrix(), &shift, rng, |basis, spec| {
            is_approximant_basis(basis, input(spec), &orders, spec).unwrap()
        });

        let lists = draw_lists(field, cols, 3, rng);
        let basis = interpolant_basis_with_multiplicities(f.view(), &lists, spec).unwrap();
        assert_verifies(basis.matrix(), &shift, rng, |basis, spec| {
            is_interpolant_basis_with_multiplicities(basis, input(spec), &lists, spec).unwrap()
        });

        let points: Vec<u64> = (0..field.modulus().min(6)).collect();
        let plan = Points::new(field, &points).unwrap();
        let basis = interpolant_basis_of(f.view(), &plan, spec, Default::default()).unwrap();
        assert_verifies(basis.matrix(), &shift, rng, |basis, spec| {
            let values = input(spec).evaluate_points(&plan).unwrap();
            is_interpolant_basis(basis, &values, &points, spec).unwrap()
        });

        let basis = kernel_basis(f.view(), spec).unwrap();
        assert_verifies(basis.matrix(), &shift, rng, |basis, spec| {
            is_kernel_basis(basis, input(spec), spec).unwrap()
        });
    }
}
