//! The window's panels, and what fills them in each mode.

use eframe::egui::{CentralPanel, Panel, ScrollArea, Ui};

use super::command::Command;
use super::flood::{Look, Overlay};
use super::notices::{Tone, banner};
use super::shelf::{self, Pick};
use super::theme::{self, Colors};
use super::widgets::primary_button;
use super::{App, Mode, transfer};
use crate::search::Halt;
use crate::words::count;

impl App {
    /// Any panel may change the document, so each one asks for this afresh.
    pub(super) fn look(&self) -> Look {
        let palette = &self.document.level().palette;
        let palette =
            if self.settings.color_blind_palette { palette.made_color_blind_safe() } else { palette.clone() };
        Look { palette, has_symbols: self.settings.symbols }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let colors = Colors::of(ui);
        Panel::top("menu").frame(theme::bar(colors)).show(ui, |ui| self.show_menu_bar(ui, commands));
        let width = (ui.available_width() * 0.27).clamp(310.0, 440.0);
        let side = Panel::right("side").exact_size(width).resizable(false).frame(theme::side(colors));
        side.show(ui, |ui| self.show_side(ui, commands));
        if self.settings.show_levels {
            let levels =
                Panel::left("levels").exact_size(shelf::WIDTH).resizable(false).frame(theme::bar(colors));
            levels.show(ui, |ui| self.show_shelf(ui, commands));
        }
        Panel::bottom("bar").frame(theme::bar(colors)).show(ui, |ui| self.show_bar(ui, commands));
        CentralPanel::default().frame(theme::stage(colors)).show(ui, |ui| {
            self.show_banner(ui, commands);
            self.show_stage(ui);
        });
        self.show_sheet(commands);
        self.show_dialog();
        transfer::show_drop_hint(ui);
    }

    fn show_shelf(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        match self.shelf.show(ui, &self.document.puzzle, self.settings.levels_folder.as_deref(), commands) {
            Some(Pick::BuiltIn(document)) => self.replace_document(*document),
            Some(Pick::File(path)) => self.open(path),
            None => {}
        }
    }

    fn show_side(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let (look, progress) = (self.look(), *self.solving.progress());
        match self.mode {
            Mode::Play => return self.game.show_score(ui, &self.document, &look, &progress, commands),
            Mode::Compare => return self.show_race_controls(ui, commands),
            _ => {}
        }
        self.show_verdict(ui, commands);
        ui.separator();
        let scrolling = ScrollArea::vertical().auto_shrink(false);
        match (self.mode, self.document.import.clone()) {
            (Mode::Picture, Some(import)) => {
                let correction = scrolling
                    .show(ui, |ui| self.import_view.show_controls(ui, &self.document, &import))
                    .inner;
                correction.into_iter().for_each(|correction| self.correct(correction));
            }
            (Mode::Edit, _) => {
                let optimum = progress.best.filter(|_| progress.is_optimal());
                let edit = scrolling
                    .show(ui, |ui| {
                        self.editor.show_controls(ui, self.document.level(), &look, optimum, commands)
                    })
                    .inner;
                edit.into_iter().for_each(|edit| self.apply(edit));
            }
            _ => self.show_results(ui),
        }
    }

    fn show_race_controls(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let was_stopped =
            self.compare.results.heats.last().is_some_and(|heat| heat.outcome.halt == Some(Halt::Requested));
        let (headline, main) = match (self.compare.is_running(), was_stopped) {
            (true, _) => ("Racing…", Command::Stop),
            (false, true) => ("Race stopped", Command::SolveAgain),
            (false, false) => ("Race finished", Command::SolveAgain),
        };
        ui.label(theme::strong(headline, 16.0));
        ui.horizontal(|ui| {
            [main, Command::ExportRace].map(|command| self.command_button(ui, command, commands))
        });
        ui.separator();
        let (tuned, has_folder) = (self.search.strategy, self.settings.levels_folder.is_some());
        ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| self.compare.show_controls(ui, tuned, has_folder));
    }

    fn show_bar(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let look = self.look();
        match self.mode {
            Mode::Solve if self.solving.is_thinking_aloud() => self.playback.show_for_search(ui, commands),
            Mode::Solve => self.playback.show(ui, commands),
            Mode::Compare => self.compare.show_bar(ui, commands),
            Mode::Edit => self.editor.show_tools(ui),
            Mode::Play => self.game.show_colors(ui, &look),
            Mode::Picture => self.import_view.show_bar(ui),
        }
    }

    fn show_stage(&mut self, ui: &mut Ui) {
        let (level, look) = (self.document.level(), self.look());
        match (self.mode, self.document.import.clone()) {
            (Mode::Picture, Some(import)) => {
                let correction = self.import_view.show(ui, &self.document, &import);
                correction.into_iter().for_each(|correction| self.correct(correction));
            }
            (Mode::Edit, _) => {
                let brush = |cell| self.editor.mirrored(level, vec![cell]);
                let stroke = self.view.show(ui, level, &look, &Overlay::Editing { brush: &brush }).stroke;
                stroke
                    .and_then(|stroke| self.editor.draw(level, &stroke))
                    .into_iter()
                    .for_each(|edit| self.apply(edit));
            }
            (Mode::Compare, _) => {
                // Another panel may have opened a level since this frame began.
                self.tend_race();
                self.compare.show(ui, &look);
            }
            (Mode::Play, _) => self
                .game
                .show(ui, level, &look)
                .into_iter()
                .for_each(|tap| self.change(|document| document.played.push(tap))),
            _ => {
                let (position, strategy) = (self.playback.position(), self.search.strategy);
                let best_moves = self.solving.valuing.best_moves(position as usize);
                self.view.show(
                    ui,
                    level,
                    &look,
                    &Overlay::Solution {
                        position,
                        strategy,
                        best_moves,
                        uncertain: &self.document.uncertain,
                    },
                );
            }
        }
    }

    /// One banner at most, the most pressing.
    fn show_banner(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        self.notices.show(ui, commands);
        let draft = self.home.as_ref().and_then(|home| home.left_behind.last());
        let (tone, text, main, other) = if self.notices.has_banner() {
            return;
        } else if let Some(draft) = draft {
            let text = format!("“{}” has unsaved work from last time.", draft.document.puzzle.name());
            (
                Tone::Warning,
                text,
                (Command::RestoreDraft.label(), Command::RestoreDraft),
                Some(Command::DiscardDraft),
            )
        } else if self.mode == Mode::Solve && !self.document.uncertain.is_empty() {
            let text = format!("{} may be misread.", count(self.document.uncertain.len(), "cell"));
            (Tone::Warning, text, ("Check the picture", Command::ShowPicture), None)
        } else if self.mode == Mode::Solve && self.document.is_sample {
            let text = "This is a sample. Open, drop or paste a screenshot of your own.".to_owned();
            (Tone::Plain, text, ("Open a screenshot…", Command::Open), None)
        } else {
            return;
        };
        banner(ui, tone, &text, |ui| {
            commands.extend(primary_button(ui, main.0).clicked().then_some(main.1));
            commands.extend(other.filter(|command| ui.button(command.label()).clicked()));
        });
    }
}
