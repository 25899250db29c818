//! Running the real binary, and checking its answers by rules that share no code with it.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/sample.jpg");

/// An empty folder to run `pleat` in.
pub struct Sandbox(TempDir);

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pleat"));
        command
            .current_dir(self.0.path())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY")
            .env("NO_COLOR", "1");
        command
    }

    /// Runs the words of `line`, then `more`.
    pub fn run_with(&self, line: &str, more: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
        Run::of(self.command().args(line.split_whitespace()).args(more))
    }

    /// Runs the words of `line` with `input` on standard input.
    pub fn run_on(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        std::fs::write(self.path("input"), input).unwrap();
        let input = std::fs::File::open(self.path("input")).unwrap();
        Run::of(self.command().args(line.split_whitespace()).stdin(input))
    }

    pub fn run(&self, line: &str) -> Run {
        self.run_with(line, [""; 0])
    }
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }
    pub fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

pub fn rows(board: &Value) -> Vec<String> {
    serde_json::from_value(board["rows"].clone()).unwrap()
}

/// The rows with colours renamed in order of first appearance, so that boards can be compared.
pub fn renamed(rows: &[impl AsRef<str>]) -> Vec<String> {
    let mut seen = vec!['.'];
    let mut rename = |symbol| {
        if !seen.contains(&symbol) {
            seen.push(symbol);
        }
        ".abcdefghijklmnopqrstuvwxyz"
            .chars()
            .nth(seen.iter().position(|&known| known == symbol).unwrap())
            .unwrap()
    };
    rows.iter().map(|row| row.as_ref().chars().map(&mut rename).collect()).collect()
}

/// Replays an answer, and returns its length.
#[track_caller]
pub fn verified_length(answer: &Value) -> usize {
    let mut cells: Vec<Vec<char>> = rows(&answer["board"]).iter().map(|row| row.chars().collect()).collect();
    let is_square = answer["board"]["lattice"] == "square";
    let moves = answer["moves"].as_array().unwrap();
    for tap in moves {
        let [row, col] = ["row", "col"].map(|key| tap[key].as_u64().unwrap() as usize);
        let old = cells[row][col];
        let new = tap["color"].as_str().unwrap().parse().unwrap();
        assert!(old != '.' && old != new, "illegal move {tap} in {answer}");
        let mut pending = vec![(row, col)];
        while let Some((row, col)) = pending.pop() {
            if let Some(cell) =
                cells.get_mut(row).and_then(|cells| cells.get_mut(col)).filter(|cell| **cell == old)
            {
                *cell = new;
                pending.extend([(row.wrapping_sub(1), col), (row + 1, col)]);
                if is_square || (row + col) % 2 == 0 {
                    pending.push((row, col.wrapping_sub(1)));
                }
                if is_square || (row + col) % 2 == 1 {
                    pending.push((row, col + 1));
                }
            }
        }
    }
    let mut colors: Vec<char> = cells.concat().into_iter().filter(|&cell| cell != '.').collect();
    colors.dedup();
    assert_eq!(colors.len(), 1, "the moves do not solve {answer}");
    assert_eq!(answer["optimal"], answer["lower_bound"] == moves.len());
    moves.len()
}
