//! Saving puzzles, solutions and races in the format that a file's extension names.

use std::io::Read;
use std::path::Path;

use flate2::Compression;
use flate2::read::GzEncoder;

use super::compare::Results;
use super::puzzle::{Member, Puzzle, Solution};
use super::recognize;
use crate::base::choice::Choice;
use crate::base::error::Error;
use crate::base::files;
use crate::families::flood::Level;
use crate::families::flood::draw::{board, steps, svg};
use crate::families::flood::formats::{graphs, puz};
use crate::family::Family;
use crate::graphics::drawing::Animation;
use crate::graphics::{chart_png, export};

/// A kind of file that can be written. Its names are its extensions, the usual one first.
pub trait Format: Choice {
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
    /// Kaggle's `puzzles.csv`.
    Table,
    Puz,
    Png,
    Svg,
    Dot,
    Gml,
}

impl Format for PuzzleFormat {}

impl Choice for PuzzleFormat {
    const ALL: &[(Self, &str)] = &[
        (Self::Native, "toml"),
        (Self::Letters, "txt"),
        (Self::Table, "csv"),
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
            Self::Letters | Self::Table => {
                Some("plain text keeps only the board, not its colours, name, par or solution")
            }
            Self::Puz => Some("a .puz file keeps neither the level's colours nor its name"),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolutionFormat {
    /// Numbered steps, or the solved board where the order of steps does not matter.
    Sheet,
    Animation,
    Moves,
    /// Kaggle's, gzipped or not.
    Submission,
    /// The level, with the solution in it.
    Native,
}

impl Format for SolutionFormat {}

impl Choice for SolutionFormat {
    const ALL: &[(Self, &str)] = &[
        (Self::Sheet, "png"),
        (Self::Animation, "gif"),
        (Self::Moves, "txt"),
        (Self::Native, "toml"),
        (Self::Submission, "csv"),
        (Self::Submission, "gz"),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RaceFormat {
    Table,
    Charts,
}

impl Format for RaceFormat {}

impl Choice for RaceFormat {
    const ALL: &[(Self, &str)] = &[(Self::Table, "csv"), (Self::Charts, "png")];
}

#[cfg(feature = "train")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WeightsFormat;

#[cfg(feature = "train")]
impl Format for WeightsFormat {}

#[cfg(feature = "train")]
impl Choice for WeightsFormat {
    const ALL: &[(Self, &str)] = &[(Self, crate::engine::nn::EXTENSION)];
}

/// Saves a puzzle, with its solution if the format has room for one.
pub fn puzzle(puzzle: &Puzzle, solution: Option<&Solution>, path: &Path) -> Result<(), Error> {
    let moves = solution.and_then(Level::unwrap).map(Vec::as_slice);
    let bytes = match (PuzzleFormat::of(path)?, puzzle) {
        (PuzzleFormat::Native, _) => puzzle.to_native(solution).into_bytes(),
        (PuzzleFormat::Letters, _) => plain_text(puzzle)?.into_bytes(),
        (PuzzleFormat::Table, _) if puzzle.family() == Family::Santa => plain_text(puzzle)?.into_bytes(),
        (PuzzleFormat::Puz, Puzzle::Flood(level)) => {
            puz::write(level, moves).map_err(Error::request)?.into_bytes()
        }
        (PuzzleFormat::Png, Puzzle::Flood(level)) => board::png(level).map_err(Error::request)?,
        (PuzzleFormat::Svg, Puzzle::Flood(level)) => svg::board(level).into_bytes(),
        (PuzzleFormat::Dot, Puzzle::Flood(level)) => graphs::dot(level).into_bytes(),
        (PuzzleFormat::Gml, Puzzle::Flood(level)) => graphs::gml(level).into_bytes(),
        (PuzzleFormat::Png, _) => {
            export::png(&animation(puzzle, None)?.board(0.0, false)).map_err(Error::request)?
        }
        (PuzzleFormat::Svg, _) => {
            export::svg(&animation(puzzle, None)?.board(0.0, false), puzzle.name()).into_bytes()
        }
        (format, _) => {
            return Err(Error::request(format!(".{} cannot hold this kind of puzzle", format.name())));
        }
    };
    Ok(files::save(path, &bytes)?)
}

fn plain_text(puzzle: &Puzzle) -> Result<String, Error> {
    let text = puzzle.to_plain().map_err(Error::request)?;
    match recognize::guess(&text) {
        guess if guess == puzzle.family() => Ok(text),
        guess => Err(Error::request(format!(
            "as plain text this would be taken for {}, so it needs .toml",
            guess.title()
        ))),
    }
}

fn animation(puzzle: &Puzzle, solution: Option<&Solution>) -> Result<Box<dyn Animation>, Error> {
    puzzle.animation(solution).ok_or_else(|| Error::request("there is no picture of this"))
}

pub fn solution(puzzle: &Puzzle, solution: &Solution, path: &Path) -> Result<(), Error> {
    let bytes = match (SolutionFormat::of(path)?, Level::of(puzzle).zip(Level::unwrap(solution))) {
        (SolutionFormat::Moves, _) => puzzle.write_solution(solution).map_err(Error::request)?.into_bytes(),
        (SolutionFormat::Native, _) => puzzle.to_native(Some(solution)).into_bytes(),
        (SolutionFormat::Sheet, Some((level, taps))) => steps::sheet(level, taps).map_err(Error::request)?,
        (SolutionFormat::Animation, Some((level, taps))) => {
            steps::animation(level, taps).map_err(Error::request)?
        }
        (SolutionFormat::Submission, _) => return submission([(puzzle, solution)].into_iter(), path),
        (SolutionFormat::Sheet, None) if puzzle.family().has_lengths() => {
            export::sheet(&*animation(puzzle, Some(solution))?).map_err(Error::request)?
        }
        (SolutionFormat::Sheet, None) => {
            let solved = animation(puzzle, Some(solution))?.board(solution.steps() as f32, false);
            export::png(&solved).map_err(Error::request)?
        }
        (SolutionFormat::Animation, None) => {
            export::animation(&*animation(puzzle, Some(solution))?).map_err(Error::request)?
        }
    };
    Ok(files::save(path, &bytes)?)
}

pub fn submission<'a>(
    rows: impl Iterator<Item = (&'a Puzzle, &'a Solution)>,
    path: &Path,
) -> Result<(), Error> {
    use crate::families::permutation::Level;

    let row = |(puzzle, solution)| {
        Some((Level::of(puzzle).filter(|_| puzzle.family() == Family::Santa)?, &Level::unwrap(solution)?[..]))
    };
    let rows: Vec<_> = rows
        .map(row)
        .collect::<Option<_>>()
        .ok_or_else(|| Error::request("only permutation puzzles have a .csv of moves"))?;
    let mut bytes = crate::families::permutation::formats::submission::write(rows.into_iter()).into_bytes();
    if files::extension(path) == "gz" {
        let text = std::mem::take(&mut bytes);
        GzEncoder::new(&text[..], Compression::default()).read_to_end(&mut bytes).map_err(Error::request)?;
    }
    Ok(files::save(path, &bytes)?)
}

pub fn race(results: &Results, path: &Path) -> Result<(), Error> {
    let bytes = match RaceFormat::of(path)? {
        RaceFormat::Table => results.to_csv().into_bytes(),
        RaceFormat::Charts => chart_png::png(&results.charts()).map_err(Error::request)?,
    };
    Ok(files::save(path, &bytes)?)
}
