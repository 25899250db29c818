//! Zoom and pan.

use eframe::egui::{PointerButton, Rect, Response, Vec2};

const MAX_ZOOM: f32 = 24.0;
/// Scrolling this far zooms by a factor of e.
const SCROLL_FOR_ZOOM: f32 = 400.0;

/// Which part of some content a pane shows. Panes that share a camera move together.
#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    zoom: f32,
    /// The point in the middle of the pane, as a share of the content's size.
    focus: Vec2,
}

impl Default for Camera {
    fn default() -> Self {
        Self { zoom: 1.0, focus: Vec2::splat(0.5) }
    }
}

impl Camera {
    /// Looks at `part`, given in shares of the content's size.
    pub fn on(part: Rect) -> Self {
        Self { zoom: 1.0 / part.size().max_elem(), focus: part.center().to_vec2() }.clamped()
    }

    fn clamped(self) -> Self {
        let zoom = self.zoom.clamp(1.0, MAX_ZOOM);
        let margin = Vec2::splat(0.5 / zoom);
        Self { zoom, focus: self.focus.clamp(margin, Vec2::splat(1.0) - margin) }
    }

    /// Where all of the content would be drawn, when unzoomed it exactly fills `pane`.
    pub fn content_rect(self, pane: Rect) -> Rect {
        let size = pane.size() * self.zoom;
        Rect::from_min_size(pane.center() - self.focus * size, size)
    }

    pub fn zoom_by(&mut self, factor: f32) {
        *self = Self { zoom: self.zoom * factor, ..*self }.clamped();
    }

    /// Zooms around the pointer on scroll or pinch, and pans on a drag with the middle or right
    /// button, or with the left one if the pane has no other use for it.
    pub fn follow(&mut self, pane: &Response, pans_with_left: bool) {
        let size = pane.rect.size();
        if let Some(pointer) = pane.hover_pos() {
            let factor = pane
                .ctx
                .input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / SCROLL_FOR_ZOOM).exp());
            let offset = (pointer - pane.rect.center()) / size;
            let zoom = (self.zoom * factor).clamp(1.0, MAX_ZOOM);
            *self = Self { zoom, focus: self.focus + offset / self.zoom - offset / zoom };
        }
        if pane.dragged() && (pans_with_left || !pane.dragged_by(PointerButton::Primary)) {
            self.focus -= pane.drag_delta() / size / self.zoom;
        }
        *self = self.clamped();
    }
}
