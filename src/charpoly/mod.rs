//! The powers of an element `a` of `F_p[x] / (P)`: its characteristic and minimal polynomials, power
//! projection and modular composition (Hyun, Neiger and Schost 2019, section 5).
//!
//! Each function takes any `a`, and any modulus of degree `n >= 1`; a constant or zero modulus is an
//! [`Argument`](ErrorKind::Argument) error.
//!
//! ```
//! use pmlrs::charpoly::charpoly_mod;
//! use pmlrs::{Field, Poly};
//!
//! // 1 + i, modulo i^2 + 1, is a root of x^2 - 2x + 2.
//! let field = Field::new(7)?;
//! let (a, modulus) = (Poly::from_coeffs(field, &[1, 1])?, Poly::from_coeffs(field, &[1, 0, 1])?);
//! assert_eq!(charpoly_mod(&a, &modulus)?.coeffs(), [2, 5, 1]);
//! # Ok::<(), pmlrs::Error>(())
//! ```

mod block;
mod compose;
mod hessenberg;
mod minpoly;
mod powers;
mod projection;
mod traces;

pub use block::power_sequence;
pub use compose::compose_mod;
pub use minpoly::{inverse_compose_mod, minpoly_mod};
pub use powers::powers_mod;
pub use projection::project_powers;

use crate::error::{ErrorKind, Result, unless};
use crate::poly::{Poly, check_modulus};
use crate::tuning;

/// An algorithm for the characteristic polynomial modulo a polynomial of degree `n`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CharpolyAlgorithm {
    /// The cheaper by the cost model, and `Shoup` if `Block` declines. For a small degree, the
    /// characteristic polynomial of the matrix of the product.
    #[default]
    Auto,
    /// The traces of the powers by Shoup's power projection (1994), and Newton's identities. It
    /// never declines: for `p <= n` it works modulo a power of p.
    Shoup,
    /// The determinant of the denominator of a block sequence, which comes from baby steps and giant
    /// steps (Neiger, Salvy, Schost and Villard 2024). It needs a generic element.
    Block,
}

/// The monic characteristic polynomial of the multiplication by `a` modulo `modulus`.
pub fn charpoly_mod(a: &Poly, modulus: &Poly) -> Result<Poly> {
    charpoly_mod_using(a, modulus, CharpolyAlgorithm::Auto)
}

/// [`charpoly_mod`] by the named algorithm. One that cannot prove its result fails with
/// [`NotApplicable`](ErrorKind::NotApplicable).
pub fn charpoly_mod_using(a: &Poly, modulus: &Poly, algorithm: CharpolyAlgorithm) -> Result<Poly> {
    let (field, n) = (a.field().check_same(modulus.field())?, check_modulus(modulus)?);
    let a = a.div_rem(modulus)?.1;
    match algorithm {
        CharpolyAlgorithm::Auto if n <= tuning::HESSENBERG_DEGREE => {
            hessenberg::charpoly(&a, modulus)
        }
        CharpolyAlgorithm::Auto => {
            attempt(&a, modulus, n)?.map_or_else(|| traces::charpoly(&a, modulus), Ok)
        }
        CharpolyAlgorithm::Shoup => traces::charpoly(&a, modulus),
        CharpolyAlgorithm::Block => block::charpoly(&a, modulus, block::best_size(field, n).0),
    }
}

/// The result of the block algorithm, if that promises to be cheaper and does not decline.
fn attempt(a: &Poly, modulus: &Poly, n: usize) -> Result<Option<Poly>> {
    let by_traces = traces::cost(a.field(), n);
    if by_traces < tuning::GENERIC_PLANNING {
        return Ok(None);
    }
    let (size, cycles) = block::best_size(a.field(), n);
    // An element of low degree has a relation of low degree with x, so it is not generic.
    if cycles >= tuning::GENERIC_GAIN * by_traces || a.coeffs().len() <= size {
        return Ok(None);
    }
    unless(ErrorKind::NotApplicable, block::charpoly(a, modulus, size))
}
