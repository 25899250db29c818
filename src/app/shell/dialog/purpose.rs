//! What a path is asked for, what it may be called, and how the asking ends.

use std::path::PathBuf;

use crate::base::Choice;
use crate::workbench::save::{PuzzleFormat, RaceFormat, SolutionFormat};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Browse,
    LoadWeights,
    Shorten,
    Save,
    ExportSolution(SolutionFormat),
    /// In the first format, unless the user names the second.
    ExportPuzzle([PuzzleFormat; 2]),
    ExportRace,
}

impl Purpose {
    pub fn title(self) -> String {
        match self {
            Self::Open => "Open a screenshot or level".into(),
            Self::Browse => "Browse a folder of levels".into(),
            Self::LoadWeights => "Load a network's weights".into(),
            Self::Shorten => "Open a solution to shorten".into(),
            Self::Save => "Save the level".into(),
            Self::ExportSolution(SolutionFormat::Animation) => "Export the animation".into(),
            Self::ExportSolution(SolutionFormat::Moves) => "Export the moves".into(),
            Self::ExportSolution(_) => "Export the solution's picture".into(),
            Self::ExportPuzzle(_) | Self::ExportRace => {
                format!("Export as .{}", self.extensions().join(" or ."))
            }
        }
    }

    /// The extensions that the file to be written may have, the usual one first.
    fn extensions(self) -> Vec<&'static str> {
        match self {
            Self::Open | Self::Browse | Self::LoadWeights | Self::Shorten => Vec::new(),
            Self::Save => vec![PuzzleFormat::Native.name()],
            Self::ExportRace => RaceFormat::ALL.iter().map(|format| format.1).collect(),
            Self::ExportSolution(SolutionFormat::Moves) => {
                [SolutionFormat::Moves, SolutionFormat::Batch].map(Choice::name).into()
            }
            Self::ExportSolution(format) => vec![format.name()],
            Self::ExportPuzzle(formats) => formats.map(Choice::name).into(),
        }
    }

    pub fn extension(self) -> Option<&'static str> {
        self.extensions().first().copied()
    }

    pub(super) fn suggested_name(self, level: &str) -> String {
        let stem = level.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "-");
        let suffix = match self {
            Self::ExportSolution(_) => "-steps",
            Self::Save => "",
            _ => "-export",
        };
        format!("{stem}{suffix}.{}", self.extension().unwrap_or_default())
    }

    /// Adds the extension if the user left it out.
    pub fn complete(self, path: PathBuf) -> PathBuf {
        match self.extension() {
            Some(extension) if path.extension().is_none() => path.with_extension(extension),
            _ => path,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DialogKind {
    Native,
    /// Set once the system's dialog has failed to open.
    Typed,
}

pub enum Reply {
    Chosen(PathBuf),
    Cancelled,
    Unavailable,
}
