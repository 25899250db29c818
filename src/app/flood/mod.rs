//! The flood family's views: the board beside its region graph, to watch, edit or play.

mod board_pane;
mod captions;
pub mod controls;
pub mod editor;
mod game;
mod graph_pane;
pub mod marks;
pub mod miniature;
mod timeline;
mod tint;
mod valuing;
mod view;
mod viewport;

use eframe::egui::{Context, Ui};

use super::Mode;
use super::camera::Camera;
use super::command::Command;
use super::desk::{Asks, Bench, Change, Desk};
use super::document::Document;
use super::settings::Settings;
use crate::chart::Chart;
use crate::flood::{Flip, Level, Move, Palette};
use crate::puzzle::{Member, Solution};
pub use board_pane::fill_cells;
use editor::{Editor, Tool};
use game::Game;
use valuing::{Subject, Valuing};
use view::{Overlay, Scene, View};
pub use viewport::Frame;

/// How the user likes a level's colours shown.
pub struct Look {
    pub palette: Palette,
    pub has_symbols: bool,
}

impl Look {
    pub fn of(level: &Level, settings: &Settings) -> Self {
        let palette = if settings.color_blind_palette {
            level.palette.made_color_blind_safe()
        } else {
            level.palette.clone()
        };
        Self { palette, has_symbols: settings.symbols }
    }
}

fn moves_of(line: Option<&Solution>) -> &[Move] {
    line.and_then(Level::unwrap).map_or(&[], Vec::as_slice)
}

pub struct FloodDesk {
    level: Level,
    view: View,
    editor: Editor,
    game: Game,
    valuing: Valuing,
    is_tinted: bool,
}

impl FloodDesk {
    pub fn new(level: &Level) -> Self {
        let (view, game) = (View::new(level), Game::new(level));
        Self {
            level: level.clone(),
            view,
            game,
            editor: Editor::default(),
            valuing: Valuing::default(),
            is_tinted: false,
        }
    }
}

impl Desk for FloodDesk {
    fn follow(&mut self, document: &Document) {
        let Some(level) = Level::of(&document.puzzle) else { return };
        self.game.follow(&self.level, level, moves_of(document.played.as_ref()));
        self.level = level.clone();
    }

    fn show_line(&mut self, line: Option<&Solution>, is_attempt: bool) {
        match (line, is_attempt) {
            (None, _) => (self.valuing, _) = (Valuing::default(), self.view.show_solution(&self.level, &[])),
            (_, false) => self.view.show_solution(&self.level, moves_of(line)),
            (_, true) => self.view.show_attempt(&self.level, moves_of(line)),
        }
    }

    fn advance(&mut self, ctx: &Context, bench: &Bench, asks: &mut Asks) {
        asks.changes.extend(self.game.advance(ctx));
        // Estimates are worked out only while they are in view.
        if bench.mode == Mode::Solve {
            let line = self.view.moves();
            let subject = Subject {
                board: &self.level.board,
                guide: bench.guide,
                glimpses: bench.solving.glimpses(),
                solution: bench.solving.solution().map(|_| line),
                tinted: line.get(..bench.playback.position() as usize).filter(|_| self.is_tinted),
            };
            self.valuing.catch_up(ctx, &subject);
        }
    }

    fn show_stage(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks) {
        let (level, look) = (&self.level, Look::of(&self.level, bench.settings));
        match bench.mode {
            Mode::Edit => {
                let brush = |cell| self.editor.mirrored(level, vec![cell]);
                let stroke = self.view.show(ui, level, &look, &Overlay::Editing { brush: &brush }).stroke;
                asks.changes.extend(stroke.and_then(|stroke| self.editor.draw(level, &stroke)));
            }
            Mode::Play => asks.changes.extend(self.game.show(ui, level, &look)),
            _ => {
                let (position, uncertain) = (bench.playback.position(), &bench.document.uncertain);
                let (strategy, best_moves) = (
                    bench.search.strategy.own().unwrap_or_default(),
                    self.valuing.best_moves(position as usize),
                );
                self.view.show(
                    ui,
                    level,
                    &look,
                    &Overlay::Solution { position, strategy, best_moves, uncertain },
                );
            }
        }
    }

    fn show_side(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks) {
        let (look, progress) = (Look::of(&self.level, bench.settings), bench.solving.progress());
        match bench.mode {
            Mode::Edit => self.editor.show_controls(ui, &self.level, &look, bench, asks),
            Mode::Play => self.game.show_score(ui, self.level.par, &look, progress, asks),
            _ => asks
                .changes
                .extend(self.view.show_moves(ui, &look, bench.playback.step()).map(Change::JumpTo)),
        }
    }

    fn show_bar(&mut self, ui: &mut Ui, bench: &Bench) {
        match bench.mode {
            Mode::Edit => self.editor.show_tools(ui),
            _ => self.game.show_colors(ui, &Look::of(&self.level, bench.settings)),
        }
    }

    fn camera(&mut self, mode: Mode) -> &mut Camera {
        if mode == Mode::Play { self.game.camera() } else { &mut self.view.camera }
    }

    fn network_charts(&self, bench: &Bench) -> Vec<(&'static str, Chart)> {
        self.valuing.charts(bench.solving.progress(), bench.playback.position()).into()
    }

    fn can_perform(&self, command: Command, bench: &Bench) -> bool {
        use Command::*;
        match command {
            Brush | Bucket | Eraser | Picker => bench.mode == Mode::Edit,
            Tint => bench.mode == Mode::Solve && !self.valuing.is_too_large,
            Hint | SolveFromHere => bench.mode == Mode::Play && !self.game.is_won(),
            Shorten => bench.mode == Mode::Play && self.game.is_won(),
            _ => true,
        }
    }

    fn perform(&mut self, command: Command, ctx: &Context, bench: &Bench, asks: &mut Asks) {
        use Command::*;
        let flipped = |flip| editor::edit(&self.level, None, |level| level.flip(flip));
        match command {
            Brush => self.editor.tool = Tool::Brush,
            Bucket => self.editor.tool = Tool::Bucket,
            Eraser => self.editor.tool = Tool::Eraser,
            Picker => self.editor.tool = Tool::Picker,
            FlipLeftRight => asks.changes.push(flipped(Flip::LeftRight)),
            FlipTopBottom => asks.changes.push(flipped(Flip::TopBottom)),
            Tint => self.is_tinted ^= true,
            Hint | SolveFromHere => self.game.ask(ctx, &self.level, command == SolveFromHere, bench.search),
            _ => {}
        }
    }

    fn is_on(&self, command: Command) -> bool {
        command == Command::Tint && self.is_tinted
    }
}
