//! Row bases, against their definition.

use pmlrs::basis::{BasisSpec, rank, rank_profile, row_basis};
use pmlrs::forms::normal_form;
use pmlrs::{Form, Orientation, PolyMat, Rng};

use crate::common::{field, fields, naive_pmat_mul, pmat_from, ragged_pmat};

#[test]
fn a_row_basis_is_a_right_factor_whose_cofactor_has_a_left_inverse() {
    let rng = &mut Rng::new(1);
    for field in fields() {
        for most in [7, 7, 7, 150].repeat(10) {
            let [m, k, n] = [most, 5, 6].map(|bound| rng.below(bound) as usize);
            let [a, b] = [(m, k), (k, n)].map(|(m, n)| ragged_pmat(field, m, n, 5, rng));
            let a = a.view().truncated(1 + rng.below(5) as usize);
            let f = naive_pmat_mul(a, b.view().truncated(1 + rng.below(5) as usize));
            let found = row_basis(f.view(), Orientation::RowWise).unwrap();
            assert_eq!(found.basis.rows(), rank(f.view()).unwrap());
            assert_eq!(naive_pmat_mul(found.left.view(), found.basis.view()), f);
            for point in 0..5 {
                let value = found.left.view().evaluate(point).unwrap();
                assert_eq!(value.rank().unwrap(), found.basis.rows());
            }
            let degree_sum = |a: &PolyMat| {
                let mut degrees = a.view().degrees(Orientation::RowWise, &[]).unwrap().to_vec();
                degrees.sort_unstable();
                degrees.iter().rev().take(found.basis.rows()).sum::<i64>()
            };
            assert!(degree_sum(&found.basis) <= degree_sum(&f));
            let columns = row_basis(f.view().transposed(), Orientation::ColumnWise).unwrap();
            assert_eq!(columns.basis.view().transposed(), found.basis.view());
        }
    }
}

#[test]
fn a_matrix_may_be_taller_than_any_square_one() {
    let entry = |i: usize, j: usize| {
        if i % 7000 == 1 { vec![0, i as u64 * (j as u64 + 1)] } else { vec![] }
    };
    let f = pmat_from(field(65521), 70_000, 2, entry);
    assert_eq!(*rank_profile(f.view(), Orientation::ColumnWise).unwrap(), [0]);
    let spec = BasisSpec::new(Orientation::RowWise, &[], Form::Hermite);
    let form = normal_form(f.view(), spec).unwrap();
    assert!(form.view().entries().filter(|f| !f.is_empty()).eq([[0, 1], [0, 2]]));
}
