//! The search signature: what each strategy does on the bundled levels, on one thread under a node limit.
//!
//! A clean-up must leave `tests/signature.txt` as it is. A change that is meant to alter a search
//! rewrites it with `UPDATE_SNAPSHOTS=1`, and the commit shows the difference.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use crate::program::Sandbox;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const CONSTRAINTS: &str = "auto search sat guided binarized multi-valued";

/// A folder, strategies, and a node limit, which is low where nodes are slow. The `auto` of
/// permutation puzzles is left out: it shares time among its methods by the clock.
const RUNS: [(&str, &str, u32); 12] = [
    ("levels", "auto", 100_000),
    ("levels", "article sat", 300),
    ("levels", "bfs dfs degree centrality model best-first beam", 20),
    ("levels/rules", "auto", 100_000),
    ("levels/rules", "article sat", 300),
    ("levels/rules", "bfs dfs degree centrality model best-first beam", 20),
    ("levels/flow", "auto search sat", 20_000),
    ("levels/sliding", "bfs mitm beam", 20_000),
    ("levels/santa", "bfs mitm beam", 20_000),
    ("levels/sudoku", CONSTRAINTS, 20_000),
    ("levels/futoshiki", CONSTRAINTS, 20_000),
    ("levels/coloring", CONSTRAINTS, 20_000),
];

#[test]
fn every_strategy_expands_the_same_nodes_as_before() {
    let mut signature = String::new();
    for (folder, strategies, limit) in RUNS {
        let entries = Path::new(ROOT).join(folder).read_dir().unwrap();
        let mut files: Vec<PathBuf> =
            entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
        files.sort();
        for strategy in strategies.split(' ') {
            let line = format!(
                "solve --json --threads 1 --time-limit inf --node-limit {limit} --strategy {strategy}"
            );
            let answers = Sandbox::new().run_with(&line, &files).json();
            assert_eq!(answers.len(), files.len());
            // A search that meets the limit always has the same count, so its answer and bound are pinned too.
            let (mut nodes, mut checksum) = (0, crc32fast::Hasher::new());
            for answer in answers {
                nodes += answer["nodes"].as_u64().unwrap();
                for key in ["status", "nodes", "lower_bound", "moves", "paths", "values"] {
                    checksum.update(answer[key].to_string().as_bytes());
                }
            }
            writeln!(signature, "{folder} {strategy}: {nodes} nodes, answers {:08x}", checksum.finalize())
                .unwrap();
        }
    }
    let path = Path::new(ROOT).join("tests/signature.txt");
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(&path, &signature).unwrap();
    }
    let expected = std::fs::read_to_string(path).unwrap();
    assert_eq!(signature.lines().collect::<Vec<_>>(), expected.lines().collect::<Vec<_>>());
}
