//! Annihilators of sequences of truncated polynomials, against linear algebra over F_p.

use pmlrs::bipoly::BiPoly;
use pmlrs::sequence::AnnihilatorAlgorithm::*;
use pmlrs::sequence::{annihilator, annihilator_using, apply, cancels, krylov};
use pmlrs::{ErrorKind, Field, Mat, PolyMat, Rng};

use crate::common::*;

/// Entries that random powers of x divide, if `degenerate`.
fn entries(
    field: Field,
    rows: usize,
    cols: usize,
    order: usize,
    degenerate: bool,
    rng: &mut Rng,
) -> PolyMat {
    pmat_from(field, rows, cols, |i, _| {
        let mut f = residues(field, order, rng);
        let zeros = if degenerate { (i + rng.below(2) as usize).min(order) } else { 0 };
        f[..zeros].fill(0);
        f
    })
}

/// The dimension over F_p of the polynomials of degree up to `degree` that cancel `count` terms.
fn dimension(s: &PolyMat, order: usize, degree: usize, count: usize) -> usize {
    let (rows, width) = ((degree + 1) * order, s.cols());
    let matrix = Mat::from_fn(s.field(), rows, count * width * order, |row, col| {
        let scalar = s.view().entry(row / order + col / order / width, col / order % width);
        scalar.get((col % order).wrapping_sub(row % order)).copied().unwrap_or(0)
    });
    rows - matrix.unwrap().rank().unwrap()
}

/// The generators cancel the sequence, leave no room for others, and are reduced.
fn check_basis(basis: &PolyMat, s: &PolyMat, order: usize) {
    assert!(cancels(basis.view(), s.view(), order).unwrap());
    let (entry, e) = (|j, i| basis.view().entry(j, i), s.rows() / 2);
    let degree = |i| (0..basis.rows()).rfind(|&j| !entry(j, i).is_empty()).unwrap();
    let power = |j| {
        (0..basis.cols())
            .rfind(|&i| degree(i) <= j)
            .map_or(order, |i| entry(degree(i), i).len() - 1)
    };
    let room: usize = (0..=e).map(|j| order - power(j)).sum();
    assert_eq!((room, power(basis.rows() - 1)), (dimension(s, order, e, s.rows() - e), 0));
    for i in 0..basis.cols() {
        assert_eq!(entry(degree(i), i).iter().sum::<u64>(), 1);
        assert!(i == 0 || power(degree(i)) < power(degree(i - 1)));
        assert!((0..degree(i)).all(|j| entry(j, i).len() <= power(j)));
    }
}

#[test]
fn all_algorithms_give_the_reduced_basis() {
    let (mut rng, mut several, mut lifted) = (Rng::new(1), 0, 0);
    for field in [2, 3, 65521, u64::MAX - 58].map(field) {
        for round in 0..60 {
            let [size, order, width, extra] =
                [6, 6, 3, 4].map(|bound| 1 + rng.below(bound) as usize);
            let a = entries(field, size, size, order, round % 4 == 0, &mut rng);
            let b = entries(field, size, 1, order, round % 2 == 0, &mut rng);
            let a = if round % 4 == 2 { triangular(&a) } else { a };
            let vectors = krylov(a.view(), b.view(), 2 * size + extra - 1, order).unwrap();
            let projection = entries(field, size, width, order, false, &mut rng);
            let s = vectors.view().mul(projection.view()).unwrap();
            let basis = annihilator(s.view(), order).unwrap();
            check_basis(&basis, &s, order);
            for algorithm in [Kurakin, LazyKurakin, Approximant, Compressed] {
                assert_eq!(annihilator_using(s.view(), order, algorithm).unwrap(), basis);
            }
            match annihilator_using(s.view(), order, Lifting) {
                Ok(found) => (assert_eq!(found, basis), lifted += 1).0,
                Err(_) => assert!(basis.cols() > 1 || width > 1 && field.modulus() < 5),
            }
            several += usize::from(basis.cols() > 2);
        }
    }
    assert!(several > 30 && lifted > 60, "{several} {lifted}");
}

