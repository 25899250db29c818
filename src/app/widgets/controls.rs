//! Small controls that egui does not have in this form.

use std::ops::RangeInclusive;

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{
    Button, Color32, DragValue, Grid, Painter, PopupCloseBehavior, Pos2, Response, Role, Sense, Shape,
    Slider, Stroke, Ui, Vec2, WidgetInfo, vec2,
};

use super::{Colors, theme};
use crate::base::Rgb;

/// Drawn as shapes, since no font that we could rely on has them all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Icon {
    ToStart,
    Back,
    Play,
    Pause,
    Forward,
    ToEnd,
    Close,
    Minus,
    Plus,
}

impl Icon {
    fn paint(self, painter: &Painter, center: Pos2, color: Color32) {
        let at = |points: &[[f32; 2]]| {
            points.iter().map(|&offset| center + Vec2::from(offset)).collect::<Vec<_>>()
        };
        let line =
            |points: &[[f32; 2]], width: f32| painter.add(Shape::line(at(points), Stroke::new(width, color)));
        let chevron = |x: f32, toward: f32| {
            line(&[[x - 2.5 * toward, -5.0], [x + 2.5 * toward, 0.0], [x - 2.5 * toward, 5.0]], 1.8)
        };
        let bar = |x: f32, width: f32| line(&[[x, -5.5], [x, 5.5]], width);
        match self {
            Self::ToStart => [chevron(2.0, -1.0), bar(-4.0, 2.0)],
            Self::Back => [chevron(0.0, -1.0); 2],
            Self::Play => {
                [painter.add(Shape::convex_polygon(
                    at(&[[-3.5, -6.0], [6.5, 0.0], [-3.5, 6.0]]),
                    color,
                    Stroke::NONE,
                )); 2]
            }
            Self::Pause => [bar(-3.0, 3.0), bar(3.0, 3.0)],
            Self::Forward => [chevron(0.0, 1.0); 2],
            Self::ToEnd => [chevron(-2.0, 1.0), bar(4.0, 2.0)],
            Self::Minus => [line(&[[-4.5, 0.0], [4.5, 0.0]], 1.5); 2],
            Self::Plus => [line(&[[-4.5, 0.0], [4.5, 0.0]], 1.5), line(&[[0.0, -4.5], [0.0, 4.5]], 1.5)],
            Self::Close => [line(&[[-4.0, -4.0], [4.0, 4.0]], 1.5), line(&[[-4.0, 4.0], [4.0, -4.0]], 1.5)],
        };
    }
}

/// A button that shows `icon` and is known to screen readers as `name`.
pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str) -> Response {
    let colors = Colors::of(ui);
    let is_main = matches!(icon, Icon::Play | Icon::Pause);
    let (rect, response) =
        ui.allocate_exact_size(if is_main { vec2(40.0, 28.0) } else { vec2(28.0, 28.0) }, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), name));
    let is_lit = response.hovered() || response.has_focus();
    let (fill, ink) = match (is_main, is_lit) {
        (true, _) => {
            (colors.accent.lerp_to_gamma(colors.text, if is_lit { 0.2 } else { 0.0 }), colors.on_accent)
        }
        (false, true) => (ui.style().interact(&response).weak_bg_fill, colors.text),
        (false, false) => (Color32::TRANSPARENT, colors.text),
    };
    ui.painter().rect_filled(rect, theme::CONTROL_RADIUS, fill);
    icon.paint(ui.painter(), rect.center(), ink);
    response
}

/// The button that the user most likely wants.
pub fn primary_button(ui: &mut Ui, label: &str) -> Response {
    let colors = Colors::of(ui);
    ui.add(Button::new(theme::strong(label, 13.5).color(colors.on_accent)).fill(colors.accent))
}

/// Names a control that has no label beside it.
pub fn name_for_screen_readers(response: &Response, name: &str) {
    response.ctx.accesskit_node_builder(response.id, |node| {
        let min = response.rect.min;
        let max = response.rect.max;
        node.set_bounds(eframe::egui::accesskit::Rect::new(
            min.x.into(),
            min.y.into(),
            max.x.into(),
            max.y.into(),
        ));
        node.set_label(name);
    });
}

/// A heading within a side panel.
pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(4.0);
    ui.separator();
    ui.label(theme::strong(title, 13.0));
}

/// One choice among a few, all in view. Returns whether it changed.
pub fn segments<T: Copy + PartialEq>(ui: &mut Ui, choice: &mut T, options: &[(T, impl AsRef<str>)]) -> bool {
    let before = *choice;
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for (option, label) in options {
            ui.selectable_value(choice, *option, label.as_ref());
        }
    });
    *choice != before
}

/// A whole number that can be typed or stepped. Returns whether it changed.
pub fn stepper(ui: &mut Ui, name: &str, value: &mut usize, range: RangeInclusive<usize>) -> bool {
    let before = *value;
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let fewer = icon_button(ui, Icon::Minus, &format!("{name}: less")).clicked();
        let field = DragValue::new(value).range(range.clone()).speed(0.1).update_while_editing(false);
        name_for_screen_readers(&ui.add(field), name);
        let more = icon_button(ui, Icon::Plus, &format!("{name}: more")).clicked();
        *value = (*value + usize::from(more))
            .saturating_sub(usize::from(fewer))
            .clamp(*range.start(), *range.end());
    });
    *value != before
}

/// A row of a two-column grid.
pub fn form_row<T>(ui: &mut Ui, name: &str, controls: impl FnOnce(&mut Ui) -> T) {
    ui.label(name);
    ui.horizontal(controls);
    ui.end_row();
}

/// Steppers for a number of rows and of columns. Returns whether either changed.
pub fn size_rows(ui: &mut Ui, [rows, cols]: [&mut usize; 2], range: RangeInclusive<usize>) -> bool {
    let mut has_changed = false;
    Grid::new("size").show(ui, |ui| {
        for (name, count) in [("Rows", rows), ("Columns", cols)] {
            form_row(ui, name, |ui| {
                has_changed |=
                    stepper(ui, &format!("Number of {}", name.to_lowercase()), count, range.clone())
            });
        }
    });
    has_changed
}

/// A button that opens a slider for each channel. Egui's own picker needs a glyph that no bundled font has.
pub fn color_menu(ui: &mut Ui, label: &str, Rgb(channels): &mut Rgb) -> bool {
    let before = *channels;
    let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::new(label).config(config).ui(ui, |ui| {
        for (channel, name) in channels.iter_mut().zip(["red", "green", "blue"]) {
            ui.add(Slider::new(channel, 0..=u8::MAX).text(name));
        }
    });
    *channels != before
}
