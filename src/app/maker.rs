//! The sheets that make a level of any family: a blank one, or a generated one.

use eframe::egui::{Align, DragValue, Grid, Layout, RichText, Ui};

use super::flood::controls::grid_controls;
use super::job::Job;
use super::permutation::controls::{form_controls, rule_controls};
use super::theme::{self, Colors};
use super::widgets::{form_row, name_for_screen_readers, primary_button, segments, size_rows, stepper};
use crate::choice::Choice;
use crate::family::Family;
use crate::flood::generate::{Style, Symmetry, fresh_seed};
use crate::flood::{Board, Color, MAX_COLORS, Palette};
use crate::grid::Cell;
use crate::permutation::generate::LONGEST_SCRAMBLE;
use crate::permutation::{Form, sliding};
use crate::puzzle::Puzzle;
use crate::search::{Limits, StopSignal};
use crate::{csp, flood, flow, permutation};

const COLORS_OF_A_NEW_BOARD: usize = 4;
const MOST_GENERATED_MOVES: usize = 40;
const LARGEST_FLOW: usize = 100;
const SUDOKU_SIDES: [usize; 7] = [4, 6, 8, 9, 12, 16, 25];
/// Enough for the names of all families in one row.
const SHEET_WIDTH: f32 = 590.0;
const NAME: &str = "Untitled";

/// What is to be made. Each family's part is kept from one use to the next.
#[derive(Clone, Copy)]
pub struct Order {
    family: Family,
    seed: u64,
    flood: flood::generate::Recipe,
    flow: flow::generate::Recipe,
    sliding: sliding::Rules,
    form: Form,
    scramble: usize,
    /// The sides of the grids, and the vertices of a graph.
    sudoku: usize,
    futoshiki: usize,
    vertices: usize,
    colors: usize,
}

impl Default for Order {
    fn default() -> Self {
        let (grid, style, symmetry) = (crate::grid::Grid::KAMI2, Style::Any, Symmetry::Mirror);
        Self {
            family: Family::Flood,
            seed: 0,
            flood: flood::generate::Recipe {
                seed: 0,
                grid,
                colors: 4,
                style,
                symmetry,
                has_islands: false,
                moves: 6,
            },
            flow: flow::generate::Recipe { seed: 0, rows: 9, cols: 9, pairs: 9 },
            sliding: sliding::Rules {
                rows: 4,
                cols: 4,
                effects: [sliding::Effect::Wide(1); 2],
                validators: [false; 4],
            },
            form: Form::Cube(2),
            scramble: 8,
            sudoku: 9,
            futoshiki: 6,
            vertices: 24,
            colors: 4,
        }
    }
}

impl Order {
    pub fn sized_like(open: &Puzzle) -> Self {
        let mut order = Self { family: open.family(), ..Self::default() };
        match open {
            Puzzle::Flood(level) => order.flood.grid = level.board.grid(),
            Puzzle::Flow(level) => {
                [order.flow.rows, order.flow.cols] =
                    [level.grid().rows, level.grid().cols].map(|side| side.clamp(2, LARGEST_FLOW))
            }
            Puzzle::Csp(level) => match level.shape {
                csp::Shape::Sudoku([rows, cols]) => order.sudoku = rows * cols,
                csp::Shape::Futoshiki(side) => order.futoshiki = side,
                csp::Shape::Graph(vertices) => order.vertices = vertices,
            },
            Puzzle::Permutation(level) => match level.mechanism() {
                permutation::Mechanism::Sliding(slider) => order.sliding = slider.rules,
                permutation::Mechanism::Fixed(set) => order.form = set.form.unwrap_or(order.form),
            },
        }
        order
    }

    /// Prepares to generate a level of the open one's family.
    pub fn follow(&mut self, open: &Puzzle) {
        (self.family, self.seed) = (open.family(), fresh_seed());
    }

