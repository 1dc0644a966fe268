//! All pointer handling. The macros take an argument by name, to name it in their errors.
//!
//! | argument | macro | gives |
//! |---|---|---|
//! | `*const T` | `input!(a)` | `&T` |
//! | `*const T`, length | `array!(coeffs, len)` | `&[T]`; an empty shift is the uniform one |
//! | `*const *const T`, length | `inputs!(values, count)` | `&[&T]` |
//! | `*const c_char` | `string!(path)` | `&CStr` |
//! | `*mut T`, a handle or a number | `output!(c)` | [`Output`] |
//! | the same, or null | `optional(c)` | [`Output`] |
//! | `*mut T`, length | `array_output!(coeffs, len)` | [`ArrayOutput`] |
//! | `*const *mut T`, length | `outputs!(values, count)` | [`Outputs`] |
//! | `*mut *mut T` | `new_handle!(out)` | [`NewHandle`] |
//! | `*mut T`, edited | `in_place!(a)` | `&mut T` |
//!
//! Outputs hold raw pointers, so one may be an input too: no reference to an input may be used
//! after the first `put`. Whatever can fail comes before that `put` as well. The target of
//! `in_place!` must not be borrowed again while that reference is in use.
//!
//! Each `unsafe fn` here requires the contract in [the parent module](super).

#![warn(unsafe_op_in_unsafe_fn)]

use std::alloc::{Layout, alloc};
use std::ffi::{CStr, c_char};
use std::{ptr, slice};

use super::guard::guard;
use crate::error::{Result, ensure, error};
use crate::runtime::Buf;

/// No array is longer than this many bytes, since no address space is.
const MAX_ARRAY_BYTES: usize = 1 << 56;

macro_rules! input {
    ($p:ident) => {
        $crate::ffi::pointers::borrow($p, stringify!($p))
    };
}

macro_rules! in_place {
    ($p:ident) => {
        $crate::ffi::pointers::borrow_mut($p, stringify!($p))
    };
}

macro_rules! array {
    ($p:ident, $len:expr) => {
        $crate::ffi::pointers::borrow_array($p, $len, stringify!($p))
    };
}

macro_rules! inputs {
    ($p:ident, $len:expr) => {
        $crate::ffi::pointers::borrow_all($p, $len, stringify!($p))
    };
}

macro_rules! string {
    ($p:ident) => {
        $crate::ffi::pointers::borrow_string($p, stringify!($p))
    };
}

macro_rules! output {
    ($p:ident) => {
        $crate::ffi::pointers::Output::new($p, stringify!($p))
    };
}

macro_rules! array_output {
    ($p:ident, $len:expr) => {
        $crate::ffi::pointers::ArrayOutput::new($p, $len, stringify!($p))
    };
}

macro_rules! outputs {
    ($p:ident, $len:expr) => {
        $crate::ffi::pointers::Outputs::new($p, $len, stringify!($p))
    };
}

macro_rules! new_handle {
    ($p:ident) => {
        $crate::ffi::pointers::NewHandle::new($p, stringify!($p))
    };
}

/// Fails if two of these outputs are one and not null.
macro_rules! distinct {
    ($($p:ident),+) => {
        $crate::ffi::pointers::check_distinct(&[$(($p.addr(), stringify!($p))),+])
    };
}

pub(super) use {
    array, array_output, distinct, in_place, input, inputs, new_handle, output, outputs, string,
};

fn check_address(address: usize, align: usize, name: &str) -> Result<()> {
    ensure!(address != 0, Null, "the argument `{name}` is NULL");
    ensure!(address.is_multiple_of(align), Argument, "`{name}` is not aligned to {align} bytes");
    Ok(())
}

fn check<T>(p: *const T, name: &str) -> Result<()> {
    check_address(p.addr(), align_of::<T>(), name)
}

/// The start of a plausible array, which is not null even if the array is empty.
fn check_array<T>(p: *const T, len: usize, name: &str) -> Result<*const T> {
    if len == 0 {
        return Ok(ptr::dangling());
    }
    check(p, name)?;
    let fits = len <= MAX_ARRAY_BYTES / size_of::<T>();
    ensure!(fits, Limit, "the array `{name}` cannot have {len} items");
    Ok(p)
}

