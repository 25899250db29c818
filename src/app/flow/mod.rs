//! The Flow family's views: the board beside its cell graph, to watch, edit or play.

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
use crate::flow::{FlowFilm, Level, Solution};
use crate::puzzle::{self, Member};
use editor::{Editor, Tool};
use game::Game;

pub struct FlowDesk {
    level: Level,
    /// The solution or attempt in view.
    line: Solution,
    is_attempt: bool,
    film: FlowFilm,
    theatre: Theatre,
    steps: StepList,
    editor: Editor,
    game: Game,
}

impl FlowDesk {
    pub fn new(level: &Level) -> Self {
        let (line, theatre, steps, editor, game) = Default::default();
        Self {
            level: level.clone(),
            film: FlowFilm::new(level, Solution::default()),
            is_attempt: false,
            line,
            theatre,
            steps,
            editor,
            game,
        }
    }

    fn solution<'a>(bench: &'a Bench) -> Option<&'a Solution> {
        bench.solving.solution().and_then(Level::unwrap)
    }
}

impl Desk for FlowDesk {
    fn follow(&mut self, document: &Document) {
        let Some(level) = Level::of(&document.puzzle) else { return };
        self.level = level.clone();
        self.film = FlowFilm::new(level, self.line.clone());
        self.game.follow(document.played.as_ref().and_then(Level::unwrap));
    }

    fn show_line(&mut self, line: Option<&puzzle::Solution>, is_attempt: bool) {
        (self.line, self.is_attempt) =
            (line.and_then(Level::unwrap).cloned().unwrap_or_default(), is_attempt);
        self.film = FlowFilm::new(&self.level, self.line.clone());
    }

    fn show_stage(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks) {
        let (level, symbols, end) = (&self.level, bench.settings.symbols, self.film.steps() as f32);
        let (size, [caption, _]) = (level.grid().size(), self.film.captions(0.0));
        match bench.mode {
            Mode::Edit => {
                let stage = self.theatre.stage(ui, size, ["Board", "Solution"], true);
                let mut dots = self.film.board(0.0, symbols);
                self.editor.mark(&mut dots, level, stage.hovered);
                let result =
                    if Self::solution(bench).is_some() { "Its solution" } else { "No solution to show" };
                stage.show(ui, [dots, self.film.board(end, symbols)], [caption, result.to_owned()]);
                asks.changes.extend(stage.stroke.as_ref().and_then(|stroke| self.editor.draw(level, stroke)));
            }
            Mode::Play => {
                let (stage, played) = (self.theatre.stage(ui, size, ["Board"], true), self.game.film(level));
                stage.show(ui, [played.board(played.steps() as f32, symbols)], [caption]);
                asks.changes.extend(stage.stroke.as_ref().and_then(|stroke| self.game.draw(level, stroke)));
            }
            _ => {
                let position = if self.is_attempt { end } else { bench.playback.position() };
                self.theatre.play(ui, &self.film, position, ["Board", "Cell graph"], symbols);
            }
        }
    }

    fn show_side(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks) {
        match bench.mode {
            Mode::Edit => editor::show_controls(ui, &self.level, bench, asks),
            Mode::Play => {
                self.game.score(&self.level, bench.solving).show(ui, asks);
                self.steps.show_film(ui, &self.game.film(&self.level), usize::MAX);
            }
            _ => asks
                .changes
                .extend(self.steps.show_film(ui, &self.film, bench.playback.step()).map(Change::JumpTo)),
        }
    }

    fn show_bar(&mut self, ui: &mut Ui, bench: &Bench) {
        forms::bar(ui, |ui| match bench.mode {
            Mode::Edit => self.editor.show_tools(ui),
            _ => {
                forms::help(ui, "Drag from a dot, or from any part of a path. Crossing another path cuts it.")
            }
        });
    }

    fn camera(&mut self, _: Mode) -> &mut Camera {
        &mut self.theatre.camera
    }

    fn can_perform(&self, command: Command, bench: &Bench) -> bool {
        match command {
            Command::Brush | Command::Eraser => bench.mode == Mode::Edit,
            Command::FlipLeftRight | Command::FlipTopBottom => true,
            Command::Hint | Command::SolveFromHere => {
                bench.mode == Mode::Play && Self::solution(bench).is_some() && !self.game.is_won(&self.level)
            }
            _ => false,
        }
    }

    fn perform(&mut self, command: Command, _: &Context, bench: &Bench, asks: &mut Asks) {
        match (command, Self::solution(bench)) {
            (Command::Brush, _) => self.editor.take(Tool::Dots),
            (Command::Eraser, _) => self.editor.take(Tool::Eraser),
            (Command::FlipLeftRight | Command::FlipTopBottom, _) => {
                asks.changes.push(editor::flipped(&self.level, command == Command::FlipLeftRight));
            }
            (Command::Hint, Some(solution)) => asks.changes.extend(self.game.hint(solution)),
            (Command::SolveFromHere, Some(solution)) => {
                asks.changes.push(game::played(solution.paths.clone(), None))
            }
            _ => {}
        }
    }
}
