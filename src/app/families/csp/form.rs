//! The forms for a new Sudoku, Futoshiki or graph.

use eframe::egui::{Grid, Ui};

use crate::app::views::{LevelMaker, RecipeForm};
use crate::app::widgets::{form_row, segments, stepper};
use crate::base::{Choice, Error};
use crate::families::csp::generate::PlayerRecipe;
use crate::families::csp::{Level, MAX_SIDE, MAX_VERTICES, Shape, Task};
use crate::family::{Family, FamilyInfo, Puzzle};

const SUDOKU_SIDES: [usize; 7] = [4, 6, 8, 9, 12, 16, 25];
const MAX_COLORS: usize = 16;

pub fn all(like: Option<&Level>) -> impl Iterator<Item = Box<dyn RecipeForm>> {
    Task::ALL.iter().map(move |&(task, _)| {
        let mut recipe = PlayerRecipe::new(task);
        if let Some(shape) = like.map(|level| level.shape).filter(|shape| shape.task() == task) {
            recipe.size = shape.side().unwrap_or(shape.variables());
        }
        Box::new(recipe) as _
    })
}

impl RecipeForm for PlayerRecipe {
    fn family(&self) -> &'static FamilyInfo {
        <Level as Family>::FAMILIES[self.task as usize]
    }

    fn show_size(&mut self, ui: &mut Ui) {
        let size = &mut self.size;
        let sides = SUDOKU_SIDES.map(|side| (side, format!("{side} × {side}")));
        Grid::new("size").show(ui, |ui| match self.task {
            Task::Sudoku => form_row(ui, "Size", |ui| segments(ui, size, &sides)),
            Task::Futoshiki => form_row(ui, "Size", |ui| stepper(ui, "Cells a side", size, 2..=MAX_SIDE)),
            Task::Coloring => {
                form_row(ui, "Vertices", |ui| stepper(ui, "Number of vertices", size, 1..=MAX_VERTICES))
            }
        });
    }

    fn show_options(&mut self, ui: &mut Ui) {
        if self.task == Task::Coloring {
            form_row(ui, "Colours", |ui| stepper(ui, "Number of colours", &mut self.colors, 2..=MAX_COLORS));
        }
    }

    fn blank_puzzle(&self) -> Result<Puzzle, Error> {
        Ok(Level::blank(Shape::sized(self.task, self.size)?).into())
    }

    fn generator(&self, seed: u64) -> LevelMaker {
        let recipe = *self;
        Box::new(move |limits, stop| Ok(recipe.generate(seed, limits, stop)?.0.into()))
    }
}
