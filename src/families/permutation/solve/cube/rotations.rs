//! The 24 ways to hold a cube, and spelling turns of its faces in the turns of layers that Santa 2023 counts.

use std::sync::LazyLock;

use crate::families::permutation::rules::rubik::{FACE_LAYERS, LAYER_TURNS, identity, product};
use crate::families::permutation::{Move, Piece};

pub const COUNT: usize = 24;

pub static ROTATIONS: LazyLock<Rotations> = LazyLock::new(Rotations::new);

/// Rotation 0 changes nothing.
pub struct Rotations {
    /// For each place, where its sticker comes from.
    pub sources: Vec<Vec<Piece>>,
    /// To rotate and then turn a face is to turn this face and then rotate.
    pub faces: Vec<[usize; 6]>,
    /// For each axis, the rotation that is left to do once the cube has made a quarter turn about it.
    left_after: Vec<[usize; 3]>,
}

pub fn inverse(sources: &[Piece]) -> Vec<Piece> {
    let mut inverse = sources.to_vec();
    for (to, &from) in (0..).zip(sources) {
        inverse[usize::from(from)] = to;
    }
    inverse
}

fn layer(axis: usize, depth: usize) -> Move {
    Move(2 * (3 * axis + depth) as u16)
}

impl Rotations {
    fn new() -> Self {
        let about = [0, 1, 2].map(|axis| {
            (0..3)
                .fold(identity(), |so_far, depth| product(&so_far, &LAYER_TURNS.sources(layer(axis, depth))))
        });
        let mut sources = vec![identity()];
        for known in 0..COUNT {
            for next in about.each_ref().map(|turn| product(&sources[known], turn)) {
                if !sources.contains(&next) {
                    sources.push(next);
                }
            }
        }
        let quarters = FACE_LAYERS.map(|layer| LAYER_TURNS.sources(layer));
        let place = |list: &[Vec<Piece>], wanted: Vec<Piece>| {
            list.iter().position(|known| *known == wanted).expect("rotations form a group")
        };
        let faces = |rotation: &Vec<Piece>| {
            quarters
                .each_ref()
                .map(|quarter| place(&quarters, product(&product(rotation, quarter), &inverse(rotation))))
        };
        let left_after = |rotation: &Vec<Piece>| {
            about.each_ref().map(|turn| place(&sources, product(&inverse(turn), rotation)))
        };
        Self {
            faces: sources.iter().map(faces).collect(),
            left_after: sources.iter().map(left_after).collect(),
            sources,
        }
    }

    /// The fewest quarter turns of layers that do what `rotation` and then `turns` do. The three layers of an axis can
    /// all be turned further alike, which only rotates the cube, so two faces often cost one slice.
    pub fn spell(&self, rotation: usize, turns: &[usize]) -> Vec<Move> {
        // The last groups are empty, and stand for rotations about each axis.
        let groups = turns.chunk_by(|a, b| a / 3 % 3 == b / 3 % 3).map(|group| (group[0] / 3, group));
        let groups = groups.chain([0, 1, 2, 0].map(|face| (face, &[][..])));
        // For each rotation that is left to do: the cost so far, the rotation before, the axis, and each layer's quarters.
        let mut layers = vec![[(u16::MAX / 2, 0, 0, [0; 3]); COUNT]];
        layers[0][rotation].0 = 0;
        for (face, group) in groups {
            let before = layers[layers.len() - 1];
            let mut after = [(u16::MAX / 2, 0, 0, [0; 3]); COUNT];
            for from in 0..COUNT {
                let axis = FACE_LAYERS[self.faces[from][face]].generator() / 3;
                let mut quarters = [0; 3];
                let mut to = from;
                for turn in group {
                    let layer = FACE_LAYERS[self.faces[from][turn / 3]];
                    quarters[layer.generator() % 3] +=
                        if layer.is_inverse() { 3 - turn % 3 } else { 1 + turn % 3 };
                }
                for _ in 0..4 {
                    let cost = before[from].0
                        + quarters.iter().map(|quarters| [0, 1, 2, 1][quarters % 4]).sum::<u16>();
                    after[to] = after[to].min((cost, from, axis, quarters));
                    quarters = quarters.map(|quarters| quarters + 1);
                    to = self.left_after[to][axis];
                }
            }
            layers.push(after);
        }
        let mut moves = Vec::new();
        let mut left = 0;
        for choices in layers.iter().rev() {
            let (_, before, axis, quarters) = choices[left];
            left = before;
            for (depth, quarters) in quarters.into_iter().enumerate() {
                let turn = layer(axis, depth);
                moves.extend([&[][..], &[turn], &[turn; 2], &[turn.inverse()]][quarters % 4]);
            }
        }
        moves.reverse();
        moves
    }
}
