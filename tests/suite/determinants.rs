//! Determinants, against Leibniz's formula and against values.

use pmlrs::det::DetAlgorithm::*;
use pmlrs::det::{DetAlgorithm, degree_bound, det, det_using, verify};
use pmlrs::{ErrorKind, Poly, PolyMat, PolyMatRef, Rng};

use crate::common::*;
use crate::inputs::awkward_matrices;

const ALL: [DetAlgorithm; 7] =
    [Auto, Minors, GeneralPoints, GeometricPoints, FftPoints, Solving, Triangular];

/// Leibniz's formula on the last rows and these columns, and the highest degree of its terms.
fn leibniz(a: PolyMatRef, columns: &[usize]) -> (Vec<u64>, Option<usize>) {
    let (p, mut sum, mut bound) = (a.field().modulus(), vec![], None);
    for (k, &j) in columns.iter().enumerate() {
        let entry = a.entry(a.rows() - columns.len(), j);
        let (minor, degree) = leibniz(a, &[&columns[..k], &columns[k + 1..]].concat());
        add_naive_product(&mut sum, &naive_poly_mul(entry, &[[1, p - 1][k % 2]], p), &minor, p);
        bound = bound.max(degree.zip(entry.len().checked_sub(1)).map(|(x, y)| x + y));
    }
    if columns.is_empty() { (vec![1], Some(0)) } else { (sum, bound) }
}

/// Each algorithm gives `expected`, or declines for a reason that it documents.
fn check_all(a: PolyMatRef, expected: &[u64], algorithms: &[DetAlgorithm]) {
    let (field, bound) = (a.field(), degree_bound(a).unwrap().unwrap_or(0) as u64);
    for &algorithm in algorithms {
        let may_decline = match algorithm {
            GeneralPoints | Solving => field.modulus() <= bound,
            GeometricPoints => field.modulus() <= bound + 1,
            FftPoints => 1 << field.two_adicity() <= bound,
            _ => false,
        };
        match det_using(a, algorithm) {
            Ok(found) => assert_eq!(found.coeffs(), expected, "{algorithm:?} {a:?}"),
            Err(error) => {
                assert!(may_decline && error.kind() == ErrorKind::NotApplicable, "{error}")
            }
        }
    }
}

#[test]
fn small_matrices_follow_leibniz() {
    let mut rng = Rng::new(1);
    for field in fields() {
        for (size, len) in [(0, 1), (1, 3), (2, 4), (3, 2), (4, 1), (4, 9), (5, 2), (6, 3)] {
            for a in awkward_matrices(field, size, len, &mut rng) {
                let (expected, bound) = leibniz(a.view(), &Vec::from_iter(0..size));
                assert_eq!(degree_bound(a.view()).unwrap(), bound);
                check_all(a.view(), &expected, &ALL);
            }
        }
    }
}

/// The default has the right values, and these algorithms agree with it.
fn check_large(a: PolyMatRef, algorithms: &[DetAlgorithm]) {
    let found = det(a).unwrap();
    for point in [0, 1, 123_456_789] {
        assert_eq!(found.evaluate(point), a.evaluate(point).unwrap().det().unwrap());
    }
    check_all(a, found.coeffs(), algorithms);
}

#[test]
fn larger_matrices_agree() {
    let mut rng = Rng::new(2);
    for (field, size) in fields().zip([9, 17, 12].into_iter().cycle()) {
        for a in awkward_matrices(field, size, 3, &mut rng) {
            check_large(a.view(), if size < 10 { &ALL } else { &ALL[2..] });
        }
    }
}

#[test]
fn evaluation_in_chunks_and_point_by_point() {
    let (field, mut rng) = (field(998_244_353), Rng::new(3));
    for (size, len) in [(48, 13), (65, 2)] {
        check_large(random_pmat(field, size, size, len, &mut rng).view(), &ALL[2..]);
    }
}

#[test]
fn minors_on_both_sides_of_the_short_ones() {
    let mut rng = Rng::new(7);
    for field in [3, 65521, (1 << 31) - 1, u64::MAX - 58].map(field) {
        for (size, len) in [(2, 36), (3, 37), (4, 64), (5, 65), (10, 2), (11, 2)] {
            let a = random_pmat(field, size, size, len, &mut rng);
            check_large(a.view(), &[Minors, Triangular]);
        }
    }
}

#[test]
fn long_minors_in_groups() {
    let a = random_pmat(field(998_244_353), 4, 4, 7000, &mut Rng::new(6));
    check_large(a.view(), &[Minors, FftPoints]);
}

#[test]
fn long_rows_and_columns() {
    let (field, mut rng) = (field((1 << 60) - 93), Rng::new(4));
    for (row, column) in [(99, 7), (7, 99), (7, 3)] {
        let len = |i, j| if i == row || j == column { 500 } else { 2 };
        let a = pmat_from(field, 40, 40, |i, j| residues(field, len(i, j), &mut rng));
        check_large(a.view(), if row == 99 || column == 99 { &[Triangular] } else { &[] });
    }
    // A border of two rows and one column, around cores of every kind.
    for (field, size) in [(field, 18), (crate::common::field(2), 19)] {
        for mut a in awkward_matrices(field, size, 2, &mut rng) {
            for (i, j) in (0..size).flat_map(|k| [(0, k), (size / 2 + 1, k), (k, 4)]) {
                a.set_entry(i, j, &residues(field, 40, &mut rng)).unwrap();
            }
            check_large(a.view(), &[Triangular]);
        }
    }
}

#[test]
fn the_verifier_tells_right_from_wrong() {
    let mut rng = Rng::new(5);
    for field in fields() {
        for a in awkward_matrices(field, 4, 2, &mut rng) {
            let right = Poly::from_coeffs(field, &leibniz(a.view(), &[0, 1, 2, 3]).0).unwrap();
            let x = Poly::from_coeffs(field, &[0, 1]).unwrap();
            let wrong = right.shift_left(2).unwrap().add(&x).unwrap();
            let nearly = right.add(&x).unwrap();
            let (negated, zero) = (right.neg().unwrap(), Poly::zero(field));
            for (random, up_to) in [(false, false), (false, true), (true, false), (true, true)] {
                let mut holds = |f| verify(a.view(), f, up_to, random.then_some(&mut rng)).unwrap();
                assert!(holds(&right) && !holds(&wrong) && (up_to || !holds(&nearly)));
                assert_eq!(holds(&negated), up_to || negated == right);
                assert_eq!(holds(&zero), right.is_zero());
            }
        }
    }
}

#[test]
fn bad_matrices_are_refused() {
    let wide = PolyMat::zero(field(97), 2, 3).unwrap();
    for algorithm in ALL {
        assert_eq!(det_using(wide.view(), algorithm).unwrap_err().kind(), ErrorKind::Dimension);
    }
    let large = PolyMat::identity(field(97), 17).unwrap();
    assert_eq!(det_using(large.view(), Minors).unwrap_err().kind(), ErrorKind::NotApplicable);
    let other = Poly::zero(field(3));
    let refusal = verify(large.view(), &other, false, None).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::FieldMismatch);
}
