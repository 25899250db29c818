//! The real screenshots and levels. They belong to others, so they live beside the project.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::Value;

pub fn kami() -> Option<PathBuf> {
    folder("kami")
}

/// The folder of one family's data. Without it a test says that it skips, or fails under CI.
pub fn folder(name: &str) -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(name);
    if !folder.is_dir() {
        assert!(std::env::var_os("CI").is_none(), "CI needs the test data in ../shared");
        // Written directly, because the test runner hides what a passing test prints.
        let test = std::thread::current().name().unwrap_or("this").to_owned();
        std::io::stderr().write_all(format!("skipping {test}: ../shared is absent\n").as_bytes()).unwrap();
        return None;
    }
    Some(folder)
}

/// Each screenshot of a board, with its truth.
pub fn screenshots(kami: &Path) -> Vec<(PathBuf, Value)> {
    let mut paths: Vec<PathBuf> =
        kami.join("screenshots").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension != "json"));
    paths.sort();
    let truth =
        |path: &Path| serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
    paths.into_iter().map(|path| (path.clone(), truth(&path))).collect()
}

/// Each level with the shortest length known for it.
pub fn levels(kami: &Path) -> Vec<(PathBuf, usize)> {
    let table = std::fs::read_to_string(kami.join("levels/best.csv")).unwrap();
    let row = |line: &str| {
        let fields: Vec<&str> = line.split(',').collect();
        (kami.join("levels").join(fields[0]), fields[4].parse().unwrap())
    };
    table.lines().skip(1).map(row).collect()
}

/// The rows of a CSV file with no quoted fields, without its header.
pub fn table(path: &Path) -> Vec<Vec<String>> {
    std::fs::read_to_string(path)
        .unwrap()
        .lines()
        .skip(1)
        .map(|line| line.split(',').map(String::from).collect())
        .collect()
}
