//! What a family makes of a picture.

use super::Confidence;
use crate::base::{Cell, Error};
use crate::vision::{Outline, tiles};

/// A family's reading of a picture, or its reason to refuse it. The surest family has the last word.
pub struct Offer<Level, Solution> {
    pub confidence: Confidence,
    pub reading: Result<Pictured<Level, Solution>, Error>,
    /// Where it saw the grid that it refuses.
    pub refused_grid: Option<Outline>,
}

impl<Level, Solution> Offer<Level, Solution> {
    pub fn new(confidence: Confidence, reading: Result<Pictured<Level, Solution>, Error>) -> Self {
        Self { confidence, reading, refused_grid: None }
    }

    pub fn refusal(confidence: Confidence, error: impl Into<Error>) -> Self {
        Self::new(confidence, Err(error.into()))
    }

    pub fn at(self, outline: Outline) -> Self {
        Self { refused_grid: Some(outline), ..self }
    }
}

pub struct Pictured<Level, Solution> {
    pub puzzle: Level,
    /// What the player has entered so far.
    pub played: Option<Solution>,
    pub evidence: Evidence,
    /// Sentences on how the picture was understood, for the user to see.
    pub notes: Vec<String>,
}

impl<Level, Solution> Pictured<Level, Solution> {
    pub fn new(puzzle: Level, evidence: Evidence) -> Self {
        Self { puzzle, played: None, evidence, notes: Vec::new() }
    }
}

/// Where a puzzle lies in its picture, and how well that shows it.
#[derive(Clone, Debug)]
pub struct Evidence {
    pub outline: Outline,
    pub uncertain: Vec<Cell>,
    /// The samples and clusters, for a board of tiles.
    pub tiles: Option<tiles::Reading>,
}
