//! The form for a new flood level, and for the options of a strategy.

use eframe::egui::Ui;

use super::controls::grid_controls;
use crate::app::views::{LevelMaker, Networks, RecipeForm};
use crate::app::widgets::{form_row, segments, stepper};
use crate::base::{Choice, Error};
use crate::families::flood::generate::{Recipe, generate};
use crate::families::flood::solve::{MAX_BEAM_WIDTH, MAX_POWER, Search, TreeSearch, VertexOrder};
use crate::families::flood::{Level, MAX_COLORS};
use crate::family::{Family, FamilyInfo, Puzzle};

const MAX_GENERATED_MOVES: usize = 40;

pub fn new(like: Option<&Level>) -> Box<dyn RecipeForm> {
    let usual = Recipe::default();
    Box::new(like.map_or(usual, |level| Recipe { grid: level.board.grid(), ..usual }))
}

impl RecipeForm for Recipe {
    fn family(&self) -> &'static FamilyInfo {
        <Level as Family>::FAMILIES[0]
    }

    fn show_size(&mut self, ui: &mut Ui) {
        grid_controls(ui, &mut self.grid);
    }

    fn show_options(&mut self, ui: &mut Ui) {
        form_row(ui, "Style", |ui| segments(ui, &mut self.style, Choice::ALL));
        form_row(ui, "Symmetry", |ui| segments(ui, &mut self.symmetry, Choice::ALL));
        form_row(ui, "Colours", |ui| stepper(ui, "Number of colours", &mut self.colors, 2..=MAX_COLORS));
        form_row(ui, "Moves", |ui| {
            stepper(ui, "Shortest solution", &mut self.moves, self.colors - 1..=MAX_GENERATED_MOVES);
            ui.checkbox(&mut self.has_islands, "With islands");
        });
    }

    fn blank_puzzle(&self) -> Result<Puzzle, Error> {
        Ok(self.blank()?.into())
    }

    fn generator(&self, seed: u64) -> LevelMaker {
        let recipe = *self;
        Box::new(move |limits, stop| Ok(generate(&recipe, &Default::default(), seed, limits, stop)?.0.into()))
    }
}

pub fn show_strategy_options(ui: &mut Ui, parts: &mut TreeSearch, networks: &Networks) {
    form_row(ui, "Search", |ui| segments(ui, &mut parts.search, Choice::ALL));
    form_row(ui, "Answers", |ui| ui.checkbox(&mut parts.is_anytime, "at once, then better ones"));
    if parts.search == Search::BreadthFirst {
        parts.score = None;
    }
    if parts.search == Search::Beam {
        form_row(ui, "Widest", |ui| stepper(ui, "Beam width", &mut parts.width, 1..=MAX_BEAM_WIDTH));
    }
    form_row(ui, "Vertex order", |ui| segments(ui, &mut parts.vertex_order, Choice::ALL));
    if parts.vertex_order == VertexOrder::Centrality {
        form_row(ui, "Power", |ui| stepper(ui, "Centrality power", &mut parts.power, 1..=MAX_POWER));
    }
    form_row(ui, "Colour order", |ui| segments(ui, &mut parts.color_order, Choice::ALL));
    let mut choices = vec![(None, "off".to_owned())];
    choices.extend(
        networks.choices().into_iter().map(|(index, label)| (networks.name(index).parse().ok(), label)),
    );
    form_row(ui, "Network", |ui| segments(ui, &mut parts.network, &choices));
    form_row(ui, "Locality", |ui| segments(ui, &mut parts.locality, Choice::ALL));
    form_row(ui, "Bounds", |ui| {
        [ui.checkbox(&mut parts.color_bound, "colours"), ui.checkbox(&mut parts.radius_bound, "radius")]
    });
    form_row(ui, "Repeats", |ui| ui.checkbox(&mut parts.table, "transposition table"));
}
