//! Each main view as a picture, in `tests/snapshots`. `UPDATE_SNAPSHOTS=1` rewrites those that differ.

use eframe::egui::{Key, Modifiers, Rect, Role, vec2};
use egui_kittest::kittest::{NodeT, Queryable};

use super::Window;

impl Window {
    /// Covers all that depends on the clock, and compares the rest.
    fn snapshot(&mut self, name: &str) {
        self.harness.remove_cursor();
        self.harness.run_steps(20);
        let mut masks = Vec::new();
        for node in self.harness.query_all_by(|node| node.bounding_box().is_some()) {
            let inner = node.accesskit_node();
            let rect = node.rect();
            let text = inner.label().or(inner.value()).unwrap_or_default();
            if text.starts_with("Chart: ") && text != "Chart: Value by move" {
                masks.push(Rect::from_min_max(rect.min - vec2(52.0, 6.0), rect.max + vec2(6.0, 18.0)));
            } else if text.contains(" won") || text.contains(" tied") {
                masks.push(Rect::from_min_size(rect.min, vec2(320.0, 34.0)).expand(1.0));
            } else if text.contains(" nodes in ") {
                masks.push(rect.with_max_x(rect.left() + 250.0).expand(1.0));
            } else if text.ends_with(" ms") || text.ends_with(" s") && rect.left() < 900.0 {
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
    window.wait_for("proved shortest");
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
            window.wait_until(|_| crate::app::session::job::WORKERS.with(std::sync::Arc::strong_count) == 1);
            window.snapshot(&format!("{view}-{theme}").to_lowercase());
        }
    }
}
