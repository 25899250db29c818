//! The Picture view: how a screenshot was read, and the means to correct it.

mod controls;
mod picture_pane;
mod scatter;

use std::sync::Arc;

use eframe::egui::{Rect, Slider, Ui, UiBuilder, vec2};
use image::RgbImage;

use crate::app::session::document::Document;
use crate::app::widgets::camera::Camera;
use crate::base::grid::Cell;
use crate::families::flood::Color;
use crate::vision::Placement;

const GAP: f32 = 20.0;
/// The picture leaves the plot at least this much of the stage's width.
const PLOT_SHARE: f32 = 0.36;

/// What the user asked for.
pub enum Correction {
    /// Read the picture again. Without a count, the number of colours is found anew.
    Reread {
        placement: Placement,
        color_count: Option<usize>,
    },
    /// Give a cell this colour, or make it void.
    Paint(Cell, Option<Color>),
    Merge {
        removed: Color,
        heir: Option<Color>,
    },
    Accept,
}

/// What a click on a cell does.
#[derive(Clone, Copy, PartialEq)]
enum Click {
    NextColor,
    Paint(Option<Color>),
}

pub struct PictureView {
    /// From the picture, 0, to the board that was read, 1.
    fade: f32,
    shows_lattice: bool,
    shows_patches: bool,
    click: Click,
    plane: scatter::Plane,
    pub camera: Camera,
    /// The pixels that can be looked at: the picture, and any of the board that lies beyond it.
    extent: Rect,
    /// The lattice while it is being moved, until the new reading arrives.
    moved: Option<Placement>,
    /// The picture on the graphics card, with the picture that it was made from.
    texture: Option<(Arc<RgbImage>, eframe::egui::TextureHandle)>,
}

impl Default for PictureView {
    fn default() -> Self {
        Self {
            fade: 0.0,
            shows_lattice: true,
            shows_patches: true,
            click: Click::NextColor,
            plane: scatter::Plane::Hue,
            camera: Camera::default(),
            extent: Rect::NOTHING,
            moved: None,
            texture: None,
        }
    }
}

impl PictureView {
    /// Goes back to showing the document's own lattice.
    pub fn forget_moved_lattice(&mut self) {
        self.moved = None;
    }

    pub fn show(&mut self, ui: &mut Ui, document: &Document) -> Option<Correction> {
        let (level, import) = document.pictured()?;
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
        picture_pane::show(ui, pane, self, document, hovered.or(pointed))
    }

    pub fn show_bar(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.set_min_height(28.0);
            ui.spacing_mut().slider_width = 200.0;
            ui.label("Screenshot");
            let fade = ui.add(Slider::new(&mut self.fade, 0.0..=1.0).show_value(false));
            crate::app::widgets::controls::name_for_screen_readers(&fade, "Fade to the board");
            ui.label("Board as read");
            ui.add_space(20.0);
            ui.checkbox(&mut self.shows_lattice, "Lattice lines");
            ui.checkbox(&mut self.shows_patches, "Patches");
        });
    }
}
