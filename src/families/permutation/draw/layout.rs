//! Where each place of a puzzle is drawn, and the colours of its pieces.

use std::f32::consts::{PI, TAU};

use palette::{FromColor, Hsl, Srgb};

use crate::base::{Point, Rgb};
use crate::families::permutation::rules::formulas::right_ring;
use crate::families::permutation::{Form, Level, Mechanism};

/// The first six suit the faces of a cube, in Kaggle's order.
const COLORS: [Rgb; DISTINCT_COLORS] = [
    Rgb::hex(0xded8c8),
    Rgb::hex(0x3a9d5d),
    Rgb::hex(0xd8434a),
    Rgb::hex(0x2f6cc4),
    Rgb::hex(0xee8a2e),
    Rgb::hex(0xf2cb3a),
    Rgb::hex(0x8455a6),
    Rgb::hex(0x39b8c4),
];
const COLOR_LETTERS: [&str; 6] = ["W", "G", "R", "B", "O", "Y"];
/// The column and row of each face of an unfolded cube: up, front, right, back, left and down.
const FACES: [[usize; 2]; 6] = [[1, 0], [1, 1], [2, 1], [3, 1], [0, 1], [1, 2]];
const MARGIN: f32 = 0.3;
const FACE_SPACING: f32 = 1.06;
const BEAD_SPACING: f32 = 1.12;

pub struct Layout {
    pub size: Point,
    pub centers: Vec<Point>,
    /// The strings that a wreath's beads are on.
    pub rings: Vec<Vec<Point>>,
    form: Option<Form>,
}

impl Layout {
    pub fn of(mechanism: &Mechanism) -> Self {
        let set = match mechanism {
            Mechanism::Sliding(slider) => {
                return Self::grid(slider.rules.rows * slider.rules.cols, slider.rules.cols);
            }
            Mechanism::Fixed(set) => set,
        };
        let layout = match set.form {
            None => Self::grid(set.places, (set.places as f32).sqrt().ceil() as usize),
            Some(Form::Globe(_, half)) => Self::grid(set.places, 2 * half),
            Some(Form::Cube(layers)) => Self::cube(layers),
            Some(Form::Wreath(left, right)) => Self::wreath(left, right),
        };
        Self { form: set.form, ..layout }
    }

    /// With no margin, so that a piece that wraps round goes straight off the edge.
    fn grid(places: usize, cols: usize) -> Self {
        let centers =
            (0..places).map(|place| [(place % cols) as f32 + 0.5, (place / cols) as f32 + 0.5]).collect();
        Self { size: [cols as f32, places.div_ceil(cols) as f32], centers, rings: Vec::new(), form: None }
    }

    fn cube(layers: usize) -> Self {
        let face_step = FACE_SPACING * layers as f32;
        let center = |place: usize| {
            let face = FACES[place / (layers * layers)];
            let within = [place % layers, place / layers % layers];
            [0, 1].map(|axis| face[axis] as f32 * face_step + within[axis] as f32)
        };
        Self::framed((0..6 * layers * layers).map(center).collect(), Vec::new())
    }

    /// Two circles that cross at the beads which they share.
    fn wreath(left: usize, right: usize) -> Self {
        let rings = [(0..left).collect(), right_ring(left, right)];
        // Each ring's steps between the shared beads, on the side that lies inside the other ring.
        let inner = [left.div_ceil(4), right.div_ceil(4) + 1];
        let half_chord = (0..2).map(|ring| {
            let beads = rings[ring].len() as f32;
            BEAD_SPACING / 2.0 / (PI / beads).sin() * (PI * inner[ring] as f32 / beads).sin()
        });
        // A little more than the larger needs, or the beads next to a shared one would overlap.
        let half_chord = 1.25 * half_chord.fold(0.0, f32::max);
        let mut centers = vec![[0.0; 2]; left + right - 2];
        let mut strings = Vec::new();
        for ((beads, inner), toward_other) in rings.iter().zip(inner).zip([1.0, -1.0]) {
            let step = TAU / beads.len() as f32;
            let opening = PI * inner as f32 / beads.len() as f32;
            let radius = half_chord / opening.sin();
            let at = |nth: f32| {
                let angle = toward_other * nth * step - opening;
                [toward_other * radius * (angle.cos() - opening.cos()), radius * angle.sin()]
            };
            for (nth, &bead) in beads.iter().enumerate() {
                centers[bead] = at(nth as f32);
            }
            strings.push((0..=72).map(|part| at(part as f32 * beads.len() as f32 / 72.0)).collect());
        }
        Self::framed(centers, strings)
    }

    /// Moves everything so that a margin surrounds it.
    fn framed(mut centers: Vec<Point>, mut rings: Vec<Vec<Point>>) -> Self {
        let all = || centers.iter().chain(rings.iter().flatten());
        let extreme = |pick: fn(f32, f32) -> f32| {
            [0, 1].map(|axis| all().map(|point| point[axis]).reduce(pick).unwrap_or(0.0))
        };
        let min = extreme(f32::min).map(|edge| edge - 0.5 - MARGIN);
        let max = extreme(f32::max).map(|edge| edge + 0.5 + MARGIN);
        let from_corner = |point: Point| [0, 1].map(|axis| point[axis] - min[axis]);
        for point in centers.iter_mut().chain(rings.iter_mut().flatten()) {
            *point = from_corner(*point);
        }
        Self { size: from_corner(max), centers, rings, form: None }
    }

    /// Straight, but for a band that wraps round.
    pub fn travel(&self, from: usize, to: usize) -> Point {
        let [x, y] = [0, 1].map(|axis| self.centers[to][axis] - self.centers[from][axis]);
        let band = match self.form {
            Some(Form::Globe(_, half)) => 2.0 * half as f32,
            Some(Form::Cube(layers)) => 4.0 * FACE_SPACING * layers as f32,
            _ => f32::MAX,
        };
        [if y == 0.0 && x.abs() > band / 2.0 { x - band.copysign(x) } else { x }, y]
    }

    /// Only a flip takes a globe's piece to another band.
    pub fn is_flip(&self, [_, down]: Point) -> bool {
        matches!(self.form, Some(Form::Globe(..))) && down != 0.0
    }

    /// Of each kind of piece. Where there are many, they go by where the goal has them.
    pub fn colors(&self, level: &Level) -> Vec<Rgb> {
        let mut homes = vec![0; level.labels.len()];
        for (place, &piece) in level.goal.iter().enumerate().rev() {
            homes[usize::from(piece)] = place;
        }
        // A cube that is written in the letters of its colours gets those colours, however it is held.
        let named: Option<Vec<Rgb>> = level
            .labels
            .iter()
            .map(|label| COLOR_LETTERS.iter().position(|letter| letter == label).map(|color| COLORS[color]))
            .collect();
        if let Some(colors) = named
            && level.has_face_turns()
        {
            return colors;
        }
        let color = |(kind, &home): (usize, &usize)| match self.form {
            _ if homes.len() <= 3 => COLORS[[5, 3, 2][kind]],
            _ if homes.len() <= DISTINCT_COLORS => COLORS[kind],
            Some(Form::Cube(layers)) => COLORS[home / (layers * layers)],
            _ => {
                let [across, down] = [0, 1].map(|axis| self.centers[home][axis] / self.size[axis]);
                Rgb(Srgb::from_color(Hsl::new_srgb(330.0 * across, 0.58, 0.8 - 0.48 * down))
                    .into_format()
                    .into())
            }
        };
        homes.iter().enumerate().map(color).collect()
    }
}

/// With more kinds of piece than this, each shows its label.
pub const DISTINCT_COLORS: usize = 8;
