//! Kaggle's submissions: a puzzle's id and its moves in each row.

use std::collections::HashSet;

use super::{kaggle, moves};
use crate::base::Error;
use crate::families::permutation::{Level, Move};
use crate::text::{Reader, Source, Table};

const COLUMNS: [&str; 2] = ["id", "moves"];

pub fn table<'a>(source: &Source<'a>) -> Option<Table<'a>> {
    // A table of boards may have these columns too.
    let is_own = |table: &Table| table.column(&["board", "grid", "puzzle"]).is_none();
    Table::find(source, |table| is_own(table) && COLUMNS.iter().all(|name| table.column(&[name]).is_some()))
}

pub fn is_likely(text: &str) -> bool {
    table(&Source::new(text)).is_some()
}

/// Reads each row with its puzzle. A row of any other is skipped if `may_skip`, and is otherwise a fault.
pub fn parse<'a>(
    text: &str,
    levels: &[&'a Level],
    may_skip: bool,
) -> Result<Vec<(&'a Level, Vec<Move>)>, Error> {
    let source = Source::new(text);
    let mut table =
        table(&source).ok_or_else(|| Error::malformed("no header has the columns id and moves"))?;
    let columns = kaggle::columns(&source, &table, COLUMNS)?;
    let mut solutions = Vec::new();
    let mut ids = HashSet::new();
    table.read(&mut Reader::new(&source, &[]), &columns, |_, record| {
        let [id, written] = columns.map(|column| record[column]);
        let number = kaggle::whole_number(&source, id)?;
        match levels.iter().find(|level| level.id == Some(number)) {
            _ if !ids.insert(number) => return Err(source.fault(id, "this id is used twice")),
            Some(level) => solutions.push((*level, moves::parse_block(text, written, &level.mechanism)?)),
            None if may_skip => {}
            None => return Err(source.fault(id, "no puzzle has this id")),
        }
        Ok(())
    })?;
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
