//! A tile: a number to look at, and flags that the rules read.

use std::fmt;
use std::str::FromStr;

use crate::base::{Choice, Error};

pub const MAX_NUMBER: usize = 255;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// Bonded to the neighbour on that side.
    Up,
    Down,
    Left,
    Right,
    Bolt,
    Enabler,
    Fixed,
    /// May move only that way.
    Horizontal,
    Vertical,
}

impl Choice for Flag {
    const ALL: &[(Self, &str)] = &[
        (Self::Up, "U"),
        (Self::Down, "D"),
        (Self::Left, "L"),
        (Self::Right, "R"),
        (Self::Bolt, "B"),
        (Self::Enabler, "E"),
        (Self::Fixed, "F"),
        (Self::Horizontal, "H"),
        (Self::Vertical, "V"),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tile {
    /// A bit for each [`Flag`].
    pub(super) flags: u16,
    pub number: usize,
}

impl Tile {
    pub fn plain(number: usize) -> Self {
        Self { flags: 0, number }
    }

    pub fn has(self, flag: Flag) -> bool {
        self.flags >> flag as u16 & 1 == 1
    }

    pub fn toggled(self, flag: Flag) -> Self {
        Self { flags: self.flags ^ 1 << flag as u16, ..self }
    }
}

impl fmt::Display for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Flag::ALL.iter().filter(|flag| self.has(flag.0)).try_for_each(|flag| write!(f, "{} ", flag.1))?;
        write!(f, "{}", self.number)
    }
}

impl FromStr for Tile {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut words: Vec<&str> = text.split_whitespace().collect();
        let number = words
            .last()
            .ok_or_else(|| Error::malformed("a cell is empty"))?
            .parse()
            .ok()
            .filter(|&number| number <= MAX_NUMBER);
        words.truncate(words.len() - usize::from(number.is_some()));
        words.into_iter().try_fold(Self::plain(number.unwrap_or(0)), |tile, word| {
            let flag = Flag::named(word).map_err(|fault| {
                Error::malformed(format!("{fault}, nor a last number up to {MAX_NUMBER}"))
            })?;
            Ok(if tile.has(flag) { tile } else { tile.toggled(flag) })
        })
    }
}
