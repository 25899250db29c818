//! Getting puzzles into the window and files out of it, off the UI thread.

use std::path::{Path, PathBuf};

use eframe::egui::{Align2, Event, Id, LayerId, Order, Ui};
use image::RgbaImage;

use super::App;
use super::dialog::path_from_text;
use super::sheets::Sheet;
use crate::app::session::document::{Document, Failure};
use crate::app::session::job::Job;
use crate::app::views::networks::Networks;
use crate::app::widgets::theme::{self, Colors};
use crate::base::files;
use crate::engine::nn;
use crate::families::flood::solve::network::NetworkId;
use crate::vision::decode;
use crate::workbench::puzzle::{Puzzle, Solution};
use crate::workbench::{open, save};

/// How a transfer ended. Errors are sentences for the user.
pub enum Transferred {
    Opened(Result<Document, Failure>),
    /// The open picture, read again with the user's corrections.
    Reread(Result<Document, Failure>),
    Weights(Result<NetworkId, String>),
    /// A solution of that puzzle, to be shortened.
    Solution(Result<Solution, String>, Puzzle),
    Exported(Result<PathBuf, String>),
}

impl App {
    /// Opens whatever `load` gives. If the user asks for something else meanwhile, that wins.
    pub fn open_with(&mut self, load: impl FnOnce() -> Result<Document, Failure> + Send + 'static) {
        self.opening = Some(Job::spawn(&self.ctx, |_| Transferred::Opened(load())));
    }

    /// Opens a file, or browses a folder.
    pub fn open(&mut self, path: PathBuf) {
        if path.is_dir() {
            self.library.browse(&self.ctx, &path);
            self.settings.levels_folder =
                std::path::absolute(path).ok().filter(|path| path.to_str().is_some());
            self.settings.show_levels = true;
            return;
        }
        if files::extension(&path) == nn::EXTENSION {
            return self.load_weights(path);
        }
        self.open_with(move || Document::open(&path));
    }

    pub fn open_solution(&mut self, path: PathBuf) {
        let puzzle = self.document.puzzle.clone();
        self.opening = Some(Job::spawn(&self.ctx, move |_| {
            let read = open::solution(&path, &puzzle).map_err(|error| error.to_string());
            let checked =
                read.and_then(|long| puzzle.check(&long).map(|()| long).map_err(|flaw| flaw.to_string()));
            Transferred::Solution(checked, puzzle)
        }));
    }

    pub fn load_weights(&mut self, path: PathBuf) {
        self.opening = Some(Job::spawn(&self.ctx, move |_| Transferred::Weights(NetworkId::load(&path))));
    }

    /// Requests the clipboard itself, which finds a picture even when it comes with text.
    pub fn paste(&mut self) {
        self.open_with(|| {
            let mut clipboard = arboard::Clipboard::new()
                .map_err(|error| format!("Could not reach the clipboard: {error}"))?;
            if let Ok(picture) = clipboard.get_image() {
                return from_pasted_picture([picture.width, picture.height], picture.bytes.into_owned());
            }
            match clipboard.get().file_list().unwrap_or_default().first() {
                Some(path) => Document::open(path),
                None => from_pasted_text(
                    &clipboard.get_text().map_err(|_| "The clipboard holds no picture, file or level.")?,
                ),
            }
        });
    }

    pub fn receive_drops_and_pastes(&mut self) {
        let (dropped, events) = self.ctx.input(|input| {
            (input.raw.dropped_files.first().map(|file| file.path().to_owned()), input.events.clone())
        });
        if let Some(path) = dropped {
            self.dialog = None;
            self.open(path);
        }
        for event in events {
            match event {
                Event::PasteImage(picture) => {
                    self.dialog = None;
                    self.open_with(move || {
                        from_pasted_picture(
                            picture.size,
                            picture.pixels.iter().flat_map(|pixel| pixel.to_srgba_unmultiplied()).collect(),
                        )
                    });
                }
                Event::Paste(text) if !self.ctx.text_edit_focused() => {
                    self.open_with(move || from_pasted_text(&text))
                }
                _ => {}
            }
        }
    }

