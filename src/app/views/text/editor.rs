//! A text that can be edited, coloured by the role of each part, with a margin in which to skip lines.

use std::ops::Range;

use eframe::egui::text::{LayoutJob, TextFormat};
use eframe::egui::{
    self, Align, Align2, Color32, FontId, Frame, Galley, Pos2, Rect, RichText, ScrollArea, Sense, Stroke,
    TextBuffer, TextEdit, Ui, WidgetInfo, pos2,
};

use crate::app::session::OpenedText;
use crate::app::widgets::{Colors, name_for_screen_readers, theme};
use crate::base::grouped;
use crate::text::{Role, is_separator};
use crate::workbench::inspect::Inspection;

const FONT: FontId = FontId::monospace(13.0);
const LINE_HEIGHT: f32 = 17.0;
const MARGIN_WIDTH: f32 = 46.0;
/// A longer text is shown in part, since each keystroke lays out all that is shown.
const MAX_LINES: usize = 400;
const MAX_BYTES: usize = 40_000;
/// That part begins this many lines above a fault.
const LINES_ABOVE_FAULT: usize = 20;
const ROLES: [(Role, &str); 9] = [
    (Role::Cell, "cells"),
    (Role::Size, "size"),
    (Role::Rule, "rule"),
    (Role::Title, "title"),
    (Role::Solution, "solution"),
    (Role::Ruling, "layout"),
    (Role::Comment, "comment"),
    (Role::Remark, "not used"),
    (Role::Leftover, "left over"),
];

pub struct Editor {
    /// The bytes of the text that are shown.
    excerpt: Range<usize>,
    first_line: usize,
    /// A line to scroll to.
    wanted_line: Option<usize>,
}

/// How a part with this role is written.
fn format_of(role: Role, colors: &Colors) -> TextFormat {
    const WASH: f32 = 0.22;
    let plain = TextFormat {
        font_id: FONT,
        color: colors.text,
        line_height: Some(LINE_HEIGHT),
        expand_bg: 0.0,
        ..TextFormat::default()
    };
    let washed =
        |tint: Color32| TextFormat { background: colors.panel.lerp_to_gamma(tint, WASH), ..plain.clone() };
    let [teal, orange, purple, green, pink, _] = colors.hues.map(theme::color32);
    match role {
        Role::Cell => washed(teal),
        Role::Size => washed(purple),
        Role::Rule => washed(orange),
        Role::Title => washed(green),
        Role::Solution => washed(pink),
        Role::Ruling => plain,
        Role::Comment => TextFormat { color: colors.muted, ..plain },
        Role::Remark => TextFormat { color: colors.warning, ..plain },
        Role::Leftover => TextFormat { color: colors.panel, background: colors.error, ..plain },
    }
}

impl Editor {
    /// Shows the part of `text` around `line`.
    pub fn new(text: &str, line: Option<usize>) -> Self {
        let is_short = text.len() <= MAX_BYTES && text.lines().nth(MAX_LINES).is_none();
        let lines_above = if is_short { 0 } else { line.unwrap_or(0).saturating_sub(LINES_ABOVE_FAULT) };
        let mut lengths = text.split_inclusive('\n').map(str::len);
        let start: usize = lengths.by_ref().take(lines_above).sum();
        let length: usize = lengths.take(MAX_LINES).sum();
        let end = text.floor_char_boundary(start + length.min(MAX_BYTES));
        Self { excerpt: start..end, first_line: lines_above + 1, wanted_line: line }
    }

