//! `pleat read`.

use std::io;
use std::path::{Path, PathBuf};

use super::args::ReadArguments;
use super::console::{Console, STRONG};
use super::flood;
use crate::load::Loaded;
use crate::puzzle::Puzzle;
use crate::save::{self, PuzzleFormat};
use crate::words::count;

/// Uncertain cells named in a note. `--json` lists them all.
const MOST_NAMED_CELLS: usize = 4;

pub fn run(arguments: &ReadArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<PuzzleFormat>(arguments.output.as_deref(), &arguments.files) {
        return Ok(());
    }
    for file in &arguments.files {
        let Some(loaded) = load(file, arguments.json, console)? else { continue };
        if let Some(Err(error)) = arguments
            .output
            .as_ref()
            .map(|output| save::puzzle(&loaded.puzzle, loaded.solution.as_ref(), output))
        {
            console.complain(error);
        }
        if arguments.json {
            console.print_json(file, loaded.to_json())?;
        } else {
            let Puzzle::Flood(level) = &loaded.puzzle;
            let par = level.par.map(|par| format!(", par {par}")).unwrap_or_default();
            console.print(format_args!(
                "{STRONG}{}{STRONG:#}: {}{par}",
                file.display(),
                flood::summary(level)
            ))?;
            console.print(flood::board(level, &[], console.has_color()))?;
        }
    }
    Ok(())
}

/// Loads files and the levels in folders.
pub fn load_all(paths: &[PathBuf], as_json: bool, console: &mut Console) -> io::Result<Vec<Puzzle>> {
    let mut puzzles = Vec::new();
    for path in paths {
        let files =
            if path.is_dir() { crate::load::files_in(path).unwrap_or_default() } else { vec![path.clone()] };
        if files.is_empty() {
            console.reject(path, "the folder holds no levels", as_json)?;
        }
        for file in files {
            puzzles.extend(load(&file, as_json, console)?.map(|loaded| loaded.puzzle));
        }
    }
    Ok(puzzles)
}

/// Loads a file for any command, and tells the user of any fault or doubt.
pub fn load(file: &Path, as_json: bool, console: &mut Console) -> io::Result<Option<Loaded>> {
    let loaded = match Loaded::from_file(file) {
        Ok(loaded) => loaded,
        Err(error) => return console.reject(file, error, as_json).map(|()| None),
    };
    loaded.notes.iter().for_each(|note| console.note(file, note));
    let uncertain = loaded.uncertain();
    if !uncertain.is_empty() && !as_json {
        let mut named: Vec<String> =
            uncertain.iter().take(MOST_NAMED_CELLS).map(ToString::to_string).collect();
        named.extend((uncertain.len() > MOST_NAMED_CELLS).then(|| "and more".to_owned()));
        let cells = count(uncertain.len(), "cell");
        console.note(
            file,
            format_args!("{cells} may be misread: {}. The window can correct them.", named.join("; ")),
        );
    }
    Ok(Some(loaded))
}