    /// Writes the solution if `of_solution`, and otherwise the puzzle.
    pub fn export(&mut self, path: PathBuf, of_solution: bool) {
        let (puzzle, solution) = (self.document.puzzle.clone(), self.solving.solution().cloned());
        let export = Job::spawn(&self.ctx, move |_| {
            let saved = match (of_solution, &solution) {
                (false, _) => save::puzzle(&puzzle, solution.as_ref(), &path),
                (true, Some(solution)) => save::solution(&puzzle, solution, &path),
                (true, None) => Err(crate::Error::request("there is no solution yet")),
            };
            Transferred::Exported(saved.map(|()| path).map_err(|error| format!("Could not export: {error}.")))
        });
        self.exports.push(export.waited_for());
    }

    pub fn export_race(&mut self, path: &Path) {
        match save::race(&self.compare.results, path) {
            Ok(()) => self.notices.remark(format!("Saved {}", path.display())),
            Err(error) => self.notices.error(format!("Could not export: {error}.")),
        }
    }

    pub fn is_transferring(&self) -> bool {
        self.opening.is_some() || !self.exports.is_empty()
    }

    pub fn finish_transfers(&mut self) {
        let mut results = Vec::new();
        let mut is_pending = |job: &mut Job<Transferred>| {
            let result = job.receive();
            let is_pending = result.is_none() && !job.has_ended();
            results.extend(result);
            is_pending
        };
        self.opening.take_if(|job| !is_pending(job));
        self.exports.retain_mut(is_pending);
        for result in results {
            match result {
                Transferred::Opened(Ok(document)) => self.replace_document(document),
                Transferred::Exported(Ok(path)) => self.notices.remark(format!("Saved {}", path.display())),
                Transferred::Reread(Ok(document)) => self.change(|old| old.adopt_reading(document)),
                Transferred::Opened(Err(failure)) | Transferred::Reread(Err(failure)) => {
                    self.import_view.forget_moved_lattice();
                    self.notices.failure(failure);
                }
                Transferred::Weights(Ok(network_id)) => {
                    self.notices.clear();
                    (self.networks, self.sheet) =
                        (Networks { shown: network_id, own: Some(network_id) }, Some(Sheet::Networks));
                }
                Transferred::Solution(Ok(long), puzzle) if self.document.puzzle.inherits_from(&puzzle) => {
                    self.shorten(long)
                }
                Transferred::Solution(Ok(_), _) => {}
                Transferred::Solution(Err(fault), _) => {
                    self.notices.error(format!("That is no solution of this level: {fault}."))
                }
                Transferred::Weights(Err(fault)) => self.notices.error(format!("Could not load {fault}.")),
                Transferred::Exported(Err(message)) => self.notices.error(message),
            }
        }
    }
}

fn from_pasted_picture([width, height]: [usize; 2], rgba: Vec<u8>) -> Result<Document, Failure> {
    let picture =
        RgbaImage::from_vec(width as u32, height as u32, rgba).ok_or("The pasted picture is damaged.")?;
    Document::from_picture(
        decode::flatten(picture.into()),
        "Pasted picture",
        "Could not read the pasted picture",
    )
}

/// The text is a level, or the path of a file that was copied in a file manager.
fn from_pasted_text(text: &str) -> Result<Document, Failure> {
    let path = path_from_text(text.lines().next().unwrap_or_default());
    if path.is_absolute() {
        return Document::open(&path);
    }
    Document::from_bytes(text.as_bytes(), Path::new("Pasted level"))
        .map_err(|error| format!("Could not read the pasted text: {error}.").into())
}

/// Veils the window while a file is held over it.
pub fn show_drop_hint(ui: &Ui) {
    if ui.input(|input| !input.raw.hovered_files.is_empty()) {
        let (colors, rect) = (Colors::of(ui), ui.ctx().content_rect());
        let painter = ui.ctx().layer_painter(LayerId::new(Order::Foreground, Id::unique("drop")));
        painter.rect_filled(rect, 0, colors.panel.gamma_multiply(0.88));
        painter.text(
            rect.center(),
            Align2::CENTER_CENTER,
            "Drop to open",
            theme::strong_font(28.0),
            colors.accent,
        );
    }
}
