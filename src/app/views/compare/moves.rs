//! A position of the winning line, beside a table of its moves as each heuristic ranks them.

use eframe::egui::{
    Align, Context, Label, Layout, Rect, RichText, ScrollArea, Sense, Stroke, Ui, UiBuilder, Vec2, vec2,
};

use super::table::{ROW_HEIGHT, cell};
use crate::app::session::{Job, Settings};
use crate::app::widgets::{Colors, color32, plots, theme, viewport};
use crate::base::{Rgb, count};
use crate::engine::search::{Limits, Progress};
use crate::family::{Puzzle, Strategy};
use crate::graphics::Drawing;
use crate::workbench::compare::move_table::{self, MoveTable, Row};

const ORDINALS: [&str; 4] = ["first", "second", "third", "fourth"];
/// Of the width.
const BOARD_SHARE: f32 = 0.36;
const MOVE_WIDTH: f32 = 150.0;
const COST_WIDTH: f32 = 104.0;

enum Message {
    Table(MoveTable),
    /// First that of the position itself, and then one for each row.
    Cost(Progress),
    Done,
}

pub struct MovesPane {
    pub position: Puzzle,
    job: Option<Job<Message>>,
    table: Option<MoveTable>,
    costs: Vec<Progress>,
}

fn letter(row: usize) -> char {
    char::from(b'A' + row as u8)
}

impl MovesPane {
    pub fn new(ctx: &Context, position: Puzzle, strategies: Vec<Strategy>, race_limits: Limits) -> Self {
        let puzzle = position.clone();
        let job = Job::spawn(ctx, move |outbox| {
            let table = MoveTable::new(&puzzle, &strategies, &outbox.stop);
            outbox.send(Message::Table(table.clone()));
            let children = table.rows.iter().filter_map(|row| puzzle.after(&row.line, 1));
            for position in [puzzle.clone()].into_iter().chain(children) {
                if outbox.stop.is_raised() {
                    break;
                }
                outbox.send(Message::Cost(move_table::cost(&position, &race_limits, &outbox.stop)));
            }
            Message::Done
        });
        Self { position, job: Some(job), table: None, costs: Vec::new() }
    }

    pub fn show(&mut self, ui: &mut Ui, strategies: &[Strategy], played: usize, settings: &Settings) {
        while let Some(message) = self.job.as_mut().and_then(Job::receive) {
            match message {
                Message::Table(table) => self.table = Some(table),
                Message::Cost(cost) => self.costs.push(cost),
                Message::Done => self.job = None,
            }
        }
        let (whole, _) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
        let (left, right) = whole.split_left_right_at_fraction(BOARD_SHARE);
        viewport::paint_fitted(ui, &self.board(Colors::of(ui), settings), left.shrink2(vec2(6.0, 6.0)));

        let ui = &mut ui.new_child(UiBuilder::new().max_rect(right.with_min_x(right.left() + 14.0)));
        let title = if played == 0 {
            "At the start".to_owned()
        } else {
            format!("After {} of the best line", count(played, "move"))
        };
        ui.label(theme::strong(title, 15.0));
        let Some(table) = &self.table else { return };
        ui.add(Label::new(self.finding(table)).wrap());
        if !table.rows.is_empty() {
            ui.add_space(6.0);
            ScrollArea::vertical().show(ui, |ui| self.show_table(ui, table, strategies, settings));
        }
    }

    fn finding(&self, table: &MoveTable) -> String {
        match (table.racers.len(), table.disagreement) {
            _ if self.position.is_solved() => "The level is solved.".to_owned(),
            (0, _) => "None of these strategies ranks the moves here.".to_owned(),
            (1, _) => "Only one of these strategies ranks moves. Tick another to compare them.".to_owned(),
            (_, None) => "The heuristics agree here. Step along the line to find where they part.".to_owned(),
            (_, Some(rank)) => format!(
                "The heuristics first disagree on their {} choice. The board marks each one's pick, ringed in its colour.",
                ORDINALS.get(rank).unwrap_or(&"next")
            ),
        }
    }

    /// The position, with the moves of the first disagreement.
    fn board(&self, colors: &Colors, settings: &Settings) -> Drawing {
        let mut animation = self.position.animation(None);
        animation.use_safe_colors(settings.color_blind_palette);
        let mut drawing = animation.board(0.0, settings.symbols);
        let Some((table, rank)) = self.table.as_ref().and_then(|table| Some((table, table.disagreement?)))
        else {
            return drawing;
        };
        let size = Vec2::from(drawing.size);
        let mut taken = Vec::<Vec2>::new();
        let radius = 0.026 * size.max_elem();
        for (number, row) in table.rows.iter().enumerate().filter(|(_, row)| row.ranks.contains(&Some(rank)))
        {
            let mut tap = self.position.animation(Some(&row.line));
            tap.use_safe_colors(settings.color_blind_palette);
            let Some(place) = tap.place(0) else { continue };
            let backers: Vec<usize> = table
                .racers
                .iter()
                .zip(&row.ranks)
                .filter(|pair| *pair.1 == Some(rank))
                .map(|pair| *pair.0)
                .collect();
            let outer = radius * (1.2 + 0.3 * backers.len() as f32);
            // Two colours for one region would otherwise hide each other.
            let mut center = Vec2::from(place)
                .clamp(Vec2::splat(outer).min(size / 2.0), (size - Vec2::splat(outer)).max(size / 2.0));
            while taken.iter().any(|&other| (other - center).length() < outer) {
                center.x += if place[0] < size.x / 2.0 { outer } else { -outer };
            }
            taken.push(center);
            drawing.disc(center.into(), outer + 0.1 * radius, Rgb::WHITE);
            for (ring, &racer) in backers.iter().enumerate() {
                drawing.disc(center.into(), outer - 0.3 * radius * ring as f32, colors.hues[racer]);
            }
            let paper = tap.step(0).swatch.unwrap_or(Rgb::WHITE);
            drawing.disc(center.into(), 1.15 * radius, Rgb::WHITE);
            drawing.disc(center.into(), radius, paper);
            drawing.text(letter(number), center.into(), 1.2 * radius, paper.legible_ink());
        }
        drawing
    }

