//! What a family brings to the window. Undo, playback, files, workers and races are not its concern.

use std::fmt::Display;

use eframe::egui::{Context, Ui};

use super::camera::Camera;
use super::command::Command;
use super::csp::CspDesk;
use super::document::Document;
use super::flood::FloodDesk;
use super::flow::FlowDesk;
use super::permutation::PermutationDesk;
use super::playback::Playback;
use super::settings::Settings;
use super::solving::{SearchSettings, Solving};
use super::{App, Mode};
use crate::chart::Chart;
use crate::flood::solve::value::Guide;
use crate::puzzle::{Puzzle, Solution};

/// The Solve, Edit and Play views of one family. It only draws and asks: the app makes the changes.
pub trait Desk {
    /// Takes up a new state of the document, whose puzzle is of this family.
    fn follow(&mut self, document: &Document);
    /// Takes up the solution or attempt that the Solve view is to play. `None` begins a new search.
    fn show_line(&mut self, line: Option<&Solution>, is_attempt: bool);
    /// Moves animations and background work on.
    fn advance(&mut self, _ctx: &Context, _bench: &Bench, _asks: &mut Asks) {}

    fn show_stage(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks);
    /// The list of steps, the editor's controls or the score.
    fn show_side(&mut self, ui: &mut Ui, bench: &Bench, asks: &mut Asks);
    /// The bar of the Edit and Play views.
    fn show_bar(&mut self, ui: &mut Ui, bench: &Bench);
    fn camera(&mut self, mode: Mode) -> &mut Camera;
    /// Charts of a network's opinion, each with a word for its tab.
    fn network_charts(&self, _bench: &Bench) -> Vec<(&'static str, Chart)> {
        Vec::new()
    }

    /// These three are asked only of the commands that the app leaves to the desk.
    fn can_perform(&self, command: Command, bench: &Bench) -> bool;
    fn perform(&mut self, command: Command, ctx: &Context, bench: &Bench, asks: &mut Asks);
    fn is_on(&self, _command: Command) -> bool {
        false
    }
}

pub fn for_puzzle(puzzle: &Puzzle) -> Box<dyn Desk> {
    match puzzle {
        Puzzle::Flood(level) => Box::new(FloodDesk::new(level)),
        Puzzle::Flow(level) => Box::new(FlowDesk::new(level)),
        Puzzle::Permutation(level) => Box::new(PermutationDesk::new(level)),
        Puzzle::Csp(level) => Box::new(CspDesk::new(level)),
    }
}

/// What a desk may look at.
pub struct Bench<'a> {
    pub mode: Mode,
    pub document: &'a Document,
    pub solving: &'a Solving,
    pub playback: &'a Playback,
    pub settings: &'a Settings,
    pub search: SearchSettings,
    pub guide: Guide,
}

/// What a desk wants done.
#[derive(Default)]
pub struct Asks {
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

/// A macro, since a method would borrow the desk too.
macro_rules! bench {
    ($app:expr) => {
        Bench {
            mode: $app.mode,
            document: &$app.document,
            solving: &$app.solving,
            playback: &$app.playback,
            settings: &$app.settings,
            search: $app.search,
            guide: $app.networks.shown,
        }
    };
}

impl App {
    pub(super) fn bench(&self) -> Bench<'_> {
        bench!(self)
    }

    /// Lets the desk work, makes the changes that it asks for, and returns its commands.
    pub(super) fn at_desk(&mut self, work: impl FnOnce(&mut dyn Desk, &Bench, &mut Asks)) -> Vec<Command> {
        let mut asks = Asks::default();
        work(&mut *self.desk, &bench!(self), &mut asks);
        asks.changes.into_iter().for_each(|change| self.apply(change));
        asks.commands
    }
}
