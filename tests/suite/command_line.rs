use std::process::Stdio;

use image::AnimationDecoder;
use serde_json::json;

use crate::program::{Run, SAMPLE, Sandbox, verified_length};

#[track_caller]
pub fn assert_refused(run: &Run, cause: &str) {
    assert_eq!(run.status, 2, "{}", run.err);
    assert!(run.err.contains(cause), "expected \"{cause}\" in: {}", run.err);
}

#[test]
fn a_screenshot_is_solved_in_plain_words() {
    let run = Sandbox::new().run_with("solve", [SAMPLE]);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    assert!(
        run.out.contains("13 moves, proved shortest (par 13)") && run.out.contains("  13. row"),
        "{}",
        run.out
    );
}

/// Scripts depend on these keys, so none may ever go or change its meaning.
#[test]
fn json_has_the_released_keys() {
    let answer =
        Sandbox::new().with("row.txt", "ab.a").run("solve row.txt --json --family flood").json().remove(0);
    let expected = json!({
        "file": "row.txt", "family": "flood", "status": "solved", "lower_bound": 1, "optimal": true,
        "stopped": null, "uncertain": [], "moves": [{"row": 0, "col": 1, "color": "a"}],
        "board": {"lattice": "square", "rows": ["ab.a"], "par": null, "start": null, "target": null,
            "palette": {"a": "#d8434a", "b": "#ecdfc3"}},
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&answer[key], value, "{key}");
    }
    assert!(answer["seconds"].is_f64() && answer["nodes"].is_u64());
}

#[test]
fn each_bad_file_is_explained_and_does_not_stop_the_rest() {
    let sample = std::fs::read(SAMPLE).unwrap();
    let sandbox = Sandbox::new()
        .with("empty", "")
        .with("cut.jpg", &sample[..sample.len() - 500])
        .with("ragged", "abc\nab");
    let run = sandbox.with("BM.png", "BMB").run("solve missing empty cut.jpg . ragged BM.png --json");

    let answers = run.json();
    let causes = ["no such file", "empty", "cut short", "a folder", "line 2, column 2"];
    for (answer, cause) in answers.iter().zip(causes) {
        assert!(answer["error"].as_str().unwrap().contains(cause), "{answer}");
    }
    assert_eq!((run.status, answers.len(), verified_length(&answers[5])), (2, 6, 1));
}

#[test]
fn no_answer_within_the_limits_is_unknown_with_status_1() {
    let run = Sandbox::new().run_with("solve --json --node-limit 1", [SAMPLE]);
    let answer = &run.json()[0];
    assert_eq!(
        (run.status, &answer["status"], &answer["stopped"]),
        (1, &json!("unknown"), &json!("node_limit"))
    );
    assert_eq!(answer["optimal"], false);
}

#[test]
fn moves_stops_at_the_first_answer_that_short() {
    let answer = &Sandbox::new().run_with("solve --json --moves 30", [SAMPLE]).json()[0];
    assert!(verified_length(answer) <= 30);
    assert_eq!(answer["stopped"], "short_enough");
}

#[test]
fn a_solution_exports_as_a_sheet_and_an_animation() {
    let sandbox = Sandbox::new().with("level.txt", "RGB");
    assert_eq!(sandbox.run("solve level.txt --output steps.PNG").status, 0);
    assert_eq!(sandbox.run("solve level.txt --output steps.gif").status, 0);

    let sheet = image::open(sandbox.path("steps.PNG")).unwrap().into_rgb8();
    assert!(sheet.pixels().any(|pixel| pixel.0 == [0xd8, 0x43, 0x4a]));
    let gif = std::io::Cursor::new(std::fs::read(sandbox.path("steps.gif")).unwrap());
    let frames = image::codecs::gif::GifDecoder::new(gif).unwrap().into_frames().collect_frames().unwrap();
    assert!(frames.len() > 3 && frames[0].buffer() != frames[frames.len() - 1].buffer());
}

#[test]
fn a_board_that_was_read_can_be_saved_and_solved() {
    let sandbox = Sandbox::new();
    let read = sandbox.run_with("read --json --output level.txt", [SAMPLE]).json().remove(0);
    let solved = sandbox.run("solve level.txt --json").json().remove(0);
    assert_eq!(read["board"]["rows"], solved["board"]["rows"]);
    assert_eq!(verified_length(&solved), 13);
}

#[test]
fn bad_usage_is_refused() {
    let sandbox = Sandbox::new().with("a.txt", "ab").with("shot.png", "ab");
    assert_refused(&sandbox.run("solve a.txt --output steps.doc"), "must end in one of");
    assert_refused(&sandbox.run("solve a.txt a.txt --output steps.png"), "give it one file");
    assert_refused(&sandbox.run("solve shot.png --output ./shot.png"), "would overwrite the input");
    let unsaved = sandbox.run("solve a.txt --output nowhere/steps.png");
    assert_refused(&unsaved, "its folder does not exist");
    assert!(unsaved.out.is_empty(), "no search is run for an answer that cannot be saved");
    assert_refused(&sandbox.run("solve a.txt --time-limit -1"), "a number of seconds");
    assert_refused(&sandbox.run("solve a.txt --time-limit NaN"), "a number of seconds");
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_the_user_is_pointed_to_solve() {
    assert_refused(&Sandbox::new().run(""), "`pleat solve FILE` works without one");
}

#[test]
fn a_closed_pipe_ends_quietly_and_costs_no_output_file() {
    for command in ["solve", "compare"] {
        let sandbox = Sandbox::new().with("row.txt", "abaca");
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = sandbox
            .command()
            .args([command, "row.txt", "-o", "out.png"])
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
        assert!(sandbox.path("out.png").exists(), "{command}");
    }
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let run = Sandbox::new().run_with("completions", [shell]);
        assert!(run.status == 0 && run.out.contains("shorten") && run.out.contains("time-limit"), "{shell}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_the_best_answer_so_far() {
    let mut rng = fastrand::Rng::with_seed(1);
    let row = |_| (0..20).map(|_| rng.char('a'..='f')).chain(['\n']).collect::<String>();
    let sandbox = Sandbox::new().with("hard.txt", (0..20).map(row).collect::<String>());
    let flags = ["solve", "hard.txt", "--json", "--time-limit", "600", "--threads", "4"];
    let child = sandbox.command().args(flags).stdout(Stdio::piped()).spawn().unwrap();
    // The workers start only after the first answer.
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 4 {
        std::thread::yield_now();
    }
    let signal = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    let answer = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert!(verified_length(&answer) > 0 && answer["stopped"] == "requested" && answer["optimal"] == false);
}

#[cfg(unix)]
#[test]
fn the_first_ctrl_c_ends_the_opening_of_a_file() {
    use std::io::Write;

    let sandbox = Sandbox::new();
    let mut child = sandbox.command().args(["solve", "-"]).stdin(Stdio::piped()).spawn().unwrap();
    // More than a pipe holds, so the program is reading once this is written. The input never ends.
    let mut input = child.stdin.take().unwrap();
    input.write_all("ab\n".repeat(50_000).as_bytes()).unwrap();
    let signal = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_generator_says_which_flags_it_does_not_use() {
    let run = Sandbox::new().run("generate --family flow --rows 5 --style rings --seed 1");
    assert_eq!((run.status, run.err.trim()), (0, "note: Flow Free does not use --style"));
}
