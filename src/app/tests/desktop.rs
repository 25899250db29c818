//! What any desktop app must get right: dialogs, the clipboard, and windows of every size.

use std::rc::Rc;

use eframe::egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::shell::dialog::{Purpose, Reply};
use crate::workbench::Registry;

#[test]
fn a_name_without_its_extension_replaces_no_file_unasked() {
    let mut window = Window::editing("abb");
    let old = window.file("old 1.5.toml", "precious");
    window.press(Modifiers::COMMAND, Key::S);
    let reply = Purpose::Save.reply_to(&old.with_file_name("old 1.5"));
    window.app_mut().take_reply(reply);
    window.settle();
    assert!(window.shows("old 1.5.toml exists") && std::fs::read(&old).unwrap() == b"precious");
    window.click("Replace");
    assert!(std::fs::read_to_string(old).unwrap().contains("\nabb\n"));
}

#[test]
fn a_save_writes_what_was_open_when_it_was_asked_for() {
    let mut window = Window::editing("abb");
    let other = window.file("other.txt", "abcab");
    let path = window.folder.path().join("kept.toml");
    window.press(Modifiers::COMMAND, Key::S);
    window.app_mut().open(other);
    window.wait_until(|window| window.rows() == "abcab");
    window.app_mut().take_reply(Reply::Chosen(path.clone()));
    assert!(std::fs::read_to_string(path).unwrap().contains("\nabb\n"));
    assert!(window.app().document.origin().file.is_none());
}

#[test]
fn a_cancelled_save_says_so() {
    let mut window = Window::start();
    window.press(Modifiers::COMMAND, Key::S);
    window.click("Cancel");
    assert!(window.shows("Nothing was saved"));
}

#[test]
fn the_locks_of_killed_runs_are_cleared_away() {
    let window = Window::start();
    let stale = window.file("home/unsaved/0123456789abcdef.lock", "");
    let _window = window.restart();
    assert!(!stale.exists());
    assert_eq!(stale.parent().unwrap().read_dir().unwrap().count(), 1, "the new run keeps its own");
}

#[test]
fn a_file_that_a_file_manager_pastes_as_text_is_opened() {
    let mut window = Window::start();
    let path = window.file("my level.txt", "abcab");
    let address =
        format!("x-special/nautilus-clipboard\ncopy\nfile://{}\n", path.display()).replace(' ', "%20");
    window.harness.event(Event::Paste(address));
    window.wait_until(|window| window.rows() == "abcab");
}

#[test]
fn no_answer_shows_when_the_file_named_at_the_start_fails_to_open() {
    let folder = Rc::new(tempfile::tempdir().unwrap());
    let mut window = Window::start_on(Some(folder.path().join("missing.png")), folder, Registry::standard());
    window.wait_until(|window| !window.app().solving.is_running());
    assert!(window.shows("no such file") && !window.shows("proved") && !window.shows("Board pane"));
    window.click("Show the sample");
    window.wait_for("proved shortest");
}

#[test]
fn the_size_that_is_remembered_does_not_depend_on_the_zoom() {
    let mut window = Window::start();
    window.harness.ctx.set_zoom_factor(2.0);
    window.harness.set_size([640.0, 410.0].into());
    window.settle();
    assert_eq!(window.app().settings.window_size, Some([1280.0, 820.0]));
}

#[test]
fn a_square_board_is_the_largest_thing_in_a_window_of_any_size() {
    let mut window = Window::start();
    window.open("square.txt", "abcabc\nbbacca\ncabbac\naccaba\nbacbcc\ncbaacb");
    for (size, least) in [([1280.0, 820.0], 580.0), ([680.0, 720.0], 320.0)] {
        window.harness.set_size(size.into());
        window.settle();
        let [board, graph, tab] = ["Board pane", "Region graph pane", "Compare"]
            .map(|name| window.harness.get_by_label(name).rect());
        assert!(
            board.width() > least && graph.width() < board.width() && !graph.intersects(board),
            "{board:?}"
        );
        assert!(tab.right() < size[0]);
    }
}
