//! The one error that passes between layers and leaves the library.

use std::fmt;
use std::path::{Path, PathBuf};

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// A file's content breaks its format or is past a limit.
    Malformed,
    /// A picture shows no board that can be read.
    NoBoard,
    /// A name, an option or a combination of them is not valid.
    Usage,
    /// The request is valid, but this family or format cannot do it.
    Unsupported,
    /// Some moves are illegal, or do not solve the puzzle.
    InvalidSolution,
    /// The work was stopped or met a limit before it had a result.
    GaveUp,
    /// A text could be a puzzle of more than one family.
    Ambiguous,
}

/// A place in a text. Lines and columns count from 1, as in an editor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    /// Where the byte at `offset` stands in `text`.
    pub(crate) fn of(text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        Self { line: before.matches('\n').count() + 1, column: last_line.chars().count() + 1 }
    }

    /// Where `part`, a slice of `text`, begins.
    pub(crate) fn of_slice(text: &str, part: &str) -> Self {
        Self::of(text, part.as_ptr().addr().saturating_sub(text.as_ptr().addr()))
    }

    pub(crate) fn error(self, cause: impl fmt::Display) -> Error {
        Error { place: Some(self), ..Error::malformed(cause) }
    }
}

/// Why something could not be done. It displays as a sentence that names the cause, and the line
/// and column if there is one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Error {
    kind: ErrorKind,
    /// Set only if it is not the file that the caller named.
    file: Option<PathBuf>,
    place: Option<Place>,
    cause: String,
    /// What to try on the command line.
    advice: Option<Box<str>>,
}

impl Error {
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where in a text the fault is, if it is in one place.
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    pub(crate) fn new(kind: ErrorKind, cause: impl fmt::Display) -> Self {
        Self { kind, file: None, place: None, cause: cause.to_string(), advice: None }
    }

    pub(crate) fn malformed(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Malformed, cause)
    }

    pub(crate) fn usage(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Usage, cause)
    }

    pub(crate) fn unsupported(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Unsupported, cause)
    }

    pub(crate) fn gave_up(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::GaveUp, cause)
    }

    pub(crate) fn too_new(version: impl fmt::Display, newest: usize) -> Self {
        Self::unsupported(format!(
            "this is version {version:.20}, from a newer Pleat; this Pleat reads up to version {newest}, so please update it"
        ))
    }

    pub(crate) fn in_file(self, path: &Path) -> Self {
        Self { file: Some(path.to_owned()), ..self }
    }

    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn prefixed(self, words: impl fmt::Display) -> Self {
        Self { cause: format!("{words}{}", self.cause), ..self }
    }

    pub(crate) fn with_advice(self, advice: String) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }

    #[cfg(feature = "gui")]
    pub(crate) fn without_advice(self) -> Self {
        Self { advice: None, ..self }
    }

    /// For a fault in a piece of a text that begins after this many lines.
    pub(crate) fn after_lines(self, lines: usize) -> Self {
        Self { place: self.place.map(|place| Place { line: place.line + lines, ..place }), ..self }
    }

    /// Drops the place, for a text that the user never saw.
    pub(crate) fn without_place(self) -> Self {
        Self { place: None, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}: ", file.display())?;
        }
        if let Some(Place { line, column }) = self.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.cause)?;
        self.advice.iter().try_for_each(|advice| write!(f, "; {advice}"))
    }
}

/// Lets `?` turn a layer's own typed error into an [`Error`] of this kind.
macro_rules! error_kind {
    ($source:ty, $kind:ident) => {
        #[doc(hidden)]
        impl From<$source> for $crate::base::Error {
            fn from(source: $source) -> Self {
                Self::new($crate::base::ErrorKind::$kind, source)
            }
        }
    };
}

pub(crate) use error_kind;
