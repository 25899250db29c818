//! Asking for a path: with the system's file dialog, or by typing where there is none.

mod purpose;
mod typed;

use std::time::{Duration, Instant};

use eframe::egui::Context;
use rfd::AsyncFileDialog;

use crate::app::session::Job;
use crate::engine::nn;
pub use purpose::{DialogKind, Purpose, Reply};

/// The system reports "no dialog" and "cancelled" alike, but nobody cancels this fast.
const QUICKEST_CANCEL: Duration = Duration::from_millis(500);

pub struct Dialog {
    pub purpose: Purpose,
    form: Form,
}

enum Form {
    Native(Job<Reply>),
    Typed { text: String, needs_focus: bool },
}

impl Dialog {
    /// A file to be written is named after `level`.
    pub fn new(ctx: &Context, kind: DialogKind, purpose: Purpose, level: &str) -> Self {
        let name = purpose.suggested_name(level);
        if kind == DialogKind::Typed {
            let in_home = |_| dirs::home_dir().unwrap_or_default().join(name).display().to_string();
            return Self {
                purpose,
                form: Form::Typed {
                    text: purpose.extension().map(in_home).unwrap_or_default(),
                    needs_focus: true,
                },
            };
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
            Some(extension) => {
                Box::pin(dialog.add_filter(extension, &[extension]).set_file_name(name).save_file())
            }
        };
        let asked = Instant::now();
        let job = Job::spawn(ctx, move |_| match pollster::block_on(choice) {
            Some(file) => Reply::Chosen(file.path().to_owned()),
            None if asked.elapsed() < QUICKEST_CANCEL => Reply::Unavailable,
            None => Reply::Cancelled,
        });
        Self { purpose, form: Form::Native(job) }
    }

    pub fn show(&mut self, ctx: &Context, kind: DialogKind) -> Option<Reply> {
        match &mut self.form {
            Form::Native(job) => job.receive(),
            Form::Typed { text, needs_focus } => {
                typed::show(ctx, self.purpose, kind, text, std::mem::take(needs_focus))
            }
        }
    }
}
