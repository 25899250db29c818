//! The open puzzle, and where it came from. Undo keeps whole documents.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use image::RgbImage;

use super::games::{self, Appearance, Games};
use crate::base::{Cell, Error, Grid, files};
use crate::family::{Puzzle, Solution};
use crate::vision::{self, Area, Detection, Placement, decode};
use crate::workbench::{Import, Loaded, Registry, open};

const SAMPLE: &[u8] = include_bytes!("../../../assets/sample.jpg");

#[derive(Clone)]
pub struct Document {
    pub puzzle: Puzzle,
    /// The picture that the puzzle was read from.
    pub import: Option<Arc<Import>>,
    /// Cells that the picture left in doubt and the user has not yet looked at.
    pub uncertain: Vec<Cell>,
    pub notes: Vec<String>,
    pub is_from_picture: bool,
    pub is_sample: bool,
    /// Whether the rules are those that the user chose for an earlier picture.
    pub has_recalled_rules: bool,
    /// The solution that was stored with the puzzle, for as long as it solves it.
    pub solution: Option<Solution>,
    /// What the player has played so far.
    pub played: Option<Solution>,
    /// All the puzzles of the file that this one came from, if it holds several.
    pub siblings: Option<Arc<[Puzzle]>>,
    /// The file that was opened, for the list of recent ones.
    pub source: Option<PathBuf>,
    origin: Arc<Mutex<Origin>>,
}

/// What is on disk. All the undo states of one document share it, since undo does not unsave.
pub struct Origin {
    /// Where Save writes. Never a picture, nor a format that would lose part of the level.
    pub file: Option<PathBuf>,
    /// The puzzle as it was opened or last saved.
    saved: Option<Puzzle>,
    pub draft: Option<PathBuf>,
}

/// Why nothing was opened.
pub struct Failure {
    /// A sentence for the user.
    pub message: String,
    /// A picture in which no board was found, with its name. The user can still place one.
    pub picture: Option<(Arc<RgbImage>, String)>,
    /// What a text that was refused could still be opened as.
    pub choices: Vec<Document>,
}

impl Failure {
    /// `failed` says what could not be done.
    pub fn new(failed: &str, error: impl Into<Error>) -> Self {
        Self {
            message: format!("{failed}: {}.", error.into().without_advice()),
            picture: None,
            choices: Vec::new(),
        }
    }
}

impl From<Loaded> for Document {
    fn from(loaded: Loaded) -> Self {
        Self {
            uncertain: loaded.uncertain(),
            origin: Arc::new(Mutex::new(Origin {
                file: None,
                saved: Some(loaded.puzzle.clone()),
                draft: None,
            })),
            solution: loaded.solution.filter(|solution| loaded.puzzle.check(solution).is_ok()),
            puzzle: loaded.puzzle,
            import: loaded.import.map(Arc::new),
            notes: loaded.notes,
            is_from_picture: false,
            is_sample: false,
            has_recalled_rules: false,
            played: None,
            siblings: None,
            source: None,
        }
    }
}

impl Document {
    /// Read like any other screenshot, every time.
    pub fn sample() -> Self {
        Self {
            is_sample: true,
            ..Self::from_bytes(SAMPLE, Path::new("Sample"), "", Registry::standard())
                .ok()
                .expect("the sample is tested to be readable")
        }
    }

    /// The first puzzle in the content of a file.
    pub fn from_bytes(bytes: &[u8], path: &Path, failed: &str, registry: &Registry) -> Result<Self, Failure> {
        let first_of = |mut all: Vec<Loaded>| {
            let siblings = (all.len() > 1).then(|| all.iter().map(|loaded| loaded.puzzle.clone()).collect());
            Self { siblings, ..all.swap_remove(0).into() }
        };
        open::bytes(bytes, path, registry.into()).map(first_of).map_err(|error| Failure {
            choices: open::choices(bytes, path, registry).into_iter().map(first_of).collect(),
            ..Failure::new(failed, error)
        })
    }

    /// Work that was never saved, which belongs in `file` and is kept in `draft`.
    pub fn unsaved(loaded: Loaded, file: Option<PathBuf>, draft: Option<PathBuf>) -> Self {
        let document = Self::from(loaded);
        *document.origin() = Origin { file, saved: None, draft };
        document
    }

    pub fn open(path: &Path, registry: &Registry) -> Result<Self, Failure> {
        let document =
            Self { source: path.is_file().then(|| path.to_owned()), ..Self::read(path, registry)? };
        document.origin().file = std::path::absolute(path).ok().filter(|path| {
            files::extension(path) == "toml" && document.import.is_none() && document.siblings.is_none()
        });
        Ok(document)
    }

