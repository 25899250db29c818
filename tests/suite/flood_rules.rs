//! `--start`, `--target` and `--wall`, and the benchmarks of classic Flood-It.

use serde_json::json;

use crate::command_line::assert_refused;
use crate::program::{Sandbox, verified_length};
use crate::shared;

#[test]
fn each_flag_changes_the_answer_and_is_named_in_it() {
    let sandbox = Sandbox::new().with("row.txt", "RBRGR");
    for (flags, length, words) in [
        ("", 2, "2 moves, proved shortest, tapping any region"),
        ("--start top-left", 4, "4 moves, proved shortest, flooding from the top left"),
        ("--start center", 3, "flooding from the centre"),
        ("--start 0,1", 3, "flooding from row 0, column 1"),
        ("--target blue", 3, "tapping any region, ending in blue"),
        ("--target yellow --start 0,4", 5, "ending in yellow (a colour that no cell has)"),
        ("--wall G", 1, "with green as walls"),
    ] {
        let answer = &sandbox.run(&format!("solve row.txt --json {flags}")).json()[0];
        assert_eq!(verified_length(answer), length, "{flags}");
        let run = sandbox.run(&format!("solve row.txt {flags}"));
        assert!(run.out.contains(words), "{flags}: {}", run.out);
        assert_eq!((run.out + &run.err).contains("add --start top-left"), flags.is_empty(), "{flags}");
    }
    let board =
        &sandbox.run("read row.txt --json --start top-right --target B --wall green").json()[0]["board"];
    assert_eq!(
        [&board["start"], &board["target"], &board["rows"]],
        [&json!([0, 4]), &json!("B"), &json!(["RBR.R"])]
    );
}

#[test]
fn rules_that_cannot_be_met_are_unsolvable_and_rules_that_make_no_sense_are_refused() {
    let sandbox = Sandbox::new().with("row.txt", "RBGRB");
    let run = sandbox.run("solve row.txt --start top-left --wall green");
    assert!(
        run.status == 1 && run.out.contains("Proved unsolvable, flooding from the top left"),
        "{}",
        run.out
    );
    assert_refused(&sandbox.run("solve row.txt --start 3,0"), "no cell at row 3, column 0");
    assert_refused(&sandbox.run("solve row.txt --start middle"), "top-left, top-right");
    assert_refused(&sandbox.run("solve row.txt --wall pink"), "not a colour of this level");
    assert_refused(&sandbox.run("solve row.txt --wall red --target red"), "cannot also be a wall");
}

#[test]
fn a_level_stores_its_rules_and_a_flag_overrules_them() {
    let sandbox = Sandbox::new().with("row.txt", "RBRGR").with("free.txt", "0 1 R\n0 3 R");
    sandbox.run("convert row.txt --start top-left --target green -o ruled.toml");
    sandbox.run("convert ruled.toml --start any --target any -o plain.toml");
    let version =
        |name| std::fs::read_to_string(sandbox.path(name)).unwrap().lines().next().map(str::to_owned);
    assert_eq!(
        [version("ruled.toml"), version("plain.toml")].map(Option::unwrap),
        ["version = 2", "version = 1"]
    );

    assert_eq!(verified_length(&sandbox.run("solve ruled.toml --json").json()[0]), 5);
    assert_eq!(sandbox.run("check plain.toml free.txt").status, 0);
    assert_eq!(sandbox.run("check ruled.toml free.txt --json").json()[0]["bad_move"], 1);
    assert_refused(&sandbox.run("convert ruled.toml -o ruled.txt"), "needs .toml");
}

#[test]
fn the_classic_benchmarks_are_proved_at_their_published_lengths() {
    let Some(flood) = shared::folder("flood") else { return };
    for name in ["14x14-6", "10x10-15", "24x24-4", "19x19-6-centre"] {
        let table = std::fs::read_to_string(flood.join(format!("classic/{name}.csv"))).unwrap();
        let sandbox = Sandbox::new().with("some.csv", table.lines().take(6).collect::<Vec<_>>().join("\n"));
        let answers = sandbox.run("solve some.csv --json --time-limit 600").json();
        assert_eq!(answers.len(), 5);
        for answer in answers {
            assert!(
                answer["optimal"] == true && answer["board"]["par"] == verified_length(&answer),
                "{name}"
            );
        }
    }
}