    fn show_size(&mut self, ui: &mut Ui) {
        let families: Vec<_> = Family::ALL.iter().map(|&(family, _)| (family, family.title())).collect();
        ui.horizontal(|ui| segments(ui, &mut self.family, &families));
        ui.separator();
        match self.family {
            Family::Sudoku => one_row(ui, "Size", |ui| {
                segments(ui, &mut self.sudoku, &SUDOKU_SIDES.map(|side| (side, format!("{side} × {side}"))))
            }),
            Family::Futoshiki => {
                one_row(ui, "Size", |ui| stepper(ui, "Cells a side", &mut self.futoshiki, 2..=csp::MOST_SIDE))
            }
            Family::Coloring => one_row(ui, "Vertices", |ui| {
                stepper(ui, "Number of vertices", &mut self.vertices, 1..=csp::MOST_VERTICES)
            }),
            Family::Sliding => rule_controls(ui, &mut self.sliding),
            Family::Santa => form_controls(ui, &mut self.form),
            Family::Flood => drop(grid_controls(ui, &mut self.flood.grid)),
            Family::Flow => {
                if size_rows(ui, [&mut self.flow.rows, &mut self.flow.cols], 2..=LARGEST_FLOW) {
                    self.flow.pairs = flow::generate::Recipe::usual_pairs(self.flow.rows, self.flow.cols);
                }
            }
        }
    }

    fn show_recipe(&mut self, ui: &mut Ui) {
        match self.family {
            Family::Flood => {
                let recipe = &mut self.flood;
                form_row(ui, "Style", |ui| segments(ui, &mut recipe.style, Choice::ALL));
                form_row(ui, "Symmetry", |ui| segments(ui, &mut recipe.symmetry, Choice::ALL));
                form_row(ui, "Colours", |ui| {
                    stepper(ui, "Number of colours", &mut recipe.colors, 2..=MAX_COLORS)
                });
                form_row(ui, "Moves", |ui| {
                    stepper(
                        ui,
                        "Shortest solution",
                        &mut recipe.moves,
                        recipe.colors - 1..=MOST_GENERATED_MOVES,
                    );
                    ui.checkbox(&mut recipe.has_islands, "With islands");
                });
            }
            Family::Sudoku | Family::Futoshiki => {}
            Family::Coloring => form_row(ui, "Colours", |ui| {
                stepper(ui, "Number of colours", &mut self.colors, 2..=MAX_COLORS)
            }),
            Family::Flow => form_row(ui, "Pairs", |ui| {
                stepper(ui, "Number of pairs", &mut self.flow.pairs, 1..=flow::MOST_PAIRS)
            }),
            Family::Sliding | Family::Santa => form_row(ui, "Scramble", |ui| {
                stepper(ui, "Moves of the scramble", &mut self.scramble, 1..=LONGEST_SCRAMBLE)
            }),
        }
        form_row(ui, "Seed", |ui| name_for_screen_readers(&ui.add(DragValue::new(&mut self.seed)), "Seed"));
    }

    fn solved_permutation(&self) -> Result<permutation::Level, String> {
        let mut level = match self.family {
            Family::Santa => self.form.solved(),
            _ => permutation::generate::solved_sliding(self.sliding, COLORS_OF_A_NEW_BOARD)?,
        };
        NAME.clone_into(&mut level.name);
        Ok(level)
    }

    fn shape(&self) -> Result<csp::Shape, String> {
        let size = match self.family {
            Family::Sudoku => self.sudoku,
            Family::Futoshiki => self.futoshiki,
            _ => self.vertices,
        };
        csp::Shape::sized(self.family, Some(size))
    }

    fn blank(&self) -> Option<Puzzle> {
        Some(match self.family {
            Family::Sudoku | Family::Futoshiki | Family::Coloring => {
                let mut level = csp::Level::blank(self.shape().ok()?);
                NAME.clone_into(&mut level.name);
                level.into()
            }
            Family::Sliding | Family::Santa => self.solved_permutation().ok()?.into(),
            Family::Flood => {
                let (board, palette) = (
                    Board::from_fn(self.flood.grid, |_| Some(Color(1))).ok()?,
                    Palette::standard(COLORS_OF_A_NEW_BOARD),
                );
                flood::Level { name: NAME.to_owned(), board, palette, par: None }.into()
            }
            Family::Flow => {
                let flow::generate::Recipe { rows, cols, .. } = self.flow;
                flow::Level::of_dots(
                    NAME.to_owned(),
                    rows,
                    cols,
                    &[[Cell::new(0, 0), Cell::new(0, cols - 1)]],
                )
                .ok()?
                .into()
            }
        })
    }

