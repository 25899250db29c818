//! Families that write their levels in customary formats, besides Pleat's own.

use super::{Family, FamilyInfo, Puzzle, Solution};
use crate::base::Error;

/// A kind of file that a family writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Extension {
    /// Without the dot.
    pub name: &'static str,
    /// What a level loses in it, if it can be read back.
    pub loss: Option<&'static str>,
}

impl Extension {
    /// It does not name its family, so it is read back before it is saved.
    pub const TEXT: Self = Self {
        name: "txt",
        loss: Some("plain text keeps only the board, not its colours, name, par or solution"),
    };
}

pub trait Export: Family {
    const EXTENSIONS: &[Extension];

    /// The level in the format of one of [`Self::EXTENSIONS`]. `None` if that is not for this kind of level.
    fn export(
        &self,
        extension: Extension,
        solution: Option<&Self::Solution>,
    ) -> Option<Result<String, Error>>;

    /// A form that is handier to paste than Pleat's own.
    fn to_clipboard(&self) -> Option<String> {
        None
    }
}

type Exporting = fn(&Puzzle, Extension, Option<&Solution>) -> Option<Result<String, Error>>;

pub struct Exporter {
    extensions: &'static [Extension],
    export: Exporting,
    to_clipboard: fn(&Puzzle) -> Option<String>,
}

impl Exporter {
    pub const fn of<F: Export>() -> Self {
        Self {
            extensions: F::EXTENSIONS,
            export: |puzzle, extension, solution| {
                puzzle.level::<F>().export(extension, solution.and_then(Solution::get))
            },
            to_clipboard: |puzzle| puzzle.level::<F>().to_clipboard(),
        }
    }
}

impl FamilyInfo {
    pub fn exports(&self) -> &'static [Extension] {
        self.exporter.as_ref().map_or(&[], |exporter| exporter.extensions)
    }

    pub fn export_named(&self, extension: &str) -> Option<Extension> {
        self.exports().iter().copied().find(|own| own.name == extension)
    }
}

impl Puzzle {
    /// `None` if this kind of puzzle has no format with this extension.
    pub fn export(&self, extension: &str, solution: Option<&Solution>) -> Option<Result<String, Error>> {
        let family = self.family();
        (family.exporter.as_ref()?.export)(self, family.export_named(extension)?, solution)
    }

    pub fn to_clipboard(&self) -> String {
        let own = self.family().exporter.as_ref().and_then(|exporter| (exporter.to_clipboard)(self));
        own.unwrap_or_else(|| self.to_native(None).trim_end().to_owned())
    }
}
