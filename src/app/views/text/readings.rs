//! A preview of each reading of a text, on a card that picks it.

use eframe::egui::{Label, RichText, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::app::session::OpenedText;
use crate::app::widgets::{Colors, theme, viewport};
use crate::base::{capitalized, count};
use crate::family::Options;
use crate::graphics::Drawing;
use crate::text::Remedy;
use crate::workbench::inspect::Inspection;
use crate::workbench::{Loaded, Registry};

const CAPTION_HEIGHT: f32 = 56.0;
const SMALLEST_PREVIEW: f32 = 70.0;

pub struct Inspected {
    pub inspection: Inspection,
    cards: Vec<Card>,
}

struct Card {
    /// What gives this reading. `None` for the one that is chosen.
    choice: Option<OpenedText>,
    /// For screen readers.
    name: String,
    caption: String,
    drawing: Drawing,
}

impl Card {
    fn new(puzzles: &[Loaded], choice: Option<OpenedText>) -> Self {
        let first = &puzzles[0].puzzle;
        let mut description = first.description();
        if !first.rule_options().is_empty() {
            description = first.under_its_rule(description);
        }
        let mut name = format!("Read as {}", first.family().noun);
        let mut caption = capitalized(&description);
        if puzzles.len() > 1 {
            name = format!("Read as several, each {}", first.family().noun);
            caption = format!("{}. The first is {description}", count(puzzles.len(), "puzzle"));
        }
        Self { choice, name, caption, drawing: first.animation(None).board(0.0, false) }
    }

    /// The reading without the lines that are left over, if there is one.
    fn without_leftovers(opened: &OpenedText, inspection: &Inspection, registry: &Registry) -> Option<Self> {
        let doubts = inspection.account.doubts.iter();
        let skippable =
            doubts.filter(|doubt| matches!(doubt.remedy, Remedy::SkipLine | Remedy::SkipLineOrNameFamily));
        let lines: Vec<usize> = skippable.filter_map(|doubt| Some(doubt.error.place()?.line)).collect();
        let left_out = match lines[..] {
            [] => return None,
            [only] => format!("line {only}"),
            _ => format!("the {} marked lines", lines.len()),
        };
        let mut choice = opened.clone();
        choice.skipped_lines.extend(lines);
        let mut card = Self::new(&choice.inspect(registry).outcome.ok()?, Some(choice));
        card.name = format!("Read without {left_out}");
        card.caption = format!("Without {left_out}. {}", card.caption);
        Some(card)
    }
}

impl Inspected {
    pub fn of(opened: &OpenedText, registry: &Registry) -> Self {
        let inspection = opened.inspect(registry);
        let mut chosen = inspection.outcome.as_ref().ok();
        let mut cards = Vec::from_iter(Card::without_leftovers(opened, &inspection, registry));
        for other in &inspection.choices {
            let is_same = |puzzles: &mut &Vec<Loaded>| {
                puzzles[0].puzzle.family() == other.family && puzzles.len() == other.puzzles.len()
            };
            if let Some(puzzles) = chosen.take_if(is_same) {
                cards.push(Card::new(puzzles, None));
                continue;
            }
            let mut choice = opened.clone();
            choice.family = Some(other.family);
            choice.puzzle_count = other.puzzle_count;
            if other.family.check_rules(&choice.rules).is_err() {
                choice.rules = Options::default();
            }
            cards.push(Card::new(&other.puzzles, Some(choice)));
        }
        if let Some(puzzles) = chosen {
            cards.insert(0, Card::new(puzzles, None));
        }
        Self { inspection, cards }
    }

    /// The cards share `height` if they can.
    pub fn show_cards(&self, ui: &mut Ui, opened: &mut OpenedText, height: f32) {
        let colors = Colors::of(ui);
        if self.cards.is_empty() {
            let advice = "There is no reading yet. Mend the text, skip a line or pick a family.";
            ui.add(Label::new(RichText::new(advice).color(colors.muted)).wrap());
        }
        let preview = (height / self.cards.len() as f32 - CAPTION_HEIGHT).max(SMALLEST_PREVIEW);
        for card in &self.cards {
            let is_chosen = card.choice.is_none();
            let (rect, response) =
                ui.allocate_exact_size(vec2(ui.available_width(), preview), Sense::click());
            response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, &card.name));
            let mut rim = Stroke::new(1.0, colors.border);
            if is_chosen || response.hovered() || response.has_focus() {
                rim = Stroke::new(2.0, colors.accent);
            }
            ui.painter().rect(rect, theme::CARD_RADIUS, colors.stage, rim, StrokeKind::Inside);
            viewport::paint_fitted(ui, &card.drawing, rect.shrink(10.0));
            ui.add(Label::new(RichText::new(&card.caption).small()).wrap());
            // The text may have been edited since the card was made.
            if let Some(choice) = &card.choice
                && response.clicked()
                && choice.text == opened.text
            {
                *opened = choice.clone();
            }
        }
    }
}
