//! A text that is to be read, and how sure a family is that it is its own.

use std::cell::OnceCell;
use std::path::Path;

use crate::base::forms::Sheet;
use crate::base::{Error, ErrorKind, Place};

/// The surest family gets to read a text. If several are equally sure and can all read it, the user is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confidence {
    No,
    /// It could be read so, but only if the user asks.
    Possible,
    /// The text has the right shape and symbols, as much else has.
    Plausible,
    /// The text has a telling look, though it may break the format.
    Likely,
    /// The text meets conditions that chance seldom does.
    Strong,
    /// The text has a header or a syntax that only this family uses.
    Certain,
}

pub struct Source<'a> {
    pub text: &'a str,
    /// Empty if it came from no file.
    pub path: &'a Path,
    /// A second file that the user named to explain this one, such as a table of moves.
    pub companion: Option<&'a Path>,
    /// Whether the user has named the family.
    pub is_forced: bool,
    sheet: OnceCell<Sheet<'a>>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, path: Path::new(""), companion: None, is_forced: false, sheet: OnceCell::new() }
    }

    pub fn sheet(&self) -> &Sheet<'a> {
        self.sheet.get_or_init(|| Sheet::new(self.text))
    }

    /// Refuses a text whose titles or remarks have one of `phrases`, since they hint at `variant`, which the
    /// cells do not show. A user who has named the family gets a note instead.
    pub fn refuse_mention(
        &self,
        phrases: &[&'static str],
        variant: &str,
        notes: &mut Vec<String>,
    ) -> Result<(), Error> {
        let Some((line, phrase)) = self.sheet().mention(phrases) else { return Ok(()) };
        let place = Place::of_slice(self.text, line);
        if self.is_forced {
            notes.push(format!("Line {} says \"{phrase}\", which was not taken as a rule.", place.line));
            return Ok(());
        }
        Err(place
            .error(format!("this line says \"{phrase}\", so this may be {variant}"))
            .with_kind(ErrorKind::Unsupported))
    }
}
