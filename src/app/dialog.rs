//! Asking for a path: with the system's file dialog, or by typing where there is none.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use eframe::egui::{self, Align, Id, Key, Layout, Modal, RichText, TextEdit};
use rfd::AsyncFileDialog;

use super::App;
use super::job::Job;
use super::theme::{self, Colors};
use super::widgets::{name_for_screen_readers, primary_button};
use crate::choice::Choice;
use crate::nn;
use crate::save::{PuzzleFormat, RaceFormat, SolutionFormat};

/// The system reports "no dialog" and "cancelled" alike, but nobody cancels this fast.
const QUICKEST_CANCEL: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DialogKind {
    Native,
    /// Set once the system's dialog has failed to open.
    Typed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Browse,
    LoadWeights,
    Shorten,
    Save,
    ExportSolution(SolutionFormat),
    /// In the first format, unless the user names the second.
    ExportPuzzle([PuzzleFormat; 2]),
    ExportRace,
}

impl Purpose {
    fn title(self) -> String {
        match self {
            Self::Open => "Open a screenshot or level".into(),
            Self::Browse => "Browse a folder of levels".into(),
            Self::LoadWeights => "Load a network's weights".into(),
            Self::Shorten => "Open a solution to shorten".into(),
            Self::Save => "Save the level".into(),
            Self::ExportSolution(SolutionFormat::Animation) => "Export an animation".into(),
            Self::ExportSolution(SolutionFormat::Moves) => "Export the moves".into(),
            Self::ExportSolution(_) => "Export the solution's picture".into(),
            Self::ExportPuzzle(_) | Self::ExportRace => {
                format!("Export as .{}", self.extensions().join(" or ."))
            }
        }
    }

    /// The extensions that the file to be written may have, the usual one first.
    fn extensions(self) -> Vec<&'static str> {
        match self {
            Self::Open | Self::Browse | Self::LoadWeights | Self::Shorten => Vec::new(),
            Self::Save => vec![PuzzleFormat::Native.name()],
            Self::ExportRace => RaceFormat::ALL.iter().map(|format| format.1).collect(),
            Self::ExportSolution(SolutionFormat::Moves) => {
                [SolutionFormat::Moves, SolutionFormat::Submission].map(Choice::name).into()
            }
            Self::ExportSolution(format) => vec![format.name()],
            Self::ExportPuzzle(formats) => formats.map(Choice::name).into(),
        }
    }

    fn extension(self) -> Option<&'static str> {
        self.extensions().first().copied()
    }

    /// Adds the extension if the user left it out.
    fn complete(self, path: PathBuf) -> PathBuf {
        match self.extension() {
            Some(extension) if path.extension().is_none() => path.with_extension(extension),
            _ => path,
        }
    }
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
    pub(super) fn ask_for_path(&mut self, purpose: Purpose) {
        if self.dialog_kind == DialogKind::Typed {
            return self.ask_for_typed_path(purpose);
        }
        // Some systems only let the main thread create a dialog, but any thread may wait for it.
        let dialog = AsyncFileDialog::new().set_title(purpose.title());
        // Filters tell case apart on Linux, and an iPhone names its screenshots .PNG.
        let openable = crate::load::EXTENSIONS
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

    pub(super) fn ask_for_typed_path(&mut self, purpose: Purpose) {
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

    pub(super) fn show_dialog(&mut self) {
        let Some(Dialog { purpose, form }) = &mut self.dialog else { return };
        let purpose = *purpose;
        let reply = match form {
            Form::Native(job) => job.receive(),
            Form::Typed { text, needs_focus } => {
                show_typed(&self.ctx, purpose, self.dialog_kind, text, std::mem::take(needs_focus))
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

fn show_typed(
    ctx: &egui::Context,
    purpose: Purpose,
    kind: DialogKind,
    text: &mut String,
    needs_focus: bool,
) -> Option<Reply> {
    let modal = Modal::new(Id::unique("path")).frame(theme::dialog(ctx)).show(ctx, |ui| {
        ui.set_width(480.0);
        let colors = Colors::of(ui);
        ui.label(theme::strong(purpose.title(), 16.0));
        if kind == DialogKind::Typed {
            let other_ways = if purpose == Purpose::Open {
                " You can also drop or paste a picture into the window."
            } else {
                ""
            };
            ui.label(
                RichText::new(format!(
                    "This desktop has no file dialog, so please type the path.{other_ways}"
                ))
                .color(colors.muted),
            );
        }
        let field = ui.add(
            TextEdit::singleline(text)
                .hint_text("~/Pictures/screenshot.png")
                .desired_width(f32::INFINITY)
                .margin(6),
        );
        name_for_screen_readers(&field, "Path");
        if needs_focus {
            field.request_focus();
        }
        let path = purpose.complete(path_from_text(text));
        let replaces = purpose.extension().is_some() && path.is_file();
        let pressed_enter = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let buttons = |ui: &mut egui::Ui| {
            let verb = if purpose.extension().is_none() {
                "Open"
            } else if replaces {
                "Replace"
            } else {
                "Save"
            };
            let is_chosen = (primary_button(ui, verb).clicked() || pressed_enter) && !text.trim().is_empty();
            let is_cancelled = ui.button("Cancel").clicked();
            if replaces {
                ui.label(RichText::new("This file exists.").color(colors.warning));
            }
            if is_chosen { Some(Reply::Chosen(path)) } else { is_cancelled.then_some(Reply::Cancelled) }
        };
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner).inner
    });
    if modal.should_close() { Some(Reply::Cancelled) } else { modal.inner }
}

/// A path as people type or paste it: perhaps quoted, from `~`, or as a `file://` address.
pub fn path_from_text(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    if let Some(address) = text.strip_prefix("file://") {
        let path = percent_encoding::percent_decode_str(address).decode_utf8_lossy();
        // On Windows the address has a slash before the drive letter.
        return PathBuf::from(path.strip_prefix('/').filter(|_| cfg!(windows)).unwrap_or(&path));
    }
    match (text.strip_prefix("~/"), dirs::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(text),
    }
}
