//! The cubes, wreaths and globes of Kaggle's Santa 2023, at any size.

use std::sync::Arc;

use super::form::Form;
use super::moves::{MAX_MOVES, MAX_PIECES};
use crate::families::permutation::{Level, Move, MoveSet};

/// A permutation that is being put together from cycles.
struct Cycles(Vec<usize>);

impl Cycles {
    /// Each place gets the piece from the next.
    fn add(&mut self, cycle: &[usize]) {
        for (&to, &from) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            self.0[to] = from;
        }
    }
}

impl Form {
    /// `None` for any other name, and for sizes that make no puzzle or are past the limits.
    pub fn named(name: &str) -> Option<Self> {
        let (word, sizes) = name.trim().split_once('_')?;
        let sizes: Vec<usize> = sizes
            .split('/')
            .map(|size| size.parse().ok().filter(|&size| size <= MAX_PIECES))
            .collect::<Option<_>>()?;
        let (form, moves) = match (word.to_lowercase().as_str(), &sizes[..]) {
            ("cube", &[a @ (2..), b, c]) if a == b && b == c => (Self::Cube(a), 3 * a),
            ("wreath", &[left @ (3..), right @ (3..)]) => (Self::Wreath(left, right), 2),
            ("globe", &[cuts @ (1..), half @ (1..)]) => (Self::Globe(cuts, half), cuts + 1 + 2 * half),
            _ => return None,
        };
        if form.places() <= MAX_PIECES && moves <= MAX_MOVES { Some(form) } else { None }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Cube(_) => "Cube",
            Self::Wreath(..) => "Wreath",
            Self::Globe(..) => "Globe",
        }
    }

    pub fn places(self) -> usize {
        match self {
            Self::Cube(layers) => 6 * layers * layers,
            Self::Wreath(left, right) => left + right - 2,
            Self::Globe(cuts, half) => (cuts + 1) * 2 * half,
        }
    }

    pub fn move_set(self) -> Arc<MoveSet> {
        let mut moves = Vec::new();
        let mut define = |name: String, fill: &dyn Fn(&mut Cycles)| {
            let mut cycles = Cycles((0..self.places()).collect());
            fill(&mut cycles);
            moves.push((name, cycles.0));
        };
        match self {
            Self::Cube(layers) => {
                for (axis, layer) in
                    "frd".chars().flat_map(|axis| (0..layers).map(move |layer| (axis, layer)))
                {
                    define(format!("{axis}{layer}"), &|cycles| turn_layer(cycles, layers, axis, layer));
                }
            }
            Self::Wreath(left, right) => {
                define("l".into(), &|cycles| cycles.add(&Vec::from_iter(0..left)));
                define("r".into(), &|cycles| cycles.add(&right_ring(left, right)));
            }
            Self::Globe(cuts, half) => {
                let sticker = |row: usize, col: usize| row * 2 * half + col % (2 * half);
                for row in 0..=cuts {
                    define(format!("r{row}"), &|cycles| {
                        cycles.add(&Vec::from_iter((0..2 * half).map(|col| sticker(row, col))))
                    });
                }
                for first in 0..2 * half {
                    define(format!("f{first}"), &|cycles| {
                        for (row, step) in
                            (0..cuts.div_ceil(2)).flat_map(|row| (0..half).map(move |step| (row, step)))
                        {
                            cycles.add(&[
                                sticker(row, first + step),
                                sticker(cuts - row, first + half - 1 - step),
                            ]);
                        }
                    });
                }
            }
        }
        let set = MoveSet::new(&self.to_string(), moves)
            .expect("`named` keeps within the limits, and cycles make permutations");
        Arc::new(set.of_form(self))
    }

    /// "layer 0 from front, clockwise".
    pub fn describe(self, turn: Move) -> String {
        let number = turn.generator();
        let way = |[forward, backward]: [&'static str; 2]| if turn.is_inverse() { backward } else { forward };
        match self {
            Self::Cube(layers) => {
                let face = ["front", "right", "bottom"][number / layers];
                format!("layer {} from {face}, {}", number % layers, way(["clockwise", "anticlockwise"]))
            }
            Self::Wreath(..) => {
                format!("{} ring {}", ["left", "right"][number], way(["anticlockwise", "clockwise"]))
            }
            Self::Globe(cuts, _) => match number.checked_sub(cuts + 1) {
                None => format!("band {number} {}", way(["left", "right"])),
                Some(first) => format!("flip the half from column {first}"),
            },
        }
    }

    /// The puzzle at rest in its customary colours.
    pub fn solved(self) -> Level {
        let kind = |place: usize| match self {
            Self::Cube(layers) => place / (layers * layers),
            Self::Wreath(left, _) if place == 0 || place == left.div_ceil(4) => 2,
            Self::Wreath(left, _) => usize::from(place >= left),
            Self::Globe(cuts, half) => {
                2 * (place % (2 * half) * half.min(4) / (2 * half))
                    + usize::from(2 * (place / (2 * half)) > cuts)
            }
        };
        let labels: Vec<&str> = (0..self.places()).map(|place| &"ABCDEFGH"[kind(place)..][..1]).collect();
        self.move_set().level(&labels, &labels).expect("start and goal are the same")
    }
}

/// The beads of a wreath's second ring, in order. Two of them are on the first ring too.
pub fn right_ring(left: usize, right: usize) -> Vec<usize> {
    let mut ring: Vec<usize> = [0].into_iter().chain(left..left + right - 2).collect();
    ring.insert(right - 1 - right.div_ceil(4), left.div_ceil(4));
    ring
}

fn turn_layer(cycles: &mut Cycles, layers: usize, axis: char, layer: usize) {
    let [up, front, right, back, left, down] =
        std::array::from_fn(|face| move |row: usize, col: usize| (face * layers + row) * layers + col);
    let last = layers - 1;
    let deep = layers - 1 - layer;
    for (i, mirrored) in (0..layers).map(|i| (i, last - i)) {
        cycles.add(&match axis {
            'f' => [up(deep, i), left(mirrored, deep), down(layer, mirrored), right(i, layer)],
            'r' => [up(i, deep), front(i, deep), down(i, deep), back(mirrored, layer)],
            _ => [front(deep, i), left(deep, i), back(deep, i), right(deep, i)],
        });
    }
    let (near, far) = match axis {
        'f' => (front, back),
        'r' => (right, left),
        _ => (down, up),
    };
    for (row, col) in (0..layers).flat_map(|row| (0..layers).map(move |col| (row, col))) {
        if layer == 0 {
            cycles.0[near(row, col)] = near(last - col, row);
        } else if layer == last {
            cycles.0[far(last - col, row)] = far(row, col);
        }
    }
}
