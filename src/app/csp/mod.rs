//! The views of Sudoku, Futoshiki and colouring: the puzzle beside its constraints, to watch, edit or play.

mod editor;
mod game;
mod keypad;

use eframe::egui::{Context, Ui};

use super::Mode;
use super::camera::Camera;
use super::command::Command;
use super::desk::{Asks, Bench, Change, Desk};
use super::document::Document;
use super::forms;
use super::step_list::StepList;
use super::theatre::Theatre;
use crate::csp::{CspFilm, Level};
use crate::drawing::Film;
use crate::family::Rules;
use crate::puzzle::{Member, Solution};
use editor::Editor;
use game::Game;
use keypad::Keypad;

const PANES: [&str; 2] = ["Board", "Constraints"];

pub struct CspDesk {
    level: Level,
    /// Of the solution in view.
    film: CspFilm,
    theatre: Theatre,
    steps: StepList,
    keypad: Keypad,
    editor: Editor,
    game: Game,
}

impl CspDesk {
    pub fn new(level: &Level) -> Self {
        let (theatre, steps, keypad, editor) = Default::default();
        let film = CspFilm::new(level, Default::default(), None);
        Self {
            level: level.clone(),
            game: Game::new(level, None, &film),
            film,
            theatre,
            steps,
            keypad,
            editor,
        }
    }
}

impl Desk for CspDesk {
    fn follow(&mut self, document: &Document) {
        let Some(level) = Level::of(&document.puzzle) else { return };
        if !level.inherits_from(&self.level) {
            // Vertices stay where they are while their edges are edited, but another level is laid out anew.
            let is_edit = level.name == self.level.name && level.differing_links(&self.level) <= 1;
            self.film = CspFilm::new(level, Default::default(), is_edit.then_some(&self.film));
        }
        self.keypad.picked.take_if(|_| level.shape != self.level.shape);
        self.game = Game::new(level, document.played.as_ref().and_then(Level::unwrap), &self.film);
        self.level = level.clone();
    }

    fn show_line(&mut self, line: Option<&Solution>, _: bool) {
        self.film = CspFilm::new(
            &self.level,
            line.and_then(Level::unwrap).cloned().unwrap_or_default(),
            Some(&self.film),
        );
    }

    fn advance(&mut self, ctx: &Context, _: &Bench, asks: &mut Asks) {
        asks.changes.extend(self.game.advance(ctx, &self.level, &mut self.keypad));
    }

    fn show_stage(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks) {
        let (film, symbols) = (&self.film, bench.settings.symbols);
        match bench.mode {
            // The clues stand alone, beside what they lead to.
            Mode::Edit => {
                let stage = self.theatre.stage(ui, film.size, PANES, true);
                let (stroke, mut board) =
                    (stage.stroke.as_ref().filter(|stroke| stroke.pane == 0), film.board(0.0, symbols));
                self.keypad.follow(ui, stroke, film, self.level.shape, &mut board);
                asks.changes.extend(self.editor.draw(&self.level, film, stroke, &mut board));
                stage.show(ui, [board, film.companion(film.steps() as f32, symbols)], film.captions(0.0));
            }
            Mode::Play => {
                let (film, end) = (&self.game.film, self.game.film.steps() as f32);
                let stage = self.theatre.stage(ui, film.size, [PANES[0]], true);
                let (mut board, [caption, _]) = (film.board(end, symbols), film.captions(end));
                self.keypad.follow(ui, stage.stroke.as_ref(), film, self.level.shape, &mut board);
                stage.show(ui, [board], [caption]);
            }
            _ => self.theatre.play(ui, film, bench.playback.position(), PANES, symbols),
        }
    }

    fn show_side(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks) {
        match bench.mode {
            Mode::Edit => editor::show_controls(ui, &self.level, &self.keypad, bench, asks),
            Mode::Play => {
                self.game.show_controls(ui, &self.level, &self.keypad, bench.solving.progress(), asks)
            }
            _ => asks
                .changes
                .extend(self.steps.show_film(ui, &self.film, bench.playback.step()).map(Change::JumpTo)),
        }
    }

    fn show_bar(&mut self, ui: &mut Ui, bench: &Bench) {
        let text = if bench.mode == Mode::Edit {
            editor::instructions(self.level.shape)
        } else {
            game::instructions(self.level.shape)
        };
        forms::bar(ui, |ui| {
            forms::help(ui, text);
        });
    }

    fn camera(&mut self, _: Mode) -> &mut Camera {
        &mut self.theatre.camera
    }

    fn can_perform(&self, command: Command, bench: &Bench) -> bool {
        matches!(command, Command::Hint | Command::SolveFromHere)
            && bench.mode == Mode::Play
            && !self.game.is_won
    }

    fn perform(&mut self, command: Command, ctx: &Context, bench: &Bench, _: &mut Asks) {
        self.game.ask(ctx, command == Command::SolveFromHere, bench.search);
    }
}
