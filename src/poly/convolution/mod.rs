//! Products of matrices of polynomials by transforms. A product of two polynomials is the 1 x 1 case.
//!
//! For each prime in turn, both factors are transformed and multiplied point by point. One last pass
//! then takes each entry through all inverse transforms and the Chinese remainder theorem while it
//! is in cache. A product too large to keep all those values adds up the result prime by prime.

mod cost;
mod forward;
mod kept;
mod layout;
mod output;
mod plan;
mod run;
mod sizes;
mod storage;
mod thin;
mod wrapped;

pub(crate) use kept::Kept;
pub(crate) use plan::{Plan, Primes};
pub(crate) use sizes::Sizes;
pub(crate) use storage::{Strided, Transformed};

/// The coefficients of entry `(i, j)` of a factor.
pub(crate) type Entries<'a> = &'a (dyn Fn(usize, usize) -> &'a [u64] + Sync);

/// The side of a product on which a factor stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "there are two")]
pub enum Side {
    /// On the left.
    Left,
    /// On the right.
    Right,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub(crate) fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}
