//! Saving puzzles, solutions and races in the format that a file's extension names.

use std::path::Path;

use crate::compare::Results;
use crate::error::Error;
use crate::files;
use crate::flood::formats::{graphs, letters, moves, native, puz};
use crate::puzzle::{Puzzle, Solution};
use crate::render::{board, charts, steps, svg};

/// A kind of file that can be written.
pub trait Format: Copy + Eq + 'static {
    /// Each format with its extensions, the usual one first.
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
    Native,
    Letters,
    Puz,
    Png,
    Svg,
    Dot,
    Gml,
}

impl Format for PuzzleFormat {
    const ALL: &[(Self, &str)] = &[
        (Self::Native, "toml"),
        (Self::Letters, "txt"),
        (Self::Puz, "puz"),
        (Self::Png, "png"),
        (Self::Svg, "svg"),
        (Self::Dot, "dot"),
        (Self::Gml, "gml"),
    ];
}

impl PuzzleFormat {
    /// What a level loses in a format that it can be read back from.
    pub fn loss(self) -> Option<&'static str> {
        match self {
            Self::Letters => {
                Some("a letter grid keeps only the board, not its colours, name, par or solution")
            }
            Self::Puz => Some("a .puz file keeps neither the level's colours nor its name"),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolutionFormat {
    Sheet,
    Animation,
    Moves,
    /// The level, with the solution in it.
    Native,
}

impl Format for SolutionFormat {
    const ALL: &[(Self, &str)] =
        &[(Self::Sheet, "png"), (Self::Animation, "gif"), (Self::Moves, "txt"), (Self::Native, "toml")];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RaceFormat {
    Table,
    Charts,
}

impl Format for RaceFormat {
    const ALL: &[(Self, &str)] = &[(Self::Table, "csv"), (Self::Charts, "png")];
}

#[cfg(feature = "train")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WeightsFormat;

#[cfg(feature = "train")]
impl Format for WeightsFormat {
    const ALL: &[(Self, &str)] = &[(Self, crate::nn::EXTENSION)];
}

/// The puzzle in Pleat's own format.
pub fn native_text(Puzzle::Flood(level): &Puzzle, solution: Option<&Solution>) -> String {
    native::write(level, solution.map(|Solution::Flood(moves)| &moves[..]))
}

/// Saves a puzzle, with its solution if the format has room for one.
pub fn puzzle(puzzle: &Puzzle, solution: Option<&Solution>, path: &Path) -> Result<(), Error> {
    let Puzzle::Flood(level) = puzzle;
    let no_lattice = "a letter grid means triangles at 29 rows of 10 and squares at any other size, so this board needs .toml";
    let bytes = match PuzzleFormat::of(path)? {
        PuzzleFormat::Native => native_text(puzzle, solution).into_bytes(),
        PuzzleFormat::Letters => {
            letters::write(level).ok_or_else(|| Error::request(no_lattice))?.into_bytes()
        }
        PuzzleFormat::Puz => puz::write(level, solution.map(|Solution::Flood(moves)| &moves[..]))
            .map_err(Error::request)?
            .into_bytes(),
        PuzzleFormat::Png => board::png(level).map_err(Error::request)?,
        PuzzleFormat::Svg => svg::board(level).into_bytes(),
        PuzzleFormat::Dot => graphs::dot(level).into_bytes(),
        PuzzleFormat::Gml => graphs::gml(level).into_bytes(),
    };
    Ok(files::save(path, &bytes)?)
}

pub fn solution(puzzle: &Puzzle, solution: &Solution, path: &Path) -> Result<(), Error> {
    let (Puzzle::Flood(level), Solution::Flood(taps)) = (puzzle, solution);
    let bytes = match SolutionFormat::of(path)? {
        SolutionFormat::Sheet => steps::sheet(level, taps).map_err(Error::request)?,
        SolutionFormat::Animation => steps::animation(level, taps).map_err(Error::request)?,
        SolutionFormat::Moves => moves::write(taps, &level.palette).into_bytes(),
        SolutionFormat::Native => native_text(puzzle, Some(solution)).into_bytes(),
    };
    Ok(files::save(path, &bytes)?)
}

pub fn race(results: &Results, path: &Path) -> Result<(), Error> {
    let bytes = match RaceFormat::of(path)? {
        RaceFormat::Table => results.to_csv().into_bytes(),
        RaceFormat::Charts => charts::png(&results.charts()).map_err(Error::request)?,
    };
    Ok(files::save(path, &bytes)?)
}
