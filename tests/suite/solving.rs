//! Linear systems, against their defining identities.

use pmlrs::basis::{rank, rank_profile};
use pmlrs::solve::*;
use pmlrs::{ErrorKind, Field, Poly, PolyMat, PolyMatRef, Rng};

use crate::common::*;
use crate::inputs::awkward_matrices;

fn assert_solves(a: PolyMatRef, b: PolyMatRef, (u, den): &(PolyMat, Poly)) {
    let p = a.field().modulus();
    let scaled = |i, j| naive_poly_mul(b.entry(i, j), den.coeffs(), p);
    assert_eq!(naive_pmat_mul(a, u.view()), pmat_from(a.field(), b.rows(), b.cols(), scaled));
    assert_eq!(den.leading_coeff(), 1);
    let gcd = |g: Poly, f| g.gcd(&Poly::from_coeffs(a.field(), f).unwrap()).unwrap();
    assert_eq!(u.view().entries().fold(den.try_clone().unwrap(), gcd).coeffs(), [1]);
}

fn can_lift(a: PolyMatRef) -> bool {
    a.coeff(0).unwrap().inverse().is_ok()
}

fn liftable(field: Field, size: usize, len: usize, rng: &mut Rng) -> PolyMat {
    let random = || random_pmat(field, size, size, len, rng);
    std::iter::repeat_with(random).find(|a| can_lift(a.view())).unwrap()
}

/// Every algorithm, on both sides, gives the one solution or the error that it promises.
fn check_system(a: PolyMatRef, b: PolyMatRef) {
    use SolveAlgorithm::*;
    let solution = solve(a, b).map_err(|error| error.kind());
    match &solution {
        Ok(solution) => assert_solves(a, b, solution),
        Err(kind) => {
            assert_eq!(*kind, ErrorKind::Inconsistent);
            assert!(rank(a.stack(COLUMNS, b).unwrap().view()).unwrap() > rank(a).unwrap());
        }
    }
    for algorithm in [Dixon, HighOrder, Kernel] {
        let found = solve_using(a.transposed(), b.transposed(), ROWS, algorithm);
        let found = found.map(|(u, den)| (u.view().transposed().to_owned().unwrap(), den));
        if algorithm == Kernel || can_lift(a) {
            assert_eq!(found.map_err(|error| error.kind()), solution, "{algorithm:?} {a:?} {b:?}");
        } else {
            assert_eq!(found.unwrap_err().kind(), ErrorKind::NotApplicable);
        }
    }
}

#[test]
fn square_systems() {
    let mut rng = Rng::new(1);
    for field in fields() {
        for (size, count, len) in [(0, 1, 1), (1, 2, 3), (3, 0, 2), (4, 3, 30), (7, 1, 1)] {
            let b = ragged_pmat(field, size, count, len, &mut rng);
            for a in awkward_matrices(field, size, 3, &mut rng) {
                check_system(a.view(), b.view());
            }
        }
        for (size, len) in [(3, 1), (12, 10)] {
            let a = liftable(field, size, len, &mut rng);
            let b = random_pmat(field, size, 1, 10, &mut rng);
            check_system(a.view(), b.view());
            check_system(a.view(), naive_pmat_mul(a.view(), b.view()).view());
        }
    }
}

#[test]
fn tiny_and_constant_systems() {
    let mut rng = Rng::new(7);
    for field in fields() {
        for (size, count, lens) in
            [(1, 1, [4, 3]), (2, 1, [3, 5]), (4, 1, [2, 2]), (5, 2, [1, 1]), (5, 1, [1, 6])]
        {
            let b = random_pmat(field, size, count, lens[1], &mut rng);
            for a in awkward_matrices(field, size, lens[0], &mut rng) {
                let a = a.view().truncated(if lens[0] == 1 { 1 } else { usize::MAX });
                check_system(a, b.view());
                check_system(a, naive_pmat_mul(a, b.view()).view());
            }
        }
    }
}

#[test]
fn systems_of_any_shape_and_rank() {
    let mut rng = Rng::new(2);
    for field in fields() {
        for (m, r, n) in [(0, 0, 3), (3, 0, 0), (2, 0, 2), (5, 3, 3), (3, 3, 6), (6, 2, 5)] {
            let mut random = |rows, cols| ragged_pmat(field, rows, cols, 3, &mut rng);
            let left = random(m, r);
            let a = naive_pmat_mul(left.view(), random(r, n).view());
            check_system(a.view(), random(m, 2).view());
            let b = naive_pmat_mul(left.view(), random(r, 3).view());
            check_system(a.view(), b.view());
            let Ok((u, _)) = solve(a.view(), b.view()) else { continue };
            let profile = rank_profile(a.view(), COLUMNS).unwrap();
            for i in (0..n).filter(|i| !profile.contains(i)) {
                assert!(u.view().select(ROWS, &[i]).unwrap().view().is_zero());
            }
        }
    }
}