pub(super) fn check_distinct(outputs: &[(usize, &str)]) -> Result<()> {
    for (k, &(address, second)) in outputs.iter().enumerate() {
        for &(other, first) in &outputs[..k] {
            let apart = address == 0 || address != other;
            ensure!(apart, Argument, "the outputs `{first}` and `{second}` are the same");
        }
    }
    Ok(())
}

pub(super) unsafe fn borrow<'a, T>(p: *const T, name: &str) -> Result<&'a T> {
    check(p, name)?;
    // SAFETY: it is not null, so it is live.
    Ok(unsafe { &*p })
}

pub(super) unsafe fn borrow_mut<'a, T>(p: *mut T, name: &str) -> Result<&'a mut T> {
    check(p, name)?;
    // SAFETY: it is not null, so it is live and this call's alone.
    Ok(unsafe { &mut *p })
}

pub(super) unsafe fn borrow_array<'a, T>(p: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    // SAFETY: the array is empty, or is not null and so has `len` items.
    Ok(unsafe { slice::from_raw_parts(check_array(p, len, name)?, len) })
}

pub(super) unsafe fn borrow_all<'a, T>(
    p: *const *const T,
    len: usize,
    name: &str,
) -> Result<&'a [&'a T]> {
    // SAFETY: the contract is the caller's.
    let handles = unsafe { borrow_array(p, len, name) }?;
    if let Some(k) = handles.iter().position(|handle| handle.is_null()) {
        return Err(error!(Null, "item {k} of the array `{name}` is NULL"));
    }
    // SAFETY: none is null, so each is live, and a reference has the layout of a pointer.
    Ok(unsafe { slice::from_raw_parts(handles.as_ptr().cast(), len) })
}

pub(super) unsafe fn borrow_string<'a>(p: *const c_char, name: &str) -> Result<&'a CStr> {
    check(p, name)?;
    // SAFETY: it is not null, so it is a C string.
    Ok(unsafe { CStr::from_ptr(p) })
}

/// Where a result goes: a live handle, or a number that need not be initialised.
pub(super) struct Output<T>(*mut T);

/// An output that the caller may decline by passing null.
pub(super) unsafe fn optional<T>(p: *mut T) -> Output<T> {
    Output(p)
}

impl<T> Output<T> {
    pub(super) unsafe fn new(p: *mut T, name: &str) -> Result<Self> {
        check(p, name).map(|()| Self(p))
    }

    pub(super) fn is_wanted(&self) -> bool {
        !self.0.is_null()
    }

    /// Replaces the value. It never fails: the result is there to end an export with.
    pub(super) fn put(self, value: T) -> Result<()> {
        if self.is_wanted() {
            // SAFETY: it is live, and the old value is read only if it has a destructor.
            unsafe { *self.0 = value };
        }
        Ok(())
    }
}

/// Where a list of results goes: an array of live handles, of which no two are the same.
pub(super) struct Outputs<T>(Buf<Output<T>>);

impl<T> Outputs<T> {
    pub(super) unsafe fn new(p: *const *mut T, len: usize, name: &str) -> Result<Self> {
        // SAFETY: the contract is the caller's.
        let handles = unsafe { borrow_array(p, len, name) }?;
        let mut sorted = Buf::collect(handles.iter().map(|handle| handle.addr()).zip(0usize..))?;
        sorted.sort_unstable();
        if let Some((0, k)) = sorted.first() {
            return Err(error!(Null, "item {k} of the array `{name}` is NULL"));
        }
        for pair in sorted.windows(2) {
            let ((address, i), (other, j)) = (pair[0], pair[1]);
            let apart = address != other;
            ensure!(apart, Argument, "the outputs `{name}[{i}]` and `{name}[{j}]` are the same");
        }
        // SAFETY: the contract is the caller's.
        Buf::try_collect(handles.iter().map(|&p| unsafe { Output::new(p, name) })).map(Self)
    }

    /// Replaces the value of each handle. It never fails.
    pub(super) fn put(mut self, mut values: Buf<T>) -> Result<()> {
        assert_eq!(self.0.len(), values.len());
        while let Some((output, value)) = self.0.pop().zip(values.pop()) {
            output.put(value)?;
        }
        Ok(())
    }
}