#[test]
fn the_default_serves_many_terms_of_any_degree() {
    let mut rng = Rng::new(4);
    for field in [2, 65521, u64::MAX - 58].map(field) {
        for (size, terms, width, order) in [
            (1, 2, 1, 40),
            (2, 4, 2, 90),
            (2, 60, 1, 3),
            (24, 48, 1, 3),
            (20, 41, 3, 4),
            (2, 2100, 1, 2),
        ] {
            for degenerate in [false, true] {
                let a = entries(field, size, size, order, degenerate, &mut rng);
                let b = entries(field, size, 1, order, degenerate, &mut rng);
                let vectors = krylov(a.view(), b.view(), terms, order).unwrap();
                let projection = entries(field, size, width, order, false, &mut rng);
                let s = vectors.view().mul(projection.view()).unwrap();
                let expected = annihilator_using(s.view(), order, LazyKurakin).unwrap();
                assert_eq!(annihilator(s.view(), order).unwrap(), expected);
            }
        }
        // Lifting declines, since the terms vanish at x = 0, and the degree is high.
        let s = pmat_from(field, 60, 1, |_, _| vec![0, rng.element(field)]);
        assert_eq!(annihilator(s.view(), 2), annihilator_using(s.view(), 2, LazyKurakin));
    }
}

/// The diagonal and what lies above it.
fn triangular(a: &PolyMat) -> PolyMat {
    pmat_from(a.field(), a.rows(), a.cols(), |i, j| {
        if i <= j { a.view().entry(i, j).to_vec() } else { vec![] }
    })
}

#[test]
fn all_algorithms_agree_on_arbitrary_terms() {
    let (mut rng, mut refused) = (Rng::new(2), 0);
    for _ in 0..400 {
        let [terms, width, order] = [9, 3, 4].map(|bound| rng.below(bound) as usize);
        let s = ragged_pmat(field(2), terms, width, 3, &mut rng);
        let found = annihilator(s.view(), order);
        for algorithm in [Kurakin, LazyKurakin, Approximant, Compressed] {
            assert_eq!(annihilator_using(s.view(), order, algorithm), found);
        }
        match found {
            Ok(basis) if order == 0 => assert!(basis.view().is_identity()),
            Ok(basis) => check_basis(&basis, &s, order),
            Err(error) => (assert_eq!(error.kind(), ErrorKind::Inconsistent), refused += 1).0,
        }
    }
    assert!(refused > 30);
}

#[test]
fn polynomials_and_matrices_act_by_their_definitions() {
    let mut rng = Rng::new(3);
    for field in fields() {
        let (s, f) =
            (random_pmat(field, 9, 2, 3, &mut rng), BiPoly::random(field, 2, 4, &mut rng).unwrap());
        let count = 10 - f.column().rows().max(1);
        let band = pmat_from(field, count, 9, |k, j| {
            j.checked_sub(k).map_or(vec![], |j| f.coeff(j).to_vec())
        });
        let image = naive_pmat_mul(band.view(), s.view());
        for order in [0, 2, usize::MAX] {
            let low = image.view().truncated(order);
            assert_eq!(apply(&f, s.view(), order).unwrap().view(), low);
        }
        assert_eq!(cancels(f.column(), s.view(), 9).unwrap(), image.view().is_zero());
        let (a, mut b) =
            (random_pmat(field, 3, 3, 2, &mut rng), random_pmat(field, 3, 2, 2, &mut rng));
        let powers = krylov(a.view(), b.view(), 5, 4).unwrap();
        for k in 0..5 {
            assert!(
                powers.view().entries().skip(6 * k).take(6).eq(b.view().truncated(4).entries())
            );
            b = naive_pmat_mul(a.view(), b.view());
        }
        assert_eq!(krylov(b.view(), a.view(), 2, 2).unwrap_err().kind(), ErrorKind::Dimension);
        assert_eq!(annihilator(s.view(), usize::MAX).unwrap_err().kind(), ErrorKind::Limit);
    }
}
