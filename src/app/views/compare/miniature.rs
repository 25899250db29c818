//! A small board that plays one strategy's line, for showing several side by side.

use eframe::egui::{Rect, Ui};

use crate::app::families::flood::Look;
use crate::app::families::flood::miniature::FloodMiniature;
use crate::app::session::settings::Settings;
use crate::app::widgets::viewport;
use crate::base::grid::Point;
use crate::families::flood::Level;
use crate::graphics::drawing::Animation;
use crate::workbench::puzzle::{Member, Puzzle, Solution};

pub enum Miniature {
    Flood(Box<FloodMiniature>, Level),
    /// With the size of its board.
    Animation(Option<(Box<dyn Animation>, Point)>),
}

impl Miniature {
    pub fn new(puzzle: &Puzzle, line: Option<&Solution>) -> Self {
        match Level::of(puzzle) {
            Some(level) => Self::Flood(FloodMiniature::new(level, line).into(), level.clone()),
            None => Self::Animation(puzzle.animation(line).map(|animation| {
                let size = animation.board(0.0, false).size;
                (animation, size)
            })),
        }
    }

    /// The height of the board when it is this wide.
    pub fn height_at(&self, width: f32) -> f32 {
        let [across, down] = match self {
            Self::Flood(_, level) => level.board.grid().size(),
            Self::Animation(animation) => animation.as_ref().map_or([1.0; 2], |animation| animation.1),
        };
        width * down / across
    }

    /// Draws the board as large as `room` allows. A short line rests on its end.
    pub fn show(&mut self, ui: &Ui, room: Rect, settings: &Settings, position: f32) {
        match self {
            Self::Flood(miniature, level) => miniature.show(ui, room, &Look::of(level, settings), position),
            Self::Animation(Some((animation, _))) => {
                viewport::paint_fitted(
                    ui,
                    &animation.board(position.min(animation.steps() as f32), settings.symbols),
                    room,
                );
            }
            Self::Animation(None) => {}
        }
    }
}