    fn generate(self, stop: &StopSignal) -> Result<Puzzle, Box<dyn std::error::Error + Send + Sync>> {
        let (seed, limits) = (self.seed, &Limits::default());
        Ok(match self.family {
            Family::Sudoku | Family::Futoshiki | Family::Coloring => {
                csp::generate::for_players(self.shape()?, self.colors, seed, limits, stop)
                    .map_err(|halt| halt.to_string())?
                    .0
                    .into()
            }
            Family::Sliding | Family::Santa => {
                permutation::generate::generate(&self.solved_permutation()?, self.scramble, seed, stop)
                    .0
                    .into()
            }
            Family::Flood => {
                flood::generate::generate(&flood::generate::Recipe { seed, ..self.flood }, limits, stop)?
                    .0
                    .into()
            }
            Family::Flow => {
                flow::generate::generate(&flow::generate::Recipe { seed, ..self.flow }, limits, stop)?
                    .0
                    .into()
            }
        })
    }
}

fn one_row(ui: &mut Ui, name: &str, control: impl FnOnce(&mut Ui) -> bool) {
    Grid::new("size").show(ui, |ui| form_row(ui, name, control));
}

/// How a sheet ended.
pub enum Made {
    Nothing,
    Blank(Puzzle),
    Generated(Puzzle),
}

pub fn show_new_board(ui: &mut Ui, order: &mut Order) -> Option<Made> {
    ui.set_width(SHEET_WIDTH);
    ui.label(theme::strong("New board", 16.0));
    order.show_size(ui);
    match footer(ui, "Create", true) {
        (true, _) => order.blank().map(Made::Blank),
        (_, is_cancelled) => is_cancelled.then_some(Made::Nothing),
    }
}

/// The generator's work, or how it last failed.
#[derive(Default)]
pub struct Generating {
    job: Option<Job<Result<Puzzle, String>>>,
    fault: Option<String>,
}

impl Generating {
    pub fn show(&mut self, ui: &mut Ui, order: &mut Order) -> Option<Made> {
        ui.set_width(SHEET_WIDTH);
        ui.label(theme::strong("Generate a level", 16.0));
        order.show_size(ui);
        ui.separator();
        Grid::new("recipe").show(ui, |ui| order.show_recipe(ui));
        match self.job.as_mut().and_then(Job::receive) {
            Some(Ok(puzzle)) => return Some(Made::Generated(puzzle)),
            Some(Err(error)) => (self.job, self.fault) = (None, Some(format!("No level was made: {error}."))),
            None => {}
        }
        if let Some(fault) = &self.fault {
            ui.label(RichText::new(fault).color(Colors::of(ui).warning));
        }
        let is_ready = self.job.is_none();
        let (is_confirmed, is_cancelled) =
            footer(ui, if is_ready { "Generate" } else { "Generating…" }, is_ready);
        if is_confirmed {
            let order = *order;
            self.job = Some(Job::spawn(ui.ctx(), move |outbox| {
                order.generate(&outbox.stop).map_err(|error| error.to_string())
            }));
        }
        is_cancelled.then_some(Made::Nothing)
    }
}

/// The buttons at a sheet's foot. Returns whether the main one was pressed, and whether Cancel was.
fn footer(ui: &mut Ui, verb: &str, is_ready: bool) -> (bool, bool) {
    ui.add_space(8.0);
    let buttons = |ui: &mut Ui| {
        (
            ui.add_enabled_ui(is_ready, |ui| primary_button(ui, verb).clicked()).inner,
            ui.button("Cancel").clicked(),
        )
    };
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner).inner
}
