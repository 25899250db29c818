//! A small board that plays one strategy's line, for showing several side by side.

use eframe::egui::{Rect, Ui};

use crate::app::flood::Look;
use crate::app::flood::miniature::FloodMiniature;
use crate::app::settings::Settings;
use crate::app::theatre;
use crate::drawing::Film;
use crate::flood::Level;
use crate::grid::Point;
use crate::puzzle::{Member, Puzzle, Solution};

pub enum Miniature {
    Flood(Box<FloodMiniature>, Level),
    /// With the size of its board.
    Film(Option<(Box<dyn Film>, Point)>),
}

impl Miniature {
    pub fn new(puzzle: &Puzzle, line: Option<&Solution>) -> Self {
        match Level::of(puzzle) {
            Some(level) => Self::Flood(FloodMiniature::new(level, line).into(), level.clone()),
            None => Self::Film(puzzle.film(line).map(|film| {
                let size = film.board(0.0, false).size;
                (film, size)
            })),
        }
    }

    /// The height of the board when it is this wide.
    pub fn height_at(&self, width: f32) -> f32 {
        let [across, down] = match self {
            Self::Flood(_, level) => level.board.grid().size(),
            Self::Film(film) => film.as_ref().map_or([1.0; 2], |film| film.1),
        };
        width * down / across
    }

    /// Draws the board as large as `room` allows. A short line rests on its end.
    pub fn show(&mut self, ui: &Ui, room: Rect, settings: &Settings, position: f32) {
        match self {
            Self::Flood(miniature, level) => miniature.show(ui, room, &Look::of(level, settings), position),
            Self::Film(Some((film, _))) => {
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
