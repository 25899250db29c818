//! Flow Free through the real binary: files, pictures and the game's own boards.

use image::{Rgb, RgbImage};
use serde_json::{Value, json};

use crate::command_line::assert_refused;
use crate::program::{Sandbox, renamed, rows};
use crate::shared::{self, table};

const LEVELS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/levels/flow");

/// Checks an answer by rules that share no code with the program.
#[track_caller]
fn verify(answer: &Value) {
    let mut cells: Vec<Vec<char>> = rows(&answer["board"]).iter().map(|row| row.chars().collect()).collect();
    for path in serde_json::from_value::<Vec<Vec<[usize; 2]>>>(answer["paths"].clone()).unwrap() {
        let marks: String =
            path.iter().map(|&[row, col]| std::mem::replace(&mut cells[row][col], ' ')).collect();
        let dot = marks.chars().next().filter(|dot| !". ".contains(*dot)).unwrap();
        assert_eq!(marks, format!("{dot}{}{dot}", ".".repeat(path.len() - 2)));
        assert!(
            path.windows(2)
                .all(|step| step[0][0].abs_diff(step[1][0]) + step[0][1].abs_diff(step[1][1]) == 1)
        );
    }
    assert!(cells.concat().iter().all(|&cell| cell == ' '), "{answer}");
}

#[test]
fn each_board_of_a_file_gets_its_own_answer() {
    let sandbox = Sandbox::new().with("boards.txt", "3 2\nA..\n..A\n\n# crossed\n2 2\nab\nba\n0 0\n");
    let run = sandbox.run("solve boards.txt --json --unique");
    let [touching, crossed] = &run.json()[..] else { panic!("{}", run.out) };
    verify(touching);
    assert_eq!(
        json!([touching["family"], touching["touching"], touching["unique"]]),
        json!(["flow", true, true])
    );
    assert_eq!((run.status, &crossed["status"]), (1, &json!("unsolvable")));

    assert_refused(&sandbox.run("solve boards.txt -o paths.txt"), "pick one with --number");
    assert_refused(&sandbox.run("solve boards.txt --number 3"), "only 2 puzzles");
    assert_refused(&sandbox.run("solve boards.txt --strategy beam"), "it has auto, search, sat");
}

#[test]
fn the_family_flag_settles_a_grid_that_could_be_either() {
    let sandbox = Sandbox::new().with("full.txt", "aabb").with("sparse.txt", "a.a");
    let family = |line: &str| sandbox.run(&format!("read --json {line}")).json()[0]["family"].clone();
    let lines = ["full.txt", "full.txt --family flow", "sparse.txt", "sparse.txt --family FLOOD"];
    assert_eq!(lines.map(family), ["flood", "flow", "flow", "flood"]);
    assert_refused(&sandbox.run("convert sparse.txt --family flood -o copy.txt"), "needs .toml");
}

#[test]
fn boards_and_solutions_survive_every_format() {
    let sandbox = Sandbox::new().with("board.txt", "\\.\"\"\n[..[\n\\.<<").with("wrong.txt", "0 0 RR");
    let board = |file: &str| sandbox.run(&format!("read {file} --json")).json()[0]["board"].clone();
    for copy in ["copy.toml", "copy.txt"] {
        sandbox.run(&format!("convert board.txt -o {copy}"));
        assert_eq!(board(copy), board("board.txt"));
    }

    let sandbox = sandbox.with("board.txt", "a..a\n<..<");
    let answer = sandbox.run("solve board.txt --json -o paths.txt").out;
    let sandbox = sandbox.with("answer.json", answer);
    for output in ["solved.toml", "solved.png", "solved.gif"] {
        assert_eq!(sandbox.run(&format!("solve board.txt -o {output}")).status, 0);
    }
    for solution in ["paths.txt", "answer.json", "solved.toml"] {
        assert!(
            sandbox.run(&format!("check board.txt {solution}")).out.contains("solves the level"),
            "{solution}"
        );
    }
    assert_eq!(sandbox.run("check board.txt wrong.txt --json").json()[0]["bad_move"], 1);
    let picture = image::open(sandbox.path("solved.png")).unwrap().into_rgb8();
    assert_eq!(
        picture[(picture.width() / 2, picture.height() / 4)],
        picture[(picture.width() / 8, picture.height() / 4)]
    );
}

#[test]
fn a_version_1_board_opens_whole() {
    let stored = include_str!("../fixtures/flow-v1.toml");
    let sandbox = Sandbox::new().with("old.toml", stored);
    assert_eq!(sandbox.run("check old.toml").status, 0);
    sandbox.run("convert old.toml -o new.toml");
    assert_eq!(std::fs::read_to_string(sandbox.path("new.toml")).unwrap(), stored);
}

