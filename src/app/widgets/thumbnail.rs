//! A small picture of any puzzle.

use eframe::egui::{Color32, ColorImage, Vec2};

use super::theme::{self, Colors};
use crate::base::color::Rgb;
use crate::families::flood::Level;
use crate::graphics::export;
use crate::workbench::puzzle::{Member, Puzzle};

/// A picture that about fills `room`, in pixels.
pub fn of(puzzle: &Puzzle, room: Vec2, colors: &Colors) -> ColorImage {
    let rgb = |ink| {
        let [red, green, blue, _] = colors.ink(ink).to_array();
        Rgb([red, green, blue])
    };
    let of_animation = || {
        let picture =
            export::canvas(&puzzle.animation(None)?.board(0.0, false), room.into(), rgb).into_image();
        Some(ColorImage::from_rgba_unmultiplied(
            [picture.width() as usize, picture.height() as usize],
            &picture,
        ))
    };
    Level::of(puzzle).map(|level| of_flood(level, room)).or_else(of_animation).unwrap_or_default()
}

fn of_flood(level: &Level, room: Vec2) -> ColorImage {
    let grid = level.board.grid();
    let pitch = (room / Vec2::from(grid.size())).min_elem();
    let [width, height] = grid.size().map(|length| ((length * pitch) as usize).max(1));
    let pixel = |index: usize| {
        let cell = grid.cell_at([index % width, index / width].map(|pixel| (pixel as f32 + 0.5) / pitch));
        let color = cell.and_then(|cell| level.board.get(cell));
        color.map_or(Color32::TRANSPARENT, |color| theme::color32(level.palette.rgb(color)))
    };
    ColorImage::new([width, height], (0..width * height).map(pixel).collect())
}
