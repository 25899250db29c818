//! The sheet that shows how a text is read, and lets the user settle what Pleat cannot.

mod editor;
mod readings;

use eframe::egui::{Align, Button, ComboBox, Grid, Label, Layout, RichText, ScrollArea, Ui};

use super::flag_form::flag_rows;
use crate::app::session::{Document, Job, OpenedText};
use crate::app::widgets::{Colors, form_row, name_for_screen_readers, primary_button, theme};
use crate::base::{ErrorKind, capitalized};
use crate::family::{FamilyInfo, Options};
use crate::workbench::Registry;
use editor::Editor;
use readings::Inspected;

const SIDE_WIDTH: f32 = 270.0;
const SETTINGS_HEIGHT: f32 = 110.0;
const TALLEST_EDITOR: f32 = 440.0;
/// What the sheet needs above and below the editor.
const OTHER_HEIGHT: f32 = 250.0;

pub struct TextSheet {
    registry: &'static Registry,
    opened: OpenedText,
    editor: Option<Editor>,
    /// The latest that is ready, and the reading of any change since.
    inspected: Option<Inspected>,
    job: Option<Job<Inspected>>,
}

impl TextSheet {
    pub fn new(opened: OpenedText, registry: &'static Registry) -> Self {
        Self { registry, opened, editor: None, inspected: None, job: None }
    }

    pub fn is_reading(&self) -> bool {
        self.job.is_some() || self.inspected.is_none()
    }

    fn read_again(&mut self, ui: &Ui) {
        let opened = self.opened.clone();
        let registry = self.registry;
        self.job = Some(Job::spawn(ui.ctx(), move |_| Inspected::of(&opened, registry)));
    }

    /// Returns whether the user is done with the sheet.
    pub fn show(&mut self, ui: &mut Ui, picked: &mut Option<Document>) -> bool {
        if let Some(inspected) = self.job.as_mut().and_then(Job::receive) {
            let fault = inspected.inspection.outcome.as_ref().err().and_then(|error| error.place());
            self.editor.get_or_insert_with(|| Editor::new(&self.opened.text, fault.map(|place| place.line)));
            self.inspected = Some(inspected);
            self.job = None;
        } else if self.job.as_ref().is_some_and(Job::has_failed) {
            return true;
        } else if self.inspected.is_none() && self.job.is_none() {
            self.read_again(ui);
        }
        let before = self.opened.clone();
        let width = theme::sheet_width(ui.ctx(), 960.0);
        let height = (ui.ctx().content_rect().height() - OTHER_HEIGHT).clamp(120.0, TALLEST_EDITOR);
        let side_width = SIDE_WIDTH.min(0.4 * width);
        ui.set_width(width);
        self.show_heading(ui);
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 16.0;
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.x = 4.0;
                ui.set_width(width - side_width - 16.0);
                ui.set_min_height(height + 42.0);
                let inspection = self.inspected.as_ref().map(|inspected| &inspected.inspection);
                match &mut self.editor {
                    Some(editor) => editor.show(ui, &mut self.opened, inspection, height),
                    None => _ = ui.spinner(),
                }
            });
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.x = 8.0;
                ui.set_width(side_width);
                let room = (height + 10.0 - SETTINGS_HEIGHT).max(60.0);
                let area =
                    ScrollArea::vertical().id_salt("readings").max_height(room).min_scrolled_height(room);
                area.auto_shrink(false).show(ui, |ui| {
                    if let Some(inspected) = &self.inspected {
                        inspected.show_cards(ui, &mut self.opened, room);
                    }
                });
                ui.separator();
                self.show_settings(ui);
            });
        });
        if self.opened != before {
            self.read_again(ui);
        }
        self.show_buttons(ui, picked)
    }

    /// It keeps its height, so that the editor does not move while someone types.
    fn show_heading(&self, ui: &mut Ui) {
        let colors = Colors::of(ui);
        let mut heading = "How the text is read";
        let mut message = RichText::default();
        if let Some(Inspected { inspection, .. }) = &self.inspected {
            match &inspection.outcome {
                Err(error) if error.kind() == ErrorKind::Ambiguous => {
                    heading = "Which puzzle is this?";
                    message = "The text fits more than one reading. Click the one that you mean.".into();
                }
                Err(error) => {
                    heading = "This text needs a look";
                    message = RichText::new(capitalized(&format!("{error}."))).color(colors.error);
                }
                Ok(puzzles) if puzzles[0].notes.is_empty() => {
                    message =
                        format!("It is read as {}, and nothing is left over.", inspection.format).into();
                }
                Ok(puzzles) => message = RichText::new(puzzles[0].notes.join(" ")).color(colors.warning),
            }
        }
        ui.label(theme::strong(heading, 16.0));
        let area = ScrollArea::vertical().id_salt("message").max_height(36.0).min_scrolled_height(36.0);
        area.auto_shrink(false).show(ui, |ui| ui.add(Label::new(message).wrap()));
    }

    fn show_settings(&mut self, ui: &mut Ui) {
        let found = self.inspected.as_ref().and_then(|inspected| inspected.inspection.family);
        let flags = self.opened.family.or(found).map_or(&[][..], FamilyInfo::rules);
        let OpenedText { family, rules, .. } = &mut self.opened;
        let named = *family;
        Grid::new("settings").num_columns(2).show(ui, |ui| {
            form_row(ui, "Family", |ui| {
                let title = family.map_or("Any", |family| family.title);
                let menu = ComboBox::from_id_salt("family").selected_text(title).width(ui.available_width());
                let menu = menu.height(300.0).show_ui(ui, |ui| {
                    ui.selectable_value(family, None, "Any");
                    for other in self.registry.families() {
                        ui.selectable_value(family, Some(other), other.title);
                    }
                });
                name_for_screen_readers(&menu.response, "Family of the text");
            });
            flag_rows(ui, flags, rules);
        });
        if *family != named {
            *rules = Options::default();
        }
    }

    fn show_buttons(&mut self, ui: &mut Ui, picked: &mut Option<Document>) -> bool {
        let outcome = self.inspected.as_ref().map(|inspected| &inspected.inspection.outcome);
        let puzzles =
            if self.is_reading() { None } else { outcome.and_then(|outcome| outcome.as_ref().ok()) };
        let buttons = |ui: &mut Ui| {
            match puzzles {
                Some(puzzles) if primary_button(ui, "Open this reading").clicked() => {
                    *picked = Some(Document::of_text(puzzles.clone(), self.opened.clone()));
                }
                Some(_) => {}
                None => _ = ui.add_enabled(false, Button::new(theme::strong("Open this reading", 13.5))),
            }
            ui.button("Cancel").clicked() || picked.is_some()
        };
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner).inner
    }
}
