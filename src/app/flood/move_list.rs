//! The clickable list of a solution's moves.

use eframe::egui::{Align2, FontId, Rect, Role, ScrollArea, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::{Look, marks};
use crate::app::theme::{self, Colors, color32};
use crate::flood::Move;

const ROW_HEIGHT: f32 = 24.0;

/// Where a move stands to the position on the board.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Played,
    Next,
    Later,
    Abandoned,
}

/// Lights up the move that comes after `step` moves, and strikes through the `abandoned` ones,
/// which come with their places. Returns the step before the clicked move.
pub fn show(
    ui: &mut Ui,
    look: &Look,
    moves: &[Move],
    abandoned: &[(usize, Move)],
    step: usize,
    follows: bool,
) -> Option<usize> {
    let names = look.palette.names();
    let mut clicked = None;
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().auto_shrink(false).show_rows(
        ui,
        ROW_HEIGHT,
        moves.len() + abandoned.len(),
        |ui, rows| {
            if follows {
                let top = ui.cursor().top()
                    + (step.min(moves.len().saturating_sub(1)) as f32 - rows.start as f32) * ROW_HEIGHT;
                let row = Rect::from_min_size(pos2(ui.cursor().left(), top), vec2(1.0, ROW_HEIGHT));
                ui.scroll_to_rect(row.expand2(vec2(0.0, ROW_HEIGHT)), None);
            }
            for place in rows {
                let ((index, tap), standing) = match moves.get(place) {
                    None => (abandoned[place - moves.len()], Standing::Abandoned),
                    Some(&tap) if place < step => ((place, tap), Standing::Played),
                    Some(&tap) => {
                        ((place, tap), if place == step { Standing::Next } else { Standing::Later })
                    }
                };
                if row(ui, index, tap, look, &names[tap.color.index()], standing) {
                    clicked = Some(index);
                }
            }
        },
    );
    clicked
}

fn row(ui: &mut Ui, index: usize, tap: Move, look: &Look, name: &str, standing: Standing) -> bool {
    let (colors, is_next) = (Colors::of(ui), standing == Standing::Next);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    let kind = if standing == Standing::Abandoned { "Abandoned move" } else { "Move" };
    response.widget_info(|| {
        WidgetInfo::selected(
            Role::Button,
            true,
            is_next,
            format!("{kind} {}: {name} at {}", index + 1, tap.cell),
        )
    });
    let painter = ui.painter();
    if is_next {
        painter.rect_filled(rect, theme::CONTROL_RADIUS, ui.visuals().selection.bg_fill);
    } else if response.hovered() || response.has_focus() {
        painter.rect_filled(rect, theme::CONTROL_RADIUS, colors.control);
    }

    let at = |x: f32| rect.left_center() + vec2(x, 0.0);
    let (ink, small) = (
        if matches!(standing, Standing::Played | Standing::Abandoned) { colors.muted } else { colors.text },
        FontId::proportional(12.0),
    );
    let font = if is_next { theme::strong_font(13.5) } else { FontId::proportional(13.5) };
    let paper = color32(look.palette.rgb(tap.color));
    painter.text(at(28.0), Align2::RIGHT_CENTER, index + 1, font.clone(), ink);
    painter.circle(at(45.0), 7.0, paper, Stroke::new(1.0, paper.lerp_to_gamma(colors.text, 0.35)));
    marks::symbol(painter, look, tap.color, at(45.0), 10.0);
    painter.text(at(61.0), Align2::LEFT_CENTER, name, font, ink);
    painter.text(at(rect.width() - 12.0), Align2::RIGHT_CENTER, tap.cell, small, colors.muted);
    if standing == Standing::Abandoned {
        painter.line_segment([at(12.0), at(rect.width() - 8.0)], Stroke::new(1.0, colors.muted));
    }
    response.clicked()
}
