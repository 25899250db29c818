//! The folded-away settings of the search.

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{Button, Checkbox, DragValue, Grid, PopupCloseBehavior, RichText, Ui};

use super::{FamilyView, Networks};
use crate::app::session::SearchSettings;
use crate::app::widgets::{Colors, form_row, name_for_screen_readers, segments, theme};
use crate::family::FamilyInfo;

const TIME_LIMITS: [(Option<u64>, &str); 4] =
    [(Some(10), "10 s"), (Some(60), "1 min"), (Some(600), "10 min"), (None, "none")];
const MEGABYTES: std::ops::RangeInclusive<usize> = 10..=1_000_000;

pub fn show(
    ui: &mut Ui,
    settings: &mut SearchSettings,
    family: &'static FamilyInfo,
    view: &dyn FamilyView,
    networks: &Networks,
) {
    let tuned = if settings.strategy.has_options() { ", tuned" } else { "" };
    let label = format!("Strategy: {}{tuned}", settings.strategy.preset());
    let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::from_button(Button::new(label)).config(config).ui(ui, |ui| {
        ui.set_width(430.0);
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.y = 3.0;
        eframe::egui::Frame::NONE
            .inner_margin(8)
            .show(ui, |ui| show_settings(ui, settings, family, view, networks));
    });
}

fn show_settings(
    ui: &mut Ui,
    settings: &mut SearchSettings,
    family: &'static FamilyInfo,
    view: &dyn FamilyView,
    networks: &Networks,
) {
    let muted = Colors::of(ui).muted;
    ui.label(theme::strong("Presets", 13.0));
    let mut chosen = settings.strategy.to_string();
    for presets in (family.strategies.presets)().chunks(5) {
        let mut name = chosen.as_str();
        let presets: Vec<_> = presets.iter().map(|&name| (name, name)).collect();
        ui.horizontal(|ui| segments(ui, &mut name, &presets));
        chosen = name.to_owned();
    }
    settings.strategy = chosen.as_str().into();
    ui.label(
        RichText::new(family.describe(&settings.strategy).map_or("", |info| info.description)).color(muted),
    );
    ui.separator();
    Grid::new("parts").spacing([12.0, 3.0]).show(ui, |ui| {
        view.show_strategy_options(ui, &mut settings.strategy, networks);
        form_row(ui, "Time limit", |ui| segments(ui, &mut settings.seconds, &TIME_LIMITS));
        form_row(ui, "Memory limit", |ui| {
            let field = DragValue::new(&mut settings.megabytes)
                .range(MEGABYTES)
                .speed(10)
                .suffix(" MB")
                .update_while_editing(false);
            name_for_screen_readers(&ui.add(field), "Megabytes");
        });
    });
    ui.separator();
    settings.suit(family);
    let watch = Checkbox::new(&mut settings.is_watched, "Watch it think");
    ui.add_enabled(family.is_watchable(&settings.strategy), watch)
        .on_hover_text("Slows the search, and shows each line that it tries")
        .on_disabled_hover_text("This strategy has no lines to show as it works. Pick another to watch.");
}
