//! A Rubik's cube as its corner and edge pieces, in the order and with the orientations of Herbert Kociemba's solver.

use fastrand::Rng;

use super::moves::Piece;

/// The first sticker of each face, in the order of a `cube_3/3/3`.
const U: usize = 0;
const F: usize = 9;
const R: usize = 18;
const B: usize = 27;
const L: usize = 36;
const D: usize = 45;

pub const STICKERS: usize = 54;
pub const CENTERS: [usize; 6] = [U + 4, F + 4, R + 4, B + 4, L + 4, D + 4];
/// Each slot's stickers, clockwise from the one on the upper or lower face.
const CORNERS: [[usize; 3]; 8] = [
    [U + 8, R, F + 2],
    [U + 6, F, L + 2],
    [U, L, B + 2],
    [U + 2, B, R + 2],
    [D + 2, F + 8, R + 6],
    [D, L + 8, F + 6],
    [D + 6, B + 8, L + 6],
    [D + 8, R + 8, B + 6],
];
/// The last four are those of the middle slice.
const EDGES: [[usize; 2]; 12] = [
    [U + 5, R + 1],
    [U + 7, F + 1],
    [U + 3, L + 1],
    [U + 1, B + 1],
    [D + 5, R + 7],
    [D + 1, F + 7],
    [D + 3, L + 7],
    [D + 7, B + 7],
    [F + 5, R + 3],
    [F + 3, L + 5],
    [B + 5, L + 3],
    [B + 3, R + 5],
];

/// Why no turns can solve a cube.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Impossible {
    #[error("the centres are not arranged as those of a cube")]
    Centers,
    #[error("the {0} has colours that no piece has, or those of a piece that is elsewhere")]
    Piece(String),
    #[error("one corner is twisted")]
    Twist,
    #[error("one edge is flipped")]
    Flip,
    #[error("two pieces are swapped")]
    Parity,
}

/// For each slot, the piece that is in it, and how far that is turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cubies {
    pub corners: [(u8, u8); 8],
    pub edges: [(u8, u8); 12],
}

impl Cubies {
    pub const SOLVED: Self = Self {
        corners: [(0, 0), (1, 0), (2, 0), (3, 0), (4, 0), (5, 0), (6, 0), (7, 0)],
        edges: [
            (0, 0),
            (1, 0),
            (2, 0),
            (3, 0),
            (4, 0),
            (5, 0),
            (6, 0),
            (7, 0),
            (8, 0),
            (9, 0),
            (10, 0),
            (11, 0),
        ],
    };

    /// Matches the pieces of a cube to those of its goal. Among pieces that look alike it picks at random.
    pub fn of(stickers: &[Piece], goal: &[Piece], rng: &mut Rng) -> Result<Self, Impossible> {
        if CENTERS.iter().any(|&center| stickers[center] != goal[center]) {
            return Err(Impossible::Centers);
        }
        Ok(Self {
            corners: matched(&CORNERS, stickers, goal, rng)?,
            edges: matched(&EDGES, stickers, goal, rng)?,
        })
    }

    pub fn check(self) -> Result<Self, Impossible> {
        let turned = |pieces: &[(u8, u8)]| pieces.iter().map(|piece| piece.1).sum::<u8>();
        let is_odd = |pieces: &[(u8, u8)]| {
            (0..pieces.len()).map(|a| pieces[..a].iter().filter(|b| b.0 > pieces[a].0).count()).sum::<usize>()
                % 2
                == 1
        };
        if turned(&self.corners) % 3 != 0 {
            Err(Impossible::Twist)
        } else if turned(&self.edges) % 2 != 0 {
            Err(Impossible::Flip)
        } else if is_odd(&self.corners) != is_odd(&self.edges) {
            Err(Impossible::Parity)
        } else {
            Ok(self)
        }
    }

    pub fn then(&self, next: &Self) -> Self {
        fn product<const N: usize>(first: &[(u8, u8); N], next: [(u8, u8); N], ways: u8) -> [(u8, u8); N] {
            next.map(|(slot, turn)| (first[usize::from(slot)].0, (first[usize::from(slot)].1 + turn) % ways))
        }
        Self { corners: product(&self.corners, next.corners, 3), edges: product(&self.edges, next.edges, 2) }
    }

    /// For each place, the place where its sticker belongs.
    pub fn homes(&self) -> Vec<Piece> {
        fn fill<const W: usize>(homes: &mut [Piece], slots: &[[usize; W]], pieces: &[(u8, u8)]) {
            for (slot, &(piece, turn)) in slots.iter().zip(pieces) {
                for (side, &home) in slots[usize::from(piece)].iter().enumerate() {
                    homes[slot[(side + usize::from(turn)) % W]] = home as Piece;
                }
            }
        }
        let mut homes: Vec<Piece> = (0..STICKERS as Piece).collect();
        fill(&mut homes, &CORNERS, &self.corners);
        fill(&mut homes, &EDGES, &self.edges);
        homes
    }
}

fn matched<const N: usize, const W: usize>(
    slots: &[[usize; W]; N],
    stickers: &[Piece],
    goal: &[Piece],
    rng: &mut Rng,
) -> Result<[(u8, u8); N], Impossible> {
    let mut pieces = [(u8::MAX, 0); N];
    for (number, slot) in slots.iter().enumerate() {
        let fits = |&(piece, turn): &(u8, u8)| {
            let shows = |side: usize| {
                stickers[slot[(side + usize::from(turn)) % W]] == goal[slots[usize::from(piece)][side]]
            };
            pieces.iter().all(|taken| taken.0 != piece) && (0..W).all(shows)
        };
        let choices: Vec<_> =
            (0..N as u8).flat_map(|piece| (0..W as u8).map(move |turn| (piece, turn))).filter(fits).collect();
        let name = || {
            slot.iter().map(|place| &"UFRBLD"[place / 9..][..1]).collect::<String>()
                + if W == 3 { " corner" } else { " edge" }
        };
        pieces[number] = rng.choice(choices).ok_or_else(|| Impossible::Piece(name()))?;
    }
    Ok(pieces)
}
