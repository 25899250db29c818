//! A small board that plays one strategy's line, for showing several side by side.

use eframe::egui::{Rect, Ui};

use crate::app::flood::Look;
use crate::app::flood::miniature::FloodMiniature;
use crate::app::settings::Settings;
use crate::app::theatre;
use crate::drawing::Film;
use crate::flood::Level;
use crate::puzzle::{Member, Puzzle, Solution};

pub enum Miniature {
    Flood(Box<FloodMiniature>, Level),
    Film(Option<Box<dyn Film>>),
}

impl Miniature {
    pub fn new(puzzle: &Puzzle, line: Option<&Solution>) -> Self {
        match Level::of(puzzle) {
            Some(level) => Self::Flood(FloodMiniature::new(level, line).into(), level.clone()),
            None => Self::Film(puzzle.film(line)),
        }
    }

    /// Draws the board as large as `room` allows. A short line rests on its end.
    pub fn show(&mut self, ui: &Ui, room: Rect, settings: &Settings, position: f32) {
        match self {
            Self::Flood(miniature, level) => miniature.show(ui, room, &Look::of(level, settings), position),
            Self::Film(Some(film)) => {
                theatre::paint_fitted(
                    ui,
                    &film.board(position.min(film.steps() as f32), settings.symbols),
                    room,
                );
            }
            Self::Film(None) => {}
        }
    }
}
