//! The boards of Josh Mermelstein's game Looping Dice: rows and columns that slide and wrap round.

mod rules;
mod slider;
mod tile;

pub use rules::{Effect, MAX_SIDE, Rules, Validator};
pub use slider::Slider;
#[cfg(feature = "gui")]
pub use tile::MAX_NUMBER;
pub use tile::{Flag, Tile};

use crate::families::permutation::{Level, LevelError, Mechanism};

/// A sliding level in the form that is written and edited.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Design {
    pub rules: Rules,
    /// The start and the goal, row by row.
    pub boards: [Vec<Tile>; 2],
}

impl Design {
    pub fn of(level: &Level) -> Option<Self> {
        let Mechanism::Sliding(slider) = &level.mechanism else { return None };
        let boards = [&level.start, &level.goal]
            .map(|pieces| pieces.iter().map(|&piece| slider.tile(piece)).collect());
        Some(Self { rules: slider.rules, boards })
    }

    /// Changes one tile, and one like it on the other board: at the same place if that is one.
    #[cfg(feature = "gui")]
    pub fn repaint(&mut self, board: usize, place: usize, tile: Tile) {
        let old = std::mem::replace(&mut self.boards[board][place], tile);
        let other = &mut self.boards[1 - board];
        let twin =
            if other[place] == old { Some(place) } else { other.iter().position(|&known| known == old) };
        if let Some(twin) = twin {
            other[twin] = tile;
        }
    }

    /// A new size keeps the goal's top left corner, and makes the start the same as the goal.
    #[cfg(feature = "gui")]
    pub fn set_rules(&mut self, rules: Rules) {
        let old = std::mem::replace(&mut self.rules, rules);
        if (old.rows, old.cols) != (rules.rows, rules.cols) {
            let nearest = |cell: usize| {
                (cell / rules.cols).min(old.rows - 1) * old.cols + (cell % rules.cols).min(old.cols - 1)
            };
            let goal: Vec<Tile> =
                (0..rules.rows * rules.cols).map(|cell| self.boards[1][nearest(cell)]).collect();
            self.boards = [goal.clone(), goal];
        }
    }

    pub fn level(&self) -> Result<Level, LevelError> {
        let texts = self.boards.each_ref().map(|tiles| tiles.iter().map(Tile::to_string).collect::<Vec<_>>());
        let [start, goal] =
            texts.each_ref().map(|texts| texts.iter().map(String::as_str).collect::<Vec<_>>());
        Level::new([&start, &goal], self.rules.rows * self.rules.cols, |labels| {
            let tiles = labels.iter().map(|label| label.parse().expect("a tile reads back from its text"));
            Mechanism::Sliding(Slider::new(self.rules, tiles.collect()).into())
        })
    }
}
