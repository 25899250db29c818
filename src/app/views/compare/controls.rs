//! The Compare view's side panel.

use std::time::Duration;

use eframe::egui::{Checkbox, Grid, Response, RichText, Ui};

use super::{CompareView, LevelSource};
use crate::app::session::Settings;
use crate::app::widgets::{Colors, form_row, section, segments, theme};
use crate::family::{Strategy, strategy};
use crate::workbench::compare::RACERS;

const TIME_LIMITS: [(u64, &str); 4] = [(100, "0.1 s"), (1000, "1 s"), (5000, "5 s"), (30_000, "30 s")];
const NODE_LIMITS: [(Option<u64>, &str); 3] =
    [(Some(1000), "1,000"), (Some(100_000), "100,000"), (None, "any")];

impl CompareView {
    /// `tuned` is the strategy of the Solve view, which may be no preset.
    pub fn show_controls(&mut self, ui: &mut Ui, tuned: &Strategy, settings: &mut Settings) {
        let has_folder = settings.levels_folder.is_some();
        let muted = Colors::of(ui).muted;
        let help = |ui: &mut Ui, text: &str| drop(ui.label(RichText::new(text).small().color(muted)));

        ui.label(theme::strong("Race on", 13.0));
        let sources = [
            (LevelSource::OpenLevel, "This level"),
            (LevelSource::BuiltIn, "Built-in levels"),
            (LevelSource::Folder, "Folder"),
        ];
        ui.horizontal(|ui| segments(ui, &mut self.source, &sources[..2 + usize::from(has_folder)]));

        section(ui, "Strategies");
        let family = self.results.family;
        let presets = strategy::named(&(self.results.family.strategies.presets)());
        ui.spacing_mut().interact_size.y = 20.0;
        Grid::new("runners").spacing([14.0, 2.0]).show(ui, |ui| {
            for row in presets.chunks(3) {
                for strategy in row {
                    self.show_racer(ui, strategy);
                }
                ui.end_row();
            }
        });
        let mut variants = self.race_settings.strategies.clone();
        if !variants.contains(tuned) && family.describe(tuned).is_ok() {
            variants.push(tuned.clone());
        }
        for strategy in variants.iter().filter(|&strategy| {
            !presets.contains(strategy) && settings.formulas.iter().all(|own| own.strategy() != *strategy)
        }) {
            self.show_racer(ui, strategy);
        }
        let has_options =
            presets.iter().any(|preset| family.describe(preset).is_ok_and(|info| !info.options.is_empty()));
        let tuning = if has_options { " A strategy that you tune in Solve appears here too." } else { "" };
        help(ui, &format!("Tick two to six.{tuning}"));

        section(ui, "Budget for each");
        ui.spacing_mut().button_padding.x = 8.0;
        Grid::new("budget").show(ui, |ui| {
            let times = TIME_LIMITS.map(|(millis, name)| (Some(Duration::from_millis(millis)), name));
            form_row(ui, "Time", |ui| segments(ui, &mut self.race_settings.limits.time, &times));
            form_row(ui, "Nodes", |ui| segments(ui, &mut self.race_settings.limits.nodes, &NODE_LIMITS));
        });
        if family.has_lengths() {
            ui.checkbox(&mut self.race_settings.told_par, "Tell them par, and stop there");
        }
        help(ui, "They run one after another, each on one core, so that the times are fair.");
        if self.formulas.show(
            ui,
            &family.strategies,
            &mut settings.formulas,
            &mut self.race_settings.strategies,
        ) {
            self.forget();
        }
    }

    fn show_racer(&mut self, ui: &mut Ui, strategy: &Strategy) {
        racer_checkbox(ui, &mut self.race_settings.strategies, strategy, strategy.label());
    }
}

pub fn racer_checkbox(ui: &mut Ui, racers: &mut Vec<Strategy>, strategy: &Strategy, label: &str) -> Response {
    let mut is_ticked = racers.contains(strategy);
    let can_change = RACERS.contains(&if is_ticked { racers.len() - 1 } else { racers.len() + 1 });
    let response = ui.add_enabled(can_change, Checkbox::new(&mut is_ticked, label));
    if response.changed() {
        racers.retain(|other| other != strategy);
        if is_ticked {
            racers.push(strategy.clone());
        }
    }
    response
}
