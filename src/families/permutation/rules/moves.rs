//! Pieces, moves, and what a move does to the pieces.

pub const MAX_PIECES: usize = 10_000;

/// A kind of piece: a place among a level's labels. Pieces of one kind are interchangeable.
pub type Piece = u16;

/// Twice the number of a named move, and one more for its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move(pub u16);

impl Move {
    pub fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    /// The number of the named move.
    pub fn generator(self) -> usize {
        usize::from(self.0 / 2)
    }

    /// The moves that undo `moves`.
    pub fn undoing(moves: &[Self]) -> impl Iterator<Item = Self> {
        moves.iter().rev().map(|turn| turn.inverse())
    }
}

/// What one move does: for each place that it fills anew, `[to, from]`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shift(pub Vec<[u16; 2]>);

impl Shift {
    pub fn steps(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0.iter().map(|&[to, from]| (to.into(), from.into()))
    }

    /// `after` must begin as a copy of `before`.
    pub fn write(&self, before: &[Piece], after: &mut [Piece]) {
        for (to, from) in self.steps() {
            after[to] = before[from];
        }
    }

    /// `carried` is room to work in.
    pub fn apply(&self, pieces: &mut [Piece], carried: &mut Vec<Piece>) {
        carried.clear();
        carried.extend(self.steps().map(|(_, from)| pieces[from]));
        for ((to, _), piece) in self.steps().zip(carried) {
            pieces[to] = *piece;
        }
    }
}

pub const MAX_MOVES: usize = 1000;
