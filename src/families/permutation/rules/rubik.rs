//! The 3x3x3 cube as cubers turn it: only its faces, and with a half turn as one move.

use std::sync::{Arc, LazyLock};

use super::cubies::{Cubies, STICKERS};
use crate::base::count;
use crate::families::permutation::{Form, Level, Mechanism, Move, MoveSet, Piece};

/// Its `type` in a level file.
pub const KIND: &str = "rubik";
/// Opposite faces are three apart.
pub const FACES: [&str; 6] = ["U", "R", "F", "D", "L", "B"];
/// The layer of a `cube_3/3/3` that each face is, turning clockwise.
pub const FACE_LAYERS: [Move; 6] = [Move(17), Move(6), Move(0), Move(12), Move(11), Move(5)];

/// With the moves of Santa 2023, which turn any layer by a quarter.
pub static LAYER_TURNS: LazyLock<Arc<MoveSet>> = LazyLock::new(|| Form::Cube(3).move_set());

/// Each face has two named moves: its quarter turn, and then its half turn.
pub static FACE_TURNS: LazyLock<Arc<MoveSet>> = LazyLock::new(|| {
    let moves = FACES.into_iter().zip(FACE_LAYERS).flat_map(|(face, layer)| {
        let quarter = LAYER_TURNS.sources(layer);
        [(face.to_owned(), quarter.clone()), (format!("{face}2"), product(&quarter, &quarter))]
    });
    let moves = moves.map(|(name, sources)| (name, sources.into_iter().map(usize::from).collect())).collect();
    let mut set = MoveSet::new(KIND, moves).expect("turns are permutations").of_form(Form::Cube(3));
    set.has_face_turns = true;
    Arc::new(set)
});

/// The move that turns a face clockwise by one to three quarters.
pub fn face_turn(face: usize, quarters: usize) -> Move {
    Move((4 * face + [0, 2, 1][quarters - 1]) as u16)
}

/// "right face, clockwise".
pub fn describe(turn: Move) -> String {
    let face = ["top", "right", "front", "bottom", "left", "back"][turn.generator() / 2];
    format!(
        "{face} face, {}",
        ["clockwise", "anticlockwise", "half a turn", "half a turn"][usize::from(turn.0 % 4)]
    )
}

/// The pieces after a permutation that gives each place its source.
pub fn product(pieces: &[Piece], sources: &[u16]) -> Vec<Piece> {
    sources.iter().map(|&from| pieces[usize::from(from)]).collect()
}

pub fn identity() -> Vec<Piece> {
    (0..STICKERS as Piece).collect()
}

impl Level {
    pub fn has_face_turns(&self) -> bool {
        matches!(&self.mechanism, Mechanism::Fixed(set) if set.has_face_turns)
    }

    /// Why no turns of its faces can solve this cube, if that is plain. Its goal must have one colour on each face.
    pub fn impossibility(&self) -> Option<String> {
        let is_plain = self.labels.len() == 6
            && self.goal.chunks(9).all(|face| face.iter().all(|&sticker| sticker == face[0]));
        if !self.has_face_turns() || !is_plain || self.wildcards > 0 {
            return None;
        }
        let times =
            |color: usize| self.start.iter().filter(|&&sticker| usize::from(sticker) == color).count();
        if let Some(color) = (0..6).find(|&color| times(color) > 9) {
            return Some(format!(
                "the colour {} occurs {}, where a cube has 9",
                self.labels[color],
                count(times(color), "time")
            ));
        }
        let cubies = Cubies::of(&self.start, &self.goal, &mut fastrand::Rng::with_seed(0));
        cubies.and_then(Cubies::check).err().map(|cause| cause.to_string())
    }

    /// The cube with one sticker of its start in another colour.
    #[cfg(feature = "gui")]
    pub fn painted(&self, place: usize, color: Piece) -> Self {
        let mut level = self.clone();
        level.start[place] = color;
        level
    }
}
