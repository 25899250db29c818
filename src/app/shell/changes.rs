//! Changing the document. Every change comes through here, so that each can be undone and none
//! leaves a stale solution on screen.

use super::transfer::Transferred;
use super::{App, Mode};
use crate::app::families::flood::editor::edit;
use crate::app::families::flood::picture::Correction;
use crate::app::session::document::Document;
use crate::app::session::history::History;
use crate::app::session::job::Job;
use crate::app::session::search::SearchJob;
use crate::app::views::family_view::{self, Change, Gesture};
use crate::families::flood::Level;
use crate::workbench::puzzle::Member;

impl App {
    /// Makes one change that can be undone.
    pub fn change(&mut self, edit: impl FnOnce(&mut Document)) {
        self.change_by(None, edit);
    }

    fn change_by(&mut self, gesture: Option<Gesture>, edit: impl FnOnce(&mut Document)) {
        let mut next = self.document.clone();
        edit(&mut next);
        if !next.puzzle.inherits_from(&self.document.puzzle) {
            (next.solution, next.played, next.is_sample) = (None, None, false);
        }
        let goes_on = gesture.is_some() && gesture == self.gesture;
        let before = self.switch_to(next);
        if !goes_on {
            self.history.record(before);
        }
        self.gesture = gesture;
    }

    /// Makes a change that a view asked for, or says why it was refused.
    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Edit(Err(fault), _) => self.notices.remark(format!("Not done, because then {fault}.")),
            Change::Edit(Ok(puzzle), _) if puzzle == self.document.puzzle => {}
            Change::Edit(Ok(puzzle), gesture) => {
                self.change_by(gesture, |document| document.adopt_edit(puzzle))
            }
            Change::Play(played, gesture) => {
                self.change_by(gesture, |document| document.played = Some(played))
            }
            Change::JumpTo(step) => self.playback.jump_to(step),
        }
    }

    /// Puts another puzzle on the bench. Unsaved work on the old one stays in its draft.
    pub fn replace_document(&mut self, document: Document) {
        self.notices.clear();
        self.opening = None;
        [Mode::Solve, Mode::Play].into_iter().for_each(|mode| *self.view.camera(mode) = Default::default());
        let is_same_board = document.puzzle.inherits_from(&self.document.puzzle);
        let before = self.switch_to(document);
        if before.is_unsaved() {
            self.notices.remark(format!("“{}” was not saved. Undo brings it back.", before.puzzle.name()));
        }
        self.history.record(before);
        if is_same_board {
            self.solve_afresh();
        }
        self.introduce_document();
    }

    /// Shows what the user should know about a document that has just been opened.
    pub fn introduce_document(&mut self) {
        self.document.notes.iter().for_each(|note| self.notices.warning(note));
        self.document.source.iter().for_each(|path| self.settings.note_recent(path));
        if let Some(siblings) = &self.document.siblings {
            self.library.offer(siblings);
            self.settings.show_levels = true;
        }
        if !self.document.uncertain.is_empty() {
            self.set_mode(Mode::Picture);
        } else if self.mode == Mode::Picture || self.document.is_from_picture {
            // Whoever opens a screenshot wants its answer.
            self.set_mode(Mode::Solve);
        }
    }

    /// Undoes or redoes.
    pub fn travel(&mut self, step: fn(&mut History<Document>, Document) -> Option<Document>) {
        if let Some(document) = step(&mut self.history, self.document.clone()) {
            // A reading that is still under way belongs to the state that is being left.
            self.opening = None;
            self.switch_to(document);
        }
    }

    /// Returns the document that was replaced.
    fn switch_to(&mut self, document: Document) -> Document {
        let before = std::mem::replace(&mut self.document, document);
        self.gesture = None;
        if before.puzzle.family() != self.document.puzzle.family() {
            self.view = family_view::for_puzzle(&self.document.puzzle);
            self.library.family = self.document.puzzle.family();
        }
        self.view.follow(&self.document);
        self.update_draft();
        if !self.document.puzzle.inherits_from(&before.puzzle) {
            self.solve_afresh();
        }
        if self.mode == Mode::Picture && self.document.pictured().is_none() {
            self.mode = Mode::Solve;
        }
        self.import_view.forget_moved_lattice();
        self.ctx.request_repaint();
        before
    }

    pub fn solve_afresh(&mut self) {
        if self.search.is_watched {
            self.mode = Mode::Solve;
        }
        self.search.suit(self.document.puzzle.family());
        self.show_search(SearchJob::of_document(&self.ctx, &self.document, self.search));
    }

    /// Drops the running search and its solution for this one.
    pub fn show_search(&mut self, solving: SearchJob) {
        self.solving = solving;
        self.playback.reset();
        self.view.show_line(None, false);
    }

    pub fn correct(&mut self, correction: Correction) {
        let Some(level) = Level::of(&self.document.puzzle) else { return };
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
                self.apply(edit(level, None, |level| level.paint(&[cell], color)));
                self.document.uncertain.retain(|&other| other != cell);
            }
            Correction::Merge { removed, heir } => {
                self.apply(edit(level, None, |level| level.remove_color(removed, heir)))
            }
            Correction::Accept => {
                self.document.uncertain.clear();
                self.mode = Mode::Solve;
            }
        }
        self.ctx.request_repaint();
    }
}
