//! The screenshot with the lattice over it, which can be dragged, stretched and clicked.

use std::sync::Arc;

use eframe::egui::emath::RectTransform;
use eframe::egui::{
    Color32, ColorImage, CursorIcon, PointerButton, Pos2, Rect, Role, Sense, Stroke, TextureOptions, Ui,
    Vec2, WidgetInfo, pos2,
};
use image::imageops;

use super::state::Click;
use super::{PictureView, pictured};
use crate::app::families::flood::editor::edit;
use crate::app::families::flood::marks;
use crate::app::session::Document;
use crate::app::views::{Change, Requests};
use crate::app::widgets::lattice::{Frame, fill_cells};
use crate::app::widgets::theme::MARK_LIGHT;
use crate::app::widgets::{Camera, Colors, color32};
use crate::base::Cell;
use crate::families::flood::{Color, Level};
use crate::vision::{Area, Placement};
use crate::workbench::Import;

const HANDLE_RADIUS: f32 = 6.0;
/// In cells narrower than this on screen, lines and patches would hide the picture.
const SMALLEST_DRAWN_PITCH: f32 = 12.0;
const WHOLE: Rect = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));

fn rect(area: Area) -> Rect {
    Rect::from_min_max(area.min.into(), area.max.into())
}

fn screen_from_pixel(pane: Rect, view: &PictureView) -> RectTransform {
    RectTransform::from_to(view.extent, view.camera.content_rect(pane))
}

fn frame(pane: Rect, view: &PictureView, import: &Import) -> Frame {
    let placement = view.moved.unwrap_or(import.reading.placement);
    Frame::over(placement.grid, screen_from_pixel(pane, view).transform_rect(rect(placement.board)), pane)
}

pub fn hovered_cell(ui: &Ui, pane: Rect, view: &PictureView, import: &Import) -> Option<Cell> {
    frame(pane, view, import)
        .cell_at(ui.input(|input| input.pointer.hover_pos())?)
        .filter(|_| view.moved.is_none())
}

pub fn show(
    ui: &mut Ui,
    pane: Rect,
    view: &mut PictureView,
    document: &Document,
    pointed: Option<Cell>,
    requests: &mut Requests,
) {
    let Some((level, import)) = pictured(document) else { return };
    requests.changes.extend(interact(ui, pane, view, level, import).into_iter().flatten());
    let (colors, painter) = (Colors::of(ui), ui.painter_at(pane));
    let (frame, screen_from_pixel) = (frame(pane, view, import), screen_from_pixel(pane, view));
    if let Some((_, texture)) = &view.texture {
        painter.image(
            texture.id(),
            screen_from_pixel.transform_rect(rect(Area::of(&import.picture))),
            WHOLE,
            Color32::WHITE,
        );
    }

    let is_current = view.moved.is_none();
    let paper = |cell| level.board.get(cell).map_or(colors.void, |color| color32(level.palette.rgb(color)));
    if is_current && view.fade > 0.0 {
        fill_cells(&painter, frame, |cell| paper(cell).gamma_multiply(view.fade));
    }
    let is_roomy = frame.pitch() >= SMALLEST_DRAWN_PITCH;
    if (view.shows_lattice && is_roomy) || !is_current {
        marks::lattice(&painter, frame, 1.0);
    }
    if is_current && is_roomy && view.shows_patches {
        for (cell, reading) in frame
            .grid
            .cells()
            .zip(&import.reading.cells)
            .filter(|&(cell, _)| pane.contains(frame.center(cell)))
        {
            let ink = color32(crate::base::Rgb::from_lab(reading.sample.lab).legible_ink())
                .gamma_multiply(0.22 * (1.0 - view.fade));
            for patch in &reading.sample.patches {
                painter.rect_filled(
                    screen_from_pixel.transform_rect(rect(patch.area)).scale_from_center(0.6),
                    0,
                    ink,
                );
            }
            // A dot in the colour that was read makes a wrong cell stand out from its own paper.
            let needs_a_look = level.board.get(cell) != import.reading.label(cell).map(Color)
                || document.uncertain.contains(&cell);
            if needs_a_look {
                painter.circle(
                    frame.center(cell),
                    0.16 * frame.pitch(),
                    paper(cell),
                    Stroke::new(1.5, MARK_LIGHT),
                );
            }
        }
    }
    if is_current {
        marks::doubts(&painter, frame, &document.uncertain);
        if let Some(cell) = pointed {
            marks::outline(&painter, frame, &[cell], |_| false, 1.5);
        }
    }
    for corner in corners(frame.board) {
        ui.painter().circle(pane.clamp(corner), HANDLE_RADIUS, colors.accent, Stroke::new(2.0, MARK_LIGHT));
    }
}