/// A phone's screen with a board on it, painted without the program's own drawing code.
fn screenshot(rows: &[String], width: u32) -> RgbImage {
    let symbols = renamed(rows);
    let pitch = (width - 8) as f32 / rows[0].len() as f32;
    let top = 0.4 * width as f32;
    RgbImage::from_fn(width, 2 * width + 100, |x, y| {
        let (col, row) = ((x as f32 - 4.0) / pitch, (y as f32 - top) / pitch);
        let glow = Rgb([(x * 30 / width) as u8, 8, (y * 12 / width) as u8]);
        let near = |place: f32, count: usize| (-1.0 / pitch..count as f32 + 1.0 / pitch).contains(&place);
        let is_line = [col, row].iter().any(|place| (place - place.round()).abs() * pitch < 1.0);
        match (near(col, rows[0].len()) && near(row, rows.len()), is_line) {
            (false, _) => glow,
            (true, true) => Rgb([110, 110, 60]),
            (true, false) => match symbols[row as usize].as_bytes()[col as usize].checked_sub(b'a') {
                Some(pair) if (col.fract() - 0.5).hypot(row.fract() - 0.5) < 0.35 => {
                    Rgb([pair % 3, pair / 3 % 3, 2 - pair / 9].map(|level| 25 + 115 * level))
                }
                _ => glow,
            },
        }
    })
}

#[test]
fn pictures_of_the_built_in_boards_are_read_and_a_lone_dot_is_pointed_out() {
    let sandbox = Sandbox::new();
    let files = std::fs::read_dir(LEVELS).unwrap().map(|entry| entry.unwrap().path());
    for (board, (width, name)) in sandbox
        .run_with("read --json", files)
        .json()
        .iter()
        .zip([(720, "a.png"), (540, "b.jpg")].into_iter().cycle())
    {
        let truth = rows(&board["board"]);
        screenshot(&truth, width).save(sandbox.path(name)).unwrap();
        let answer = &sandbox.run(&format!("solve {name} --json")).json()[0];
        assert_eq!(renamed(&rows(&answer["board"])), renamed(&truth), "{}", board["file"]);
        verify(answer);
    }
    screenshot(&["a...a", "b...b", "..c..", ".....", "....."].map(String::from), 720)
        .save(sandbox.path("lone.png"))
        .unwrap();
    assert_refused(&sandbox.run("solve lone.png"), "row 2, column 2 has no single partner");
}

#[test]
fn the_real_boards_are_solved() {
    let Some(flow) = shared::folder("flow") else { return };
    let boards = table(&flow.join("expected.csv"));
    for (strategy, largest) in [("auto", 48), ("search", 25), ("sat", 12)] {
        let chosen: Vec<_> =
            boards.iter().filter(|row| row[1].parse::<usize>().unwrap() <= largest).collect();
        let files = chosen.iter().map(|row| flow.join(&row[0]));
        let answers = Sandbox::new()
            .run_with(&format!("solve --json --time-limit 600 --strategy {strategy}"), files)
            .json();
        assert_eq!(answers.len(), chosen.len());
        for (row, answer) in chosen.iter().zip(&answers) {
            if row[4] == "yes" { verify(answer) } else { assert_eq!(answer["status"], "unsolvable") }
        }
    }
}

#[test]
fn the_edge_cases_have_the_expected_numbers_of_solutions_under_both_rules() {
    let Some(flow) = shared::folder("flow") else { return };
    let expected = table(&flow.join("multi/expected.csv"));
    let files = ["edge_cases.txt", "app_8x8.txt"].map(|name| flow.join("multi").join(name));
    let answers = Sandbox::new().run_with("solve --json --unique --time-limit 600", files).json();
    assert_eq!(answers.len(), expected.len());
    for (row, answer) in expected.iter().zip(&answers) {
        let count =
            |key: &str| answer[key].as_bool().map_or("0", |is_unique| if is_unique { "1" } else { "many" });
        assert_eq!([count("unique_without_touching"), count("unique")], [&row[4], &row[5]], "{row:?}");
    }
}

#[test]
fn the_real_screenshots_are_read_and_a_covered_board_is_refused() {
    let Some(flow) = shared::folder("flow") else { return };
    for row in table(&flow.join("screenshots/expected.csv")) {
        let path = flow.join("screenshots").join(&row[0]);
        let answer = &Sandbox::new().run_with("read --json", [&path]).json()[0];
        match std::fs::read_to_string(path.with_extension("txt")) {
            Ok(truth) => assert_eq!(
                renamed(&rows(&answer["board"])),
                renamed(&truth.split_whitespace().collect::<Vec<_>>())
            ),
            Err(_) => assert!(answer["error"].is_string()),
        }
    }
}
