/* Scripts, the binary format, and that oversized input is refused under a memory limit. */
#include "check.h"

#define PATH "saved.pml"

/* Checks a text, saves it, and frees it. */
static void save_as(pml_text *text, const char *expected) {
    CHECK(strcmp(pml_text_data(text), expected) == 0);
    OK(pml_text_save(PATH, text));
    pml_text_free(text);
}

static void test_scripts(const pml_field *field, pml_pmat *a) {
    pml_field *other = make_field(101);
    pml_poly *f = make_poly(field, WORDS(1, 0, 3));
    pml_mat *m = make_mat(field, 1, 2, WORDS(4, 5));
    pml_text *text;
    OK(pml_poly_to_script(&text, f, PML_FORMAT_MAPLE, NULL, "t"));
    save_as(text, "3*t^2 + 1 mod 97");
    OK(pml_mat_to_script(&text, m, PML_FORMAT_GP, "M"));
    save_as(text, "M = Mod(Mat([4, 5]), 97);");
    OK(pml_pmat_to_script(&text, a, PML_FORMAT_MAGMA, "A", NULL));
    save_as(text, "F := GF(97);\nR<x> := PolynomialRing(F);\n"
                  "A := Matrix(R, 2, 2, [2*x + 1, 3, 0, x]);");
    FAILS(PML_ERR_FIELD_MISMATCH, pml_pmat_load(a, other, PATH, PML_FORMAT_AUTO));
    SAYS("line 1, column 9: the text is modulo `97`");
    OK(pml_pmat_load(a, field, PATH, PML_FORMAT_AUTO));
    FAILS(PML_ERR_ARGUMENT, pml_pmat_to_script(&text, a, PML_FORMAT_SAGE, "a b", NULL));
    FAILS(PML_ERR_ARGUMENT, pml_pmat_to_script(&text, a, PML_FORMAT_SAGE, "A", "\xff"));
    FAILS(PML_ERR_ARGUMENT, pml_pmat_to_text(&text, a, PML_FORMAT_BINARY));
    FAILS(PML_ERR_NULL, pml_text_save(PATH, NULL));
    pml_poly_free(f);
    pml_mat_free(m);
    pml_field_free(other);
}

#define DATA(bytes) pml_bytes_data(bytes), pml_bytes_length(bytes)

static void test_other_kinds(const pml_field *field) {
    pml_poly *f = make_poly(field, WORDS(1, 0, 3)), *g = make_poly(field, NULL, 0);
    pml_mat *m = make_mat(field, 1, 2, WORDS(4, 5)), *n = make_mat(field, 0, 0, NULL, 0);
    pml_bipoly *b, *c;
    pml_bytes *bytes;
    pml_text *text;
    OK(pml_poly_to_bytes(&bytes, f));
    OK(pml_poly_from_bytes(g, field, DATA(bytes)));
    FAILS(PML_ERR_PARSE, pml_mat_from_bytes(n, field, DATA(bytes)));
    SAYS("holds a polynomial");
    pml_bytes_free(bytes);
    OK(pml_mat_to_bytes(&bytes, m));
    OK(pml_mat_from_bytes(n, field, DATA(bytes)));
    pml_bytes_free(bytes);
    CHECK(poly_is(g, WORDS(1, 0, 3)) && mat_is(n, 1, 2, WORDS(4, 5)));

    OK(pml_bipoly_new(&b, field));
    OK(pml_bipoly_new(&c, field));
    OK(pml_bipoly_parse(b, field, "(x + 2)*y", 9, PML_FORMAT_SAGE));
    OK(pml_bipoly_to_bytes(&bytes, b));
    OK(pml_bipoly_from_bytes(c, field, DATA(bytes)));
    OK(pml_bipoly_to_script(&text, c, PML_FORMAT_SAGE, "f"));
    save_as(text, "F = GF(97)\nR.<x> = PolynomialRing(F)\nS.<y> = PolynomialRing(R)\n"
                  "f = S(x*y + 2*y)");
    pml_bytes_free(bytes);
    pml_bipoly_free(b);
    pml_bipoly_free(c);
    pml_poly_free(f);
    pml_poly_free(g);
    pml_mat_free(m);
    pml_mat_free(n);
}

