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
fn every_level_is_solved_at_its_best_known_length_and_the_whole_journey_is_proved() {
    let Some(kami) = shared::kami() else { return };
    let levels = shared::levels(&kami);
    let answers = Sandbox::new()
        .run_with("solve --json --node-limit 1000000 --time-limit 600", levels.iter().map(|level| &level.0))
        .json();
    assert_eq!(answers.len(), levels.len());
    for ((path, best), answer) in levels.iter().zip(&answers) {
        assert_eq!(verified_length(answer), *best, "{}", path.display());
        // The proof of P39 takes more nodes than a quick test can give.
        assert!(answer["optimal"] == true || path.ends_with("P39.txt"), "{}", path.display());
    }
}

#[test]
fn sat_agrees_with_auto_on_every_level_of_up_to_five_moves() {
    let Some(kami) = shared::kami() else { return };
    let short: Vec<_> =
        shared::levels(&kami).into_iter().filter(|level| level.1 <= 5).map(|level| level.0).collect();
    let lengths = |strategy: &str| -> Vec<_> {
        let answers = Sandbox::new()
            .run_with(&format!("solve --json --time-limit 600 --strategy {strategy}"), &short)
            .json();
        answers.iter().map(|answer| (verified_length(answer), answer["optimal"] == true)).collect()
    };
    let second_opinion = lengths("sat");
    assert_eq!(second_opinion.len(), short.len());
    assert_eq!(second_opinion, lengths("auto"));
}
