//! The views of a family that brings none of its own: its animation to watch, beside its steps.

use eframe::egui::Ui;

use super::{Change, FamilyView, Requests, ViewState};
use crate::app::session::{Document, Mode};
use crate::app::widgets::{Camera, StepList, Viewport};
use crate::family::{Puzzle, Solution};
use crate::graphics::Animation;

pub struct PlainView {
    puzzle: Puzzle,
    animation: Box<dyn Animation>,
    viewport: Viewport,
    steps: StepList,
}

impl PlainView {
    pub fn new(puzzle: &Puzzle) -> Self {
        Self {
            puzzle: puzzle.clone(),
            animation: puzzle.animation(None),
            viewport: Default::default(),
            steps: Default::default(),
        }
    }
}

impl FamilyView for PlainView {
    fn follow(&mut self, document: &Document) {
        self.puzzle = document.puzzle.clone();
    }

    fn show_line(&mut self, line: Option<&Solution>, _: bool) {
        self.animation = self.puzzle.animation(line);
    }

    fn show_stage(&mut self, ui: &mut Ui, state: &ViewState, _: &mut Requests) {
        let board = self.animation.board(state.playback.position(), state.settings.symbols);
        self.viewport.show(ui, [board], ["Board"], [self.puzzle.summary()]);
    }

    fn show_side(&mut self, ui: &mut Ui, state: &ViewState, requests: &mut Requests) {
        requests.changes.extend(
            self.steps.show_animation(ui, &*self.animation, state.playback.step()).map(Change::JumpTo),
        );
    }

    fn camera(&mut self, _: Mode) -> &mut Camera {
        &mut self.viewport.camera
    }
}
