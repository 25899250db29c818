//! Saving puzzles, solutions and races in the format that a file's extension names.

use std::io::Read;
use std::path::Path;

use flate2::Compression;
use flate2::read::GzEncoder;

use super::Registry;
use super::compare::Results;
use crate::base::{Choice, Error, ErrorKind, files};
use crate::family::{Puzzle, Solution};
use crate::graphics::{chart_png, export};

/// A kind of file that can be written. Its names are its extensions, the usual one first.
pub trait Format: Choice {
    fn of(path: &Path) -> Result<Self, Error> {
        let extension = files::extension(path);
        Self::ALL.iter().find(|format| format.1 == extension).map(|format| format.0).ok_or_else(|| {
            let known: Vec<String> = Self::ALL.iter().map(|format| format!(".{}", format.1)).collect();
            Error::usage(format!("the name {} must end in one of {}", path.display(), known.join(" ")))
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
    /// The solutions of many puzzles, gzipped or not.
    Batch,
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
        (Self::Batch, "csv"),
        (Self::Batch, "gz"),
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
pub fn puzzle(
    puzzle: &Puzzle,
    solution: Option<&Solution>,
    path: &Path,
    registry: &Registry,
) -> Result<(), Error> {
    let board = || puzzle.animation(None).board(0.0, false);
    let bytes = match PuzzleFormat::of(path)? {
        PuzzleFormat::Native => puzzle.to_native(solution).into_bytes(),
        PuzzleFormat::Png => export::png(&board())?,
        PuzzleFormat::Svg => export::svg(&board(), puzzle.name()).into_bytes(),
        format => {
            let cannot = || Error::unsupported(format!(".{} cannot hold this kind of puzzle", format.name()));
            let text = puzzle.export(format.name(), solution).ok_or_else(cannot)??;
            let is_same = |back: Vec<super::Loaded>| matches!(&back[..], [back] if back.puzzle.summary() == puzzle.summary());
            if format == PuzzleFormat::Letters
                && !super::open::bytes(text.as_bytes(), Path::new(""), registry.into()).is_ok_and(is_same)
            {
                return Err(Error::unsupported(
                    "as plain text this could be taken for another puzzle, so it needs .toml",
                ));
            }
            text.into_bytes()
        }
    };
    Ok(files::save(path, &bytes)?)
}

pub fn solution(puzzle: &Puzzle, solution: &Solution, path: &Path, registry: &Registry) -> Result<(), Error> {
    let animation = || puzzle.animation(Some(solution));
    let bytes = match SolutionFormat::of(path)? {
        SolutionFormat::Moves => puzzle.write_solution(solution)?.into_bytes(),
        SolutionFormat::Native => puzzle.to_native(Some(solution)).into_bytes(),
        SolutionFormat::Batch => return batch(&[(puzzle.clone(), solution.clone())], path, registry),
        SolutionFormat::Sheet if puzzle.family().has_lengths() => export::sheet(&*animation())?,
        SolutionFormat::Sheet => export::png(&animation().board(solution.steps() as f32, false))?,
        SolutionFormat::Animation => export::gif(&*animation())?,
    };
    Ok(files::save(path, &bytes)?)
}

/// Saves the solutions of several puzzles in one file.
pub fn batch(rows: &[(Puzzle, Solution)], path: &Path, registry: &Registry) -> Result<(), Error> {
    let text = registry.families().find_map(|family| family.write_batch(rows));
    let mut bytes =
        text.ok_or(Error::unsupported("only permutation puzzles have a .csv of moves"))?.into_bytes();
    if files::extension(path) == "gz" {
        let text = std::mem::take(&mut bytes);
        GzEncoder::new(&text[..], Compression::default())
            .read_to_end(&mut bytes)
            .map_err(|error| Error::new(ErrorKind::Io, error))?;
    }
    Ok(files::save(path, &bytes)?)
}

pub fn race(results: &Results, path: &Path) -> Result<(), Error> {
    let bytes = match RaceFormat::of(path)? {
        RaceFormat::Table => results.to_csv().into_bytes(),
        RaceFormat::Charts => chart_png::png(&results.charts())?,
    };
    Ok(files::save(path, &bytes)?)
}
