//! The puzzle on the bench, and where it came from.

use std::path::Path;
use std::sync::Arc;

use crate::flood::Level;
use crate::load::{Import, Loaded};
use crate::puzzle::Puzzle;

const SAMPLE: &[u8] = include_bytes!("../../assets/sample.jpg");

#[derive(Clone)]
pub struct Document {
    pub puzzle: Puzzle,
    /// The picture that the puzzle was read from.
    pub import: Option<Arc<Import>>,
    pub notes: Vec<String>,
    pub is_sample: bool,
}

impl From<Loaded> for Document {
    fn from(Loaded { puzzle, import, notes }: Loaded) -> Self {
        Self { puzzle, import: import.map(Arc::new), notes, is_sample: false }
    }
}

impl Document {
    /// Read like any other screenshot, every time.
    pub fn sample() -> Self {
        let loaded = Loaded::from_bytes(SAMPLE, "Sample").expect("the sample is tested to be readable");
        Self { is_sample: true, ..loaded.into() }
    }

    /// The error is a sentence for the user.
    pub fn open(path: &Path) -> Result<Self, String> {
        let name = path.file_name().unwrap_or(path.as_os_str()).display();
        Loaded::from_file(path).map(Self::from).map_err(|error| format!("Could not open {name}: {error}."))
    }

    pub fn level(&self) -> &Level {
        let Puzzle::Flood(level) = &self.puzzle;
        level
    }
}
