//! The rules: a start, a goal, and moves that rearrange pieces.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::moves::{Move, Piece, Shift};
use super::sliding::Slider;
use crate::base::count;
use crate::families::permutation::MoveSet;
use crate::family::Flaw;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mechanism {
    /// What a swipe does, and whether it may, depends on the tiles.
    Sliding(Arc<Slider>),
    /// Each move is one permutation.
    Fixed(Arc<MoveSet>),
}

impl Mechanism {
    /// Inverses included.
    pub fn move_count(&self) -> usize {
        match self {
            Self::Sliding(slider) => slider.move_count(),
            Self::Fixed(set) => set.move_count(),
        }
    }

    /// `None` if the move is not allowed here.
    pub fn shift(&self, pieces: &[Piece], turn: Move) -> Option<&Shift> {
        match self {
            Self::Sliding(slider) => slider.swipe(&slider.survey(pieces), turn).map(|swipe| &swipe.shift),
            Self::Fixed(set) => Some(set.shift(turn)),
        }
    }

    /// Visits each move that is allowed here. A move that is its own inverse comes once.
    #[inline]
    pub fn for_each_move<'a>(&'a self, pieces: &[Piece], mut visit: impl FnMut(Move, &'a Shift)) {
        match self {
            Self::Sliding(slider) => {
                let survey = slider.survey(pieces);
                for turn in (0..slider.move_count() as u16).map(Move) {
                    if let Some(swipe) = slider.swipe(&survey, turn) {
                        visit(turn, &swipe.shift);
                    }
                }
            }
            Self::Fixed(set) => {
                for &turn in set.distinct_moves() {
                    visit(turn, set.shift(turn));
                }
            }
        }
    }

    /// Whatever a move can ever do.
    pub fn all_shifts(&self) -> Vec<&Shift> {
        match self {
            Self::Sliding(slider) => slider.all_swipes().map(|swipe| &swipe.shift).collect(),
            Self::Fixed(set) => set.distinct_moves().iter().map(|&turn| set.shift(turn)).collect(),
        }
    }

    /// In the puzzle's own notation.
    pub fn name(&self, turn: Move) -> String {
        match self {
            Self::Sliding(slider) => slider.name(turn),
            Self::Fixed(set) => set.name(turn),
        }
    }
}

impl MoveSet {
    pub fn level(self: &Arc<Self>, start: &[&str], goal: &[&str]) -> Result<Level, LevelError> {
        Level::new([start, goal], self.places, |_| Mechanism::Fixed(self.clone()))
    }
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum LevelError {
    #[error("the {which} has {}, but this puzzle has {wanted}", count(*found, "piece"))]
    Size { which: &'static str, found: usize, wanted: usize },
    #[error(
        "the start has {in_start} of \"{label:.20}\" and the goal has {in_goal}, so no moves can turn one into the other"
    )]
    OtherPieces { label: String, in_start: usize, in_goal: usize },
}

/// Its start and its goal hold the same pieces, unless it is a Rubik's cube that has been painted wrongly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    pub name: String,
    pub par: Option<usize>,
    /// Its number in Kaggle's files.
    pub id: Option<usize>,
    /// How many places may end up wrong.
    pub wildcards: usize,
    pub(in crate::families::permutation) mechanism: Mechanism,
    /// Of each kind of piece, in the order that the goal first shows them.
    pub(in crate::families::permutation) labels: Arc<[String]>,
    pub(in crate::families::permutation) start: Vec<Piece>,
    pub(in crate::families::permutation) goal: Vec<Piece>,
}

impl Level {
    /// `mechanism` is given the labels of the kinds of piece. It must have `places` places.
    pub(in crate::families::permutation) fn new(
        [start, goal]: [&[&str]; 2],
        places: usize,
        mechanism: impl FnOnce(&[String]) -> Mechanism,
    ) -> Result<Self, LevelError> {
        for (which, pieces) in [("start", start), ("goal", goal)] {
            if pieces.len() != places {
                return Err(LevelError::Size { which, found: pieces.len(), wanted: places });
            }
        }
        let mut kinds = FxHashMap::default();
        let mut labels = Vec::new();
        let mut counts = Vec::new();
        let [goal, start] = [(1, goal), (0, start)].map(|(side, pieces)| {
            let kind_of = |&label| {
                let kind = *kinds.entry(label).or_insert(labels.len());
                if kind == labels.len() {
                    labels.push(str::to_owned(label));
                }
                counts.resize(labels.len(), [0; 2]);
                counts[kind][side] += 1;
                kind as Piece
            };
            pieces.iter().map(kind_of).collect()
        });
        let mechanism = mechanism(&labels);
        // A cube that is being painted has more of some colours for a while.
        let may_differ = matches!(&mechanism, Mechanism::Fixed(set) if set.has_face_turns);
        if let Some((label, &[in_start, in_goal])) = labels
            .iter()
            .zip(&counts)
            .rfind(|(_, count)| count[0] != count[1] && !(may_differ && count[1] > 0))
        {
            return Err(LevelError::OtherPieces { label: label.clone(), in_start, in_goal });
        }
        Ok(Self {
            name: String::new(),
            par: None,
            id: None,
            wildcards: 0,
            mechanism,
            labels: labels.into(),
            start,
            goal,
        })
    }

    pub fn mechanism(&self) -> &Mechanism {
        &self.mechanism
    }

    #[cfg(any(feature = "gui", test))]
    pub fn start(&self) -> &[Piece] {
        &self.start
    }

    pub fn labels_of(&self, pieces: &[Piece]) -> Vec<&str> {
        pieces.iter().map(|&piece| self.labels[usize::from(piece)].as_str()).collect()
    }

    /// How many places differ from the goal.
    pub fn misplaced(&self, pieces: &[Piece]) -> usize {
        pieces.iter().zip(&self.goal).filter(|(piece, wanted)| piece != wanted).count()
    }

    pub fn is_goal(&self, pieces: &[Piece]) -> bool {
        self.misplaced(pieces) <= self.wildcards
    }

    /// Plays `moves` on `pieces`, up to any that is not allowed.
    pub fn play(&self, pieces: &mut [Piece], moves: &[Move]) -> Result<(), Flaw> {
        let mut carried = Vec::new();
        for (number, &turn) in (1..).zip(moves) {
            let refused = || Flaw {
                move_number: Some(number),
                cause: format!(
                    "move {number}, {}, is refused by the level's rules",
                    self.mechanism.name(turn)
                ),
            };
            self.mechanism.shift(pieces, turn).ok_or_else(refused)?.apply(pieces, &mut carried);
        }
        Ok(())
    }

    /// The level that is left after `moves`.
    pub fn after(&self, moves: &[Move]) -> Result<Self, Flaw> {
        let mut rest = self.clone();
        self.play(&mut rest.start, moves).map(|()| rest)
    }

    pub fn check_moves(&self, moves: &[Move]) -> Result<(), Flaw> {
        match self.misplaced(&self.after(moves)?.start) {
            wrong if wrong > self.wildcards => {
                let allowed = if self.wildcards > 0 {
                    Some(format!(", and only {} may", self.wildcards))
                } else {
                    None
                };
                Err(Flaw::overall(format!(
                    "after the last move {wrong} places differ from the goal{}",
                    allowed.unwrap_or_default()
                )))
            }
            _ => Ok(()),
        }
    }
}
