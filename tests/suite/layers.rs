//! The layout that docs/architecture.md describes: imports point down, and families keep to themselves.

use std::path::{Path, PathBuf};

/// From the top down. A folder may use those that come after it.
const LAYERS: [&str; 15] = [
    "api",
    "cli",
    "app/shell",
    "app/families",
    "app/views",
    "app/widgets",
    "app/session",
    "workbench",
    "families",
    "family",
    "vision",
    "graphics",
    "engine",
    "text",
    "base",
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// Each file without its tests, with each `crate::` path in it, both written as below `src/`.
fn imports() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut imports = Vec::new();
    for path in sources(&root) {
        let file = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.split("\nmod tests {").next().unwrap();
        for rest in code.split("crate::").skip(1).filter(|_| !file.contains("tests")) {
            imports
                .push((file.clone(), rest.split([';', ' ', '(', '\n']).next().unwrap().replace("::", "/")));
        }
    }
    assert!(imports.len() > 500);
    imports
}

fn layer(path: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| format!("{path}/").starts_with(&format!("{layer}/")))
}

fn family(path: &str) -> Option<&str> {
    path.trim_start_matches("app/").strip_prefix("families/")?.split(['/', ')']).next()
}

#[test]
fn imports_point_down() {
    for (file, used) in imports() {
        if let Some((own, other)) = layer(&file).zip(layer(&used)) {
            assert!(own <= other, "{file} uses {used}");
        }
    }
}

#[test]
fn only_a_family_itself_and_the_registry_name_it() {
    for (file, used) in imports() {
        // The library gives its callers each family's moves as types.
        let is_registry = file == "workbench/registry.rs" || file.starts_with("api/");
        assert!(
            family(&used).is_none() || family(&used) == family(&file) || is_registry,
            "{file} uses {used}"
        );
    }
}
