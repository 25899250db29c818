//! Each family's own views and forms. This is the window's half of the registry.

mod csp;
mod flood;
mod flow;
mod permutation;

use super::views::plain_view::PlainView;
use super::views::{FamilyView, RecipeForm};
use crate::family::Puzzle;

pub fn view_for(puzzle: &Puzzle) -> Box<dyn FamilyView> {
    if let Some(level) = puzzle.get() {
        Box::new(flood::FloodView::new(level))
    } else if let Some(level) = puzzle.get() {
        Box::new(flow::FlowView::new(level))
    } else if let Some(level) = puzzle.get() {
        Box::new(permutation::PermutationView::new(level))
    } else if let Some(level) = puzzle.get() {
        Box::new(csp::CspView::new(level))
    } else {
        Box::new(PlainView::new(puzzle))
    }
}

/// A form for each family that can make levels. That of `like`'s family has its size.
pub fn recipe_forms(like: Option<&Puzzle>) -> Vec<Box<dyn RecipeForm>> {
    let mut forms =
        vec![flood::form::new(like.and_then(Puzzle::get)), flow::form::new(like.and_then(Puzzle::get))];
    forms.extend(permutation::form::all(like.and_then(Puzzle::get)));
    forms.extend(csp::form::all(like.and_then(Puzzle::get)));
    forms
}
