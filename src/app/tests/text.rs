//! The sheet that shows how a text is read.

use eframe::egui::{Event, Key, Modifiers};

use super::Window;

#[test]
fn a_line_that_is_left_over_is_named_and_can_be_skipped() {
    let mut window = Window::start();
    window.open("level.txt", "rgby\ngbyr\nbbgr\n\n0.1 0.2 0.3 0.4 0.5");
    assert!(window.shows("Line 5, column 1") && window.shows("left over") && !window.shows("--skip-line"));
    assert!(window.shows("Read without line 5"));
    window.click("Skip line 5");
    window.wait_for("nothing is left over");
    window.click("Open this reading");
    assert_eq!(window.rows(), "rgby/gbyr/bbgr");

    window.press(Modifiers::COMMAND, Key::U);
    window.wait_for("Read line 5");
}

#[test]
fn a_faulty_text_can_be_mended_in_the_window() {
    let mut window = Window::start();
    window.open("level.txt", "rgby\ngbyr\nbbg");
    assert!(window.shows("row 3 has 3 cells"));
    window.click("Show the text…");
    window.wait_for("This text needs a look");
    window.click("The text");
    window.harness.event(Event::Text("r".to_owned()));
    window.wait_for("nothing is left over");
    window.click("Open this reading");
    assert_eq!(window.rows(), "rgby/gbyr/bbgr");
}

#[test]
fn a_rule_that_prose_mentions_can_be_given() {
    let mut window = Window::start();
    window.open("level.txt", "Flood from the corner\nrgby\ngbyr\nbbgr");
    assert!(window.shows("may be a flood with a start"));
    window.click("The start");
    window.harness.event(Event::Text("top-right".to_owned()));
    window.wait_for("flooding from the top right");
    window.click("Open this reading");
    assert_eq!(window.level().rule_in_words(), "flooding from the top right");
}

#[test]
fn two_boards_that_make_a_square_are_offered_as_one_and_as_two() {
    let mut window = Window::start();
    window.open("levels.txt", "rgbb\nggbr\n\nbbrr\nrgrg");
    assert!(window.shows("Which puzzle is this?") && window.shows("Read as a flood"));
    window.click("Read as several, each a flood");
    window.wait_for("nothing is left over");
    window.click("Open this reading");
    assert_eq!(window.rows(), "rgbb/ggbr");
}

#[test]
fn pasted_text_that_begins_with_a_comment_is_no_path() {
    let mut window = Window::start();
    window.harness.event(Event::Paste("// my scramble\nR U R' F2".to_owned()));
    window.wait_for("Rubik's cube");
}
