//! Pictures as plain data, which the window, thumbnails and exported files all draw.

use crate::base::color::Rgb;
use crate::base::grid::Point;

/// A drawing's own colour, or one that the theme decides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    Own(Rgb),
    /// What a diagram is drawn on.
    Paper,
    /// Faint lines.
    Rule,
    Muted,
    Text,
    /// What a solver or a player added.
    Accent,
    Wrong,
    /// Pale enough to write on.
    AccentWash,
    WrongWash,
}

impl From<Rgb> for Ink {
    fn from(rgb: Rgb) -> Self {
        Self::Own(rgb)
    }
}

#[derive(Clone, Debug)]
pub enum Shape {
    Box {
        min: Point,
        max: Point,
        radius: f32,
    },
    Disc {
        center: Point,
        radius: f32,
    },
    /// With round ends and bends.
    Line {
        points: Vec<Point>,
        width: f32,
    },
    /// Centred on its point.
    Text {
        text: String,
        center: Point,
        size: f32,
    },
}

/// Shapes from back to front. The unit is about one cell, and the origin is the top left corner.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub size: Point,
    pub ground: Ink,
    pub shapes: Vec<(Shape, Ink)>,
}

impl Drawing {
    pub fn new(size: Point, ground: impl Into<Ink>) -> Self {
        Self { size, ground: ground.into(), shapes: Vec::new() }
    }

    /// A square around `center`.
    pub fn tile(&mut self, center: Point, side: f32, radius: f32, ink: impl Into<Ink>) {
        let [min, max] = [-0.5, 0.5].map(|half| center.map(|middle| middle + half * side));
        self.shapes.push((Shape::Box { min, max, radius }, ink.into()));
    }

    /// The outline of a square around `center`.
    pub fn frame(&mut self, center: Point, side: f32, width: f32, ink: impl Into<Ink>) {
        self.line(square(center, side), width, ink);
    }

    pub fn disc(&mut self, center: Point, radius: f32, ink: impl Into<Ink>) {
        self.shapes.push((Shape::Disc { center, radius }, ink.into()));
    }

    pub fn line(&mut self, points: impl Into<Vec<Point>>, width: f32, ink: impl Into<Ink>) {
        self.shapes.push((Shape::Line { points: points.into(), width }, ink.into()));
    }

    /// Adds the shapes of another drawing, with its origin at `corner`.
    pub fn paste(&mut self, other: Self, corner: Point) {
        let shift = |point: &mut Point| *point = [point[0] + corner[0], point[1] + corner[1]];
        for (mut shape, ink) in other.shapes {
            match &mut shape {
                Shape::Box { min, max, .. } => [min, max].into_iter().for_each(shift),
                Shape::Line { points, .. } => points.iter_mut().for_each(shift),
                Shape::Disc { center, .. } | Shape::Text { center, .. } => shift(center),
            }
            self.shapes.push((shape, ink));
        }
    }

    pub fn text(&mut self, text: impl ToString, center: Point, size: f32, ink: impl Into<Ink>) {
        self.shapes.push((Shape::Text { text: text.to_string(), center, size }, ink.into()));
    }
}

/// The corners of a square in order, ending on the first.
pub fn square([x, y]: Point, side: f32) -> [Point; 5] {
    let corners = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5], [-0.5, -0.5]];
    corners.map(|[right, down]| [x + side * right, y + side * down])
}

/// `share` of the way from one point to another.
pub fn between(from: Point, to: Point, share: f32) -> Point {
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
}

/// One row of the list of a solution's steps.
pub struct Step {
    pub swatch: Option<Rgb>,
    pub name: String,
    pub detail: String,
}

/// A puzzle with a solution, at any moment of playing it.
///
/// A `position` counts the steps that are done. Its fraction is how far the next one has come.
pub trait Animation {
    fn steps(&self) -> usize;
    fn step(&self, number: usize) -> Step;
    /// The puzzle as players know it. With `has_symbols`, no two things differ by colour alone.
    fn board(&self, position: f32, has_symbols: bool) -> Drawing;
    /// What stands beside the board, such as its graph. It has the board's size.
    fn companion(&self, position: f32, has_symbols: bool) -> Drawing;
    /// What is written under the two.
    fn captions(&self, position: f32) -> [String; 2];
}
