//! Families with a file that holds the solutions of many levels.

use super::{Family, Puzzle, Solution};
use crate::base::Error;

pub trait Batch: Family {
    fn is_batch(text: &str) -> bool;

    /// Each solution in `text`, with the one of `levels` that it is for.
    fn read_batch(text: &str, levels: &[&Self]) -> Result<Vec<(Self, Self::Solution)>, Error>;

    /// `None` if some of the levels have no place in such a file.
    fn write_batch(rows: &[(&Self, &Self::Solution)]) -> Option<String>;
}

type Row = (Puzzle, Solution);

pub struct BatchFormat {
    pub is_batch: fn(&str) -> bool,
    pub read: fn(&str, &[Puzzle]) -> Result<Vec<Row>, Error>,
    pub write: fn(&[Row]) -> Option<String>,
}

impl BatchFormat {
    pub const fn of<F: Batch>() -> Self {
        Self {
            is_batch: F::is_batch,
            read: |text, puzzles| {
                let rows = F::read_batch(text, &Puzzle::levels(puzzles))?;
                Ok(rows
                    .into_iter()
                    .map(|(level, solution)| (level.into(), Solution::new(solution)))
                    .collect())
            },
            write: |rows| {
                let mut own_rows = Vec::new();
                for (puzzle, solution) in rows {
                    own_rows.push((puzzle.get()?, solution.get()?));
                }
                F::write_batch(&own_rows)
            },
        }
    }
}
