//! Forms that are built from the flags that a family declares.

use eframe::egui::{TextEdit, Ui};

use super::{LevelMaker, RecipeForm};
use crate::app::widgets::{form_row, name_for_screen_readers};
use crate::base::{Error, capitalized};
use crate::family::{FamilyInfo, Flag, FlagKind, GenerateOptions, Options, Puzzle};

/// A row of a grid for each flag. An empty field leaves its flag out.
pub fn flag_rows(ui: &mut Ui, flags: &[Flag], options: &mut Options) {
    for flag in flags {
        form_row(ui, &capitalized(flag.key), |ui| match flag.kind {
            FlagKind::Switch => check_box(ui, flag, options),
            _ => text_field(ui, flag, options),
        });
    }
}

fn check_box(ui: &mut Ui, flag: &Flag, options: &mut Options) {
    let mut is_on = options.has(flag);
    ui.checkbox(&mut is_on, flag.hint).on_hover_text(capitalized(flag.help));
    options.set(flag, if is_on { Some(true) } else { None });
}

fn text_field(ui: &mut Ui, flag: &Flag, options: &mut Options) {
    let mut text = options.list(flag).join(",");
    let response =
        ui.add(TextEdit::singleline(&mut text).hint_text(flag.hint).desired_width(ui.available_width()));
    name_for_screen_readers(&response, &format!("The {}", flag.key));
    response.on_hover_text(capitalized(flag.help));
    if text.is_empty() {
        options.clear(flag);
    } else if matches!(flag.kind, FlagKind::List(_)) {
        options.set(flag, text.split(','));
    } else {
        options.set(flag, [text]);
    }
}

/// The generator's form for a family that has none of its own.
pub struct FlagForm {
    family: &'static FamilyInfo,
    recipe: Options,
}

impl FlagForm {
    pub fn new(family: &'static FamilyInfo) -> Self {
        Self { family, recipe: Options::default() }
    }
}

impl RecipeForm for FlagForm {
    fn family(&self) -> &'static FamilyInfo {
        self.family
    }

    fn show_size(&mut self, _: &mut Ui) {}

    fn show_options(&mut self, ui: &mut Ui) {
        flag_rows(ui, self.family.generator_flags(), &mut self.recipe);
    }

    fn blank_puzzle(&self) -> Result<Puzzle, Error> {
        Err(Error::unsupported(format!("{} has no editor", self.family.title)))
    }

    fn generator(&self, seed: u64) -> LevelMaker {
        let family = self.family;
        let options = GenerateOptions { seed, recipe: self.recipe.clone(), rules: Options::default() };
        Box::new(move |limits, stop| Ok(family.generate(&options, limits, stop)?.0))
    }
}
