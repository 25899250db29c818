//! Loading the puzzles of a file or a picture.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use image::RgbImage;

use super::puzzle::{Member, Puzzle, Solution};
use super::recognize;
use crate::base::error::Error;
use crate::base::files;
use crate::base::grid::Cell;
use crate::families::flood::formats::line;
use crate::families::flood::{Level, Move};
use crate::families::permutation::formats::kaggle;
use crate::family::{Family, Stored};
use crate::vision::{self, Reading, Seen, decode};

/// How the names of pictures and levels end. Content decides the format; these only pick files out.
pub const EXTENSIONS: [&str; 14] =
    ["png", "jpg", "jpeg", "webp", "bmp", "tif", "tiff", "gif", "heic", "puz", "txt", "toml", "col", "dat"];

/// A picture, and how a flood level was read from it.
#[derive(Clone, Debug)]
pub struct Import {
    pub picture: Arc<RgbImage>,
    pub reading: Reading,
}

/// A puzzle as it came out of a file.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub puzzle: Puzzle,
    /// The solution that was stored with it, which may be wrong.
    pub solution: Option<Solution>,
    pub import: Option<Import>,
    /// Sentences on how the file was understood, for the user to see.
    pub notes: Vec<String>,
}

impl From<Puzzle> for Loaded {
    fn from(puzzle: Puzzle) -> Self {
        Self { puzzle, solution: None, import: None, notes: Vec::new() }
    }
}

impl<P: Member> From<Stored<P>> for Loaded {
    fn from(Stored { puzzle, solution }: Stored<P>) -> Self {
        let flaw = solution.as_ref().and_then(|solution| puzzle.check(solution).err());
        let notes = flaw
            .map(|flaw| format!("The stored solution does not fit the board: {flaw}."))
            .into_iter()
            .collect();
        Self { puzzle: puzzle.into(), solution: solution.map(P::wrap), import: None, notes }
    }
}

/// What the user has said of a file.
#[derive(Clone, Copy, Default)]
pub struct OpenOptions<'a> {
    pub family: Option<Family>,
    /// Kaggle's table of moves. Without it, one beside the file is read if a type is not built in.
    pub puzzle_info: Option<&'a Path>,
}

/// The puzzles of a file, of which there is at least one. A flood's own line may stand in place of the path.
pub fn file(path: &Path, hints: OpenOptions) -> Result<Vec<Loaded>, Error> {
    match path.to_str().filter(|text| line::is_line(text) && !path.exists()) {
        Some(line) => bytes(line.as_bytes(), Path::new(""), hints),
        None => bytes(&files::read(path)?, path, hints),
    }
}

/// Like [`file`], for content that is already read. Puzzles without a name are called after `path`.
pub fn bytes(
    bytes: &[u8],
    path: &Path,
    hints @ OpenOptions { family, .. }: OpenOptions,
) -> Result<Vec<Loaded>, Error> {
    let name = &files::stem(path);
    let mut all = if decode::is_picture(bytes) {
        vec![Loaded::from_picture(Arc::new(decode::decode(bytes)?), name)?]
    } else {
        let text = files::text::decode(bytes)?;
        recognize::parse(&text, family, &puzzle_info(&text, path, hints)?)?
    };
    let is_alone = all.len() == 1;
    for (number, Loaded { puzzle, .. }) in (1..).zip(&mut all) {
        if let Some(wanted) = family.filter(|&wanted| wanted != puzzle.family()) {
            return Err(Error::request(format!(
                "this is {}, not {}",
                puzzle.family().title(),
                wanted.title()
            )));
        } else if puzzle.name().is_empty() {
            *puzzle.name_mut() =
                if is_alone { name.to_owned() } else { format!("{name} #{number}").trim().to_owned() };
        }
    }
    Ok(all)
}

fn puzzle_info(text: &str, path: &Path, hints: OpenOptions) -> Result<kaggle::Info, Error> {
    let beside = path.with_file_name("puzzle_info.csv");
    let is_needed = || path.is_file() && kaggle::needs_info(text) && beside.is_file();
    let Some(path) = hints.puzzle_info.or_else(|| is_needed().then_some(&*beside)) else {
        return Ok(kaggle::Info::new());
    };
    let read = || Ok(kaggle::parse_info(&files::text::decode(&files::read(path)?)?)?);
    read().map_err(|error: Error| Error::request(format!("{}: {error}", path.display())))
}

impl Loaded {
    pub fn from_picture(picture: Arc<RgbImage>, name: &str) -> Result<Self, Error> {
        decode::check_size(picture.dimensions())?;
        Ok(match vision::read(&picture)? {
            Seen::Flood(reading) => Self::from_reading(picture, reading, name),
            Seen::Flow(mut level) => {
                name.clone_into(&mut level.name);
                Puzzle::from(level).into()
            }
        })
    }

    pub fn from_reading(picture: Arc<RgbImage>, reading: Reading, name: &str) -> Self {
        let level = Level { name: name.to_owned(), ..reading.level.clone() };
        Self { import: Some(Import { picture, reading }), ..Puzzle::from(level).into() }
    }

    /// Adds to the puzzle's keys the cells that a picture left in doubt.
    pub fn with_doubts(&self, mut object: serde_json::Value) -> serde_json::Value {
        object["uncertain"] =
            self.uncertain().iter().map(|cell| serde_json::json!([cell.row, cell.col])).collect();
        object
    }

    pub fn to_json(&self) -> serde_json::Value {
        self.with_doubts(self.puzzle.to_json())
    }

    pub fn uncertain(&self) -> Vec<Cell> {
        self.import.iter().flat_map(|import| import.reading.uncertain()).collect()
    }
}

/// Loads a solution of `puzzle`. It has yet to be checked.
pub fn solution(path: &Path, puzzle: &Puzzle) -> Result<Solution, Error> {
    solution_from_bytes(&files::read(path)?, puzzle)
}

/// Reads a list of moves, or takes the solution that a level file holds.
pub fn solution_from_bytes(bytes: &[u8], puzzle: &Puzzle) -> Result<Solution, Error> {
    let text = files::text::decode(bytes)?;
    let first = files::text::content_lines(&text).next();
    if !first.is_some_and(|first| !first.starts_with('{') && first.contains(['=', '|'])) {
        return Ok(puzzle.read_solution(&text)?);
    }
    let other = recognize::parse(&text, None, &kaggle::Info::new())?.remove(0);
    match (puzzle, other.puzzle, other.solution.ok_or_else(no_stored_solution)?) {
        // The other file may list its colours in another order, so they are matched by symbol.
        (Puzzle::Flood(level), Puzzle::Flood(other), Solution::Flood(moves)) => {
            let convert =
                |tap: Move| Some(Move { color: level.palette.find(other.palette.symbol(tap.color))?, ..tap });
            let moves: Option<Vec<Move>> = moves.into_iter().map(convert).collect();
            moves
                .map(Solution::Flood)
                .ok_or_else(|| Error::request("that solution uses a colour that this level lacks"))
        }
        (_, other, solution) => {
            Ok(puzzle.read_solution(&other.write_solution(&solution).map_err(Error::request)?)?)
        }
    }
}

pub fn no_stored_solution() -> Error {
    Error::request("this level has no solution stored in it")
}

/// The pictures and levels in a folder, by name.
pub fn files_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths: Vec<PathBuf> =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    paths.retain(|path| path.is_file() && EXTENSIONS.contains(&files::extension(path).as_str()));
    paths.sort();
    Ok(paths)
}