static void test_bytes(const pml_field *field, pml_pmat *a) {
    pml_bytes *bytes;
    pml_kind kind;
    uint64_t modulus;
    size_t size;
    OK(pml_pmat_to_bytes(&bytes, a));
    const uint8_t *data = pml_bytes_data(bytes);
    OK(pml_binary_describe(&kind, &modulus, &size, data, PML_BINARY_HEADER_SIZE));
    CHECK(kind == PML_KIND_PMAT && modulus == 97 && size == 62 && pml_bytes_length(bytes) == 62);
    CHECK(memcmp(data + 48, "\x86\x01\xc1\x00\x10\x00", 6) == 0);
    FAILS(PML_ERR_PARSE, pml_binary_describe(NULL, NULL, NULL, data, 47));
    FAILS(PML_ERR_PARSE, pml_pmat_from_bytes(a, field, data, size - 1));
    FAILS(PML_ERR_NULL, pml_pmat_from_bytes(a, field, NULL, size));
    OK(pml_pmat_from_bytes(a, field, data, size));
    CHECK(pml_bytes_data(NULL) == NULL && pml_bytes_length(NULL) == 0);
    pml_bytes_free(bytes);
}

/* Parses a text that starts with `start` and goes on with a million times `unit`. */
static pml_status parse_repeated(pml_pmat *a, const pml_field *field, const char *start,
                                 const char *unit) {
    size_t first = strlen(start), step = strlen(unit), len = first + 1000000 * step;
    char *text = malloc(len);
    CHECK(text != NULL);
    memcpy(text, start, first);
    for (size_t at = first; at < len; at += step) memcpy(text + at, unit, step);
    pml_status status = pml_pmat_parse(a, field, text, len, PML_FORMAT_AUTO);
    free(text);
    return status;
}

static void test_limits(const pml_field *field, pml_pmat *a) {
    uint8_t forged[62];
    pml_bytes *bytes;
    OK(pml_pmat_to_bytes(&bytes, a));
    memcpy(forged, pml_bytes_data(bytes), sizeof forged);
    pml_bytes_free(bytes);

    OK(pml_set_memory_limit(pml_memory_in_use() + 65536));
    FAILS(PML_ERR_LIMIT, parse_repeated(a, field, "[[x^2000000000 + x^99999999999999]]", ""));
    FAILS(PML_ERR_LIMIT, parse_repeated(a, field, "matrix(1073741824, 1073741824)", ""));
    FAILS(PML_ERR_PARSE, parse_repeated(a, field, "Matrix(60000, 60000, [1, 2])", ""));
    FAILS(PML_ERR_PARSE, parse_repeated(a, field, "", "["));
    FAILS(PML_ERR_LIMIT, parse_repeated(a, field, "[[", "("));
    FAILS(PML_ERR_LIMIT, parse_repeated(a, field, "R = ", "PolynomialRing("));
    FAILS(PML_ERR_MEMORY, parse_repeated(a, field, "[[x^2000000000]]", ""));
    forged[43] = 0x7f; /* two thousand million coefficients */
    FAILS(PML_ERR_PARSE, pml_pmat_from_bytes(a, field, forged, sizeof forged));
    SAYS("it has 62 bytes");
    forged[24] = forged[32] = 0;
    forged[27] = forged[35] = 0x40; /* 2^30 rows and columns */
    FAILS(PML_ERR_LIMIT, pml_pmat_from_bytes(a, field, forged, sizeof forged));
    OK(pml_set_memory_limit(SIZE_MAX));
}

int main(void) {
    pml_field *field = make_field(97);
    pml_pmat *a = make_pmat(field, 2, 2, WORDS(1, 2, 3, 0, 0, 0, 0, 1));
    test_scripts(field, a);
    test_other_kinds(field);
    test_bytes(field, a);
    test_limits(field, a);
    CHECK(pmat_is(a, 2, 2, WORDS(1, 2, 3, 0, 0, 0, 0, 1)));
    pml_pmat_free(a);
    pml_field_free(field);
    return remove(PATH);
}
