//! Telling what a file holds, and loading it.

use std::path::Path;
use std::sync::Arc;

use image::RgbImage;

use crate::error::Error;
use crate::files;
use crate::flood::{self, Level};
use crate::puzzle::Puzzle;
use crate::vision::{self, Reading, decode};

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
    pub import: Option<Import>,
    /// Sentences on how the file was understood, for the user to see.
    pub notes: Vec<String>,
}

impl Loaded {
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        Self::from_bytes(&files::read(path)?, &files::stem(path))
    }

    /// Loads a picture or a level file. `name` is used unless the content has one.
    pub fn from_bytes(bytes: &[u8], name: &str) -> Result<Self, Error> {
        if decode::is_picture(bytes) {
            return Self::from_picture(Arc::new(decode::decode(bytes)?), name);
        }
        let mut notes = Vec::new();
        let mut level = flood::formats::parse(&files::text::decode(bytes)?, &mut notes)?;
        if level.name.is_empty() {
            name.clone_into(&mut level.name);
        }
        Ok(Self { puzzle: Puzzle::Flood(level), import: None, notes })
    }

    pub fn from_picture(picture: Arc<RgbImage>, name: &str) -> Result<Self, Error> {
        decode::check_size(picture.dimensions())?;
        let reading = vision::read(&picture)?;
        Ok(Self::from_reading(picture, reading, name))
    }

    pub fn from_reading(picture: Arc<RgbImage>, reading: Reading, name: &str) -> Self {
        let level = Level { name: name.to_owned(), ..reading.level.clone() };
        Self { puzzle: Puzzle::Flood(level), import: Some(Import { picture, reading }), notes: Vec::new() }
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
