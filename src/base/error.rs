//! The one error that leaves the library.

use super::files::FileError;
use super::files::text::ParseError;
use crate::vision::Refusal;
use crate::vision::decode::DecodeError;

/// Why something could not be loaded or saved. It displays as a sentence that names the cause,
/// and the line and column if there is one.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(Cause);

#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error(transparent)]
    File(FileError),
    #[error(transparent)]
    Text(ParseError),
    #[error(transparent)]
    Picture(DecodeError),
    #[error(transparent)]
    Board(Refusal),
    #[error("{0}")]
    Request(String),
}

impl Error {
    /// What was asked for cannot be done, for this reason.
    pub(crate) fn request(reason: impl ToString) -> Self {
        Self(Cause::Request(reason.to_string()))
    }
}

macro_rules! caused_by {
    ($($variant:ident($source:ty)),*) => {$(
        #[doc(hidden)]
        impl From<$source> for Error {
            fn from(source: $source) -> Self {
                Self(Cause::$variant(source))
            }
        }
    )*};
}

caused_by!(File(FileError), Text(ParseError), Picture(DecodeError), Board(Refusal));
