//! The levels that a network is trained or measured on, and their labelled positions.

use fastrand::Rng;

use super::{Example, examples, sketch};
use crate::base::Error;
use crate::engine::search::{Halt, Limits, Monitor};
use crate::families::flood::{Board, Level, MAX_COLORS};
use crate::family::{Dataset, Reporter};

/// The boards to label. Generated ones are made as they are needed.
pub struct Levels<'a> {
    dataset: &'a Dataset,
    boards: Vec<Board>,
    count: u64,
    pub seed: u64,
}

/// One level's examples.
pub struct Labelled {
    pub colors: usize,
    pub examples: Vec<Example>,
}

impl<'a> Levels<'a> {
    /// `count` and `seed` hold where the dataset is silent.
    pub fn new(levels: &[&Level], dataset: &'a Dataset, count: u64, seed: u64) -> Result<Self, Error> {
        if *dataset.colors.end() > MAX_COLORS {
            return Err(Error::usage(format!("a level has from 2 to {MAX_COLORS} colours")));
        }
        if let Some(level) = levels.iter().find(|level| level.board.rules().start.is_some()) {
            return Err(Error::unsupported(format!(
                "{} has a start cell, but the networks learn and are measured by tapping any region",
                level.name
            )));
        }
        let count = if levels.is_empty() { dataset.count.unwrap_or(count) } else { levels.len() as u64 };
        let boards = levels.iter().map(|level| level.board.clone()).collect();
        Ok(Self { dataset, boards, count, seed: dataset.seed.unwrap_or(seed) })
    }

    /// All that decides the examples, in words.
    pub fn describe(&self) -> String {
        let Dataset { colors, beside, .. } = self.dataset;
        let source = if self.boards.is_empty() {
            format!("generated levels of {} to {} colours", colors.start(), colors.end())
        } else {
            let cells = self.boards.iter().flat_map(Board::colored_cells);
            let targets = self.boards.iter().filter_map(|board| Some(board.rules().target?.0));
            let bytes: Vec<u8> = cells
                .flat_map(|(cell, color)| [cell.row as u8, cell.col as u8, color.0])
                .chain(targets)
                .collect();
            format!("given levels (checksum {:08x})", crc32fast::hash(&bytes))
        };
        format!("{} {source}, {beside} beside each position, seed {}", self.count, self.seed)
    }

    /// Labels every level, with the same result on any number of threads.
    pub fn label(&self, max_nodes: u64, reporter: &dyn Reporter) -> Result<Vec<Labelled>, Halt> {
        let mut rng = Rng::with_seed(self.seed);
        let seeds: Vec<(usize, u64)> = (0..self.count as usize).map(|number| (number, rng.u64(..))).collect();
        let (count_one, stop) = (reporter.start("Labelling", self.count), reporter.stop());
        let limits = Limits { time: None, threads: self.dataset.threads, ..Limits::default() };
        let monitor = Monitor::new(&limits, stop, &|_| {});
        monitor.map(&seeds, true, |&(number, seed)| {
            let rng = &mut Rng::with_seed(seed);
            let generated = || sketch(rng.usize(self.dataset.colors.clone()), rng);
            let board = self.boards.get(number).cloned().unwrap_or_else(generated);
            let examples = examples(&board, self.dataset.beside, max_nodes, rng, stop);
            count_one();
            monitor.poll().map(|()| Labelled { colors: board.color_count(), examples })
        })
    }
}
