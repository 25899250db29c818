//! The rows in which users write heuristics of their own.

use eframe::egui::text::CCursor;
use eframe::egui::{ComboBox, Grid, Key, Label, RichText, Shape, Stroke, TextEdit, Ui, vec2};

use crate::app::session::formulas::SavedFormula;
use crate::app::widgets::{Colors, Icon, icon_button, name_for_screen_readers, section, theme};
use crate::engine::formula::{Formula, FormulaError};
use crate::family::Strategy;
use crate::family::strategy::Strategies;
use crate::workbench::compare::RACERS;

const MAX_FORMULAS: usize = 20;
const LONGEST_NAME: usize = 24;

/// The rows as they are being typed: one for each saved formula, and then an empty one.
#[derive(Default)]
pub struct FormulaRows(Vec<SavedFormula>);

/// What the user asks of one row.
#[derive(PartialEq)]
enum Request {
    Keep,
    Run,
    Remove,
}

impl FormulaRows {
    /// Returns whether the user asked for the race to be run again.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        family: &Strategies,
        saved: &mut Vec<SavedFormula>,
        racers: &mut Vec<Strategy>,
    ) -> bool {
        let Some(&usual_search) = family.formula_presets.first() else { return false };
        section(ui, "Your own heuristics");
        let blank = SavedFormula { search: usual_search.to_owned(), ..SavedFormula::default() };
        if self.0.len() != saved.len() + 1 {
            self.0 = saved.iter().cloned().chain([blank.clone()]).collect();
        }
        let mut wants_run = false;
        for index in 0..self.0.len().min(MAX_FORMULAS) {
            let old = saved.get(index).map(SavedFormula::strategy);
            let request =
                ui.push_id(index, |ui| show_row(ui, &mut self.0[index], old.as_ref(), family, racers)).inner;
            let Some(request) = request else { continue };
            let seat = racers.iter().position(|racer| Some(racer) == old.as_ref());
            if request == Request::Remove {
                saved.remove(index);
                self.0.remove(index);
                racers.retain(|racer| Some(racer) != old.as_ref());
                let presets = (family.presets)().into_iter().map(Strategy::from);
                let spare = presets
                    .filter(|preset| !racers.contains(preset))
                    .take(RACERS.start().saturating_sub(racers.len()));
                racers.extend(spare.collect::<Vec<_>>());
                break;
            }

            let new = self.0[index].strategy();
            match saved.get_mut(index) {
                Some(formula) => formula.clone_from(&self.0[index]),
                None => {
                    saved.push(self.0[index].clone());
                    self.0.push(blank.clone());
                }
            }
            wants_run = request == Request::Run;
            match seat {
                _ if racers.contains(&new) => {}
                Some(seat) => racers[seat] = new,
                None if wants_run => {
                    racers.truncate(RACERS.end() - 1);
                    racers.push(new);
                }
                None => {}
            }
        }
        show_terms(ui, family);
        wants_run
    }
}

/// `saved` is the row's strategy as it was last kept. Only a row that compiles asks to be kept or run.
fn show_row(
    ui: &mut Ui,
    row: &mut SavedFormula,
    saved: Option<&Strategy>,
    family: &Strategies,
    racers: &mut Vec<Strategy>,
) -> Option<Request> {
    let mut fields = Vec::new();
    let mut is_changed = false;
    let mut is_removed = false;
    if let Some(saved) = saved {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            let tick = super::controls::racer_checkbox(ui, racers, saved, "");
            name_for_screen_readers(&tick, &format!("Race {}", saved.label()));
            let width = ui.available_width() - 140.0;
            let name = TextEdit::singleline(&mut row.name).hint_text("Name it").char_limit(LONGEST_NAME);
            let name = ui.add(name.desired_width(width).margin(4));
            name_for_screen_readers(&name, "Name of the formula");
            fields.push(name);
            ComboBox::from_id_salt("search").width(92.0).selected_text(&row.search).show_ui(ui, |ui| {
                for &preset in family.formula_presets {
                    is_changed |= ui.selectable_value(&mut row.search, preset.to_owned(), preset).changed();
                }
            });
            is_removed =
                icon_button(ui, Icon::Close, "Remove the formula").on_hover_text("Remove it").clicked();
        });
    }
    let field = TextEdit::singleline(&mut row.formula)
        .id_salt("formula")
        .hint_text("Type a formula, such as regions + 2 * radius");
    let output = field.desired_width(f32::INFINITY).margin(4).show(ui);
    name_for_screen_readers(&output.response, if saved.is_some() { "Formula" } else { "New formula" });
    fields.push((*output.response).clone());

    let fault = Formula::compile(&row.formula, family.terms).err();
    if let Some(FormulaError { position, cause }) = fault.as_ref()
        && (saved.is_some() || !row.formula.is_empty())
    {
        let ink = Colors::of(ui).error;
        let x = output.galley_pos.x + output.galley.pos_from_cursor(CCursor::new(*position)).left() + 4.0;
        let tip =
            eframe::egui::pos2(output.response.rect.x_range().clamp(x), output.response.rect.bottom() - 4.0);
        ui.painter().add(Shape::convex_polygon(
            vec![tip, tip + vec2(5.0, 8.0), tip + vec2(-5.0, 8.0)],
            ink,
            Stroke::NONE,
        ));
        ui.add(Label::new(RichText::new(crate::base::capitalized(cause)).size(12.0).color(ink)).wrap());
    }
    ui.add_space(2.0);

    let is_left = fields.iter().any(|field| field.lost_focus());
    if is_removed {
        Some(Request::Remove)
    } else if is_left && ui.input(|input| input.key_pressed(Key::Enter)) {
        if fault.is_some() {
            output.response.request_focus();
        }
        if fault.is_none() { Some(Request::Run) } else { None }
    } else {
        if fault.is_none() && (is_changed || is_left) { Some(Request::Keep) } else { None }
    }
}

fn show_terms(ui: &mut Ui, family: &Strategies) {
    let muted = Colors::of(ui).muted;
    let help =
        "Enter runs it. The lowest score is tried first. Use + − * / ^, brackets, min, max and these terms:";
    ui.label(RichText::new(help).small().color(muted));
    Grid::new("terms").num_columns(2).spacing([10.0, 1.0]).min_row_height(0.0).show(ui, |ui| {
        for term in family.terms {
            ui.label(theme::strong(term.name, 11.5));
            ui.add(Label::new(RichText::new(term.meaning).size(11.5).color(muted)).wrap());
            ui.end_row();
        }
    });
}
