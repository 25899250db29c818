//! The form for a new Flow board.

use eframe::egui::Ui;

use crate::app::views::{LevelMaker, RecipeForm};
use crate::app::widgets::{form_row, size_rows, stepper};
use crate::base::Error;
use crate::families::flow::generate::{Recipe, generate};
use crate::families::flow::{Level, MAX_PAIRS};
use crate::family::{Family, FamilyInfo, Puzzle};

const MAX_SIDE: usize = 100;

pub fn new(like: Option<&Level>) -> Box<dyn RecipeForm> {
    let usual = Recipe::default();
    Box::new(like.map_or(usual, |level| Recipe { rows: level.grid().rows, cols: level.grid().cols, ..usual }))
}

impl RecipeForm for Recipe {
    fn family(&self) -> &'static FamilyInfo {
        <Level as Family>::FAMILIES[0]
    }

    fn show_size(&mut self, ui: &mut Ui) {
        if size_rows(ui, [&mut self.rows, &mut self.cols], 2..=MAX_SIDE) {
            self.pairs = Self::usual_pairs(self.rows, self.cols);
        }
    }

    fn show_options(&mut self, ui: &mut Ui) {
        form_row(ui, "Pairs", |ui| stepper(ui, "Number of pairs", &mut self.pairs, 1..=MAX_PAIRS));
    }

    fn blank_puzzle(&self) -> Result<Puzzle, Error> {
        Ok(self.blank()?.into())
    }

    fn generator(&self, seed: u64) -> LevelMaker {
        let recipe = *self;
        Box::new(move |limits, stop| Ok(generate(&recipe, seed, limits, stop)?.0.into()))
    }
}
