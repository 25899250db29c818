//! A start, a target and walls, as the window offers them.

use eframe::egui::{Key, Modifiers};

use super::Window;
use super::picture::flat_picture;

const BOARD: [&str; 6] = ["abcabc", "bbacca", "cabbac", "accaba", "bacbcc", "cbaacb"];
const NEXT_BOARD: [&str; 6] = ["bcabca", "aacbbc", "cbaacb", "bccbab", "acbacc", "cabbca"];
const COLORS: [[u8; 3]; 3] = [[210, 60, 60], [40, 160, 90], [50, 80, 200]];

#[test]
fn each_rule_is_one_click_away_and_can_be_undone() {
    let mut window = Window::start();
    window.open("row.txt", "RBRGR");
    window.wait_for("2 moves, proved shortest");
    assert!(window.shows("Tapping any region"));

    window.click("Flood from the top left");
    window.wait_for("4 moves, proved shortest");
    assert!(window.shows("Flooding from the top left") && window.shows("Move 3: green"));
    window.click("End in blue");
    window.wait_for("5 moves, proved shortest");
    window.click("Green is a wall");
    window.wait_for("Proved unsolvable");
    assert!(window.shows("Flooding from the top left, ending in blue, with green as walls"));

    window.press(Modifiers::COMMAND, Key::Z);
    window.wait_for("5 moves, proved shortest");
    window.click("Pick");
    window.tap("Board", 0, 1);
    window.wait_for("Flooding from row 0, column 1");
    window.click("Other");
    window.click("Yellow");
    window.wait_for("ending in yellow (a colour that no cell has)");
    window.wait_for("4 moves, proved shortest");
}

#[test]
fn under_a_start_a_move_is_one_click_on_a_colour() {
    let mut window = Window::start();
    window.open("row.txt", "RBRGR");
    window.click("Flood from the top left");
    window.click("Play");
    window.click("blue");
    window.click("blue");
    assert!(window.shows("1 move played"), "the flood's own colour is no move");
    window.click("Hint");
    window.wait_for("Play red.");
    window.click("red");
    window.tap("Board", 0, 3);
    window.press(Modifiers::NONE, Key::Num3);
    window.wait_for("Solved in 4 moves");
}

#[test]
fn rules_are_remembered_for_the_next_picture_of_the_same_game_only() {
    let mut window = Window::start();
    window.open("first.png", flat_picture(&BOARD, &COLORS));
    window.click("Flood from the bottom right");
    assert!(!window.shows("Remembered") && !window.app().document.is_unsaved());

    let mut window = window.restart();
    window.open("other-game.png", flat_picture(&BOARD, &[[240, 200, 40], [130, 60, 170], [40, 200, 210]]));
    assert!(window.shows("Tapping any region") && !window.shows("Remembered"));
    window.open("second.png", flat_picture(&NEXT_BOARD, &COLORS));
    assert!(window.shows("Flooding from the bottom right") && window.shows("Remembered"));
    assert!(!window.app().document.is_unsaved());

    window.click("Picture");
    window.click("Number of colours: more");
    window.wait_until(|window| !window.app().is_transferring());
    assert!(window.shows("Flooding from the bottom right"), "a new reading keeps the rules");

    window.click("Forget");
    assert!(window.shows("Tapping any region") && !window.shows("Remembered"));
    window.open("first.png", flat_picture(&BOARD, &COLORS));
    assert!(window.shows("Tapping any region"));
}
