//! One way in which a family's puzzles are written, and what comes of reading a text that way.

use super::{Family, Puzzle, Solution, Stored};
use crate::base::Error;
use crate::text::{Account, Reader, Source, Variant};

/// A puzzle with the solution that was stored with it, which may be wrong.
pub type Opened = (Puzzle, Option<Solution>);

pub fn opened<F: Family>(level: impl Into<Stored<F>>) -> Opened {
    let Stored { puzzle, solution } = level.into();
    (puzzle.into(), solution.map(Solution::new))
}

pub struct Format {
    /// As in "read as a grid".
    pub name: &'static str,
    /// The other puzzles that are written in the same way, and that only a title or a key tells apart.
    pub variants: &'static [Variant],
    /// A strict parser. It claims a text that is its own, marks each part that it understands, and returns the
    /// puzzles. For any other text it returns none.
    pub parse: fn(&mut Reader) -> Result<Vec<Opened>, Error>,
}

/// What one format makes of a text.
#[derive(Clone, Debug)]
pub struct Reading {
    pub format: &'static str,
    pub account: Account,
    /// Empty if the parser found a fault.
    pub puzzles: Vec<Opened>,
    /// The parser's. Even without one, a doubt in the account stops the answer.
    pub fault: Option<Error>,
    /// How many bytes of the text it covers. A piece of a long file leaves its last puzzle to the next piece.
    pub length: usize,
}

impl Format {
    pub fn reader<'a>(&self, source: &'a Source<'a>) -> Reader<'a> {
        Reader::new(source, self.variants)
    }

    pub fn read(&self, mut reader: Reader) -> Reading {
        let mut length = reader.text.len();
        let mut puzzles = Vec::new();
        let mut fault = None;
        match (self.parse)(&mut reader) {
            Ok(parsed) => puzzles = parsed,
            Err(error) => fault = Some(error),
        }
        // More of the last puzzle, or its solution, may follow the cut.
        if reader.is_cut && puzzles.len() > 1 && puzzles.len() == reader.starts().len() {
            puzzles.pop();
            length = reader.starts()[puzzles.len()];
        }
        if !puzzles.is_empty() {
            reader.account_for_rest(length);
        }
        Reading { format: self.name, account: reader.into_account(), puzzles, fault, length }
    }

    /// The levels of a text that is known to be in this format.
    pub fn levels<F: Family>(&self, text: &str) -> Result<Vec<F>, Error> {
        let source = Source::new(text);
        let reading = self.read(self.reader(&source));
        match reading.objection() {
            Some(error) => Err(error.clone()),
            None if reading.puzzles.is_empty() => Err(Error::malformed(format!("this is not {}", self.name))),
            None => Ok(reading.puzzles.iter().filter_map(|opened| opened.0.get().cloned()).collect()),
        }
    }
}

impl Reading {
    /// Why it cannot be the answer.
    pub fn objection(&self) -> Option<&Error> {
        // What names another puzzle explains a fault better than the parser can.
        let doubt = self.account.doubts.first().map(|doubt| &doubt.error);
        doubt.or(self.fault.as_ref())
    }
}
