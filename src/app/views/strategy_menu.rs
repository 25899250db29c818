//! The folded-away settings of the search.

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{Button, DragValue, Grid, PopupCloseBehavior, RichText, Ui};

use super::networks::Networks;
use crate::app::session::search::SearchSettings;
use crate::app::widgets::controls::{form_row, name_for_screen_readers, segments, stepper};
use crate::app::widgets::theme::{self, Colors};
use crate::base::choice::Choice;
use crate::families::flood::solve::{MAX_BEAM_WIDTH, MAX_POWER, Search, TreeSearch, VertexOrder};
use crate::family::Family;
use crate::workbench::strategy::{FloodStrategy, Strategy};

const TIME_LIMITS: [(Option<u64>, &str); 4] =
    [(Some(10), "10 s"), (Some(60), "1 min"), (Some(600), "10 min"), (None, "none")];
const MEGABYTES: std::ops::RangeInclusive<usize> = 10..=1_000_000;

pub fn show(ui: &mut Ui, settings: &mut SearchSettings, family: Family, networks: &Networks) {
    let label = match settings.strategy {
        Strategy::Preset(name) => format!("Strategy: {name}"),
        Strategy::Tuned(tuned) => format!("Strategy: {}, tuned", tuned.nearest_preset().0),
    };
    let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::from_button(Button::new(label)).config(config).ui(ui, |ui| {
        ui.set_width(430.0);
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.y = 3.0;
        eframe::egui::Frame::NONE
            .inner_margin(8)
            .show(ui, |ui| show_settings(ui, settings, family, networks));
    });
}

fn show_settings(ui: &mut Ui, settings: &mut SearchSettings, family: Family, networks: &Networks) {
    let muted = Colors::of(ui).muted;
    ui.label(theme::strong("Presets", 13.0));
    let presets: Vec<_> =
        Strategy::presets(family).into_iter().map(|preset| (preset, preset.to_string())).collect();
    for presets in presets.chunks(5) {
        ui.horizontal(|ui| segments(ui, &mut settings.strategy, presets));
    }
    ui.label(RichText::new(describe(settings.strategy, family)).color(muted));
    ui.separator();
    Grid::new("parts").spacing([12.0, 3.0]).show(ui, |ui| {
        if let Some(FloodStrategy::TreeSearch(mut parts)) =
            settings.strategy.own().filter(|_| family == Family::Flood)
        {
            show_parts(ui, &mut parts, networks);
            settings.strategy = FloodStrategy::TreeSearch(parts).into();
        }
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
    if settings.strategy.or_watchable(family).is_none() {
        return;
    }
    ui.separator();
    if ui
        .checkbox(&mut settings.is_watched, "Watch it think")
        .on_hover_text("Slows the search, and shows each line that it tries")
        .changed()
    {
        settings.suit(family);
    }
    settings.is_watched &= Some(settings.strategy) == settings.strategy.or_watchable(family);
}

fn show_parts(ui: &mut Ui, parts: &mut TreeSearch, networks: &Networks) {
    form_row(ui, "Search", |ui| segments(ui, &mut parts.search, Choice::ALL));
    if parts.search == Search::Beam {
        form_row(ui, "Width", |ui| stepper(ui, "Beam width", &mut parts.width, 1..=MAX_BEAM_WIDTH));
    }
    form_row(ui, "Vertex order", |ui| segments(ui, &mut parts.vertex_order, Choice::ALL));
    if parts.vertex_order == VertexOrder::Centrality {
        form_row(ui, "Power", |ui| stepper(ui, "Centrality power", &mut parts.power, 1..=MAX_POWER));
    }
    form_row(ui, "Colour order", |ui| segments(ui, &mut parts.color_order, Choice::ALL));
    let guides = networks.choices().into_iter().map(|(network_id, name)| (Some(network_id), name));
    let guides: Vec<_> = [(None, "off".to_owned())].into_iter().chain(guides).collect();
    form_row(ui, "Network", |ui| segments(ui, &mut parts.network, &guides));
    form_row(ui, "Locality", |ui| segments(ui, &mut parts.locality, Choice::ALL));
    form_row(ui, "Bounds", |ui| {
        [ui.checkbox(&mut parts.color_bound, "colours"), ui.checkbox(&mut parts.radius_bound, "radius")]
    });
    form_row(ui, "Repeats", |ui| ui.checkbox(&mut parts.table, "transposition table"));
}

fn describe(strategy: Strategy, family: Family) -> &'static str {
    match (family, strategy.own(), strategy) {
        (Family::Flow, _, Strategy::Preset("search")) => {
            "A tree search that sweeps the board diagonal by diagonal."
        }
        (Family::Flow, _, Strategy::Preset("sat")) => {
            "A SAT solver, which is asked again for each loop that it draws."
        }
        (Family::Flow, ..) => "The fastest. It sweeps from all four corners by turns.",
        (Family::Sliding | Family::Santa, _, Strategy::Preset(name)) => match name {
            "bfs" => "Tries all short lines from the start.",
            "mitm" => "Searches from the start and from the goal, until the two meet.",
            "beam" => "Keeps only the lines that look nearest the goal. It seldom proves.",
            _ => "Meets in the middle where it can, and otherwise builds a good answer.",
        },
        (_, _, Strategy::Preset(name)) if family.has_constraints() => match name {
            "search" => "Works out what is forced, guesses, and goes back when a guess fails.",
            "sat" => "Hands the rules to a SAT solver.",
            "guided" => "The same search, but it guesses as a network advises. It is always right.",
            "binarized" => "A network alone, with a node for each place and value. It may be wrong.",
            "multi-valued" => "A network alone, with a node for each value. It may be wrong.",
            _ if family == Family::Coloring => {
                "The fastest: the search, by turns with recolouring at random."
            }
            _ => "The fastest: the search, and then SAT if that stalls.",
        },
        (_, Some(FloodStrategy::Sat), _) => "A SAT solver's second opinion. Best on short levels.",
        (_, Some(FloodStrategy::TreeSearch(parts)), _) => match (parts.network, parts.is_exact()) {
            (Some(_), _) => "Tries first the moves that a network likes: few nodes, but slow ones.",
            (None, true) => "Tries real moves, and leaves none out that matters.",
            (None, false) => "Tries real moves, but skips some, so it may miss the shortest.",
        },
        _ => "The fastest. It answers at once, then works on the proof.",
    }
}
