//! The views of sliding and permutation puzzles: the pieces beside their goal, to watch, edit or play.

pub mod controls;
mod editor;
mod game;

use eframe::egui::{Context, Ui};

use super::Mode;
use super::camera::Camera;
use super::command::Command;
use super::desk::{Asks, Bench, Change, Desk};
use super::document::Document;
use super::forms;
use super::step_list::StepList;
use super::theatre::Theatre;
use crate::drawing::Film;
use crate::family::Rules;
use crate::permutation::{Level, Move, PermutationFilm};
use crate::puzzle::{Member, Solution};
use editor::Editor;
use game::Game;

fn moves_of(line: Option<&Solution>) -> &[Move] {
    line.and_then(Level::unwrap).map_or(&[], Vec::as_slice)
}

pub struct PermutationDesk {
    level: Level,
    /// Of the solution in view.
    film: PermutationFilm,
    theatre: Theatre,
    steps: StepList,
    editor: Editor,
    game: Game,
}

impl PermutationDesk {
    pub fn new(level: &Level) -> Self {
        let (theatre, steps, editor) = Default::default();
        Self {
            level: level.clone(),
            film: PermutationFilm::new(level, Vec::new()),
            game: Game::new(level),
            theatre,
            steps,
            editor,
        }
    }
}

impl Desk for PermutationDesk {
    fn follow(&mut self, document: &Document) {
        let Some(level) = Level::of(&document.puzzle) else { return };
        self.game.follow(level, level.inherits_from(&self.level), moves_of(document.played.as_ref()));
        self.level = level.clone();
    }

    fn show_line(&mut self, line: Option<&Solution>, _: bool) {
        self.film = PermutationFilm::new(&self.level, moves_of(line).to_vec());
    }

    fn advance(&mut self, ctx: &Context, _: &Bench, asks: &mut Asks) {
        asks.changes.extend(self.game.advance(ctx));
    }

    fn show_stage(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks) {
        let stage = self.theatre.stage(ui, self.film.size(), ["Board", "Goal"], bench.mode != Mode::Solve);
        let (film, position) = match bench.mode {
            Mode::Edit => (&self.film, 0.0),
            Mode::Play => self.game.scene(),
            _ => (&self.film, bench.playback.position()),
        };
        let symbols = bench.settings.symbols;
        let (mut drawings, captions) =
            ([film.board(position, symbols), film.companion(position, symbols)], film.captions(position));
        let stroke = stage.stroke.as_ref();
        match bench.mode {
            Mode::Edit => {
                self.editor.mark(&mut drawings, &self.level, &self.film);
                asks.changes
                    .extend(stroke.and_then(|stroke| self.editor.draw(&self.level, &self.film, stroke)));
            }
            Mode::Play => {
                self.game.mark(&mut drawings[0]);
                asks.changes.extend(stroke.and_then(|stroke| self.game.draw(stroke)));
            }
            _ => {}
        }
        stage.show(ui, drawings, captions);
    }

    fn show_side(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks) {
        match bench.mode {
            Mode::Edit => self.editor.show_controls(ui, &self.level, bench, asks),
            Mode::Play => {
                self.game.show_score(ui, bench.solving.progress(), asks);
                let (film, position) = self.game.scene();
                self.steps.show_film(ui, film, position.ceil() as usize);
            }
            _ => asks
                .changes
                .extend(self.steps.show_film(ui, &self.film, bench.playback.step()).map(Change::JumpTo)),
        }
    }

    fn show_bar(&mut self, ui: &mut Ui, bench: &Bench) {
        forms::bar(ui, |ui| {
            forms::help(
                ui,
                match bench.mode {
                    Mode::Edit => {
                        "Click a piece to pick it, and another to exchange the two. The goal can be changed too."
                    }
                    _ => "Drag a piece the way that it should go.",
                },
            );
        });
    }

    fn camera(&mut self, _: Mode) -> &mut Camera {
        &mut self.theatre.camera
    }

    fn can_perform(&self, command: Command, bench: &Bench) -> bool {
        match command {
            Command::Hint | Command::SolveFromHere => bench.mode == Mode::Play && !self.game.is_won(),
            Command::Shorten => bench.mode == Mode::Play && self.game.is_won(),
            _ => false,
        }
    }

    fn perform(&mut self, command: Command, ctx: &Context, bench: &Bench, _: &mut Asks) {
        self.game.ask(ctx, command == Command::SolveFromHere, bench.search);
    }
}
