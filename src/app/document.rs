//! The puzzle on the bench, and where it came from. Undo keeps whole documents.

use std::path::Path;
use std::sync::Arc;

use image::RgbImage;

use crate::files;
use crate::flood::Level;
use crate::grid::{Cell, Grid};
use crate::load::{Import, Loaded};
use crate::puzzle::Puzzle;
use crate::vision::{self, Area, Placement, decode};

const SAMPLE: &[u8] = include_bytes!("../../assets/sample.jpg");

#[derive(Clone)]
pub struct Document {
    pub puzzle: Puzzle,
    /// The picture that the puzzle was read from.
    pub import: Option<Arc<Import>>,
    /// Cells that the picture left in doubt and the user has not yet looked at.
    pub uncertain: Vec<Cell>,
    pub notes: Vec<String>,
    pub is_sample: bool,
}

/// Why nothing was opened.
pub struct Failure {
    /// A sentence for the user.
    pub message: String,
    /// A picture in which no board was found, with its name. The user can still place one.
    pub picture: Option<(Arc<RgbImage>, String)>,
}

impl<T: Into<String>> From<T> for Failure {
    fn from(message: T) -> Self {
        Self { message: message.into(), picture: None }
    }
}

impl From<Loaded> for Document {
    fn from(loaded: Loaded) -> Self {
        let uncertain = loaded.uncertain();
        Self {
            puzzle: loaded.puzzle,
            import: loaded.import.map(Arc::new),
            uncertain,
            notes: loaded.notes,
            is_sample: false,
        }
    }
}

impl Document {
    /// Read like any other screenshot, every time.
    pub fn sample() -> Self {
        let loaded = Loaded::from_bytes(SAMPLE, "Sample").expect("the sample is tested to be readable");
        Self { is_sample: true, ..loaded.into() }
    }

    pub fn open(path: &Path) -> Result<Self, Failure> {
        let failed = format!("Could not open {}", path.file_name().unwrap_or(path.as_os_str()).display());
        let explain = |error: &dyn std::error::Error| format!("{failed}: {error}.");
        let bytes = files::read(path).map_err(|error| explain(&error))?;
        if decode::is_picture(&bytes) {
            return Self::from_picture(
                decode::decode(&bytes).map_err(|error| explain(&error))?,
                &files::stem(path),
                &failed,
            );
        }
        Ok(Loaded::from_bytes(&bytes, &files::stem(path)).map_err(|error| explain(&error))?.into())
    }

    /// A failure's message begins with `failed`.
    pub fn from_picture(picture: RgbImage, name: &str, failed: &str) -> Result<Self, Failure> {
        let picture = Arc::new(picture);
        let failure = |error| Failure {
            message: format!("{failed}: {error}."),
            picture: Some((picture.clone(), name.to_owned())),
        };
        Ok(Loaded::from_picture(picture.clone(), name).map_err(failure)?.into())
    }

    /// Reads `picture` with the lattice where the user put it, or with a first guess for them to move.
    pub fn from_placed(
        picture: Arc<RgbImage>,
        name: &str,
        placement: Option<Placement>,
        color_count: Option<usize>,
    ) -> Result<Self, Failure> {
        let screen = Area::of(&picture);
        let guess = || {
            let pitch =
                (0..2).map(|axis| screen.size()[axis] / Grid::KAMI2.size()[axis]).fold(f32::MAX, f32::min);
            let board = Area { min: [0.0; 2], max: Grid::KAMI2.size().map(|length| length * pitch) };
            Placement { grid: Grid::KAMI2, board, screen, is_sure: false }
        };
        let reading = vision::read_placed(&picture, placement.unwrap_or_else(guess), color_count);
        let reading = reading.map_err(|error| format!("Could not read the board there: {error}."))?;
        Ok(Loaded::from_reading(picture, reading, name).into())
    }

    pub fn level(&self) -> &Level {
        let Puzzle::Flood(level) = &self.puzzle;
        level
    }

    pub fn level_mut(&mut self) -> &mut Level {
        let Puzzle::Flood(level) = &mut self.puzzle;
        level
    }
}
