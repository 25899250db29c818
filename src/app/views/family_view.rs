//! What a family brings to the window. Undo, playback, files, workers and races are not its concern.

use std::fmt::Display;

use eframe::egui::{Context, Ui};

use crate::app::families::csp::CspView;
use crate::app::families::flood::FloodView;
use crate::app::families::flow::FlowView;
use crate::app::families::permutation::PermutationView;
use crate::app::session::command::Command;
use crate::app::session::document::Document;
use crate::app::session::search::{SearchJob, SearchSettings};
use crate::app::session::settings::Settings;
use crate::app::shell::{App, Mode};
use crate::app::widgets::camera::Camera;
use crate::app::widgets::playback::Playback;
use crate::families::flood::solve::network::NetworkId;
use crate::graphics::chart::Chart;
use crate::workbench::puzzle::{Puzzle, Solution};

/// The Solve, Edit and Play views of one family. It only draws and asks: the app makes the changes.
pub trait FamilyView {
    /// Takes up a new state of the document, whose puzzle is of this family.
    fn follow(&mut self, document: &Document);
    /// Takes up the solution or attempt that the Solve view is to play. `None` begins a new search.
    fn show_line(&mut self, line: Option<&Solution>, is_attempt: bool);
    /// Moves animations and background work on.
    fn advance(&mut self, _ctx: &Context, _state: &ViewState, _requests: &mut Requests) {}

    fn show_stage(&mut self, ui: &mut Ui, state: &ViewState, requests: &mut Requests);
    /// The list of steps, the editor's controls or the score.
    fn show_side(&mut self, ui: &mut Ui, state: &ViewState, requests: &mut Requests);
    /// The bar of the Edit and Play views.
    fn show_bar(&mut self, ui: &mut Ui, state: &ViewState);
    fn camera(&mut self, mode: Mode) -> &mut Camera;
    /// Charts of a network's opinion, each with a word for its tab.
    fn network_charts(&self, _state: &ViewState) -> Vec<(&'static str, Chart)> {
        Vec::new()
    }

    /// These three are asked only of the commands that the app leaves to the view.
    fn can_perform(&self, command: Command, state: &ViewState) -> bool;
    fn perform(&mut self, command: Command, ctx: &Context, state: &ViewState, requests: &mut Requests);
    fn is_on(&self, _command: Command) -> bool {
        false
    }
}

pub fn for_puzzle(puzzle: &Puzzle) -> Box<dyn FamilyView> {
    match puzzle {
        Puzzle::Flood(level) => Box::new(FloodView::new(level)),
        Puzzle::Flow(level) => Box::new(FlowView::new(level)),
        Puzzle::Permutation(level) => Box::new(PermutationView::new(level)),
        Puzzle::Csp(level) => Box::new(CspView::new(level)),
    }
}

/// What a view may look at.
pub struct ViewState<'a> {
    pub mode: Mode,
    pub document: &'a Document,
    pub solving: &'a SearchJob,
    pub playback: &'a Playback,
    pub settings: &'a Settings,
    pub search: SearchSettings,
    pub network_id: NetworkId,
}

/// What a view wants done.
#[derive(Default)]
pub struct Requests {
    pub commands: Vec<Command>,
    pub changes: Vec<Change>,
}

/// Changes that the user sees as one. A run of the same gesture is undone in one step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gesture {
    Stroke(usize),
    Recolor(usize),
    Name,
    Par,
    Wildcards,
}

pub enum Change {
    /// The puzzle after an edit, or why the edit was refused.
    Edit(Result<Puzzle, String>, Option<Gesture>),
    /// All that the player has now played.
    Play(Solution, Option<Gesture>),
    /// Of the playback.
    JumpTo(usize),
}

impl Change {
    pub fn edit(edited: Result<impl Into<Puzzle>, impl Display>, gesture: Option<Gesture>) -> Self {
        Self::Edit(edited.map(Into::into).map_err(|fault| fault.to_string()), gesture)
    }
}

/// A macro, since a method would borrow the view too.
macro_rules! state {
    ($app:expr) => {
        ViewState {
            mode: $app.mode,
            document: &$app.document,
            solving: &$app.solving,
            playback: &$app.playback,
            settings: &$app.settings,
            search: $app.search,
            network_id: $app.networks.shown,
        }
    };
}

impl App {
    pub fn state(&self) -> ViewState<'_> {
        state!(self)
    }

    /// Lets the view work, makes the changes that it asks for, and returns its commands.
    pub fn at_view(
        &mut self,
        work: impl FnOnce(&mut dyn FamilyView, &ViewState, &mut Requests),
    ) -> Vec<Command> {
        let mut requests = Requests::default();
        work(&mut *self.view, &state!(self), &mut requests);
        requests.changes.into_iter().for_each(|change| self.apply(change));
        requests.commands
    }
}
