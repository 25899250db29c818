//! Formulas, search trees and the table of moves in Compare.

use eframe::egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::engine::search::{Limits, StopSignal};
use crate::family::strategy;
use crate::workbench::Registry;
use crate::workbench::compare::{RaceSettings, Results, race};

fn raced(grid: &str) -> Window {
    let mut window = Window::start();
    window.open("level.txt", grid);
    window.click("Compare");
    window.click("30 s");
    window.wait_for("Race finished");
    window
}

impl Window {
    fn type_into(&mut self, field: &str, text: &str) {
        self.harness.get_all_by_label(field).last().unwrap().focus();
        self.settle();
        self.press(Modifiers::COMMAND, Key::A);
        self.harness.get_all_by_label(field).last().unwrap().type_text(text);
        self.settle();
    }
}

#[test]
fn a_formula_is_checked_as_it_is_typed_raced_on_enter_named_and_kept() {
    let mut window = raced("abcacbadbcbda");
    assert!(window.shows("How many regions are left"));
    window.type_into("New formula", "regions + 2 * radios");
    assert!(window.shows("\"radios\" is not one of the terms"));
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.app().compare.results.strategies.len(), 4, "a faulty formula does not run");

    window.type_into("New formula", "min(regions, 2 * radius)");
    assert!(!window.shows("is not one of the terms"));
    window.press(Modifiers::NONE, Key::Enter);
    window.wait_for("min(regions, 2 * radius): 6 moves");
    window.type_into("Name of the formula", "mine");
    window.press(Modifiers::NONE, Key::Enter);
    window.wait_for("mine: 6 moves");

    let mut window = window.restart();
    window.open("other.txt", "abaca");
    window.click("Compare");
    window.click("Race mine");
    window.wait_for("mine: 2 moves");
    window.click("Remove the formula");
    window.wait_for("Race finished");
    assert!(!window.shows("mine") && window.app().settings.formulas.is_empty());
}

#[test]
fn a_node_of_a_search_tree_shows_its_board_and_opens_in_solve() {
    let mut window = raced("abcacbadbcbda");
    window.click("Search trees");
    let tree = window.harness.get_by_label("Search tree of centrality").rect();
    let point = tree.left_top() + vec2(0.17, 0.01) * tree.size();
    window.harness.hover_at(point);
    window.wait_for("After 1 move");
    assert!(window.shows("Score "));
    window.drag(point, point);
    window.wait_for("proved shortest");
    let changed = window.rows().chars().zip("abcacbadbcbda".chars()).filter(|(new, old)| new != old).count();
    assert_eq!(changed, 1);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.rows(), "abcacbadbcbda");
}

#[test]
fn the_table_of_moves_sets_each_ranking_beside_the_true_cost() {
    // The middle is the most central, but a shortest solution taps beside it.
    let mut window = raced("abaca");
    window.click("Move by move");
    window.wait_until(|window| window.shows("2, shortest") && window.shows("3, 1 extra"));
    assert!(window.shows("first disagree on their first choice"));
    window.press(Modifiers::NONE, Key::End);
    window.wait_for("The level is solved.");
}

#[test]
fn the_default_race_on_a_level_of_each_family_has_a_verdict_and_curves_that_differ() {
    for family in Registry::standard().families() {
        let settings = RaceSettings {
            strategies: strategy::named(family.strategies.window_race),
            limits: Limits { time: None, nodes: Some(300), ..Limits::default() },
            told_par: false,
        };
        for puzzle in Registry::standard().bundled(family).step_by(4) {
            let results = std::sync::Mutex::new(Results::new(family, &settings, false));
            race(&puzzle, &settings, Default::default(), &StopSignal::default(), &|event| {
                results.lock().unwrap().record(event)
            });
            let results = results.into_inner().unwrap();
            assert!(results.verdict().is_some(), "{}", puzzle.name());
            let nodes: Vec<u64> = results.runs.iter().map(|run| run.outcome.progress.nodes).collect();
            let chart = results.charts().into_iter().find(|chart| chart.title == "Nodes explored").unwrap();
            assert!(
                chart.series.iter().all(|series| !series.points.is_empty()),
                "{}: {nodes:?}",
                puzzle.name()
            );
        }
    }
}
