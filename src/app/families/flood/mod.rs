//! The flood family's views: the board beside its region graph, to watch, edit or play.

mod board_pane;
pub mod board_view;
mod captions;
mod color_row;
pub mod controls;
pub mod editor;
pub mod estimates;
pub mod form;
mod game;
mod graph_pane;
pub mod marks;
mod picture;
mod rules_panel;
pub mod scene;
mod tint;

use eframe::egui::{Context, Ui};

use crate::app::session::{Command, Document, Mode};
use crate::app::views::{Change, FamilyView, Layer, Networks, Requests, ViewState};
use crate::app::widgets::Camera;
use crate::base::{Cell, Grid};
use crate::families::flood::{Flip, Level, solve};
use crate::family::{Solution, Strategy, TypedStrategy};
use crate::graphics::{Chart, Drawing};
use board_view::{BoardView, Overlay};
use editor::{Editor, Tool};
use estimates::{Estimates, Subject};
use game::Game;
use picture::Correction;
use rules_panel::RulesPanel;
use scene::{Look, moves_of};

pub struct FloodView {
    level: Level,
    view: BoardView,
    editor: Editor,
    game: Game,
    estimates: Estimates,
    correction: Correction,
    rules: RulesPanel,
    is_tinted: bool,
}

impl FloodView {
    pub fn new(level: &Level) -> Self {
        let view = BoardView::new(level);
        let game = Game::new(level);
        Self {
            level: level.clone(),
            view,
            game,
            editor: Editor::default(),
            estimates: Estimates::default(),
            correction: Correction::default(),
            rules: RulesPanel::default(),
            is_tinted: false,
        }
    }
}

impl FamilyView for FloodView {
    fn follow(&mut self, document: &Document) {
        let Some(level) = document.puzzle.get::<Level>() else { return };
        self.game.follow(&self.level, level, moves_of(document.played.as_ref()));
        self.level = level.clone();
    }

    fn show_line(&mut self, line: Option<&Solution>, is_attempt: bool) {
        match (line, is_attempt) {
            (None, _) => {
                self.estimates = Estimates::default();
                self.view.show_solution(&self.level, &[]);
            }
            (_, false) => self.view.show_solution(&self.level, moves_of(line)),
            (_, true) => self.view.show_attempt(&self.level, moves_of(line)),
        }
    }

    fn advance(&mut self, ctx: &Context, state: &ViewState, requests: &mut Requests) {
        if let Some(change) = self.game.advance(ctx) {
            requests.changes.push(change);
        }
        // Estimates are worked out only while they are in view.
        if state.mode == Mode::Solve
            && let Ok(network_id) = state.network.parse()
        {
            let line = self.view.moves();
            let subject = Subject {
                board: &self.level.board,
                network_id,
                samples: state.solving.samples(),
                solution: state.solving.solution().map(|_| line),
                tinted: if self.is_tinted { line.get(..state.playback.position() as usize) } else { None },
            };
            self.estimates.catch_up(ctx, &subject);
        }
    }

    fn show_stage(&mut self, ui: &mut Ui, state: &ViewState, requests: &mut Requests) {
        let level = &self.level;
        let look = Look::of(&self.level, state.settings);
        match state.mode {
            Mode::Solve | Mode::Edit if self.rules.is_picking => {
                let clicked = self.view.show(ui, level, &look, &Overlay::Picking).clicked;
                if let Some(cell) = clicked {
                    requests.changes.push(self.rules.pick(level, cell));
                }
            }
            Mode::Edit => {
                let brush = |cell| self.editor.mirrored(level, vec![cell]);
                let stroke = self.view.show(ui, level, &look, &Overlay::Editing { brush: &brush }).stroke;
                requests.changes.extend(stroke.and_then(|stroke| self.editor.draw(level, &stroke)));
            }
            Mode::Play => requests.changes.extend(self.game.show(ui, level, &look)),
            _ => {
                let position = state.playback.position();
                let uncertain = &state.document.uncertain;
                let strategy = solve::Strategy::from_text(&state.search.strategy).unwrap_or_default();
                let best_moves = self.estimates.best_moves(position as usize);
                self.view.show(
                    ui,
                    level,
                    &look,
                    &Overlay::Solution { position, strategy: &strategy, best_moves, uncertain },
                );
            }
        }
    }

