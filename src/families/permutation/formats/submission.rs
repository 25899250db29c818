//! Kaggle's submissions: a puzzle's id and its moves in each row.

use std::collections::HashSet;

use super::{moves, table};
use crate::base::{Error, Place};
use crate::families::permutation::{Level, Move};

const COLUMNS: [&str; 2] = ["id", "moves"];

pub fn is_likely(text: &str) -> bool {
    table::has_columns(text, &COLUMNS)
}

/// Reads each row with its puzzle. A row of any other is skipped if `may_skip`, and is otherwise a fault.
pub fn parse<'a>(
    text: &str,
    levels: &[&'a Level],
    may_skip: bool,
) -> Result<Vec<(&'a Level, Vec<Move>)>, Error> {
    let (mut solutions, mut ids) = (Vec::new(), HashSet::new());
    for [id, field] in table::rows(text, COLUMNS)? {
        let (number, fault) =
            (table::number(text, id)?, |cause: &str| Place::of_slice(text, id).error(cause));
        match levels.iter().find(|level| level.id == Some(number)) {
            _ if !ids.insert(number) => return Err(fault("this id is used twice")),
            Some(level) => solutions.push((*level, moves::parse_block(text, field, &level.mechanism)?)),
            None if may_skip => {}
            None => return Err(fault("no puzzle has this id")),
        }
    }
    if solutions.is_empty() {
        Err(Error::malformed("no row has the id of this puzzle"))
    } else {
        Ok(solutions)
    }
}

/// An inverse move begins with '-', as Kaggle demands, so no guard against spreadsheets can go before it.
pub fn write<'a>(solutions: impl Iterator<Item = (&'a Level, &'a [Move])>) -> String {
    let row = |(level, moves): (&Level, _)| {
        format!("{},{}\n", level.id.unwrap_or(0), moves::spell(moves, &level.mechanism))
    };
    format!("{}\n{}", COLUMNS.join(","), solutions.map(row).collect::<String>())
}
