//! Sliding and permutation puzzles through the real binary, with the games' own data.

use std::collections::HashMap;
use std::io::Read;

use serde_json::json;

use crate::command_line::assert_refused;
use crate::program::Sandbox;
use crate::shared::{self, table};

const HEADER: &str = "id,puzzle_type,solution_state,initial_state,num_wildcards";
const INFO: &str = "puzzle_type,allowed_moves\nring,\"{'t': [1, 2, 3, 0], 's': [1, 0, 2, 3]}\"\n";

/// Two puzzles whose moves are in a file beside them, with a long solution of each.
fn rings() -> Sandbox {
    let puzzles = format!("{HEADER}\n4,ring,A;B;C;D,D;A;B;C,0\n9,ring,A;B;C;D,B;A;C;D,2\n");
    Sandbox::new()
        .with("puzzles.csv", puzzles)
        .with("puzzle_info.csv", INFO)
        .with("long.csv", "id,moves\n4,-t.s.s.-t.-t\n9,s\n")
}

#[test]
fn a_submission_is_shortened_and_checked_and_may_be_gzipped() {
    let sandbox = rings();
    let run = sandbox.run("shorten puzzles.csv long.csv -o short.csv.gz");
    assert!(run.status == 0 && run.out.contains("from 6 moves to 1"), "{}{}", run.out, run.err);
    let mut text = String::new();
    flate2::read::GzDecoder::new(std::fs::File::open(sandbox.path("short.csv.gz")).unwrap())
        .read_to_string(&mut text)
        .unwrap();
    assert_eq!(text, "id,moves\n4,t\n9,\n");
    assert_eq!(
        sandbox
            .run("check puzzles.csv short.csv.gz --json")
            .json()
            .iter()
            .filter(|row| row["valid"] == true)
            .count(),
        2
    );

    sandbox.run("solve puzzles.csv -o solved.csv");
    assert_eq!(std::fs::read_to_string(sandbox.path("solved.csv")).unwrap(), text);
}

#[test]
fn a_faulty_submission_is_refused_with_its_place_and_nothing_is_written() {
    for (rows, cause) in [
        ("4,t.x\n9,s", "line 2, column 5: \"x\" is not a move"),
        ("4,t\n5,t", "line 3, column 1: no puzzle has this id"),
        ("4,t\n4,t", "line 3, column 1: this id is used twice"),
        ("4,t.t\n9,s", "ring #4: after the last move 4 places differ"),
    ] {
        let sandbox = rings().with("long.csv", format!("id,moves\n{rows}"));
        assert_refused(&sandbox.run("shorten puzzles.csv long.csv -o short.csv"), cause);
        assert!(!sandbox.path("short.csv").exists());
    }
    assert_refused(&rings().run("solve long.csv"), "those are in puzzles.csv");
    assert_refused(
        &rings().with("puzzle_info.csv", INFO.replace("3, 0", "3, 3")).run("solve puzzles.csv"),
        "puzzle_info.csv: line 2",
    );
}

#[test]
fn version_1_levels_open_whole_and_any_solution_can_be_pictured() {
    for stored in [include_str!("../fixtures/sliding-v1.toml"), include_str!("../fixtures/santa-v1.toml")] {
        let sandbox = Sandbox::new().with("old.toml", stored);
        assert_eq!(sandbox.run("check old.toml").status, 0);
        sandbox.run("convert old.toml -o new.toml");
        assert_eq!(std::fs::read_to_string(sandbox.path("new.toml")).unwrap(), stored);
        for picture in ["steps.png", "steps.gif"] {
            sandbox.run(&format!("solve old.toml -o {picture}"));
            assert!(
                image::open(sandbox.path(picture))
                    .unwrap()
                    .into_rgb8()
                    .pixels()
                    .any(|pixel| pixel.0 != [255; 3])
            );
        }
    }
}

#[test]
fn the_real_sliding_levels_are_proved_and_their_known_solutions_replay() {
    let Some(sliding) = shared::folder("sliding") else { return };
    let levels = table(&sliding.join("expected.csv"));
    let path = |row: &Vec<String>| sliding.join(format!("levels/{}.txt", row[0]));
    let quick: Vec<_> =
        levels.iter().filter(|row| row[4].parse().is_ok_and(|states: usize| states < 300_000)).collect();
    let answers =
        Sandbox::new().run_with("solve --json --time-limit 600", quick.iter().map(|row| path(row))).json();
    assert!(answers.len() == quick.len() && quick.len() > 270);
    for (row, answer) in quick.iter().zip(&answers) {
        assert_eq!(
            (answer["lower_bound"].to_string(), &answer["optimal"]),
            (row[2].clone(), &json!(true)),
            "{}",
            row[0]
        );
    }
    for row in &levels {
        let sandbox = Sandbox::new().with("moves.txt", &row[5]);
        assert_eq!(sandbox.run_with("check", [path(row), sandbox.path("moves.txt")]).status, 0, "{}", row[0]);
    }
}

#[test]
fn the_built_in_moves_replay_the_winners_and_the_small_puzzles_reach_their_optimum() {
    let Some(santa) = shared::folder("santa") else { return };
    let checked = Sandbox::new()
        .run_with("check --json", ["puzzles.csv", "best_submission.csv"].map(|name| santa.join(name)));
    assert_eq!((checked.status, checked.json().len()), (0, 398));

    let best: HashMap<String, String> = table(&santa.join("best.csv"))
        .into_iter()
        .filter(|row| row[5] == "yes")
        .map(|row| (row[0].clone(), row[3].clone()))
        .collect();
    let rows: Vec<String> = table(&santa.join("puzzles.csv"))
        .into_iter()
        .filter(|row| best.contains_key(&row[0]))
        .map(|row| row.join(","))
        .collect();
    let answers = Sandbox::new()
        .with("small.csv", format!("{HEADER}\n{}", rows.join("\n")))
        .run("solve small.csv --json --time-limit 600")
        .json();
    assert_eq!(answers.len(), 75);
    for answer in answers {
        assert_eq!(
            (&answer["lower_bound"].to_string(), &answer["optimal"]),
            (&best[&answer["id"].to_string()], &json!(true))
        );
    }
}
