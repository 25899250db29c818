//! Lists of moves in a puzzle's own notation, or the JSON that `pleat solve` prints.

use std::collections::HashMap;

use serde::Deserialize;

use crate::base::files::solutions;
use crate::base::files::text::content_lines;
use crate::base::{Error, Place};
use crate::families::permutation::{Mechanism, Move};

/// "R0 C2'" for a sliding puzzle, "R U2 F'" for a Rubik's cube, and otherwise Kaggle's "f0.-r1".
pub fn spell(moves: &[Move], mechanism: &Mechanism) -> String {
    let separator = if matches!(mechanism, Mechanism::Fixed(set) if !set.has_face_turns) { "." } else { " " };
    moves.iter().map(|&turn| mechanism.name(turn)).collect::<Vec<_>>().join(separator)
}

pub fn parse(text: &str, mechanism: &Mechanism) -> Result<Vec<Move>, Error> {
    #[derive(Deserialize)]
    struct Answer {
        moves: Vec<String>,
    }

    match solutions::json(text)? {
        None => parse_block(text, text, mechanism),
        Some(Answer { moves }) => {
            let names = Names::of(mechanism);
            let numbered = (1..).zip(&moves);
            numbered
                .map(|(number, name)| {
                    names.find(name).map_err(|cause| Error::malformed(format!("move {number}: {cause}")))
                })
                .collect()
        }
    }
}

/// Reads the moves in `block`, a slice of `text`.
pub fn parse_block(text: &str, block: &str, mechanism: &Mechanism) -> Result<Vec<Move>, Error> {
    let names = Names::of(mechanism);
    let words = content_lines(block)
        .flat_map(|line| line.split(|c: char| c.is_whitespace() || matches!(c, '.' | ',')));
    words
        .filter(|word| !word.is_empty())
        .map(|word| names.find(word).map_err(|cause| Place::of_slice(text, word).error(cause)))
        .collect()
}

struct Names<'a> {
    mechanism: &'a Mechanism,
    moves: HashMap<String, Move>,
}

impl<'a> Names<'a> {
    fn of(mechanism: &'a Mechanism) -> Self {
        Self {
            mechanism,
            moves: (0..mechanism.move_count() as u16)
                .rev()
                .map(Move)
                .map(|turn| (mechanism.name(turn), turn))
                .collect(),
        }
    }

    /// Case matters only where a user has named the moves.
    fn find(&self, word: &str) -> Result<Move, Error> {
        let tidied = || match self.mechanism {
            Mechanism::Sliding(_) => {
                word.to_uppercase().replace("ROW", "R").replace("COL", "C").replace('’', "'")
            }
            Mechanism::Fixed(set) if set.has_face_turns => word.replace('’', "'").replace("2'", "2"),
            Mechanism::Fixed(set) => {
                if set.form.is_some() {
                    word.to_lowercase()
                } else {
                    word.to_owned()
                }
            }
        };
        self.moves.get(word).or_else(|| self.moves.get(&tidied())).copied().ok_or_else(|| {
            let [first, last] =
                [0, self.mechanism.move_count() as u16 - 1].map(|turn| self.mechanism.name(Move(turn)));
            Error::malformed(format!(
                "\"{word:.20}\" is not a move of this puzzle, whose moves run from {first} to {last}"
            ))
        })
    }
}