    /// `inspection` may be of the text as it was a moment ago.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        opened: &mut OpenedText,
        inspection: Option<&Inspection>,
        height: f32,
    ) {
        let colors = Colors::of(ui);
        let mut shown = opened.text[self.excerpt.clone()].to_owned();
        let fault = inspection.and_then(|inspection| inspection.outcome.as_ref().err()?.place());
        let mut toggled = None;
        let mut has_changed = false;
        theme::card(colors).inner_margin(4).show(ui, |ui| {
            let area =
                ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink(false);
            area.show(ui, |ui| {
                let mut lay_out = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
                    let mut job = self.colored(text.as_str(), opened, inspection, colors);
                    job.wrap.max_width = width;
                    ui.fonts_mut(|fonts| fonts.layout_job(job))
                };
                let margin = egui::Margin { left: MARGIN_WIDTH as i8 + 4, right: 8, top: 4, bottom: 4 };
                let field =
                    TextEdit::multiline(&mut shown).font(FONT).frame(Frame::NONE.inner_margin(margin));
                let size = egui::vec2(0.0, height);
                let output =
                    field.desired_width(f32::INFINITY).min_size(size).layouter(&mut lay_out).show(ui);
                name_for_screen_readers(&output.response, "The text");
                has_changed = output.response.changed();
                let faulty_line = fault.map(|place| place.line);
                toggled = self.show_margin(ui, &output.galley, output.galley_pos, opened, faulty_line);
            });
        });
        if has_changed {
            let text = opened.text.clone();
            opened.replace(&[&text[..self.excerpt.start], &shown, &text[self.excerpt.end..]].concat());
            self.excerpt.end = self.excerpt.start + shown.len();
        } else if let Some(line) = toggled {
            opened.toggle_line(line);
        }
        self.show_legend(ui, opened, inspection);
    }

    /// The role of the character at `offset` in the excerpt. What was not read has that of plain text.
    fn role_at(&self, offset: usize, character: char, inspection: Option<&Inspection>) -> Role {
        let Some(inspection) = inspection else { return Role::Ruling };
        match inspection.account.roles.get(self.excerpt.start + offset) {
            Some(&role) if role != Role::Leftover => role,
            _ if inspection.is_complete && !is_separator(character) && inspection.outcome.is_err() => {
                Role::Leftover
            }
            _ => Role::Ruling,
        }
    }

    fn colored(
        &self,
        shown: &str,
        opened: &OpenedText,
        inspection: Option<&Inspection>,
        colors: &Colors,
    ) -> LayoutJob {
        let fault = inspection.and_then(|inspection| inspection.outcome.as_ref().err()?.place());
        let mut job = LayoutJob::default();
        let mut offset = 0;
        for (number, line) in (self.first_line..).zip(shown.split_inclusive('\n')) {
            if opened.skipped_lines.contains(&number) {
                let strikethrough = Stroke::new(1.0, colors.muted);
                job.append(line, 0.0, TextFormat { strikethrough, ..format_of(Role::Comment, colors) });
                offset += line.len();
                continue;
            }
            let mut runs: Vec<(Role, Range<usize>)> = Vec::new();
            for (column, character) in (1..).zip(line.chars()) {
                let is_fault = fault.is_some_and(|place| place.line == number && place.column == column);
                let role =
                    if is_fault { Role::Leftover } else { self.role_at(offset, character, inspection) };
                let end = offset + character.len_utf8();
                match runs.last_mut() {
                    Some((last, run)) if *last == role => run.end = end,
                    _ => runs.push((role, offset..end)),
                }
                offset = end;
            }
            for (role, run) in runs {
                job.append(&shown[run], 0.0, format_of(role, colors));
            }
        }
        if shown.is_empty() {
            job.append("", 0.0, format_of(Role::Ruling, colors));
        }
        job
    }

    /// Numbers the lines. Returns the one that was clicked.
    fn show_margin(
        &mut self,
        ui: &mut Ui,
        galley: &Galley,
        origin: Pos2,
        opened: &OpenedText,
        faulty_line: Option<usize>,
    ) -> Option<usize> {
        let colors = Colors::of(ui);
        let mut clicked = None;
        let mut next_line = self.first_line;
        let mut begins_line = true;
        for row in &galley.rows {
            if !std::mem::replace(&mut begins_line, row.ends_with_newline) {
                continue;
            }
            let line = next_line;
            next_line += 1;
            let span = row.rect().translate(origin.to_vec2());
            let rect = Rect::from_min_max(
                pos2(origin.x - MARGIN_WIDTH - 4.0, span.top()),
                pos2(origin.x - 6.0, span.bottom()),
            );
            if self.wanted_line.take_if(|wanted| *wanted == line).is_some() {
                ui.scroll_to_rect(rect, Some(Align::Center));
            }
            if !ui.is_rect_visible(rect) {
                continue;
            }
            let action = if opened.skipped_lines.contains(&line) { "Read line" } else { "Skip line" };
            let name = format!("{action} {line}");
            let response = ui.interact(rect, ui.scope_id().with(line), Sense::CLICK).on_hover_text(&name);
            response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, &name));
            if response.hovered() {
                ui.painter().rect_filled(rect, 3, colors.control);
            }
            let ink = if faulty_line == Some(line) { colors.error } else { colors.muted };
            let anchor = rect.right_top() + egui::vec2(-4.0, 2.0);
            ui.painter().text(anchor, Align2::RIGHT_TOP, line, FontId::monospace(11.0), ink);
            if response.clicked() {
                clicked = Some(line);
            }
        }
        clicked
    }

    fn show_legend(&self, ui: &mut Ui, opened: &OpenedText, inspection: Option<&Inspection>) {
        let colors = Colors::of(ui);
        let mut present = Vec::new();
        for (offset, character) in opened.text[self.excerpt.clone()].char_indices() {
            let role = self.role_at(offset, character, inspection);
            if role != Role::Ruling && !present.contains(&role) {
                present.push(role);
            }
        }
        ui.horizontal(|ui| {
            for (role, name) in ROLES.into_iter().filter(|(role, _)| present.contains(role)) {
                let TextFormat { color, background, .. } = format_of(role, colors);
                ui.label(
                    RichText::new(format!(" {name} ")).small().color(color).background_color(background),
                );
            }
            let mut hint = "Click a number to skip its line.".to_owned();
            if self.excerpt.len() < opened.text.len() {
                hint = format!("Only a part is shown, from line {}.", grouped(self.first_line as u64));
            }
            ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
                ui.add(egui::Label::new(RichText::new(hint).small().color(colors.muted)).truncate());
            });
        });
    }
}
