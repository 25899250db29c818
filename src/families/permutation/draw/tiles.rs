//! How a sliding tile looks: a die, with a sign for each of its flags.

use crate::base::{Point, Rgb};
use crate::families::permutation::rules::sliding::{Flag, Tile};
use crate::graphics::Drawing;
use crate::graphics::drawing::square;

const COLORS: [Rgb; 6] = [
    Rgb::hex(0xd8434a),
    Rgb::hex(0x2f6cc4),
    Rgb::hex(0x3a9d5d),
    Rgb::hex(0xded8c8),
    Rgb::hex(0x454b56),
    Rgb::hex(0xf2b632),
];
const BOND: Rgb = Rgb::hex(0x8b919b);
/// Pips come in opposite pairs, with one in the middle if their number is odd.
const PIPS: [Point; 3] = [[0.19, -0.19], [0.19, 0.19], [0.19, 0.0]];

/// Its colour's place in the game's six, and its number of pips.
fn face(tile: Tile) -> (usize, usize) {
    match (tile.has(Flag::Fixed), tile.has(Flag::Enabler)) {
        (true, _) => (4, tile.number),
        (false, true) => (5, 1),
        (false, false) => (tile.number % 6, tile.number / 6 + 1),
    }
}

pub fn draw(drawing: &mut Drawing, tile: Tile, center: Point, has_symbols: bool) {
    let (color, pips) = face(tile);
    let ink = COLORS[color].legible_ink();
    let at = |[x, y]: Point| [center[0] + x, center[1] + y];
    drawing.tile(center, 0.92, 0.15, COLORS[color]);
    for (flag, [x, y]) in [
        (Flag::Up, [0.0, -1.0]),
        (Flag::Down, [0.0, 1.0]),
        (Flag::Left, [-1.0, 0.0]),
        (Flag::Right, [1.0, 0.0]),
    ] {
        if tile.has(flag) {
            drawing.line([at([0.39 * x, 0.39 * y]), at([0.5 * x, 0.5 * y])], 0.16, BOND);
        }
    }

    let mut sign = |flag, points: &[Point], width| {
        if tile.has(flag) {
            drawing.line(points.iter().copied().map(at).collect::<Vec<_>>(), width, ink);
        }
    };
    for end in [-1.0, 1.0] {
        let chevron = [[0.31 * end, -0.08], [0.39 * end, 0.0], [0.31 * end, 0.08]];
        sign(Flag::Horizontal, &chevron, 0.035);
        sign(Flag::Vertical, &chevron.map(|[x, y]| [y, x]), 0.035);
    }
    sign(Flag::Bolt, &[[-0.29, -0.4], [-0.37, -0.3], [-0.28, -0.3], [-0.36, -0.2]], 0.035);
    sign(Flag::Fixed, &square([0.0; 2], 0.66), 0.025);
    let ring: Vec<Point> = (0..=32)
        .map(|part| (part as f32 * std::f32::consts::TAU / 32.0).sin_cos())
        .map(|(x, y)| [0.25 * x, 0.25 * y])
        .collect();
    sign(Flag::Enabler, &ring, 0.035);

    if has_symbols || pips > 6 {
        return drawing.text(tile.number, center, 0.36, ink);
    }
    let pairs = PIPS[..pips / 2].iter().flat_map(|&[x, y]| [[x, y], [-x, -y]]);
    let middle = if pips % 2 == 1 { Some([0.0; 2]) } else { None };
    for pip in pairs.chain(middle) {
        drawing.disc(at(pip), 0.065, ink);
    }
}
