//! Each main view as a picture, in `tests/snapshots`. `UPDATE_SNAPSHOTS=1` rewrites those that differ.

use std::num::NonZeroUsize;
use std::time::Duration;

use eframe::egui::{Key, Modifiers, Rect, Role, vec2};
use egui_kittest::kittest::{NodeT, Queryable};

use super::Window;
use crate::app::session::SearchJob;
use crate::engine::search::{Curve, Limits, Listener, Monitor, ValueEstimate};
use crate::family::{Outcome, Puzzle, Strategy};

/// The charts are drawn from progress that is recorded by nodes, with this for a clock.
const TIME_PER_NODE: Duration = Duration::from_micros(20);

/// Where a search stands after ever more nodes, up to `most`.
fn record(puzzle: &Puzzle, strategy: &Strategy, most: u64) -> Vec<Outcome> {
    let mut outcomes = Vec::new();
    let mut nodes = 1;
    loop {
        let limits =
            Limits { time: None, nodes: Some(nodes), threads: Some(NonZeroUsize::MIN), ..Limits::default() };
        let mut outcome = puzzle.solve(strategy, &Monitor::unobserved(&limits), &Listener::none());
        outcome.progress.elapsed = TIME_PER_NODE * (outcome.progress.nodes as u32 + 10);
        let is_last = outcome.halt.is_none() || nodes == most;
        outcomes.push(outcome);
        if is_last {
            return outcomes;
        }
        nodes = most.min(2 * nodes);
    }
}

impl Window {
    fn replay_search(&mut self) {
        let outcomes = record(&self.app().document.puzzle, &Strategy::default(), u64::MAX);
        let replay = SearchJob::replaying(&self.harness.ctx, outcomes);
        self.app_mut().show_search(replay);
        self.wait_for("proved shortest");
    }

    fn replay_race(&mut self) {
        let puzzle = self.app().document.puzzle.clone();
        let estimate = puzzle.estimator("policy").unwrap();
        for run in &mut self.app_mut().compare.results.runs {
            run.curve = Curve::default();
            run.estimates.clear();
            for Outcome { solution, progress, .. } in
                record(&puzzle, &run.strategy, run.outcome.progress.nodes)
            {
                run.curve.push(progress);
                if let Some(line) = solution {
                    run.estimates.push(ValueEstimate {
                        elapsed: progress.elapsed,
                        played: line.len(),
                        left: estimate(&line),
                    });
                }
            }
        }
    }

    /// Covers the times of a race, and compares the rest.
    fn snapshot(&mut self, name: &str) {
        self.harness.remove_cursor();
        self.harness.run_steps(20);
        let mut masks = Vec::new();
        for node in self.harness.query_all_by(|node| node.bounding_box().is_some()) {
            let inner = node.accesskit_node();
            let rect = node.rect();
            let text = inner.label().or(inner.value()).unwrap_or_default();
            if text.contains(" won") || text.contains(" tied") {
                masks.push(Rect::from_min_size(rect.min, vec2(320.0, 34.0)).expand(1.0));
            } else if (text.ends_with(" ms") || text.ends_with(" s")) && rect.left() < 900.0 {
                masks.push(rect.with_min_x(rect.right().round() - 70.0).expand(1.0));
            }
        }
        for mask in masks {
            self.harness.mask(Rect::from_min_max(mask.min.round(), mask.max.round()));
        }
        self.harness.snapshot(name);
    }
}

#[test]
fn each_main_view_looks_as_it_did_in_both_themes() {
    let mut window = Window::start();
    window.replay_search();
    window.click("Compare");
    // A limit on nodes makes the boards the same on every run.
    for strategy in ["degree", "model"] {
        window.harness.get_by_role_and_label(Role::CheckBox, strategy).click();
        window.settle();
    }
    window.click("1,000");
    window.click("30 s");
    for theme in ["Light", "Dark"] {
        window.choose("View", &format!("{theme} theme"));
        for view in ["Solve", "Design", "Play", "Compare", "Picture"] {
            window.click(view);
            window.press(Modifiers::NONE, Key::Home);
            window.wait_for_workers();
            if view == "Compare" {
                window.replay_race();
            }
            window.snapshot(&format!("{view}-{theme}").to_lowercase());
        }
    }
}
