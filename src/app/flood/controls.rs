//! Controls for a level's colours and grid, shared by the views that change them.

use eframe::egui::{self, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo};

use crate::app::theme::{self, Colors, color32};
use crate::app::widgets::{segments, stepper};
use crate::flood::{Color, MAX_SIDE, Palette};
use crate::grid::{Grid, Lattice};

const SWATCH_SIZE: f32 = 34.0;

/// A button for a colour, or for "no cell".
pub fn swatch(ui: &mut Ui, palette: &Palette, color: Option<Color>, is_picked: bool) -> Response {
    let colors = Colors::of(ui);
    let name = color.map_or("no cell".to_owned(), |color| palette.names().swap_remove(color.index()));
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(SWATCH_SIZE), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::RadioButton, ui.is_enabled(), is_picked, &name));

    let (painter, face) = (ui.painter(), rect.shrink(4.0));
    let fill = color.map_or(colors.panel, |color| color32(palette.rgb(color)));
    painter.rect(face, 5, fill, Stroke::new(1.0, fill.lerp_to_gamma(colors.text, 0.3)), StrokeKind::Inside);
    if color.is_none() {
        painter.line_segment(
            [face.shrink(3.0).left_bottom(), face.shrink(3.0).right_top()],
            Stroke::new(1.5, colors.muted),
        );
    }
    if is_picked || response.hovered() || response.has_focus() {
        painter.rect_stroke(
            rect,
            theme::CARD_RADIUS,
            Stroke::new(2.0, if is_picked { colors.text } else { colors.border }),
            StrokeKind::Inside,
        );
    }
    response.on_hover_text(name)
}

/// The lattice's kind and size. Returns whether the user changed any.
pub fn grid_controls(ui: &mut Ui, grid: &mut Grid) -> bool {
    let before = *grid;
    ui.horizontal(|ui| {
        segments(ui, &mut grid.lattice, &[(Lattice::Triangle, "Triangles"), (Lattice::Square, "Squares")])
    });
    egui::Grid::new("size").show(ui, |ui| {
        for (name, count) in [("Rows", &mut grid.rows), ("Columns", &mut grid.cols)] {
            ui.label(name);
            ui.horizontal(|ui| {
                stepper(ui, &format!("Number of {}", name.to_lowercase()), count, 1..=MAX_SIDE)
            });
            ui.end_row();
        }
    });
    *grid != before
}
