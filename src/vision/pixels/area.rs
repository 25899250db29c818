//! A rectangle of pixels.

use crate::base::Point;
use image::RgbImage;

/// An upright rectangle in a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub min: Point,
    pub max: Point,
}

impl Area {
    /// The whole of a picture.
    pub fn of(picture: &RgbImage) -> Self {
        Self { min: [0.0; 2], max: [picture.width() as f32, picture.height() as f32] }
    }

    /// The smallest area that holds `points`.
    pub fn around(points: &[Point]) -> Self {
        let extreme = |pick: fn(f32, f32) -> f32| {
            [0, 1].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0))
        };
        Self { min: extreme(f32::min), max: extreme(f32::max) }
    }

    pub fn grown(self, margin: f32) -> Self {
        Self { min: self.min.map(|value| value - margin), max: self.max.map(|value| value + margin) }
    }

    pub fn size(self) -> Point {
        [0, 1].map(|axis| self.max[axis] - self.min[axis])
    }

    pub fn center(self) -> Point {
        [0, 1].map(|axis| (self.min[axis] + self.max[axis]) / 2.0)
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> [Point; 4] {
        [self.min, [self.max[0], self.min[1]], self.max, [self.min[0], self.max[1]]]
    }

    pub fn intersect(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis].max(other.min[axis])),
            max: [0, 1].map(|axis| self.max[axis].min(other.max[axis])),
        }
    }

    pub fn contains(self, point: Point) -> bool {
        (0..2).all(|axis| (self.min[axis]..self.max[axis]).contains(&point[axis]))
    }

    pub fn scaled(self, factor: f32) -> Self {
        Self { min: self.min.map(|value| value * factor), max: self.max.map(|value| value * factor) }
    }
}