    fn read(path: &Path, registry: &Registry) -> Result<Self, Failure> {
        let failed = &format!("Could not open {}", path.file_name().unwrap_or(path.as_os_str()).display());
        let bytes = match files::read(path) {
            Ok(bytes) => bytes,
            // A puzzle may stand in for a file's name.
            Err(error) => {
                return Ok(open::file(path, registry.into())
                    .map_err(|_| Failure::new(failed, error))?
                    .swap_remove(0)
                    .into());
            }
        };
        if decode::is_picture(&bytes) {
            let picture = decode::decode(&bytes).map_err(|error| Failure::new(failed, error))?;
            return Self::from_picture(picture, &files::stem(path), failed, registry);
        }
        Self::from_bytes(&bytes, path, failed, registry)
    }

    /// A failure's message begins with `failed`.
    pub fn from_picture(
        picture: RgbImage,
        name: &str,
        failed: &str,
        registry: &Registry,
    ) -> Result<Self, Failure> {
        let picture = Arc::new(picture);
        let failure = |error| Failure {
            picture: Some((picture.clone(), name.to_owned())),
            ..Failure::new(failed, error)
        };
        Ok(Self {
            is_from_picture: true,
            ..open::picture(picture.clone(), name, registry).map_err(failure)?.into()
        })
    }

    /// Reads `picture` with the lattice where the user put it, or with a first guess for them to move.
    /// `par` holds if the picture shows none.
    pub fn from_placed(
        picture: Arc<RgbImage>,
        name: &str,
        placement: Option<Placement>,
        color_count: Option<usize>,
        par: Option<usize>,
        registry: &Registry,
    ) -> Result<Self, Failure> {
        let screen = Area::of(&picture);
        let guess = || {
            let pitch =
                (0..2).map(|axis| screen.size()[axis] / Grid::KAMI2.size()[axis]).fold(f32::MAX, f32::min);
            let board = Area { min: [0.0; 2], max: Grid::KAMI2.size().map(|length| length * pitch) };
            Placement { grid: Grid::KAMI2, board, screen, is_sure: false }
        };
        let reading = vision::read_placed(&picture, placement.unwrap_or_else(guess), color_count);
        let failure = |error: Error| Failure::new("Could not read the board there", error);
        let mut reading = reading.map_err(|refusal| failure(refusal.into()))?;
        reading.counter = reading.counter.or(par);
        Ok(open::detected(picture, Detection::Tiles(reading), name, registry).map_err(failure)?.into())
    }

    /// How the picture looks that the puzzle was read from.
    pub fn appearance(&self) -> Option<Appearance> {
        self.import.as_ref().map(|import| Appearance::of(&import.reading))
    }

    /// Gives a picture that has just been read the rules that the user chose for its game.
    pub fn recall_rules(&mut self, games: &Games) {
        if self.is_from_picture
            && let Some(rules) = self.appearance().and_then(|appearance| games.recall(&appearance))
            && let Ok(ruled) = self.puzzle.with_rules(&rules)
        {
            (self.puzzle, self.has_recalled_rules) = (ruled, true);
            self.accept_as_opened();
        }
    }

    /// Takes the board of a new reading of the same picture, and keeps the rules where they still fit.
    pub fn adopt_reading(&mut self, new: Self) {
        let rules = new.appearance().map(|new| games::in_shades_of(&new, self.puzzle.rule_options()));
        let ruled = rules.and_then(|rules| new.puzzle.with_rules(&rules).ok());
        self.has_recalled_rules &= ruled.is_some();
        (self.puzzle, self.import, self.uncertain) = (ruled.unwrap_or(new.puzzle), new.import, new.uncertain);
    }

    /// Takes an edited puzzle. Doubt about a cell ends when the user changes it, or the grid that it was on.
    pub fn adopt_edit(&mut self, puzzle: Puzzle) {
        self.uncertain.retain(|&cell| puzzle.keeps_cell(&self.puzzle, cell));
        self.has_recalled_rules &= puzzle.rule_options() == self.puzzle.rule_options();
        self.puzzle = puzzle;
    }

    pub fn origin(&self) -> MutexGuard<'_, Origin> {
        self.origin.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_unsaved(&self) -> bool {
        self.origin().saved.as_ref() != Some(&self.puzzle)
    }

    /// Counts the puzzle as what its picture gave. Once it has a file of its own, only saving does that.
    pub fn accept_as_opened(&self) {
        let mut origin = self.origin();
        if origin.file.is_none() {
            origin.saved = Some(self.puzzle.clone());
        }
    }

    pub fn mark_saved(&self, path: &Path) {
        let mut origin = self.origin();
        (origin.file, origin.saved) = (std::path::absolute(path).ok(), Some(self.puzzle.clone()));
    }

    pub fn title(&self) -> String {
        format!("{}{}", self.puzzle.name(), if self.is_unsaved() { " • unsaved" } else { "" })
    }
}
