//! Asking for a path, and acting on the answer.

use super::App;
use super::dialog::{Dialog, DialogKind, Purpose, Reply};

impl App {
    pub fn ask_for_path(&mut self, purpose: Purpose) {
        self.ask_with(self.dialog_kind, purpose);
    }

    pub fn ask_with(&mut self, kind: DialogKind, purpose: Purpose) {
        self.dialog = Some(Dialog::new(&self.ctx, kind, purpose, self.document.puzzle.name()));
    }

    pub fn show_dialog(&mut self) {
        let Some(dialog) = &mut self.dialog else { return };
        let (purpose, Some(reply)) = (dialog.purpose, dialog.show(&self.ctx, self.dialog_kind)) else {
            return;
        };
        self.dialog = None;
        self.ctx.request_repaint();
        match (reply, purpose) {
            (Reply::Chosen(path), Purpose::Open | Purpose::Browse) => self.open(path),
            (Reply::Chosen(path), Purpose::LoadWeights) => self.load_weights(path),
            (Reply::Chosen(path), Purpose::Shorten) => self.open_solution(path),
            (Reply::Chosen(path), Purpose::Save) => self.save_as(&purpose.complete(path)),
            (Reply::Chosen(path), Purpose::ExportPuzzle(_)) => self.export(purpose.complete(path), false),
            (Reply::Chosen(path), Purpose::ExportSolution(_)) => self.export(purpose.complete(path), true),
            (Reply::Chosen(path), Purpose::ExportRace) => self.export_race(&purpose.complete(path)),
            (Reply::Cancelled, _) => {}
            (Reply::Unavailable, _) => {
                self.dialog_kind = DialogKind::Typed;
                self.ask_for_path(purpose);
            }
        }
    }
}
