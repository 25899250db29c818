//! The sortable table of a race, which is also its charts' legend.

use eframe::egui::{Align, Button, Label, Layout, Ui, vec2};

use crate::app::widgets::{plots, theme};
use crate::base::{duration, grouped};
use crate::family::Objective;
use crate::workbench::compare::{Results, Totals};

pub const ROW_HEIGHT: f32 = 23.0;
/// The share of the width that names take.
const NAME_SHARE: f32 = 0.28;

/// The column that is sorted by, and whether from the worst. At first rows are in running order.
#[derive(Clone, Copy, Default)]
pub struct Order(Option<(usize, bool)>);

struct Column {
    title: &'static str,
    text: fn(&Totals) -> String,
    /// Lower is better.
    rank: fn(&Totals) -> f64,
}

const NODES: Column =
    Column { title: "Nodes", text: |totals| grouped(totals.nodes), rank: |totals| totals.nodes as f64 };
const TIME: Column =
    Column { title: "Time", text: |totals| duration(totals.time), rank: |totals| totals.time.as_secs_f64() };
const LENGTH: Column = Column {
    title: "Length",
    text: |totals| if totals.solved == 0 { "none".into() } else { totals.moves.to_string() },
    rank: |totals| if totals.solved == 0 { f64::MAX } else { totals.moves as f64 },
};
const IS_SOLVED: Column = Column {
    title: "Solved",
    text: |totals| yes_or_no(totals.solved),
    rank: |totals| -(totals.solved as f64),
};
const IS_PROVED: Column = Column {
    title: "Proved",
    text: |totals| yes_or_no(totals.proved),
    rank: |totals| -(totals.proved as f64),
};
const SOLVED: Column =
    Column { text: |totals| format!("{} of {}", totals.solved, totals.levels), ..IS_SOLVED };
const PROVED: Column = Column { text: |totals| totals.proved.to_string(), ..IS_PROVED };
const IN_PAR: Column = Column {
    title: "At par",
    text: |totals| totals.within_par.to_string(),
    rank: |totals| -(totals.within_par as f64),
};

fn yes_or_no(count: usize) -> String {
    if count == 0 { "no" } else { "yes" }.to_owned()
}

/// Where any solution is as good as another, there is no length and nothing to prove of it.
fn columns(Results { family, is_series, .. }: &Results) -> &'static [Column] {
    match (family.objective, is_series) {
        (Objective::FewestColors, false) => &[Column { title: "Colours", ..LENGTH }, IS_PROVED, NODES, TIME],
        (Objective::FewestColors, true) => &[SOLVED, PROVED, NODES, TIME],
        (Objective::FewestMoves, false) => &[LENGTH, IS_PROVED, NODES, TIME],
        (Objective::FewestMoves, true) => &[SOLVED, IN_PAR, PROVED, NODES, TIME],
        (_, false) => &[IS_SOLVED, NODES, TIME],
        (_, true) => &[SOLVED, NODES, TIME],
    }
}

pub fn show(ui: &mut Ui, results: &Results, order: &mut Order) {
    let columns = columns(results);
    let mut rows: Vec<(usize, Totals)> =
        results.strategies.iter().map(|strategy| results.totals(strategy)).enumerate().collect();
    if let Some((Some(column), from_worst)) =
        order.0.map(|(index, from_worst)| (columns.get(index), from_worst))
    {
        let sign = if from_worst { -1.0 } else { 1.0 };
        rows.sort_by(|a, b| (sign * (column.rank)(&a.1)).total_cmp(&(sign * (column.rank)(&b.1))));
    }

    let name_width = ui.available_width() * NAME_SHARE;
    let width = ui.available_width() * (1.0 - NAME_SHARE) / columns.len() as f32;
    ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
    ui.horizontal(|ui| {
        cell(ui, name_width, Layout::left_to_right(Align::Center), |ui| {
            drop(ui.label(theme::strong("Strategy", 13.0)))
        });
        for (index, column) in columns.iter().enumerate() {
            let arrow = order
                .0
                .filter(|order| order.0 == index)
                .map_or("", |order| if order.1 { "↑ " } else { "↓ " });
            cell(ui, width, Layout::right_to_left(Align::Center), |ui| {
                let header =
                    ui.add(Button::new(theme::strong(format!("{arrow}{}", column.title), 13.0)).frame(false));
                if header.on_hover_text("Sort by this").clicked() {
                    order.0 = Some((index, order.0 == Some((index, false))));
                }
            });
        }
    });
    for (index, totals) in rows {
        ui.horizontal(|ui| {
            cell(ui, name_width, Layout::left_to_right(Align::Center), |ui| {
                plots::line_sample(ui, index);
                ui.add_space(8.0);
                ui.add(Label::new(results.strategies[index].label()).truncate());
            });
            for column in columns {
                let text = if totals.levels == 0 { "–".to_owned() } else { (column.text)(&totals) };
                cell(ui, width, Layout::right_to_left(Align::Center), |ui| {
                    drop(ui.add(Label::new(text).truncate()))
                });
            }
        });
    }
}

pub fn cell(ui: &mut Ui, width: f32, layout: Layout, content: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, ROW_HEIGHT), layout, |ui| {
        ui.set_min_width(width);
        content(ui);
    });
}