#[test]
fn inverses() {
    let mut rng = Rng::new(3);
    for (field, size) in fields().zip([5, 4, 0, 1, 6].into_iter().cycle()) {
        let identity = PolyMat::identity(field, size).unwrap();
        for a in awkward_matrices(field, size, 3, &mut rng) {
            match inverse(a.view()) {
                Ok(inverse) => assert_solves(a.view(), identity.view(), &inverse),
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::Singular);
                    assert!(rank(a.view()).unwrap() < size);
                }
            }
        }
    }
}

#[test]
fn series_solutions() {
    use SeriesAlgorithm::*;
    let mut rng = Rng::new(4);
    for field in fields() {
        for (size, count, len, b_len) in [
            (0, 2, 3, 3),
            (2, 1, 1, 9),
            (3, 2, 9, 70),
            (9, 1, 10, 2),
            (2, 0, 2, 2),
            (2, 1, 70, 9),
            (4, 2, 65, 9),
        ] {
            let a = liftable(field, size, len, &mut rng);
            let b = ragged_pmat(field, size, count, b_len, &mut rng);
            for order in [0, 1, 8, 9, 40, 48, 171] {
                let u = solve_series(a.view(), b.view(), order).unwrap();
                assert!(u.view().max_len() <= order);
                let product = naive_pmat_mul(a.view(), u.view());
                assert_eq!(product.view().truncated(order), b.view().truncated(order));
                for algorithm in [DivideAndConquer, Dixon, HighOrder] {
                    let (a, b) = (a.view().transposed(), b.view().transposed());
                    let found = solve_series_using(a, b, order, ROWS, algorithm).unwrap();
                    assert_eq!(found.view().transposed(), u.view(), "{algorithm:?}");
                }
            }
        }
    }
}

#[test]
fn slices_and_residues_of_the_inverse() {
    let mut rng = Rng::new(5);
    for (field, len) in fields().zip([4, 2, 1, 7].into_iter().cycle()) {
        let a = liftable(field, 3, len, &mut rng);
        let series = a.view().inv_trunc(70).unwrap();
        for start in 0..50 {
            let slice = inverse_slice(a.view(), start, start % 20).unwrap();
            assert_eq!(slice.view(), series.view().window(start, start % 20));
            let low = naive_pmat_mul(a.view(), series.view().truncated(start));
            let residue = inverse_residue(a.view(), start).unwrap();
            assert!(low.view().add_shifted(residue.view(), start).unwrap().view().is_identity());
        }
    }
    // 1 / (1 - 3x) has the coefficients 3^k.
    let a = PolyMat::from_coeffs(field(97), 1, 1, &[1, 94], 2).unwrap();
    let far = inverse_slice(a.view(), usize::MAX, 1).unwrap();
    assert_eq!(far.view().entry(0, 0), [field(97).pow(3, u64::MAX)]);
}

#[test]
fn bad_systems_are_refused() {
    let matrix = |p, rows, cols| random_pmat(field(p), rows, cols, 3, &mut Rng::new(6));
    let (a, wide, zero) = (matrix(97, 2, 2), matrix(97, 2, 3), PolyMat::zero(field(97), 2, 2));
    let (a, wide, zero) = (a.view(), wide.view(), zero.as_ref().unwrap().view());
    assert_eq!(solve(a, wide.transposed()).unwrap_err().kind(), ErrorKind::Dimension);
    assert_eq!(solve(a, matrix(3, 2, 1).view()).unwrap_err().kind(), ErrorKind::FieldMismatch);
    assert_eq!(inverse(wide).unwrap_err().kind(), ErrorKind::Dimension);
    assert_eq!(solve_series(wide, a, 3).unwrap_err().kind(), ErrorKind::Dimension);
    assert_eq!(solve_series(zero, a, 0).unwrap_err().kind(), ErrorKind::Singular);
    assert_eq!(solve_series(a, a, usize::MAX).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(inverse_slice(zero, 5, 5).unwrap_err().kind(), ErrorKind::Singular);
}
