//! The side panel of the Solve view: the verdict, the moves and the charts.

use eframe::egui::{Align, Frame, Label, Layout, Panel, RichText, Ui};

use super::command::Command;
use super::search_charts::HEIGHT_FOR_ALL;
use super::theme::{self, Colors};
use super::{App, Mode, strategy_menu};
use crate::puzzle::{par_warning, status_sentence};
use crate::words::{count, duration};

/// Leaves the list of moves about nine rows.
const ROOM_FOR_ALL_CHARTS: f32 = HEIGHT_FOR_ALL + 240.0;

impl App {
    pub(super) fn show_results(&mut self, ui: &mut Ui) {
        let room = ui.available_height();
        let height = if room > ROOM_FOR_ALL_CHARTS {
            (0.68 * room).max(HEIGHT_FOR_ALL + 10.0)
        } else {
            (0.5 * room).max(280.0)
        };
        let charts = Panel::bottom("charts")
            .exact_size(height)
            .resizable(false)
            .frame(Frame::NONE.inner_margin(theme::top_margin(8)));
        charts.show(ui, |ui| self.charts.show(ui, &self.solving, self.playback.position()));
        if let Some(step) = self.view.show_moves(ui, &self.look(), self.playback.step()) {
            self.playback.jump_to(step);
        }
    }

    pub(super) fn show_verdict(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let (colors, progress, par) =
            (Colors::of(ui), &self.solving.progress().to_owned(), self.document.puzzle.par());
        let is_running = self.solving.is_running();
        let verdict = if is_running && progress.best.is_none() {
            "Searching…".to_owned()
        } else {
            status_sentence(progress, par)
        };
        ui.add(Label::new(theme::strong(verdict, 16.0)).wrap());

        let mut effort =
            format!("{} in {}", count(progress.nodes as usize, "node"), duration(progress.elapsed));
        effort.extend(self.solving.is_slowed().then_some(", slowed"));
        effort.extend(self.solving.halt().map(|halt| format!(", {halt}")));
        ui.label(RichText::new(effort).color(colors.muted));
        ui.horizontal(|ui| {
            let before = self.search;
            strategy_menu::show(ui, &mut self.search, &self.networks);
            commands.extend((self.search != before).then_some(Command::SolveAgain));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if is_running {
                    self.command_button(ui, Command::Stop, commands);
                } else if !progress.is_optimal() || self.solving.is_slowed() {
                    self.command_button(ui, Command::SolveAgain, commands);
                }
            });
        });
        if let Some(warning) =
            par_warning(progress, par).filter(|_| self.document.import.is_some() && self.mode != Mode::Edit)
        {
            ui.label(RichText::new(warning).color(colors.warning));
        }
    }
}
