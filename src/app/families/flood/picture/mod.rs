//! The Picture view: how a screenshot was read, and the means to correct it.

mod controls;
mod picture_pane;
mod scatter;
mod state;

use eframe::egui::{Rect, Slider, Ui, UiBuilder, vec2};

use crate::app::session::Document;
use crate::app::views::Requests;
use state::Click;

pub use state::{PictureView, pictured};

const GAP: f32 = 20.0;
/// The picture leaves the plot at least this much of the stage's width.
const PLOT_SHARE: f32 = 0.36;

impl PictureView {
    /// Goes back to showing the document's own lattice.
    pub fn forget_moved_lattice(&mut self) {
        self.moved = None;
    }

    pub fn show(&mut self, ui: &mut Ui, document: &Document, requests: &mut Requests) {
        let Some((level, import)) = pictured(document) else { return };
        if matches!(self.click, Click::Paint(Some(color)) if color.index() >= level.palette.len()) {
            self.click = Click::NextColor;
        }
        let room = ui.available_rect_before_wrap().with_max_y(ui.max_rect().bottom() - 8.0);
        picture_pane::prepare(ui, self, import);
        let size = self.extent.size();
        let size = size * (vec2(room.width() * (1.0 - PLOT_SHARE) - GAP, room.height()) / size).min_elem();
        let pane = Rect::from_min_size(room.left_center() - vec2(0.0, size.y / 2.0), size);
        let plot = room.with_min_x(pane.right() + GAP);

        let hovered = picture_pane::hovered_cell(ui, pane, self, import);
        let pointed = ui
            .scope_builder(UiBuilder::new().max_rect(plot), |ui| {
                scatter::show(ui, &import.reading, &mut self.plane, hovered)
            })
            .inner;
        picture_pane::show(ui, pane, self, document, hovered.or(pointed), requests);
    }

    pub fn show_bar(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.set_min_height(28.0);
            ui.spacing_mut().slider_width = 200.0;
            ui.label("Screenshot");
            let fade = ui.add(Slider::new(&mut self.fade, 0.0..=1.0).show_value(false));
            crate::app::widgets::name_for_screen_readers(&fade, "Fade to the board");
            ui.label("Board as read");
            ui.add_space(20.0);
            ui.checkbox(&mut self.shows_lattice, "Lattice lines");
            ui.checkbox(&mut self.shows_patches, "Patches");
        });
    }
}
