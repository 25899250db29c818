//! Telling what a file holds, and loading it.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use image::RgbImage;

use crate::error::Error;
use crate::files;
use crate::flood::formats::{LevelFile, line};
use crate::flood::{self, Level, Move};
use crate::puzzle::{Puzzle, Solution};
use crate::vision::{self, Reading, decode};

/// How the names of pictures and levels end. Content decides the format; these only pick files out.
pub const EXTENSIONS: [&str; 12] =
    ["png", "jpg", "jpeg", "webp", "bmp", "tif", "tiff", "gif", "heic", "puz", "txt", "toml"];

/// A picture, and how a puzzle was read from it.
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

impl Loaded {
    /// Loads a file. A level's own line may stand in place of the path.
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        if let Some(line) = path.to_str().filter(|text| line::is_line(text) && !path.exists()) {
            return Self::from_bytes(line.as_bytes(), "");
        }
        Self::from_bytes(&files::read(path)?, &files::stem(path))
    }

    /// Loads a picture or a level file. `name` is used unless the content has one.
    pub fn from_bytes(bytes: &[u8], name: &str) -> Result<Self, Error> {
        if decode::is_picture(bytes) {
            return Self::from_picture(Arc::new(decode::decode(bytes)?), name);
        }
        let mut notes = Vec::new();
        let LevelFile { mut level, solution } =
            flood::formats::parse(&files::text::decode(bytes)?, &mut notes)?;
        if level.name.is_empty() {
            name.clone_into(&mut level.name);
        }
        let flaw = solution.as_ref().and_then(|moves| level.board.check(moves).err());
        notes.extend(flaw.map(|flaw| format!("The stored solution does not fit the board: {flaw}.")));
        Ok(Self {
            puzzle: Puzzle::Flood(level),
            solution: solution.map(Solution::Flood),
            import: None,
            notes,
        })
    }

    pub fn from_picture(picture: Arc<RgbImage>, name: &str) -> Result<Self, Error> {
        decode::check_size(picture.dimensions())?;
        let reading = vision::read(&picture)?;
        Ok(Self::from_reading(picture, reading, name))
    }

    pub fn from_reading(picture: Arc<RgbImage>, reading: Reading, name: &str) -> Self {
        let level = Level { name: name.to_owned(), ..reading.level.clone() };
        Self {
            puzzle: Puzzle::Flood(level),
            solution: None,
            import: Some(Import { picture, reading }),
            notes: Vec::new(),
        }
    }

    /// The puzzle's keys, with the cells that a picture left in doubt.
    pub fn to_json(&self) -> serde_json::Value {
        let mut object = self.puzzle.to_json();
        object["uncertain"] =
            self.uncertain().iter().map(|cell| serde_json::json!([cell.row, cell.col])).collect();
        object
    }

    pub fn uncertain(&self) -> Vec<crate::grid::Cell> {
        self.import.iter().flat_map(|import| import.reading.uncertain()).collect()
    }
}

/// Loads a solution of `puzzle`. It has yet to be checked.
pub fn solution(path: &Path, puzzle: &Puzzle) -> Result<Solution, Error> {
    solution_from_bytes(&files::read(path)?, puzzle)
}

/// Reads a list of moves, or takes the solution that a level file holds.
pub fn solution_from_bytes(bytes: &[u8], Puzzle::Flood(level): &Puzzle) -> Result<Solution, Error> {
    let text = files::text::decode(bytes)?;
    let is_level = files::text::content_lines(&text)
        .next()
        .is_some_and(|first| !first.starts_with('{') && first.contains(['=', '|']));
    if !is_level {
        return Ok(Solution::Flood(flood::formats::moves::parse(&text, &level.palette)?));
    }
    let LevelFile { level: other, solution } = flood::formats::parse(&text, &mut Vec::new())?;
    // The other file may list its colours in another order, so they are matched by symbol.
    let convert =
        |tap: Move| Some(Move { color: level.palette.find(other.palette.symbol(tap.color))?, ..tap });
    let moves: Option<Vec<Move>> =
        solution.ok_or_else(no_stored_solution)?.into_iter().map(convert).collect();
    moves
        .map(Solution::Flood)
        .ok_or_else(|| Error::request("that solution uses a colour that this level lacks"))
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
