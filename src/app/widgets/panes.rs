//! The two panes of the stage: where they go, what is written under them, and drawing on them.

use eframe::egui::emath::GuiRounding;
use eframe::egui::{
    Label, PointerButton, Pos2, Rect, Response, RichText, Role, Sense, Ui, Vec2, WidgetInfo, vec2,
};

use super::Colors;
use crate::base::Point;

pub const GAP: f32 = 20.0;
const CAPTION_HEIGHT: f32 = 28.0;
/// Keeps a tiny board from filling the window with three giant cells.
const LARGEST_PITCH: f32 = 160.0;
/// Panes are stacked only if that makes the board this much larger.
const WORTH_STACKING: f32 = 1.25;

/// One or two panes for a board of this many cells, in the space that is left.
pub fn side_by_side<const N: usize>(ui: &mut Ui, board: Point, names: [&str; N]) -> [Response; N] {
    let (room, board) = (ui.available_rect_before_wrap(), Vec2::from(board));
    let pitch_in = |pane: Vec2| ((pane - vec2(0.0, CAPTION_HEIGHT)) / board).min_elem().min(LARGEST_PITCH);
    let count = N as f32;
    let across = pitch_in(vec2((room.width() - (count - 1.0) * GAP) / count, room.height()));
    let stacked = pitch_in(vec2(room.width(), room.height() / count));
    let is_stacked = stacked > WORTH_STACKING * across;

    // Columns of whole pixels keep upright edges crisp.
    let (pitch, pixels_per_point) =
        (if is_stacked { stacked } else { across }.max(0.1), ui.pixels_per_point());
    let pitch = if pitch < 8.0 { pitch } else { (pitch * pixels_per_point).floor() / pixels_per_point };
    let size = board * pitch;
    let step = if is_stacked { vec2(0.0, size.y + CAPTION_HEIGHT) } else { vec2(size.x + GAP, 0.0) };
    let first = room.center() - (size + (count - 1.0) * step + vec2(0.0, CAPTION_HEIGHT)) / 2.0;
    std::array::from_fn(|place| {
        let (origin, name) = (first + place as f32 * step, names[place]);
        let rect = Rect::from_min_size(origin.round_to_pixels(pixels_per_point), size);
        let response = ui.interact(rect, ui.make_persistent_id(name), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("{name} pane")));
        response
    })
}

pub fn show_captions<const N: usize>(ui: &mut Ui, panes: &[Response; N], captions: [String; N]) {
    let panes = panes.each_ref().map(|pane| pane.rect);
    // Two narrow panes side by side would push their captions into each other.
    let is_narrow = N > 1 && panes[0].width() < 240.0 && panes[0].top() == panes[N - 1].top();
    let middle = (panes[0].right() + panes[N - 1].left()) / 2.0;
    for ((pane, text), side) in panes.into_iter().zip(captions).zip([-1.0, 1.0]) {
        let x = if is_narrow { middle + side * 125.0 } else { pane.center().x };
        let center = [x, pane.bottom() + CAPTION_HEIGHT / 2.0 + 1.0].into();
        let room = Rect::from_center_size(center, vec2(pane.width().max(246.0), CAPTION_HEIGHT));
        ui.place(room, Label::new(RichText::new(text).size(12.0).color(Colors::of(ui).muted)).truncate());
    }
}

/// One frame's worth of drawing, in board space.
pub struct Stroke {
    /// Counts the strokes so far, so that all frames of one can be undone together.
    pub number: usize,
    pub pane: usize,
    pub from: Point,
    pub to: Point,
    pub is_new: bool,
    /// Whether the user holds the key that takes a colour instead of giving one.
    pub picks_up: bool,
}

/// Follows the left button over the panes.
#[derive(Default)]
pub struct Pen {
    /// Where the stroke under way has got to.
    at: Option<Point>,
    strokes: usize,
}

impl Pen {
    /// `board_from_screen` is given the pane's number.
    pub fn follow(
        &mut self,
        panes: &[Response],
        board_from_screen: impl Fn(usize, Pos2) -> Point,
    ) -> Option<Stroke> {
        let is_down = |pane: &Response| {
            pane.is_pointer_button_down_on() && pane.ctx.input(|input| input.pointer.primary_down())
        };
        let is_drawing =
            |pane: &Response| is_down(pane) || pane.clicked() || pane.drag_stopped_by(PointerButton::Primary);
        let last = self.at.take();
        let (number, pane) = panes.iter().enumerate().find(|(_, pane)| is_drawing(pane))?;
        let to = board_from_screen(number, pane.interact_pointer_pos()?);
        self.at = is_down(pane).then_some(to);
        self.strokes += usize::from(last.is_none());
        // In a slow frame the pointer may already have left the spot where it was pressed.
        let pressed_at = || {
            pane.ctx
                .input(|input| input.pointer.press_origin())
                .map_or(to, |origin| board_from_screen(number, origin))
        };
        Some(Stroke {
            number: self.strokes,
            pane: number,
            from: last.unwrap_or_else(pressed_at),
            to,
            is_new: last.is_none(),
            picks_up: pane.ctx.input(|input| input.modifiers.alt),
        })
    }
}
