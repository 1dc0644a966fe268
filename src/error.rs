//! What a call can fail with: a kind for programs, and a message for people.

use std::fmt;

/// The result of every fallible call.
pub type Result<T> = std::result::Result<T, Error>;

/// The class of a failure. Each has one `PML_ERR_*` status in C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A required pointer is null. Only the C interface reports this.
    Null,
    /// An unknown enum value, an index out of range, a repeated point or a short buffer.
    Argument,
    /// The modulus is not prime.
    Modulus,
    /// The inputs have different moduli.
    FieldMismatch,
    /// The shapes of the inputs do not fit together.
    Dimension,
    /// Something that must be invertible is not.
    Singular,
    /// The system has no solution.
    Inconsistent,
    /// An algorithm asked for by name cannot serve this input.
    NotApplicable,
    /// The input or the result is past a documented size limit.
    Limit,
    /// Memory ran out.
    Memory,
    /// The host asked the call to stop.
    Interrupted,
    /// The text is malformed.
    Parse,
    /// A file could not be read or written.
    Io,
    /// A fault in this library.
    Internal,
}

/// A failure, with its cause in words and the values at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
}

impl Error {
    /// Formats the message fallibly, since memory may be what ran out.
    #[cold]
    pub(crate) fn new(kind: ErrorKind, cause: fmt::Arguments<'_>) -> Self {
        struct Fallible(String);
        impl fmt::Write for Fallible {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.try_reserve_exact(text.len()).map_err(|_| fmt::Error)?;
                self.0.push_str(text);
                Ok(())
            }
        }
        let mut text = Fallible(String::new());
        // A message cut short still tells the kind.
        let _ = fmt::write(&mut text, cause);
        Self { kind, message: text.0.into_boxed_str() }
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// `Some` of a value, or `None` for a failure of this kind.
pub(crate) fn unless<T>(kind: ErrorKind, result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == kind => Ok(None),
        other => other.map(Some),
    }
}

/// An [`Error`] of the named kind, with a formatted message.
macro_rules! error {
    ($kind:ident, $($cause:tt)+) => {
        $crate::error::Error::new($crate::error::ErrorKind::$kind, format_args!($($cause)+))
    };
}

/// Returns an [`Error`] of the named kind unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $kind:ident, $($cause:tt)+) => {
        if !$condition {
            return Err($crate::error::error!($kind, $($cause)+));
        }
    };
}

pub(crate) use {ensure, error};
