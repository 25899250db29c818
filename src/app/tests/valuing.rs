use eframe::egui::{Key, Modifiers};

use super::Window;
use crate::flood::solve::value::{Guide, Kind};

const WEIGHTS: &[u8] = include_bytes!("../../../assets/networks/gcn.safetensors");

fn valued(grid: &str, moves: usize) -> Window {
    let mut window = Window::start();
    window.open("level.txt", grid);
    window.wait_until(|window| window.app().solving.valuing.of_solution().len() == moves + 1);
    window
}

#[test]
fn the_search_and_its_solution_get_estimates_whatever_the_strategy() {
    let mut window = valued("abaca", 2);
    assert_eq!(window.app().solving.valuing.of_solution(), [2.0, 1.0, 0.0]);
    assert!(window.shows("Chart: Value during the search"));
    window.click("By move");
    assert!(window.shows("Chart: Value by move"));

    window.click("Strategy: auto");
    for strategy in ["sat", "model", "beam"] {
        window.click(strategy);
        window.wait_until(|window| {
            window.app().solving.valuing.of_search().last().is_some_and(|last| last.left == 0.0)
        });
        assert_eq!(window.app().solving.valuing.of_search()[0].left, 2.0, "{strategy}");
    }
}

#[test]
fn the_tint_follows_the_board_in_view_and_tells_of_the_region_pointed_at() {
    let mut window = valued("abaca", 2);
    window.press(Modifiers::NONE, Key::Home);
    window.press(Modifiers::NONE, Key::V);
    window.wait_for("leave 1.0 (deep) to 2.0");
    let point = window.point("Board", 0, 1);
    window.harness.hover_at(point);
    window.wait_for("leaves about 1.0");
    window.press(Modifiers::NONE, Key::ArrowRight);
    window.wait_until(|window| window.app().solving.valuing.best_moves(1).len() == 3);
}

#[test]
fn own_weights_are_used_and_damaged_ones_change_nothing() {
    let mut window = valued("abaca", 2);
    window.open("broken.safetensors", &WEIGHTS[..WEIGHTS.len() - 9]);
    assert!(window.shows("it is damaged") && window.app().networks.shown == Guide::BEST);

    window.open("mine.safetensors", WEIGHTS);
    assert!(window.shows("Chart: Loss") && window.shows("mine"));
    assert_eq!((window.app().networks.shown.network().kind, window.rows()), (Kind::Gcn, "abaca".into()));
    window.wait_until(|window| {
        window.app().solving.valuing.of_solution().first().is_some_and(|&first| first != 2.0)
    });
}

#[test]
fn a_level_past_the_networks_limit_is_still_solved() {
    let mut window = Window::start();
    window.open("large.txt", format!("{}\n{}\n", "abc".repeat(10), "bca".repeat(10)).repeat(10));
    window.wait_until(|window| {
        window.app().solving.valuing.is_too_large && window.app().solving.solution().is_some()
    });
}