    fn show_side(&mut self, ui: &mut Ui, state: &ViewState, requests: &mut Requests) {
        let look = Look::of(&self.level, state.settings);
        let progress = state.solving.progress();
        match state.mode {
            Mode::Edit => self.editor.show_controls(ui, &self.level, &look, state, requests),
            Mode::Picture => self.correction.show_controls(ui, &self.level, state.document, requests),
            Mode::Play => self.game.show_score(ui, &self.level, &look, progress, requests),
            _ => requests
                .changes
                .extend(self.view.show_moves(ui, &look, state.playback.step()).map(Change::JumpTo)),
        }
    }

    fn show_bar(&mut self, ui: &mut Ui, state: &ViewState) {
        match state.mode {
            Mode::Edit => self.editor.show_tools(ui),
            _ => self.game.show_colors(ui, &Look::of(&self.level, state.settings)),
        }
    }

    fn camera(&mut self, mode: Mode) -> &mut Camera {
        match mode {
            Mode::Play => self.game.camera(),
            _ => &mut self.view.camera,
        }
    }

    fn show_strategy_options(&self, ui: &mut Ui, strategy: &mut Strategy, networks: &Networks) {
        if let Ok(solve::Strategy::TreeSearch(mut parts)) = solve::Strategy::from_text(strategy) {
            form::show_strategy_options(ui, &mut parts, networks);
            *strategy = solve::Strategy::TreeSearch(parts).spelling();
        }
    }

    fn show_rules(&mut self, ui: &mut Ui, state: &ViewState, requests: &mut Requests) {
        self.rules.show(ui, &self.level, &Look::of(&self.level, state.settings), requests);
    }

    fn own_charts(&self, state: &ViewState) -> Vec<(&'static str, Chart)> {
        self.estimates.charts(state.solving.progress(), state.playback.position()).into()
    }

    fn grid(&self) -> Option<Grid> {
        Some(self.level.board.grid())
    }

    fn picture_layer(&self, layer: Layer, state: &ViewState) -> Option<Drawing> {
        Some(picture::layer(layer, &self.level, state))
    }

    fn correct_cell(&mut self, cell: Cell, _: &ViewState, requests: &mut Requests) {
        if self.rules.is_picking {
            requests.changes.push(self.rules.pick(&self.level, cell));
        } else {
            requests.changes.extend([self.correction.apply(&self.level, cell), Change::ConfirmCell(cell)]);
        }
    }

    fn show_grid_controls(&self, ui: &mut Ui, grid: &mut Grid) {
        controls::grid_controls(ui, grid);
    }

    fn can_perform(&self, command: Command, state: &ViewState) -> bool {
        use Command::*;
        match command {
            Brush | Bucket | Eraser | Picker => state.mode == Mode::Edit,
            Tint => state.mode == Mode::Solve && !self.estimates.is_too_large,
            Hint | SolveFromHere => state.mode == Mode::Play && !self.game.is_won(),
            Shorten => state.mode == Mode::Play && self.game.is_won(),
            _ => true,
        }
    }

    fn perform(&mut self, command: Command, ctx: &Context, state: &ViewState, requests: &mut Requests) {
        use Command::*;
        let flipped = |flip| editor::edit(&self.level, None, |level| level.flip(flip));
        match command {
            Brush => self.editor.tool = Tool::Brush,
            Bucket => self.editor.tool = Tool::Bucket,
            Eraser => self.editor.tool = Tool::Eraser,
            Picker => self.editor.tool = Tool::Picker,
            FlipLeftRight => requests.changes.push(flipped(Flip::LeftRight)),
            FlipTopBottom => requests.changes.push(flipped(Flip::TopBottom)),
            Tint => self.is_tinted ^= true,
            Hint | SolveFromHere => self.game.ask(ctx, &self.level, command == SolveFromHere, state.search),
            _ => {}
        }
    }

    fn is_on(&self, command: Command) -> bool {
        command == Command::Tint && self.is_tinted
    }
}