/// An array to be written. It need not be initialised, and may overlap an input array.
pub(super) struct ArrayOutput<T> {
    start: *mut T,
    len: usize,
    name: &'static str,
}

impl<T: Copy + Default> ArrayOutput<T> {
    pub(super) unsafe fn new(p: *mut T, len: usize, name: &'static str) -> Result<Self> {
        Ok(Self { start: check_array(p, len, name)?.cast_mut(), len, name })
    }

    /// Fails unless there is room for `count` items. After this, putting that many cannot fail.
    pub(super) fn holding(self, count: usize) -> Result<Self> {
        let Self { len, name, .. } = self;
        ensure!(count <= len, Argument, "the array `{name}` has length {len}, and needs {count}");
        Ok(self)
    }

    /// Writes `values` at the start, if they fit, and leaves the rest alone.
    pub(super) fn put(self, values: &[T]) -> Result<()> {
        self.holding(values.len())?.put_padded([values], values.len())
    }

    /// As [`Self::put`], for values that are not in a slice.
    pub(super) fn put_each(self, values: impl ExactSizeIterator<Item = T>) -> Result<()> {
        let Self { start, len, .. } = self.holding(values.len())?;
        // SAFETY: `k` is below the length of the array.
        values.take(len).enumerate().for_each(|(k, value)| unsafe { start.add(k).write(value) });
        Ok(())
    }

    /// Writes one piece after another, each padded with zeros to `width` items. The export has
    /// checked that they fit; they are the library's own memory, so none overlaps the array.
    pub(super) fn put_padded<'a>(
        self,
        pieces: impl IntoIterator<Item = &'a [T], IntoIter: 'a>,
        width: usize,
    ) -> Result<()>
    where
        T: 'a,
    {
        let mut done = 0;
        for piece in pieces {
            assert!(piece.len() <= width && width <= self.len - done);
            // SAFETY: the `width` items from `done` on are inside the array.
            unsafe {
                let start = self.start.add(done);
                start.copy_from(piece.as_ptr(), piece.len());
                (piece.len()..width).for_each(|k| start.add(k).write(T::default()));
            }
            done += width;
        }
        Ok(())
    }
}

/// Where the address of a new handle goes.
pub(super) struct NewHandle<T>(Output<*mut T>);

impl<T> NewHandle<T> {
    pub(super) unsafe fn new(p: *mut *mut T, name: &str) -> Result<Self> {
        // SAFETY: the contract is the caller's.
        unsafe { Output::new(p, name) }.map(Self)
    }

    /// Moves `value` to the heap, which can fail, for [`free`] to take back.
    pub(super) fn put(self, value: T) -> Result<()> {
        const { assert!(size_of::<T>() > 0) };
        // SAFETY: the size is not zero.
        let handle = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
        ensure!(!handle.is_null(), Memory, "out of memory: the system refused a handle");
        // SAFETY: the block is new, and has the layout of `T`.
        unsafe { handle.write(value) };
        self.0.put(handle)
    }
}

/// Frees a handle from [`NewHandle::put`], or does nothing with null.
pub(super) unsafe fn free<T>(handle: *mut T) {
    guard(|| {
        // SAFETY: the global allocator gave this block for a `T`, and its owner gives it up.
        drop((!handle.is_null()).then(|| unsafe { Box::from_raw(handle) }));
        Ok(())
    });
}

/// The body of an export that returns a value, not a status: `on_null` if the handle is null.
pub(super) unsafe fn query<T, R>(handle: *const T, on_null: R, ask: impl Fn(&T) -> R) -> R {
    let mut answer = None;
    guard(|| {
        // SAFETY: it is null or live.
        answer = unsafe { handle.as_ref() }.map(&ask);
        Ok(())
    });
    answer.unwrap_or(on_null)
}

/// Exchanges the values of two handles, which may be one.
pub(super) unsafe fn swap<T>(a: *mut T, b: *mut T) -> Result<()> {
    check(a, "a").and(check(b, "b"))?;
    // SAFETY: both are live, and `ptr::swap` lets them overlap.
    unsafe { ptr::swap(a, b) };
    Ok(())
}
