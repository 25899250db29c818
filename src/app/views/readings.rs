//! The sheet that asks which puzzle a text is meant as.

use eframe::egui::{Align, Label, Layout, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::app::session::{Document, Failure};
use crate::app::widgets::{Colors, theme, viewport};
use crate::base::capitalized;
use crate::graphics::Drawing;

const CARD_SIZE: f32 = 220.0;

pub struct Readings {
    message: String,
    choices: Vec<(Document, Drawing)>,
}

impl Readings {
    pub fn new(Failure { message, choices, .. }: Failure) -> Self {
        let with_drawing = |document: Document| {
            let drawing = document.puzzle.animation(None).board(0.0, false);
            (document, drawing)
        };
        Self { message, choices: choices.into_iter().map(with_drawing).collect() }
    }

    /// Returns whether the user is done with the sheet.
    pub fn show(&mut self, ui: &mut Ui, picked: &mut Option<Document>) -> bool {
        let (colors, gap) = (Colors::of(ui), ui.spacing().item_spacing.x);
        ui.set_width((CARD_SIZE + gap) * self.choices.len().max(2) as f32 - gap);
        let (heading, reason) = if self.choices.len() > 1 {
            ("Which puzzle is this?", "The text fits each of these. Click the one that you mean.")
        } else {
            ("Is this the puzzle that you mean?", self.message.as_str())
        };
        ui.label(theme::strong(heading, 16.0));
        ui.add(Label::new(reason).wrap());
        ui.add_space(6.0);
        ui.horizontal_top(|ui| {
            for (document, drawing) in &self.choices {
                ui.vertical(|ui| {
                    ui.set_width(CARD_SIZE);
                    let (rect, card) = ui.allocate_exact_size(vec2(CARD_SIZE, CARD_SIZE), Sense::click());
                    let name = format!("Open as {}", document.puzzle.family().noun);
                    card.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
                    let rim = if card.hovered() || card.has_focus() { colors.accent } else { colors.border };
                    ui.painter().rect(
                        rect,
                        theme::CARD_RADIUS,
                        colors.stage,
                        Stroke::new(1.5, rim),
                        StrokeKind::Inside,
                    );
                    viewport::paint_fitted(ui, drawing, rect.shrink(14.0));
                    ui.add(Label::new(capitalized(&document.puzzle.description())).wrap());
                    if card.clicked() {
                        *picked = Some(document.clone());
                    }
                });
            }
        });
        let cancel = ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.button("Cancel")).inner
        });
        cancel.inner.clicked() || picked.is_some()
    }
}
