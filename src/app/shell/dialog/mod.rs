//! Asking for a path: with the system's file dialog, or by typing where there is none.

mod purpose;
mod typed;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use rfd::AsyncFileDialog;

use super::App;
use crate::app::session::job::Job;
use crate::engine::nn;
pub use purpose::Purpose;
pub use typed::path_from_text;

/// The system reports "no dialog" and "cancelled" alike, but nobody cancels this fast.
const QUICKEST_CANCEL: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DialogKind {
    Native,
    /// Set once the system's dialog has failed to open.
    Typed,
}

pub struct Dialog {
    purpose: Purpose,
    form: Form,
}

enum Form {
    Native(Job<Reply>),
    Typed { text: String, needs_focus: bool },
}

enum Reply {
    Chosen(PathBuf),
    Cancelled,
    Unavailable,
}

impl App {
    pub fn ask_for_path(&mut self, purpose: Purpose) {
        if self.dialog_kind == DialogKind::Typed {
            return self.ask_for_typed_path(purpose);
        }
        // Some systems only let the main thread create a dialog, but any thread may wait for it.
        let dialog = AsyncFileDialog::new().set_title(purpose.title());
        // Filters tell case apart on Linux, and an iPhone names its screenshots .PNG.
        let openable = crate::workbench::open::EXTENSIONS
            .iter()
            .chain(&["csv", "gz"])
            .flat_map(|&extension| [extension.to_owned(), extension.to_uppercase()])
            .collect::<Vec<_>>();
        let choice: std::pin::Pin<Box<dyn Future<Output = _> + Send>> = match purpose.extension() {
            None if purpose == Purpose::Browse => Box::pin(dialog.pick_folder()),
            None if purpose == Purpose::LoadWeights => {
                Box::pin(dialog.add_filter("Weights", &[nn::EXTENSION]).pick_file())
            }
            None if purpose == Purpose::Shorten => Box::pin(dialog.pick_file()),
            None => Box::pin(
                dialog
                    .add_filter("Pictures and levels", &openable)
                    .add_filter("All files", &["*"])
                    .pick_file(),
            ),
            Some(extension) => Box::pin(
                dialog
                    .add_filter(extension, &[extension])
                    .set_file_name(self.suggested_name(purpose))
                    .save_file(),
            ),
        };
        let asked = Instant::now();
        let job = Job::spawn(&self.ctx, move |_| match pollster::block_on(choice) {
            Some(file) => Reply::Chosen(file.path().to_owned()),
            None if asked.elapsed() < QUICKEST_CANCEL => Reply::Unavailable,
            None => Reply::Cancelled,
        });
        self.dialog = Some(Dialog { purpose, form: Form::Native(job) });
    }

    pub fn ask_for_typed_path(&mut self, purpose: Purpose) {
        let in_home = |name| dirs::home_dir().unwrap_or_default().join(name).display().to_string();
        let text = purpose.extension().map(|_| in_home(self.suggested_name(purpose))).unwrap_or_default();
        self.dialog = Some(Dialog { purpose, form: Form::Typed { text, needs_focus: true } });
    }

    fn suggested_name(&self, purpose: Purpose) -> String {
        let stem =
            self.document.puzzle.name().replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "-");
        let suffix = if matches!(purpose, Purpose::ExportSolution(_)) {
            "-steps"
        } else if purpose == Purpose::Save {
            ""
        } else {
            "-export"
        };
        format!("{stem}{suffix}.{}", purpose.extension().unwrap_or_default())
    }

    pub fn show_dialog(&mut self) {
        let Some(Dialog { purpose, form }) = &mut self.dialog else { return };
        let purpose = *purpose;
        let reply = match form {
            Form::Native(job) => job.receive(),
            Form::Typed { text, needs_focus } => {
                typed::show(&self.ctx, purpose, self.dialog_kind, text, std::mem::take(needs_focus))
            }
        };
        let Some(reply) = reply else { return };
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
                self.ask_for_typed_path(purpose);
            }
        }
    }
}
