//! The window's panels, and what fills them in each mode.

use eframe::egui::{CentralPanel, Panel, ScrollArea, Ui};

use super::command::Command;
use super::notices::{Tone, banner};
use super::theme::{self, Colors};
use super::widgets::primary_button;
use super::{App, Mode, transfer};
use crate::words::count;

impl App {
    pub(super) fn show(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let colors = Colors::of(ui);
        Panel::top("menu").frame(theme::bar(colors)).show(ui, |ui| self.show_menu_bar(ui, commands));
        let width = (ui.available_width() * 0.27).clamp(310.0, 440.0);
        let side = Panel::right("side").exact_size(width).resizable(false).frame(theme::side(colors));
        side.show(ui, |ui| self.show_side(ui, commands));
        Panel::bottom("bar").frame(theme::bar(colors)).show(ui, |ui| match self.mode {
            Mode::Solve if self.solving.is_thinking_aloud() => self.playback.show_for_search(ui, commands),
            Mode::Solve => self.playback.show(ui, commands),
            Mode::Picture => self.import_view.show_bar(ui),
        });
        CentralPanel::default().frame(theme::stage(colors)).show(ui, |ui| {
            self.show_banners(ui, commands);
            self.show_stage(ui);
        });
        self.show_dialog();
        transfer::show_drop_hint(ui);
    }

    fn show_side(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        self.show_verdict(ui, commands);
        ui.separator();
        match (self.mode, self.document.import.clone()) {
            (Mode::Picture, Some(import)) => {
                let controls = |ui: &mut Ui| self.import_view.show_controls(ui, &self.document, &import);
                let correction = ScrollArea::vertical().auto_shrink(false).show(ui, controls).inner;
                correction.into_iter().for_each(|correction| self.correct(correction));
            }
            _ => self.show_results(ui),
        }
    }

    fn show_stage(&mut self, ui: &mut Ui) {
        match (self.mode, self.document.import.clone()) {
            (Mode::Picture, Some(import)) => {
                let correction = self.import_view.show(ui, &self.document, &import);
                correction.into_iter().for_each(|correction| self.correct(correction));
            }
            _ => self.view.show(ui, &self.document, self.playback.position(), self.search.strategy),
        }
    }

    /// One banner at most, the most pressing.
    fn show_banners(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let mut offer = |tone, text: &str, label, command| {
            commands
                .extend(banner(ui, tone, text, |ui| primary_button(ui, label).clicked()).then_some(command));
        };
        if !self.notices.is_empty() {
            self.notices.show(ui, commands);
        } else if self.mode == Mode::Solve && !self.document.uncertain.is_empty() {
            let text = format!("{} may be misread.", count(self.document.uncertain.len(), "cell"));
            offer(Tone::Warning, &text, "Check the picture", Command::ShowPicture);
        } else if self.mode == Mode::Solve && self.document.is_sample {
            offer(
                Tone::Plain,
                "This is a sample. Open, drop or paste a screenshot of your own.",
                "Open a screenshot…",
                Command::Open,
            );
        }
    }
}
