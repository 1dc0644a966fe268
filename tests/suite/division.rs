//! Division, normal forms modulo a basis, relation bases and partial linearisation.

use pmlrs::basis::{BasisSpec, div_rem_modulo, kernel_basis, reduce_modulo, relation_basis};
use pmlrs::forms::ReductionAlgorithm::MuldersStorjohann;
use pmlrs::forms::{normal_form, normal_form_using};
use pmlrs::pmat::Side;
use pmlrs::{Amounts, ErrorKind, Form, PolyMat, Rng};

use crate::common::*;
use crate::inputs::{nonsingular, odd_shift, unimodular};

#[test]
fn remainders_are_strictly_proper() {
    let rng = &mut Rng::new(1);
    for (field, round) in fields().flat_map(|field| (0..24).map(move |round| (field, round))) {
        let (rows, size) = (rng.below(4) as usize, rng.below(5) as usize);
        let mut b = nonsingular(field, size, if round == 5 { 150 } else { 6 }, rng);
        for _ in 0..round % 3 {
            b = transpose(&naive_pmat_mul(unimodular(field, size, 3, rng).view(), b.view()));
        }
        let a = ragged_pmat(field, rows, size, if round < 6 { 600 } else { 20 }, rng);
        let (q, r) = a.view().div_rem(b.view(), Side::Right).unwrap();
        assert_eq!(naive_pmat_mul(q.view(), b.view()).view().add(r.view()).unwrap(), a);
        // By Cramer's rule.
        for (i, k) in (0..rows).flat_map(|i| (0..size).map(move |k| (i, k))) {
            let mut replaced = b.try_clone().unwrap();
            replaced.set_block(k, 0, r.view().submatrix(i..i + 1, 0..size).unwrap()).unwrap();
            assert!(naive_det(replaced.view()).len() < naive_det(b.view()).len());
        }
        let left = a.view().transposed().div_rem(b.view().transposed(), Side::Left).unwrap();
        assert_eq!(left, (transpose(&q), transpose(&r)));
    }
}

#[test]
fn bad_divisors_are_refused() {
    let (field, rng) = (field(97), &mut Rng::new(2));
    let (a, thin) = (random_pmat(field, 2, 3, 4, rng), random_pmat(field, 3, 2, 3, rng));
    let singular = naive_pmat_mul(thin.view(), a.view());
    let kind = |b: &PolyMat, side| a.view().div_rem(b.view(), side).unwrap_err().kind();
    assert_eq!(kind(&singular, Side::Right), ErrorKind::Singular);
    assert_eq!(kind(&PolyMat::zero(field, 2, 2).unwrap(), Side::Left), ErrorKind::Singular);
    assert_eq!(kind(&singular, Side::Left), ErrorKind::Dimension);
    assert_eq!(kind(&thin, Side::Right), ErrorKind::Dimension);
    let refusal = reduce_modulo(a.view(), singular.view(), ROWS, &[]).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Argument);
}

#[test]
fn normal_forms_lie_below_the_pivots() {
    let rng = &mut Rng::new(3);
    for field in fields().flat_map(|field| [field; 30]) {
        let (size, conditions) = (rng.below(7) as usize, rng.below(4) as usize);
        let (f, shift) = (ragged_pmat(field, size, conditions, 6, rng), odd_shift(size, rng));
        let spec = BasisSpec::rows(&shift);
        let basis = match rng.below(2) {
            0 => kernel_basis(f.view(), spec),
            _ => pmlrs::basis::approximant_basis(f.view(), 7, spec),
        };
        let (basis, a) = (basis.unwrap(), ragged_pmat(field, 3, size, 25, rng));
        let rows = basis.matrix().view().mirror(COLUMNS).unwrap();
        let (q, r) = div_rem_modulo(a.view(), rows.view(), ROWS, &shift).unwrap();
        assert_eq!(naive_pmat_mul(q.view(), rows.view()).view().add(r.view()).unwrap(), a);
        for pivot in basis.pivots() {
            assert!((0..3).all(|i| r.view().entry(i, pivot.index).len() <= pivot.degree));
        }
        let (a, rows) = (a.view().transposed(), rows.view().transposed());
        assert_eq!(reduce_modulo(a, rows, COLUMNS, &shift).unwrap(), transpose(&r));
    }
}

#[test]
fn relations_of_the_identity_are_the_normal_forms_of_the_modulus() {
    let rng = &mut Rng::new(4);
    for field in fields().flat_map(|field| [field; 12]) {
        let size = rng.below(5) as usize;
        let (modulus, shift) = (nonsingular(field, size, 5, rng), odd_shift(size, rng));
        // A common right factor changes no relation.
        let f = nonsingular(field, size, 3, rng);
        let product = naive_pmat_mul(modulus.view(), f.view());
        for (form, shift) in
            [(Form::OrderedWeakPopov, &shift[..]), (Form::Popov, &shift), (Form::Hermite, &[])]
        {
            let spec = BasisSpec::new(ROWS, shift, form);
            let basis = relation_basis(f.view(), product.view(), spec).unwrap().into_matrix();
            assert!(basis.view().has_form(form, ROWS, shift).unwrap());
            assert!(basis.view().div_rem(modulus.view(), Side::Right).unwrap().1.view().is_zero());
            assert_eq!(naive_det(basis.view()).len(), naive_det(modulus.view()).len());
            let spec = BasisSpec::new(COLUMNS, shift, form);
            let columns = relation_basis(f.view().transposed(), product.view().transposed(), spec);
            assert_eq!(columns.unwrap().into_matrix(), transpose(&basis));
        }
    }
}

