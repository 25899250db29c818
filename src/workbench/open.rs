//! Opening the puzzles of a file or a picture, whatever their family.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use image::RgbImage;

use super::Registry;
use crate::base::files;
use crate::base::files::native::{self, Table};
use crate::base::files::text::content_lines;
use crate::base::{Cell, Error};
use crate::family::{Confidence, FamilyInfo, Opened, Puzzle, RuleOptions, Solution, Source};
use crate::vision::{self, Detection, Reading, Refusal, decode};

/// How the names of pictures and levels end. Content decides the format; these only pick files out.
pub const EXTENSIONS: [&str; 14] =
    ["png", "jpg", "jpeg", "webp", "bmp", "tif", "tiff", "gif", "heic", "puz", "txt", "toml", "col", "dat"];

/// A picture, and how its cells were read.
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

impl From<Opened> for Loaded {
    fn from((puzzle, solution): Opened) -> Self {
        let mut notes = Vec::new();
        if let Some(Err(flaw)) = solution.as_ref().map(|solution| puzzle.check(solution)) {
            notes.push(format!("The stored solution does not fit the board: {flaw}."));
        }
        Self { puzzle, solution, import: None, notes }
    }
}

/// The families that a file may be of, and what the user has said of it.
#[derive(Clone, Copy)]
pub struct OpenOptions<'a> {
    pub registry: &'a Registry,
    /// It overrules a guess, but not a file that names its own.
    pub family: Option<&'static FamilyInfo>,
    /// See [`Source::companion`].
    pub companion: Option<&'a Path>,
    /// They overrule the file's, and imply the family that takes them.
    pub rules: Option<&'a RuleOptions>,
}

impl<'a> From<&'a Registry> for OpenOptions<'a> {
    fn from(registry: &'a Registry) -> Self {
        Self { registry, family: None, companion: None, rules: None }
    }
}

impl Default for OpenOptions<'_> {
    fn default() -> Self {
        Registry::standard().into()
    }
}

/// The puzzles of a file, of which there is at least one. A level's own line may stand in place of the path.
pub fn file(path: &Path, options: OpenOptions) -> Result<Vec<Loaded>, Error> {
    let is_inline = |text: &&str| options.registry.families().any(|family| family.is_inline(text));
    match path.to_str().filter(is_inline) {
        Some(line) if !path.exists() => bytes(line.as_bytes(), Path::new(""), options),
        _ => bytes(&files::read(path)?, path, options),
    }
}

/// Like [`file`], for content that is already read. Puzzles without a name are called after `path`.
pub fn bytes(bytes: &[u8], path: &Path, mut options: OpenOptions) -> Result<Vec<Loaded>, Error> {
    if options.rules.is_some() && options.family.is_none() {
        options.family =
            options.registry.families().map(|family| family.info()).find(|info| info.has_rule_options);
    }
    let name = files::stem(path);
    let mut all = if decode::is_picture(bytes) {
        vec![picture(Arc::new(decode::decode(bytes)?), &name, options.registry)?]
    } else {
        parse(&Source { text: &files::text::decode(bytes)?, path, companion: options.companion }, options)?
    };
    let is_alone = all.len() == 1;
    for (number, Loaded { puzzle, solution, notes, .. }) in (1..).zip(&mut all) {
        if let Some(wanted) = options.family.filter(|&wanted| wanted != puzzle.family()) {
            return Err(Error::usage(format!("this is {}, not {}", puzzle.family().title, wanted.title)));
        } else if puzzle.name().is_empty() {
            *puzzle = puzzle.renamed(if is_alone {
                name.clone()
            } else {
                format!("{name} #{number}").trim().to_owned()
            });
        }
        if let Some(rules) = options.rules {
            let fits =
                |puzzle: &Puzzle| solution.as_ref().is_some_and(|solution| puzzle.check(solution).is_ok());
            let ruled = puzzle.with_rules(rules)?;
            if fits(puzzle) && !fits(&ruled) {
                notes.push("The stored solution is for other rules.".to_owned());
            }
            *puzzle = ruled;
        }
    }
    Ok(all)
}

fn parse(source: &Source, OpenOptions { registry, family, .. }: OpenOptions) -> Result<Vec<Loaded>, Error> {
    let Some(first) = content_lines(source.text).next() else {
        return Err(Error::malformed("the file holds only blank lines and comments"));
    };
    let ((guess, confidence), mut notes) = (registry.recognize(source.text), Vec::new());
    // Some grids may have any character for a cell, so a family's claim goes before the look of TOML.
    let opened = if (first.contains('=') || first.starts_with('[')) && confidence <= Confidence::Fallback {
        let mut table = Table::parse(source.text, native::VERSION)?;
        let entry = table.require("family")?;
        let family = registry.named(entry.string()?.trim());
        let family = family
            .map_err(|unknown| entry.fault(format!("the family {unknown}; a newer Pleat may know it")))?;
        vec![family.parse_native(table, &mut notes)?]
    } else {
        family.map_or(Ok(guess), |family| registry.named(family.name))?.parse(source, &mut notes)?
    };
    let mut all: Vec<Loaded> = opened.into_iter().map(Loaded::from).collect();
    all[0].notes.splice(..0, notes);
    Ok(all)
}

pub fn picture(picture: Arc<RgbImage>, name: &str, registry: &Registry) -> Result<Loaded, Error> {
    decode::check_size(picture.dimensions())?;
    let detection = vision::read(&picture)?;
    detected(picture, detection, name, registry)
}

/// Hands what a picture shows to the family that it belongs to.
pub fn detected(
    picture: Arc<RgbImage>,
    detection: Detection,
    name: &str,
    registry: &Registry,
) -> Result<Loaded, Error> {
    let puzzle =
        registry.families().find_map(|family| family.read_picture(&detection)).ok_or(Refusal::NoBoard)??;
    let import = match detection {
        Detection::Tiles(reading) => Some(Import { picture, reading }),
        Detection::Dots(_) => None,
    };
    Ok(Loaded { import, ..puzzle.renamed(name.to_owned()).into() })
}

impl Loaded {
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

/// Reads a list of moves, or takes the solution that a level file holds. It has yet to be checked.
pub fn solution(bytes: &[u8], puzzle: &Puzzle, registry: &Registry) -> Result<Solution, Error> {
    let text = &files::text::decode(bytes)?;
    if !content_lines(text).next().is_some_and(|first| !first.starts_with('{') && first.contains(['=', '|']))
    {
        return puzzle.read_solution(text);
    }
    let other = parse(&Source { text, path: Path::new(""), companion: None }, registry.into())?.remove(0);
    // By way of text, since the other file may number its colours or moves in another order.
    let moves = other.puzzle.write_solution(&other.solution.ok_or_else(no_stored_solution)?)?;
    puzzle.read_solution(&moves).map_err(Error::without_place)
}

pub fn no_stored_solution() -> Error {
    Error::usage("this level has no solution stored in it")
}

/// The pictures and levels in a folder, by name.
pub fn files_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths: Vec<PathBuf> =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    paths.retain(|path| path.is_file() && EXTENSIONS.contains(&files::extension(path).as_str()));
    paths.sort();
    Ok(paths)
}
