//! What the Picture view remembers.

use std::sync::Arc;

use eframe::egui::Rect;
use image::RgbImage;

use super::scatter;
use crate::app::session::Document;
use crate::app::widgets::Camera;
use crate::families::flood::{Color, Level};
use crate::vision::Placement;
use crate::workbench::Import;

/// The level with its picture, while it is still on the grid that was laid over that.
pub fn pictured(document: &Document) -> Option<(&Level, &Import)> {
    let (level, import) = document.puzzle.get::<Level>().zip(document.import.as_deref())?;
    (import.reading.placement.grid == level.board.grid()).then_some((level, import))
}

/// What a click on a cell does.
#[derive(Clone, Copy, PartialEq)]
pub enum Click {
    NextColor,
    Paint(Option<Color>),
}

pub struct PictureView {
    /// From the picture, 0, to the board that was read, 1.
    pub(super) fade: f32,
    pub(super) shows_lattice: bool,
    pub(super) shows_patches: bool,
    pub(super) click: Click,
    pub(super) plane: scatter::Plane,
    pub camera: Camera,
    /// The pixels that can be looked at: the picture, and any of the board that lies beyond it.
    pub(super) extent: Rect,
    /// The lattice while it is being moved, until the new reading arrives.
    pub(super) moved: Option<Placement>,
    /// The picture on the graphics card, with the picture that it was made from.
    pub(super) texture: Option<(Arc<RgbImage>, eframe::egui::TextureHandle)>,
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
