//! A board's size, what its swipes do, and what can refuse them.

use std::fmt;

use crate::base::{Choice, Error, Place};

/// So that a set of cells fits one word.
pub const MAX_SIDE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// This many lines slide together.
    Wide(usize),
    /// The next line slides the other way.
    Gear,
    /// This line and the next turn as one ring.
    Carousel,
    /// A line with a bolt slides twice as far.
    Lightning,
    /// Lines that bonds tie together slide together.
    Bandaged,
}

impl Choice for Effect {
    const ALL: &[(Self, &str)] = &[
        (Self::Wide(1), "BASIC"),
        (Self::Wide(2), "WIDE 2"),
        (Self::Wide(3), "WIDE 3"),
        (Self::Wide(4), "WIDE 4"),
        (Self::Wide(5), "WIDE 5"),
        (Self::Wide(6), "WIDE 6"),
        (Self::Wide(7), "WIDE 7"),
        (Self::Wide(8), "WIDE 8"),
        (Self::Gear, "GEAR"),
        (Self::Carousel, "CAROUSEL"),
        (Self::Lightning, "LIGHTNING"),
        (Self::Bandaged, "BANDAGED"),
    ];
}

impl Effect {
    /// How many lines it moves at least.
    pub fn lines(self) -> usize {
        match self {
            Self::Wide(lines) => lines,
            Self::Gear | Self::Carousel => 2,
            Self::Lightning | Self::Bandaged => 1,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Validator {
    /// Tiles with an arrow move only along it.
    Arrows,
    /// Fixed tiles do not cross the board's edge.
    Dynamic,
    /// A swipe must carry an enabler.
    Enabler,
    /// Fixed tiles do not move.
    Static,
}

impl Choice for Validator {
    const ALL: &[(Self, &str)] = &[
        (Self::Arrows, "ARROWS"),
        (Self::Dynamic, "DYNAMIC"),
        (Self::Enabler, "ENABLER"),
        (Self::Static, "STATIC"),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    pub rows: usize,
    pub cols: usize,
    /// Of a row's swipe, and of a column's.
    pub effects: [Effect; 2],
    /// In the order of [`Validator`].
    pub validators: [bool; 4],
}

impl Default for Rules {
    fn default() -> Self {
        Self { rows: 4, cols: 4, effects: [Effect::Wide(1); 2], validators: [false; 4] }
    }
}

impl Rules {
    /// Reads "ROW EFFECT|COLUMN EFFECT|VALIDATORS" from `line`, a slice of `text`.
    pub fn parse(rows: usize, cols: usize, text: &str, line: &str) -> Result<Self, Error> {
        let at = |part| Place::of_slice(text, part);
        let &[of_rows, of_cols, checks] = &line.split('|').map(str::trim).collect::<Vec<_>>()[..] else {
            return Err(at(line).error("expected the rules, as in BASIC|WIDE 2|NONE"));
        };
        let effect = |part| {
            let words = str::split_whitespace(part).collect::<Vec<_>>().join(" ").to_uppercase();
            Effect::named(if words == "WIDE 1" { "BASIC" } else { &words })
                .map_err(|fault| at(part).error(fault))
        };
        let mut rules =
            Self { rows, cols, effects: [effect(of_rows)?, effect(of_cols)?], validators: [false; 4] };
        for part in checks.split('+').map(str::trim).filter(|part| !part.eq_ignore_ascii_case("NONE")) {
            let validator =
                Validator::named(part).map_err(|fault| at(part).error(format!("{fault}, NONE")))?;
            rules.validators[validator as usize] = true;
        }
        rules.check().map(|()| rules).map_err(|fault| at(line).error(fault))
    }

    pub fn check(&self) -> Result<(), Error> {
        if ![self.rows, self.cols].iter().all(|side| (1..=MAX_SIDE).contains(side)) {
            return Err(Error::usage(format!("a board has from 1 to {MAX_SIDE} rows and columns")));
        }
        let mut needs = self.effects.iter().zip([(self.rows, "rows"), (self.cols, "columns")]);
        let cramped = needs.find(|(effect, (lines, _))| effect.lines() > *lines);
        cramped.map_or(Ok(()), |(effect, (_, what))| {
            Err(Error::usage(format!("{} needs at least {} {what}", effect.name(), effect.lines())))
        })
    }

    pub fn has(&self, validator: Validator) -> bool {
        self.validators[validator as usize]
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let checks: Vec<&str> =
            Validator::ALL.iter().filter(|check| self.has(check.0)).map(|check| check.1).collect();
        let checks = if checks.is_empty() { "NONE".to_owned() } else { checks.join("+") };
        write!(f, "{}|{}|{checks}", self.effects[0].name(), self.effects[1].name())
    }
}
