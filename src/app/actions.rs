//! What each command does, and when it can be given.

use eframe::egui::ViewportCommand;

use super::camera::Camera;
use super::command::Command;
use super::dialog::Purpose;
use super::document::Document;
use super::history::History;
use super::{App, Mode};
use crate::save::SolutionFormat;

const ZOOM_STEP: f32 = 1.4;

impl App {
    pub(super) fn can_perform(&self, command: Command) -> bool {
        match command {
            Command::ExportSteps | Command::ExportAnimation => self.solving.solution().is_some(),
            Command::Stop => self.solving.is_running(),
            Command::PlayPause if self.solving.is_thinking_aloud() => true,
            Command::Undo => self.history.can_undo(),
            Command::Redo => self.history.can_redo(),
            Command::ShowPicture => self.document.import.is_some(),
            Command::PlayPause
            | Command::StepBack
            | Command::StepForward
            | Command::ToStart
            | Command::ToEnd => self.mode == Mode::Solve && self.playback.len() > 0,
            _ => true,
        }
    }

    /// For a command that switches something, whether it is on.
    pub(super) fn is_on(&self, command: Command) -> Option<bool> {
        match command {
            Command::WatchItThink => Some(self.search.is_watched),
            _ => None,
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
            Command::Undo => self.travel(History::undo),
            Command::Redo => self.travel(History::redo),
            Command::ShowSolve => self.mode = Mode::Solve,
            Command::ShowPicture => self.mode = Mode::Picture,
            Command::PlaceLattice => {
                if let Some((picture, name)) = self.notices.take_refused_picture() {
                    self.open_with(move || Document::from_placed(picture, &name, None, None));
                }
            }
            Command::ZoomIn => self.camera().zoom_by(ZOOM_STEP),
            Command::ZoomOut => self.camera().zoom_by(1.0 / ZOOM_STEP),
            Command::ZoomToFit => *self.camera() = Camera::default(),
            Command::Stop => self.solving.stop(),
            Command::SolveAgain => self.solve_afresh(),
            Command::WatchItThink => {
                self.search.is_watched ^= true;
                self.search.make_watchable();
                self.mode = Mode::Solve;
                self.solve_afresh();
            }
            Command::PlayPause if self.solving.is_thinking_aloud() => self.playback.is_holding ^= true,
            Command::PlayPause => self.playback.toggle(),
            Command::StepBack => self.playback.step_by(-1),
            Command::StepForward => self.playback.step_by(1),
            Command::ToStart => self.playback.jump_to(0),
            Command::ToEnd => self.playback.jump_to(self.playback.len()),
            Command::Slower => self.playback.change_speed(-1),
            Command::Faster => self.playback.change_speed(1),
        }
    }

    fn camera(&mut self) -> &mut Camera {
        if self.mode == Mode::Picture { &mut self.import_view.camera } else { &mut self.view.camera }
    }
}
