use eframe::egui::{Key, Modifiers};

use super::Window;

fn opened(text: &str, verdict: &str) -> Window {
    let mut window = Window::start();
    window.open("board.txt", text);
    window.wait_for(verdict);
    window
}

fn draw(window: &mut Window, cells: &[(usize, usize)]) {
    let points: Vec<_> = cells.iter().map(|&(row, col)| window.point("Board", row, col)).collect();
    window.harness.hover_at(points[0]);
    window.harness.drag_at(points[0]);
    for &point in &points {
        window.harness.hover_at(point);
        window.settle();
    }
    window.harness.drop_at(points[points.len() - 1]);
    window.settle();
}

#[test]
fn a_board_is_solved_played_back_and_checked_for_other_solutions() {
    let mut window = opened("a.a\nb.b", "Solved with 2 paths");
    window.press(Modifiers::NONE, Key::End);
    assert!(window.shows("2 of 2 played") && window.shows("Move 1: red, 3 cells"));
    window.click("Check for other solutions");
    window.wait_for("The only solution");

    window.click("Strategy: auto");
    window.click("sat");
    window.wait_for("clauses");
    assert!(window.shows("Chart: Rounds"));
}

#[test]
fn each_edit_is_solved_again_and_can_be_undone() {
    let mut window = opened("a..a\n....", "Solved with 1 path");
    window.click("Design");
    window.tap("Board", 1, 0);
    window.tap("Board", 1, 3);
    window.wait_for("Solved with 2 paths");
    draw(&mut window, &[(1, 3), (1, 2)]);
    assert_eq!(window.rows(), "a..a/G.G.");
    draw(&mut window, &[(1, 2), (0, 2)]);
    window.wait_for("Proved unsolvable");

    window.press(Modifiers::NONE, Key::E);
    window.tap("Board", 0, 0);
    window.tap("Board", 1, 0);
    assert!(window.rows() == "..G./G..." && window.shows("the board has no dots"));
    for _ in 0..4 {
        window.press(Modifiers::COMMAND, Key::Z);
    }
    assert_eq!(window.rows(), "a..a/....");
}

#[test]
fn dragging_lays_and_cuts_paths_and_hints_finish_the_board() {
    let mut window = opened("a..a\nb..b\nc..c", "Solved with");
    window.click("Play");
    draw(&mut window, &[(0, 0), (0, 1), (1, 1), (0, 1), (0, 3)]);
    assert!(window.shows("1 of 3 joined, 33% filled"));
    draw(&mut window, &[(1, 0), (1, 1), (0, 1)]);
    assert!(window.shows("0 of 3 joined"));
    window.press(Modifiers::COMMAND, Key::Z);
    assert!(window.shows("1 of 3 joined"));
    for _ in 0..3 {
        window.press(Modifiers::NONE, Key::H);
    }
    assert!(window.shows("every cell is filled"));
}

#[test]
fn a_file_of_several_boards_offers_them_and_a_flood_can_follow() {
    let mut window = opened("3 1\na.a\n\n2 2\nab\nab\n", "Solved with 1 path");
    window.click("Level board #2");
    window.wait_for("Solved with 2 paths");
    window.click("Compare");
    window.wait_for("Race finished");
    assert!(window.shows("search: solved") && !window.shows("centrality"));

    window.open("row.txt", "abaca");
    window.wait_for("auto: 2 moves");
}

#[test]
fn an_unsaved_board_comes_back_after_a_restart() {
    let mut window = opened("a..a\n....", "Solved with");
    window.click("Design");
    draw(&mut window, &[(0, 3), (1, 3)]);
    let mut window = window.restart();
    window.click("Restore");
    assert_eq!(window.rows(), "a.../...a");
}

#[test]
fn a_board_that_cannot_be_filled_is_one_click_from_numberlink() {
    let mut window = Window::start();
    window.open("board.txt", "a.a.\n#...\n#b.b\n#...\n.###");
    window.wait_for("It can be solved if cells may stay empty");
    assert!(window.shows("Proved unsolvable") && window.shows("With every cell filled"));
    assert!(!window.shows("--no-fill"));
    window.click("Paths must fill the board");
    window.wait_for("Solved with 2 paths");
}
