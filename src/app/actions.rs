//! What each command does, and when it can be given.

use eframe::egui::ViewportCommand;

use super::command::Command;
use super::dialog::Purpose;
use super::document::Document;
use super::solving::Solving;
use super::{App, flood};
use crate::save::SolutionFormat;

impl App {
    pub(super) fn can_perform(&self, command: Command) -> bool {
        match command {
            Command::ExportSteps | Command::ExportAnimation => self.solving.solution().is_some(),
            Command::Stop => self.solving.is_running(),
            Command::PlayPause
            | Command::StepBack
            | Command::StepForward
            | Command::ToStart
            | Command::ToEnd => self.playback.len() > 0,
            _ => true,
        }
    }

    pub(super) fn perform(&mut self, command: Command) {
        if !self.can_perform(command) {
            return;
        }
        self.ctx.request_repaint();
        match command {
            Command::Open => self.ask_for_path(Purpose::Open),
            Command::OpenByPath => self.ask_for_typed_path(Purpose::Open),
            Command::Paste => self.paste(),
            Command::ExportSteps => self.ask_for_path(Purpose::ExportSolution(SolutionFormat::Sheet)),
            Command::ExportAnimation => self.ask_for_path(Purpose::ExportSolution(SolutionFormat::Animation)),
            Command::Quit => self.ctx.send_viewport_cmd(ViewportCommand::Close),
            Command::Stop => self.solving.stop(),
            Command::SolveAgain => self.solve_afresh(),
            Command::PlayPause => self.playback.toggle(),
            Command::StepBack => self.playback.step_by(-1),
            Command::StepForward => self.playback.step_by(1),
            Command::ToStart => self.playback.jump_to(0),
            Command::ToEnd => self.playback.jump_to(self.playback.len()),
            Command::Slower => self.playback.change_speed(-1),
            Command::Faster => self.playback.change_speed(1),
        }
    }

    /// Puts another puzzle on the bench.
    pub(super) fn replace_document(&mut self, document: Document) {
        self.notices.clear();
        document.notes.iter().for_each(|note| self.notices.warning(note));
        self.view = flood::View::new(document.level());
        self.document = document;
        self.solve_afresh();
    }

    /// Drops the running search and its solution, so that nothing stale can be shown.
    fn solve_afresh(&mut self) {
        self.solving = Solving::start(&self.ctx, &self.document.puzzle);
        self.playback.reset();
        self.view.show_level(self.document.level());
    }
}
