//! The real game's screenshots and levels.

use crate::program::{Sandbox, renamed, rows, verified_length};
use crate::shared;

#[test]
fn every_screenshot_gives_its_true_board_and_a_solution_within_par() {
    let Some(kami) = shared::kami() else { return };
    let screenshots = shared::screenshots(&kami);
    let answers = Sandbox::new()
        .run_with("solve --json --node-limit 60000 --time-limit 600", screenshots.iter().map(|shot| &shot.0))
        .json();
    assert_eq!(answers.len(), screenshots.len());
    for ((path, truth), answer) in screenshots.iter().zip(answers) {
        let board = &answer["board"];
        assert_eq!(
            (&board["lattice"], &board["par"]),
            (&truth["lattice"], &truth["par"]),
            "{}",
            path.display()
        );
        assert_eq!(renamed(&rows(board)), rows(truth), "{}", path.display());
        // In mid-game the counter shows the moves left, and those need not be enough.
        let par = truth["par"].as_u64().filter(|_| !path.to_string_lossy().contains("midgame"));
        assert!(verified_length(&answer) as u64 <= par.unwrap_or(u64::MAX), "{}", path.display());
    }
}

#[test]
fn menus_are_refused() {
    let Some(kami) = shared::kami() else { return };
    let menus = kami.join("screenshots/not-boards").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let run = Sandbox::new().run_with("read", menus);
    assert_eq!((run.status, run.err.matches("looks like a menu").count()), (2, 5), "{}", run.err);
}

#[test]
fn every_level_is_solved_at_its_best_known_length_and_most_are_proved() {
    let Some(kami) = shared::kami() else { return };
    let levels = shared::levels(&kami);
    let answers = Sandbox::new()
        .run_with("solve --json --node-limit 200000 --time-limit 600", levels.iter().map(|level| &level.0))
        .json();
    assert_eq!(answers.len(), levels.len());
    for ((path, best), answer) in levels.iter().zip(&answers) {
        assert_eq!(verified_length(answer), *best, "{}", path.display());
    }
    // Threegrid4, Threegrid6 and P39 need more nodes than a quick test can give.
    assert!(answers.iter().filter(|answer| answer["optimal"] == false).count() <= 3);
}
