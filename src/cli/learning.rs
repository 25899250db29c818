//! The labelled positions that `pleat train` and `pleat evaluate` work on.

use std::io;
use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;
use fastrand::Rng;

use super::console::Console;
use super::solving_networks::MAX_VALUES;
use super::{read, searching};
use crate::base::choice::Choice;
use crate::engine::search::{Limits, Monitor};
use crate::families::flood::learn::{self, Example};
use crate::families::flood::{Board, Level, MAX_COLORS};
use crate::family::Family;
use crate::workbench::puzzle::Member;

const MAX_LEVELS: u64 = 1_000_000;

#[derive(Args)]
pub struct LevelArguments {
    /// Pictures, level files, or folders of them [default: generated levels]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// flood for the value networks; sudoku, futoshiki or coloring for those that solve
    #[arg(long, value_name = "NAME", default_value = "flood", value_parser = Family::named)]
    pub family: Family,
    /// How many values such puzzles have; evaluate takes several, as 6,8,9 [default: from 6, or 4 for coloring]
    #[arg(long = "size", value_name = "N", requires = "family", value_delimiter = ',', value_parser = clap::value_parser!(u64).range(3..=MAX_VALUES))]
    pub sizes: Vec<u64>,
    /// How many levels to generate
    #[arg(long, value_name = "N", conflicts_with = "paths", value_parser = clap::value_parser!(u64).range(1..=MAX_LEVELS))]
    pub levels: Option<u64>,
    /// How many colours generated levels have, as 4 or 3-4
    #[arg(long, alias = "colours", value_name = "N", default_value = "3-4", conflicts_with = "paths", value_parser = color_range)]
    colors: RangeInclusive<usize>,
    /// Positions to add one move away from each position of a best path
    #[arg(long, value_name = "N", default_value = "2")]
    beside: usize,
    /// Decides the generated levels and every other random choice [default: 1 to train, 0 to evaluate]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Threads that label positions [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}

/// What a command takes where its flags are silent.
pub struct Defaults {
    pub levels: u64,
    pub seed: u64,
}

/// The boards to label. Generated ones are made as they are needed.
pub struct Levels<'a> {
    arguments: &'a LevelArguments,
    boards: Vec<Board>,
    count: u64,
    pub seed: u64,
}

/// One level's examples.
pub struct Labelled {
    pub colors: usize,
    pub examples: Vec<Example>,
}

impl LevelArguments {
    /// `None` if paths were given and none held a level.
    pub fn load(
        &self,
        defaults: Defaults,
        as_json: bool,
        console: &mut Console,
    ) -> io::Result<Option<Levels<'_>>> {
        let puzzles = read::load_all(&self.paths, as_json, console)?;
        let boards: Vec<Board> =
            puzzles.iter().filter_map(Level::of).map(|level| level.board.clone()).collect();
        if let Some(other) = puzzles.iter().find(|puzzle| Level::of(puzzle).is_none()) {
            console.complain(format_args!(
                "{} is {}, and the value networks know only KAMI",
                other.name(),
                other.family().title()
            ));
        }
        let count =
            if self.paths.is_empty() { self.levels.unwrap_or(defaults.levels) } else { boards.len() as u64 };
        Ok((count > 0).then(|| Levels {
            arguments: self,
            boards,
            count,
            seed: self.seed.unwrap_or(defaults.seed),
        }))
    }
}

impl Levels<'_> {
    /// All that decides the examples, in words.
    pub fn describe(&self) -> String {
        let LevelArguments { colors, beside, .. } = self.arguments;
        let source = if self.boards.is_empty() {
            format!("generated levels of {} to {} colours", colors.start(), colors.end())
        } else {
            let cells = self.boards.iter().flat_map(Board::colored_cells);
            let bytes: Vec<u8> =
                cells.flat_map(|(cell, color)| [cell.row as u8, cell.col as u8, color.0]).collect();
            format!("given levels (checksum {:08x})", crc32fast::hash(&bytes))
        };
        format!("{} {source}, {beside} beside each position, seed {}", self.count, self.seed)
    }

    /// Labels every level, with the same result on any number of threads. `None` if interrupted.
    pub fn label(&self, max_nodes: u64) -> Option<Vec<Labelled>> {
        let mut rng = Rng::with_seed(self.seed);
        let seeds: Vec<(usize, u64)> = (0..self.count as usize).map(|number| (number, rng.u64(..))).collect();
        let (bar, stop) = (searching::bar("Labelling", self.count), searching::interrupt());
        let limits = Limits { time: None, threads: self.arguments.threads, ..Limits::default() };
        let monitor = Monitor::new(&limits, stop, &|_| {});
        let labelled = monitor.map(&seeds, true, |&(number, seed)| {
            let rng = &mut Rng::with_seed(seed);
            let sketch = || learn::sketch(rng.usize(self.arguments.colors.clone()), rng);
            let board = self.boards.get(number).cloned().unwrap_or_else(sketch);
            let examples = learn::examples(&board, self.arguments.beside, max_nodes, rng, stop);
            bar.inc(1);
            monitor.poll().map(|()| Labelled { colors: board.color_count(), examples })
        });
        bar.finish_and_clear();
        labelled.ok()
    }
}

fn color_range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (least, most) = text.split_once('-').unwrap_or((text, text));
    match (least.trim().parse(), most.trim().parse()) {
        (Ok(least), Ok(most)) if 2 <= least && least <= most && most <= MAX_COLORS => Ok(least..=most),
        _ => Err(format!("expected a number from 2 to {MAX_COLORS}, or a range such as 5-8")),
    }
}