#[test]
fn steep_shifts_give_the_popov_form_of_the_uniform_relations() {
    let rng = &mut Rng::new(7);
    for field in [2, 97, u64::MAX - 58].map(field) {
        for (rows, size, len) in [(2, 5, 4), (5, 2, 9), (6, 6, 5), (9, 3, 20)] {
            // A common factor of the entries leaves no pivot 1 in the Hermite form.
            let plain = nonsingular(field, size, len, rng);
            let scaled = plain.view().mul_poly(&of_length(field, 3, rng)).unwrap();
            let f = ragged_pmat(field, rows, size, 2 * len, rng);
            let shift: Vec<_> = (0..rows as i64).map(|i| i * 3 % 7 * 6 * len as i64).collect();
            for (a, form) in
                [&plain, &scaled].into_iter().flat_map(|a| [(a, Form::Reduced), (a, Form::Hermite)])
            {
                let modulus = normal_form(a.view(), BasisSpec::new(ROWS, &[], form)).unwrap();
                let relations =
                    |spec| relation_basis(f.view(), modulus.view(), spec).unwrap().into_matrix();
                let uniform = relations(BasisSpec::rows(&[]));
                for (shift, form) in [(&shift[..], Form::Popov), (&[], Form::Hermite)] {
                    let spec = BasisSpec::new(ROWS, shift, form);
                    let expected = normal_form_using(uniform.view(), spec, MuldersStorjohann);
                    assert_eq!(relations(spec), expected.unwrap());
                }
            }
        }
    }
}

#[test]
fn relations_modulo_powers_of_x_are_approximants() {
    let rng = &mut Rng::new(5);
    for field in fields().flat_map(|field| [field; 6]) {
        let (rows, cols) = (rng.below(6) as usize, rng.below(4) as usize);
        let (f, shift) = (ragged_pmat(field, rows, cols, 30, rng), odd_shift(rows, rng));
        let identity = PolyMat::identity(field, cols).unwrap();
        let modulus = identity.view().mul_x_power(Amounts::Uniform(17)).unwrap();
        let spec = BasisSpec::new(ROWS, &shift, Form::Popov);
        assert_eq!(
            relation_basis(f.view(), modulus.view(), spec).unwrap().matrix(),
            pmlrs::basis::approximant_basis(f.view(), 17, spec).unwrap().matrix()
        );
    }
}

#[test]
fn linearisation_cuts_and_collapses() {
    let (field, rng) = (field(97), &mut Rng::new(6));
    let a = PolyMat::from_coeffs(field, 1, 2, &[1, 2, 3, 4, 5, 6, 7, 0, 0, 0], 5).unwrap();
    let cut = a.view().linearise(COLUMNS, &[2, 1], &[2, 3]).unwrap();
    assert!(cut.view().entries().eq([&[1, 2][..], &[3, 4, 5], &[6], &[7], &[]]));
    assert_eq!(cut.view().collapse(COLUMNS, &[2, 1], &[2, 3]).unwrap(), a);
    let blocks = cut.view().submatrix(0..1, 0..4).unwrap().collapse_blocks(COLUMNS, 2, 2).unwrap();
    assert!(blocks.view().entries().eq([&[1, 2, 6][..], &[3, 4, 12]]));
    let kind = |lens, counts| a.view().linearise(COLUMNS, lens, counts).unwrap_err().kind();
    assert_eq!(kind(&[0], &[1, 1]), ErrorKind::Argument);
    assert_eq!(kind(&[1], &[1]), ErrorKind::Dimension);
    assert_eq!(kind(&[1], &[usize::MAX, 2]), ErrorKind::Limit);

    for round in 0..200 {
        let [m, k, n, piece, start, len] = [4, 4, 4, 9, 30, 30].map(|n| rng.below(n) as usize);
        let (a, b) = (ragged_pmat(field, m, k, 20, rng), ragged_pmat(field, k, n, 12, rng));
        let (a, b, len) = (a.view(), b.view(), if round % 4 == 0 { usize::MAX } else { len });
        let mean = [a.mean_len(ROWS)];
        let counts = a.piece_counts(ROWS, &mean).unwrap();
        let cut = a.linearise(ROWS, &mean, &counts).unwrap();
        assert!(cut.rows() <= 2 * m && cut.view().max_len() <= mean[0]);
        assert_eq!(cut.view().collapse(ROWS, &mean, &counts).unwrap().view(), a);
        for side in [Side::Left, Side::Right] {
            let product = a.middle_product_linearised(b, start, len, side, piece + 1).unwrap();
            assert_eq!(product.view(), naive_pmat_mul(a, b).view().window(start, len));
        }
    }
}
