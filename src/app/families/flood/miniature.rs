//! A small board that plays one solution, for showing several side by side.

use eframe::egui::emath::GuiRounding;
use eframe::egui::{Rect, Ui, Vec2};

use super::{Frame, Look, Scene, board_pane, marks};
use crate::families::flood::Level;
use crate::families::flood::draw::timeline::Timeline;
use crate::workbench::puzzle::Solution;

pub struct FloodMiniature(Timeline);

impl FloodMiniature {
    pub fn new(level: &Level, solution: Option<&Solution>) -> Self {
        Self(Timeline::new(&level.board, super::moves_of(solution).to_vec()))
    }

    /// Draws the board as large as `room` allows. A short solution rests on its end.
    pub fn show(&mut self, ui: &Ui, room: Rect, look: &Look, position: f32) {
        let position = position.min(self.0.moves().len() as f32);
        self.0.seek(position as usize);
        let regions = self.0.regions();
        let size = Vec2::from(regions.board().grid().size());
        let rect = Rect::from_center_size(room.center(), size * (room.size() / size).min_elem().max(0.1))
            .round_to_pixels(ui.pixels_per_point());
        let frame = Frame::over(regions.board().grid(), rect, rect);
        board_pane::paint(ui, frame, &Scene::new(look, &self.0, position));
        // There is no room to label later taps.
        let through_next = &self.0.moves()[..self.0.moves().len().min(position as usize + 1)];
        marks::taps(&frame.painter(ui), frame, &look.palette, through_next, position);
    }
}
