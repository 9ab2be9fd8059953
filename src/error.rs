//! The one error type.

use serde::Serialize;
use std::fmt;

/// A problem with the input. It names the field or line, and says what to do about it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Error {
    field: String,
    message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into() }
    }

    #[cfg_attr(target_arch = "wasm32", allow(dead_code, reason = "the readers of files are a module of their own"))]
    pub(crate) fn at_line(line: usize, message: impl Into<String>) -> Self {
        Self::new(format!("line {line}"), message)
    }

    /// Where the problem is: a path such as `population.degrees[1]`, or a place such as `line 12`.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// What is wrong, and the remedy. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.field, self.message)
    }
}

impl std::error::Error for Error {}

/// Returns an [`Error`] for a field, with a formatted message.
macro_rules! refuse {
    ($field:expr, $($message:tt)+) => {
        return Err($crate::error::Error::new($field, format!($($message)+)))
    };
}
pub(crate) use refuse;

/// As [`refuse`], for a line of a file.
#[cfg_attr(target_arch = "wasm32", allow(unused_macros))]
macro_rules! refuse_at {
    ($line:expr, $($message:tt)+) => {
        return Err($crate::error::Error::at_line($line, format!($($message)+)))
    };
}
#[cfg_attr(target_arch = "wasm32", allow(unused_imports))]
pub(crate) use refuse_at;
