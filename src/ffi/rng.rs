//! Random values
//!
//! A seed gives the same values on every machine and in every release. They are not fit for
//! cryptography. Drawing from a generator writes to it, so each thread needs its own.

use super::prelude::*;

/// *out = a new generator with this seed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_rng_new(out: *mut *mut pml_rng, seed: u64) -> pml_status {
    guard(|| new_handle!(out)?.put(pml_rng::new(seed)))
}

/// Frees a generator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_rng_free(rng: *mut pml_rng) {
    free(rng);
}

/// Fills `values` with `count` uniform elements of the field. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pml_rng_elements(
    values: *mut u64,
    count: usize,
    field: *const pml_field,
    rng: *mut pml_rng,
) -> pml_status {
    guard(|| {
        let (field, rng) = (*input!(field)?, in_place!(rng)?);
        array_output!(values, count)?.put_each((0..count).map(|_| rng.element(field)))
    })
}

/// [`drawing`] for a generator that may be null.
pub(super) unsafe fn drawing_if_given<T>(
    rng: *mut pml_rng,
    draw: impl FnOnce(Option<&mut pml_rng>) -> Result<T>,
) -> Result<T> {
    if rng.is_null() { draw(None) } else { drawing(in_place!(rng)?, |rng| draw(Some(rng))) }
}

/// What `draw` makes from the generator, which advances only if that succeeds.
pub(super) fn drawing<T>(
    rng: &mut pml_rng,
    draw: impl FnOnce(&mut pml_rng) -> Result<T>,
) -> Result<T> {
    let mut advanced = rng.clone();
    draw(&mut advanced).inspect(|_| *rng = advanced)
}
