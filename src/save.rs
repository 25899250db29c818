//! Saving puzzles and solutions in the format that a file's extension names.

use std::path::Path;

use crate::error::Error;
use crate::files;
use crate::flood::formats::{self, letters};
use crate::puzzle::{Puzzle, Solution};
use crate::render::steps;

/// A kind of file that can be written.
pub trait Format: Copy + Eq + 'static {
    /// Each format with its extension.
    const ALL: &'static [(Self, &'static str)];

    fn extension(self) -> &'static str {
        Self::ALL.iter().find(|format| format.0 == self).map_or("", |format| format.1)
    }

    fn of(path: &Path) -> Result<Self, Error> {
        let extension = files::extension(path);
        Self::ALL.iter().find(|format| format.1 == extension).map(|format| format.0).ok_or_else(|| {
            let known: Vec<String> = Self::ALL.iter().map(|format| format!(".{}", format.1)).collect();
            Error::request(format!("the name {} must end in one of {}", path.display(), known.join(" ")))
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PuzzleFormat {
    Letters,
}

impl Format for PuzzleFormat {
    const ALL: &'static [(Self, &'static str)] = &[(Self::Letters, "txt")];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolutionFormat {
    Sheet,
    Animation,
    Moves,
}

impl Format for SolutionFormat {
    const ALL: &'static [(Self, &'static str)] =
        &[(Self::Sheet, "png"), (Self::Animation, "gif"), (Self::Moves, "txt")];
}

pub fn puzzle(puzzle: &Puzzle, path: &Path) -> Result<(), Error> {
    let Puzzle::Flood(level) = puzzle;
    let bytes = match PuzzleFormat::of(path)? {
        PuzzleFormat::Letters => letters::write(level)
            .ok_or_else(|| Error::request("a letter grid of this size would be read on the other lattice"))?
            .into_bytes(),
    };
    Ok(files::save(path, &bytes)?)
}

pub fn solution(puzzle: &Puzzle, solution: &Solution, path: &Path) -> Result<(), Error> {
    let (Puzzle::Flood(level), Solution::Flood(moves)) = (puzzle, solution);
    let bytes = match SolutionFormat::of(path)? {
        SolutionFormat::Sheet => steps::sheet(level, moves).map_err(Error::request)?,
        SolutionFormat::Moves => formats::moves::write(moves, &level.palette).into_bytes(),
        SolutionFormat::Animation => steps::animation(level, moves).map_err(Error::request)?,
    };
    Ok(files::save(path, &bytes)?)
}
