//! Opening the puzzles of a file or a picture, whatever their family.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use image::RgbImage;

use super::recognize::{self, Reading};
use super::{Registry, picture};
use crate::base::files;

use crate::base::files::text::content_lines;
use crate::base::{Cell, Error};
use crate::family::{Confidence, Evidence, FamilyInfo, Opened, Puzzle, RuleOptions, Solution, Source};
use crate::vision::decode;

/// How the names of pictures and levels end. Content decides the format; these only pick files out.
pub const EXTENSIONS: [&str; 26] = [
    "png",
    "jpg",
    "jpeg",
    "webp",
    "bmp",
    "tif",
    "tiff",
    "gif",
    "heic",
    "puz",
    "txt",
    "toml",
    "col",
    "dat",
    "tsv",
    "sdk",
    "sdm",
    "ss",
    "opensudoku",
    "sav",
    "g6",
    "dot",
    "gv",
    "gml",
    "graphml",
    "mtx",
];
/// A shorter text in place of a file's name is more likely a slip than a grid of colours.
const SHORTEST_INLINE_GRID: usize = 16;

/// A picture, and how its cells were read.
#[derive(Clone, Debug)]
pub struct Import {
    pub picture: Arc<RgbImage>,
    pub evidence: Evidence,
}

/// A puzzle as it came out of a file.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub puzzle: Puzzle,
    /// The solution that was stored with it, which may be wrong.
    pub solution: Option<Solution>,
    /// What a picture shows the player to have entered.
    pub played: Option<Solution>,
    pub import: Option<Import>,
    /// Sentences on how the file was understood, for the user to see.
    pub notes: Vec<String>,
}

impl From<Puzzle> for Loaded {
    fn from(puzzle: Puzzle) -> Self {
        Self { puzzle, solution: None, played: None, import: None, notes: Vec::new() }
    }
}

impl From<Opened> for Loaded {
    fn from((puzzle, solution): Opened) -> Self {
        let mut notes = Vec::new();
        if let Some(Err(flaw)) = solution.as_ref().map(|solution| puzzle.check(solution)) {
            notes.push(format!("The stored solution does not fit the board: {flaw}."));
        }
        Self { puzzle, solution, played: None, import: None, notes }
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

/// The puzzles of a file, of which there is at least one. A puzzle that fits on one line may stand in place of the path.
pub fn file(path: &Path, options: OpenOptions) -> Result<Vec<Loaded>, Error> {
    let is_puzzle = |text: &&str| {
        let is_long =
            text.len() >= SHORTEST_INLINE_GRID && !text.contains(['/', '\\']) && path.extension().is_none();
        let least = if is_long && options.family.is_some() {
            Confidence::No
        } else if is_long {
            Confidence::Plausible
        } else {
            Confidence::Likely
        };
        let has_extension = EXTENSIONS.contains(&files::extension(path).as_str());
        !has_extension
            && (text.contains("://") || recognize::confidence(&Source::new(text), options.registry) >= least)
    };
    match path.to_str().filter(|_| !path.exists() && !files::is_standard_input(path)).filter(is_puzzle) {
        Some(line) => bytes(line.as_bytes(), Path::new(""), options),
        None => bytes(&files::read(path)?, path, options),
    }
}

/// Like [`file`], for content that is already read. Puzzles without a name are called after `path`.
pub fn bytes(bytes: &[u8], path: &Path, options: OpenOptions) -> Result<Vec<Loaded>, Error> {
    piece(bytes, path, options, 0)
}

/// The text of a file that is no picture.
fn text_of(bytes: &[u8], registry: &Registry) -> Result<String, Error> {
    let unpacked = registry.families().find_map(|family| family.unpack(bytes));
    let text = unpacked.unwrap_or_else(|| files::text::decode(bytes))?;
    let is_link = text.trim_start().starts_with("http") && text.contains('%');
    Ok(if is_link {
        percent_encoding::percent_decode_str(&text).decode_utf8_lossy().into_owned()
    } else {
        text
    })
}

/// The first puzzle of each reading that the user could pick, for a text that [`bytes`] refuses.
#[cfg(feature = "gui")]
pub fn choices(content: &[u8], path: &Path, registry: &Registry) -> Vec<Vec<Loaded>> {
    let Ok(text) = text_of(content, registry) else { return Vec::new() };
    let families = recognize::choices(&mut Source::new(&text), registry)
        .into_iter()
        .map(|reading| reading.puzzles[0].0.family());
    families
        .filter_map(|family| {
            bytes(content, path, OpenOptions { family: Some(family), ..registry.into() }).ok()
        })
        .collect()
}

/// Like [`bytes`], for a part of a file that comes after `earlier` puzzles.
pub(super) fn piece(
    bytes: &[u8],
    path: &Path,
    mut options: OpenOptions,
    earlier: usize,
) -> Result<Vec<Loaded>, Error> {
    if let Some(rules) = options.rules.filter(|_| options.family.is_none()) {
        let takes_first =
            |info: &&FamilyInfo| rules.keys().next().is_some_and(|key| info.rule_keys.contains(&key));
        options.family = options.registry.families().map(|family| family.info()).find(takes_first);
    }
    let name = files::stem(path);
    let mut all = if decode::is_picture(bytes) {
        vec![picture::open(&Arc::new(decode::decode(bytes)?), options)?]
    } else {
        parse(&text_of(bytes, options.registry)?, path, options)?
    };
    let is_alone = earlier + all.len() == 1;
    for (number, Loaded { puzzle, solution, notes, .. }) in (earlier + 1..).zip(&mut all) {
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

fn parse(text: &str, path: &Path, options: OpenOptions) -> Result<Vec<Loaded>, Error> {
    let mut source = Source::new(text);
    (source.path, source.companion) = (path, options.companion);
    let Reading { puzzles, notes } = recognize::read(&mut source, options.family, options.registry)?;
    let mut all: Vec<Loaded> = puzzles.into_iter().map(Loaded::from).collect();
    all[0].notes.splice(..0, notes);
    Ok(all)
}

impl Loaded {
    /// Adds to the puzzle's keys the cells that a picture left in doubt, what the player has entered, and any notes.
    pub fn with_doubts(&self, mut object: serde_json::Value) -> serde_json::Value {
        object["uncertain"] =
            self.uncertain().iter().map(|cell| serde_json::json!([cell.row, cell.col])).collect();
        if let Some(played) = &self.played {
            object["played"] = self.puzzle.solution_to_json(Some(played));
        }
        if !self.notes.is_empty() {
            object["notes"] = serde_json::json!(self.notes);
        }
        object
    }

    pub fn to_json(&self) -> serde_json::Value {
        self.with_doubts(self.puzzle.to_json())
    }

    pub fn uncertain(&self) -> Vec<Cell> {
        self.import.iter().flat_map(|import| import.evidence.uncertain.clone()).collect()
    }
}

/// Reads a list of moves, or takes the solution that a level file holds. It has yet to be checked.
pub fn solution(bytes: &[u8], puzzle: &Puzzle, registry: &Registry) -> Result<Solution, Error> {
    let text = &files::text::decode(bytes)?;
    if !content_lines(text).next().is_some_and(|first| !first.starts_with('{') && first.contains(['=', '|']))
    {
        return puzzle.read_solution(text);
    }
    let other = parse(text, Path::new(""), registry.into())?.remove(0);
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
