//! Every public value may cross threads. A private field could end that unnoticed, so this file
//! would then fail to compile.

use pmlrs::*;

const fn crosses_threads<T: Send + Sync>() {}

const _: () = {
    crosses_threads::<(Field, Rng, Error, runtime::Buf<u64>)>();
    crosses_threads::<(Poly, BiPoly, Mat, PolyMat, PolyMatRef, structured::Structured)>();
    crosses_threads::<(Points, poly::Crt, poly::QuotientRing, pmat::Multiplier, dense::Pluq)>();
    crosses_threads::<(basis::Basis, basis::RowBasis, basis::Fraction, text::Printed)>();
};
