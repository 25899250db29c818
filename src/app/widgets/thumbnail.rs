//! A small picture of any puzzle.

use eframe::egui::{ColorImage, Vec2};

use super::Colors;
use crate::base::Rgb;
use crate::family::Puzzle;
use crate::graphics::export;

/// A picture that about fills `room`, in pixels.
pub fn of(puzzle: &Puzzle, room: Vec2, colors: &Colors) -> ColorImage {
    let rgb = |ink| {
        let [red, green, blue, _] = colors.ink(ink).to_array();
        Rgb([red, green, blue])
    };
    let picture = export::canvas(&puzzle.animation(None).board(0.0, false), room.into(), rgb).into_image();
    ColorImage::from_rgba_unmultiplied([picture.width() as usize, picture.height() as usize], &picture)
}
