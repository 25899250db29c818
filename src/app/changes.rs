//! Changing the document. Every change comes through here, so that each can be undone and none
//! leaves a stale solution on screen.

use super::document::Document;
use super::history::History;
use super::import::Correction;
use super::job::Job;
use super::solving::Solving;
use super::transfer::Transferred;
use super::{App, Mode, flood};
use crate::flood::{BoardError, Level};

impl App {
    /// Makes one change that can be undone.
    pub(super) fn change(&mut self, edit: impl FnOnce(&mut Document)) {
        let mut next = self.document.clone();
        edit(&mut next);
        let before = self.switch_to(next);
        self.history.record(before);
    }

    /// Puts another puzzle on the bench.
    pub(super) fn replace_document(&mut self, document: Document) {
        self.notices.clear();
        self.view = flood::View::new(document.level());
        let is_same_board = document.level().board == self.document.level().board;
        self.change(|old| *old = document);
        if is_same_board {
            self.solve_afresh();
        }
        self.introduce_document();
    }

    /// Shows what the user should know about a document that has just been opened.
    pub(super) fn introduce_document(&mut self) {
        self.document.notes.iter().for_each(|note| self.notices.warning(note));
        if !self.document.uncertain.is_empty() {
            self.mode = Mode::Picture;
        } else if self.mode == Mode::Picture {
            self.mode = Mode::Solve;
        }
    }

    /// Undoes or redoes.
    pub(super) fn travel(&mut self, step: fn(&mut History<Document>, Document) -> Option<Document>) {
        if let Some(document) = step(&mut self.history, self.document.clone()) {
            // A reading that is still under way belongs to the state that is being left.
            self.opening = None;
            self.switch_to(document);
        }
    }

    /// Returns the document that was replaced.
    fn switch_to(&mut self, document: Document) -> Document {
        let before = std::mem::replace(&mut self.document, document);
        if before.level().board != self.document.level().board {
            self.solve_afresh();
        }
        if self.mode == Mode::Picture && self.document.import.is_none() {
            self.mode = Mode::Solve;
        }
        self.import_view.forget_moved_lattice();
        self.ctx.request_repaint();
        before
    }

    /// Drops the running search and its solution.
    pub(super) fn solve_afresh(&mut self) {
        self.solving = Solving::start(&self.ctx, &self.document.puzzle, self.search);
        self.playback.reset();
        self.view.show_level(self.document.level());
    }

    /// Changes the level, or says why it cannot be changed so.
    fn edit_level(&mut self, edit: impl FnOnce(&mut Level) -> Result<(), BoardError>) {
        let mut level = self.document.level().clone();
        match edit(&mut level) {
            Err(error) => self.notices.warning(format!("That cannot be done: then {error}.")),
            Ok(()) if level == *self.document.level() => {}
            Ok(()) => self.change(|document| *document.level_mut() = level),
        }
    }

    pub(super) fn correct(&mut self, correction: Correction) {
        match correction {
            Correction::Reread { placement, color_count } => {
                let Some(picture) = self.document.import.as_ref().map(|import| import.picture.clone()) else {
                    return;
                };
                let name = self.document.puzzle.name().to_owned();
                let reread = move |_: &_| {
                    Transferred::Reread(Document::from_placed(picture, &name, Some(placement), color_count))
                };
                self.opening = Some(Job::spawn(&self.ctx, reread));
            }
            Correction::Paint(cell, color) => {
                self.edit_level(|level| level.paint(&[cell], color));
                self.document.uncertain.retain(|&other| other != cell);
            }
            Correction::Merge { removed, heir } => self.edit_level(|level| level.remove_color(removed, heir)),
            Correction::Accept => {
                self.document.uncertain.clear();
                self.mode = Mode::Solve;
            }
        }
        self.ctx.request_repaint();
    }
}
