/* Linear algebra over F_7, against answers worked out on paper. */
#include "check.h"

static void test_invertible(const pml_field *field) {
    pml_mat *a = make_mat(field, 2, 2, WORDS(0, 2, 3, 4)), *c = make_mat(field, 0, 0, NULL, 0);
    uint64_t det;
    OK(pml_mat_det(&det, a));
    CHECK(det == 1);
    OK(pml_mat_inverse(c, a));
    CHECK(mat_is(c, 2, 2, WORDS(4, 5, 4, 0)));
    OK(pml_mat_add(c, c, a));
    CHECK(mat_is(c, 2, 2, WORDS(4, 0, 0, 4)));
    OK(pml_mat_scale(c, c, 9));
    OK(pml_mat_sub(c, c, a));
    OK(pml_mat_neg(c, c));
    OK(pml_mat_transpose(c, c));
    CHECK(mat_is(c, 2, 2, WORDS(6, 3, 2, 3)));
    OK(pml_mat_identity(c, 2));
    OK(pml_mat_solve_left(c, a, c));
    CHECK(mat_is(c, 2, 2, WORDS(4, 5, 4, 0)));
    pml_mat_free(a);
    pml_mat_free(c);
}

static void test_singular(const pml_field *field) {
    pml_mat *a = make_mat(field, 3, 3, WORDS(0, 1, 2, 0, 2, 4, 3, 1, 1));
    pml_mat *l = make_mat(field, 3, 1, WORDS(1, 2, 4)), *u = make_mat(field, 3, 1, WORDS(1, 1, 1));
    size_t rank, rows[3], cols[3];
    OK(pml_mat_solve_right(l, a, l));
    CHECK(mat_is(l, 3, 1, WORDS(1, 1, 0)));
    FAILS(PML_ERR_INCONSISTENT, pml_mat_solve_right(l, a, u));
    FAILS(PML_ERR_DIMENSION, pml_mat_solve_left(l, a, u));
    FAILS(PML_ERR_SINGULAR, pml_mat_inverse(l, a));
    SAYS("rank 2");
    FAILS(PML_ERR_ARGUMENT, pml_mat_pluq(l, l, rows, 3, cols, 3, a));
    FAILS(PML_ERR_ARGUMENT, pml_mat_pluq(l, u, rows, 3, cols, 2, a));
    CHECK(mat_is(l, 3, 1, WORDS(1, 1, 0)));

    OK(pml_mat_rank(&rank, a));
    CHECK(rank == 2);
    OK(pml_mat_rank_profile(&rank, rows, 2, a, PML_ROW_WISE));
    OK(pml_mat_rank_profile(&rank, cols, 3, a, PML_COLUMN_WISE));
    CHECK(rank == 2 && rows[0] == 0 && rows[1] == 2 && cols[0] == 0 && cols[1] == 1);
    FAILS(PML_ERR_ARGUMENT, pml_mat_rank_profile(&rank, rows, 1, a, PML_ROW_WISE));
    FAILS(PML_ERR_ARGUMENT, pml_mat_rank_profile(rows, rows, 3, a, PML_ROW_WISE));
    OK(pml_mat_left_kernel(l, a));
    CHECK(mat_is(l, 1, 3, WORDS(5, 1, 0)));
    OK(pml_mat_right_kernel(l, a));
    CHECK(mat_is(l, 3, 1, WORDS(5, 5, 1)));
    OK(pml_mat_pluq(l, a, rows, 3, cols, 3, a));
    CHECK(rows[0] == 0 && rows[1] == 2 && rows[2] == 1);
    CHECK(cols[0] == 1 && cols[1] == 0 && cols[2] == 2);
    CHECK(mat_is(l, 3, 2, WORDS(1, 0, 1, 1, 2, 0)) && mat_is(a, 2, 3, WORDS(1, 0, 2, 0, 3, 6)));
    pml_mat_free(a);
    pml_mat_free(l);
    pml_mat_free(u);
}

static void test_random(const pml_field *field) {
    pml_rng *rng, *twin;
    pml_mat *a;
    uint64_t drawn[6];
    OK(pml_rng_new(&rng, 5));
    OK(pml_rng_new(&twin, 5));
    OK(pml_mat_new(&a, field, 2, 3));
    OK(pml_mat_random(a, rng));
    OK(pml_rng_elements(drawn, 6, field, twin));
    CHECK(mat_is(a, 2, 3, drawn, 6));
    pml_mat_free(a);
    pml_rng_free(rng);
    pml_rng_free(twin);
}

int main(void) {
    pml_field *field = make_field(7);
    test_invertible(field);
    test_singular(field);
    test_random(field);
    pml_field_free(field);
    return 0;
}