    fn show_table(&self, ui: &mut Ui, table: &MoveTable, strategies: &[Strategy], settings: &Settings) {
        let colors = Colors::of(ui);
        let width = ((ui.available_width() - MOVE_WIDTH - COST_WIDTH) / table.racers.len() as f32).min(72.0);
        let move_width = ui.available_width() - COST_WIDTH - width * table.racers.len() as f32;
        let from_left = Layout::left_to_right(Align::Center);
        let from_right = Layout::right_to_left(Align::Center);
        ui.spacing_mut().item_spacing = Vec2::ZERO;
        ui.spacing_mut().interact_size.y = ROW_HEIGHT;
        ui.horizontal(|ui| {
            cell(ui, move_width, from_left, |ui| _ = ui.label(theme::strong("Move", 13.0)));
            for &racer in &table.racers {
                let name = theme::strong(strategies[racer].label(), 13.0).color(plots::hue(colors, racer));
                cell(ui, width, from_right, |ui| _ = ui.add(Label::new(name).truncate()));
            }
            cell(ui, COST_WIDTH, from_right, |ui| _ = ui.label(theme::strong("True cost", 13.0)));
        });
        for (number, row) in table.rows.iter().enumerate() {
            if table.disagreement.is_some_and(|rank| row.ranks.contains(&Some(rank))) {
                let band = Rect::from_min_size(ui.cursor().min, vec2(ui.available_width(), ROW_HEIGHT));
                ui.painter().rect_filled(band.shrink2(vec2(0.0, 1.0)), 4, colors.control);
            }
            ui.horizontal(|ui| {
                cell(ui, move_width, from_left, |ui| self.show_move(ui, number, row, settings));
                for rank in &row.ranks {
                    let text = rank.map_or("–".to_owned(), |rank| (rank + 1).to_string());
                    let text = if *rank == Some(0) {
                        theme::strong(text, 13.5)
                    } else {
                        RichText::new(text).color(colors.muted)
                    };
                    cell(ui, width, from_right, |ui| _ = ui.label(text));
                }
                cell(ui, COST_WIDTH, from_right, |ui| _ = ui.label(self.cost(number, colors)));
            });
        }
        ui.add_space(8.0);
        let note = "Each column gives a move's place in that heuristic's order. The true cost is the length of the shortest solution that begins with the move.";
        ui.add(Label::new(RichText::new(note).size(12.0).color(colors.muted)).wrap());
    }

    fn show_move(&self, ui: &mut Ui, number: usize, row: &Row, settings: &Settings) {
        let mut tap = self.position.animation(Some(&row.line));
        tap.use_safe_colors(settings.color_blind_palette);
        let step = tap.step(0);
        let (rect, _) = ui.allocate_exact_size(vec2(28.0, ROW_HEIGHT), Sense::hover());
        let paper = step.swatch.unwrap_or(Rgb::WHITE);
        let colors = Colors::of(ui);
        ui.painter().circle(
            rect.center(),
            9.0,
            color32(paper),
            Stroke::new(1.0, color32(paper).lerp_to_gamma(colors.text, 0.35)),
        );
        let font = theme::strong_font(11.0);
        let ink = color32(paper.legible_ink());
        ui.painter().text(rect.center(), eframe::egui::Align2::CENTER_CENTER, letter(number), font, ink);
        ui.add(Label::new(format!("{} at {}", step.name, step.detail)).truncate());
    }

    /// "13, shortest", "14, 1 extra" or, without a proof, "13 to 15".
    fn cost(&self, row: usize, colors: &Colors) -> RichText {
        let (Some(own), Some(after)) = (self.costs.first(), self.costs.get(row + 1)) else {
            return RichText::new("…").color(colors.muted);
        };
        let least = (after.lower_bound + 1).max(own.lower_bound);
        match after.best.map(|best| best + 1) {
            None => RichText::new("not known").color(colors.muted),
            Some(cost) if cost > least => RichText::new(format!("{least} to {cost}")).color(colors.muted),
            Some(cost) if cost == own.lower_bound => theme::strong(format!("{cost}, shortest"), 13.5),
            Some(cost) if own.is_optimal() => {
                RichText::new(format!("{cost}, {} extra", cost - own.lower_bound)).color(colors.warning)
            }
            Some(cost) => RichText::new(cost.to_string()),
        }
    }
}