/// Sends the picture to the graphics card once, and then points the camera at the board.
pub fn prepare(ui: &Ui, view: &mut PictureView, import: &Import) {
    let picture = &import.picture;
    if view.texture.as_ref().is_some_and(|(source, _)| Arc::ptr_eq(source, picture)) {
        return;
    }
    let largest = ui.input(|input| input.max_texture_side).min(4096) as u32;
    let shrink = picture.width().max(picture.height()).div_ceil(largest);
    let shrunk = (shrink > 1).then(|| {
        imageops::thumbnail(&**picture, (picture.width() / shrink).max(1), (picture.height() / shrink).max(1))
    });
    let pixels = shrunk.as_ref().unwrap_or(picture);
    let pixels = ColorImage::from_rgb([pixels.width() as usize, pixels.height() as usize], pixels.as_raw());
    let options = TextureOptions::LINEAR.with_mipmap_mode(Some(eframe::egui::TextureFilter::Linear));
    view.texture = Some((picture.clone(), ui.ctx().load_texture("screenshot", pixels, options)));

    let board = rect(import.reading.placement.board);
    view.extent = rect(Area::of(picture)).union(board).scale_from_center(1.03);
    view.camera =
        Camera::on(RectTransform::from_to(view.extent, WHOLE).transform_rect(board).scale_from_center(1.25));
}

fn corners(rect: Rect) -> [Pos2; 4] {
    [rect.left_top(), rect.right_top(), rect.left_bottom(), rect.right_bottom()]
}

fn interact(
    ui: &Ui,
    pane: Rect,
    view: &mut PictureView,
    level: &Level,
    import: &Import,
) -> Option<Vec<Change>> {
    let frame = frame(pane, view, import);
    let pixels_a_point = screen_from_pixel(pane, view).inverse().scale();
    let response = ui.interact(pane, ui.make_persistent_id("screenshot"), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Screenshot with lattice"));
    view.camera.follow(&response, false);

    // Each grip says which of the board's sides it moves: the left and top, and the right and bottom.
    let mut grips = vec![(response.clone(), Vec2::splat(1.0), Vec2::splat(1.0))];
    for (number, (corner, far)) in corners(frame.board).into_iter().zip(corners(WHOLE)).enumerate() {
        let spot = Rect::from_center_size(pane.clamp(corner), Vec2::splat(3.0 * HANDLE_RADIUS));
        let handle = ui.interact(spot, response.id.with(number), Sense::DRAG);
        handle.widget_info(|| {
            WidgetInfo::labeled(Role::Button, true, format!("Lattice corner {}", number + 1))
        });
        let cursor = if far.x == far.y { CursorIcon::ResizeNwSe } else { CursorIcon::ResizeNeSw };
        grips.push((handle.on_hover_cursor(cursor), Vec2::splat(1.0) - far.to_vec2(), far.to_vec2()));
    }
    for (grip, near, far) in grips {
        if grip.dragged_by(PointerButton::Primary) {
            let (placement, shift) =
                (view.moved.unwrap_or(import.reading.placement), grip.drag_delta() * pixels_a_point);
            let board = Area {
                min: (Pos2::from(placement.board.min) + shift * near).into(),
                max: (Pos2::from(placement.board.max) + shift * far).into(),
            };
            // Two pixels a cell is the least that can be sampled.
            if (0..2).all(|axis| board.size()[axis] >= 2.0 * placement.grid.size()[axis]) {
                view.moved =
                    Some(Placement { board, screen: Area::of(&import.picture), is_sure: true, ..placement });
            }
        }
        if grip.drag_stopped_by(PointerButton::Primary) {
            return view.moved.map(|placement| vec![Change::Reread { placement, color_count: None }]);
        }
    }

    let cell = frame
        .cell_at(response.interact_pointer_pos().filter(|_| response.clicked() && view.moved.is_none())?)?;
    let color = match (view.click, level.board.get(cell)) {
        (Click::Paint(color), _) => color,
        (Click::NextColor, None) => Some(Color(0)),
        (Click::NextColor, Some(color)) => level.palette.colors().nth(color.index() + 1),
    };
    Some(vec![edit(level, None, |level| level.paint(&[cell], color)), Change::ConfirmCell(cell)])
}
