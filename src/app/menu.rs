//! The menu bar.

use eframe::egui::{Align, Button, Label, Layout, MenuBar, RichText, Ui};

use super::command::Command;
use super::theme::{self, Colors};
use super::{App, Mode};

/// Each menu's commands, in groups.
const MENUS: [(&str, &[&[Command]]); 4] = [
    (
        "File",
        &[
            &[Command::Open, Command::OpenByPath, Command::Paste],
            &[Command::ExportSteps, Command::ExportAnimation],
            &[Command::Quit],
        ],
    ),
    ("Edit", &[&[Command::Undo, Command::Redo]]),
    (
        "View",
        &[
            &[Command::ShowSolve, Command::ShowPicture],
            &[Command::ZoomIn, Command::ZoomOut, Command::ZoomToFit],
        ],
    ),
    (
        "Solution",
        &[
            &[Command::SolveAgain, Command::Stop, Command::WatchItThink],
            &[Command::PlayPause, Command::StepBack, Command::StepForward, Command::ToStart, Command::ToEnd],
            &[Command::Slower, Command::Faster],
        ],
    ),
];

impl App {
    pub(super) fn show_menu_bar(&self, ui: &mut Ui, commands: &mut Vec<Command>) {
        ui.horizontal(|ui| {
            MenuBar::new().ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 8.0;
                ui.spacing_mut().item_spacing.x = 2.0;
                for (title, groups) in MENUS {
                    ui.menu_button(title, |ui| self.show_menu(ui, groups, commands));
                }
                ui.separator();
                self.command_button(ui, Command::Open, commands);
                self.command_button(ui, Command::Paste, commands);
                self.show_tabs(ui, commands);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    let name =
                        if self.is_transferring() { "Working…" } else { self.document.puzzle.name() };
                    ui.add(Label::new(RichText::new(name).color(Colors::of(ui).muted)).truncate());
                });
            });
        });
    }

    fn show_tabs(&self, ui: &mut Ui, commands: &mut Vec<Command>) {
        ui.separator();
        ui.spacing_mut().button_padding.x = 14.0;
        for (mode, command) in Mode::TABS.into_iter().filter(|tab| self.can_perform(tab.1)) {
            let tab = ui.add(Button::selectable(self.mode == mode, theme::strong(command.label(), 13.5)));
            commands.extend(tab.on_hover_text(command.hint(ui.ctx())).clicked().then_some(command));
        }
    }

    fn show_menu(&self, ui: &mut Ui, groups: &[&[Command]], commands: &mut Vec<Command>) {
        ui.set_min_width(250.0);
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.y = 1.0;
        for (number, group) in groups.iter().enumerate() {
            if number > 0 {
                ui.separator();
            }
            for &command in *group {
                let label = format!(
                    "{}{}",
                    command.label(),
                    if self.is_on(command) == Some(true) { "  ✓" } else { "" }
                );
                let item = Button::new(label).shortcut_text(command.shortcut_text(ui.ctx()));
                commands.extend(ui.add_enabled(self.can_perform(command), item).clicked().then_some(command));
            }
        }
    }

    pub(super) fn command_button(&self, ui: &mut Ui, command: Command, commands: &mut Vec<Command>) {
        let button = ui.add_enabled(self.can_perform(command), Button::new(command.label()));
        commands.extend(button.on_hover_text(command.hint(ui.ctx())).clicked().then_some(command));
    }
}
