//! `solve`, `check` and `shorten` on batches such as Kaggle's submissions, where one file holds many solutions.

use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

use super::args::Pick;
use super::console::Console;
use super::{read, searching};
use crate::base::{Error, files};
use crate::engine::search::StopSignal;
use crate::family::{Puzzle, Solution};
use crate::workbench::Registry;
use crate::workbench::save::{self, Format, SolutionFormat};

/// Long work saves this often, so that even a crash loses little.
const SAVE_EVERY: Duration = Duration::from_secs(5);

/// Whether the file is to hold a submission.
pub fn is_wanted(output: &Path) -> bool {
    SolutionFormat::of(output).is_ok_and(|format| format == SolutionFormat::Batch)
}

/// Each row of `file` with its puzzle, or `None` if that is no submission.
pub fn load(
    puzzles: &Path,
    file: &Path,
    pick: &Pick,
    as_json: bool,
    console: &mut Console,
) -> io::Result<Option<Vec<(Puzzle, Solution)>>> {
    let Ok(Ok(text)) = files::read(file).map(|bytes| files::text::decode(&bytes)) else { return Ok(None) };
    let mut formats = console.registry.families().filter_map(|family| family.batch_format.as_ref());
    let Some(format) = formats.find(|format| (format.is_batch)(&text)) else {
        return Ok(None);
    };
    let loaded: Vec<Puzzle> =
        read::load(puzzles, pick, as_json, console)?.into_iter().map(|loaded| loaded.puzzle).collect();
    Ok(Some(match (format.read)(&text, &loaded) {
        Ok(rows) => rows,
        Err(_) if loaded.is_empty() => Vec::new(),
        Err(error) => console.reject(file, error, as_json).map(|()| Vec::new())?,
    }))
}

/// Solutions on their way to a file.
pub struct Writer<'a> {
    pub rows: Vec<(Puzzle, Solution)>,
    output: Option<&'a Path>,
    registry: &'static Registry,
    saved_at: Instant,
}

impl<'a> Writer<'a> {
    pub fn new(rows: Vec<(Puzzle, Solution)>, output: Option<&'a Path>, registry: &'static Registry) -> Self {
        Self { rows, output, registry, saved_at: Instant::now() }
    }

    /// Only a submission grows, so any other file waits for the end. A failure is left for [`Self::save`] to report.
    pub fn save_now_and_then(&mut self) {
        if self.output.is_some_and(is_wanted) && self.saved_at.elapsed() > SAVE_EVERY {
            let _ = self.write();
            self.saved_at = Instant::now();
        }
    }

    pub fn save(&self, console: &mut Console) {
        if let Err(error) = self.write() {
            console.report(error);
        }
    }

    fn write(&self) -> Result<(), Error> {
        match (self.output, &self.rows[..]) {
            (None, _) | (_, []) => Ok(()),
            (Some(output), [(puzzle, solution)]) => {
                // A Ctrl-C that ended the search asks for its answer, so it does not stop the drawing too.
                let interrupt = searching::interrupt();
                let stop = if interrupt.is_raised() { &StopSignal::default() } else { interrupt };
                save::solution(puzzle, solution, output, self.registry, stop)
            }
            (Some(output), rows) => save::batch(rows, output, self.registry),
        }
    }
}
