//! What a family gets without any code of its own on the command line, shown with Lights Out.

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use super::{command_line, run_with};
use crate::families::lights_out::TWO_CORNERS;
use crate::workbench::{Registry, open};

fn run(line: &str, paths: &[&Path]) {
    let words = line.split(' ').map(OsString::from).chain(paths.iter().map(OsString::from));
    assert_eq!(run_with(Registry::with_lights_out(), words), ExitCode::SUCCESS, "{line}");
}

#[test]
fn a_new_family_brings_its_flags_and_its_kind_of_file() {
    let registry = Registry::with_lights_out();
    let folder = tempfile::tempdir().unwrap();
    let made = folder.path().join("made.lights");
    run("pleat generate --family lights-out --presses 9 --output", &[&made]);
    assert_eq!(std::fs::read_to_string(&made).unwrap(), "*-*-*-*-*");
    assert_eq!(open::files_in(folder.path(), registry).unwrap(), [made.as_path()]);

    let given = folder.path().join("given.txt");
    std::fs::write(&given, TWO_CORNERS).unwrap();
    run("pleat convert --light-all --output", &[&made, &given]);
    assert_eq!(std::fs::read_to_string(&made).unwrap(), "--*-*-*--");
}

#[test]
fn the_help_has_all_that_a_new_family_declares() {
    let mut program = command_line(Registry::with_lights_out());
    program.clone().debug_assert();
    let mut help = |command| program.find_subcommand_mut(command).unwrap().render_help().to_string();
    assert!(help("generate").contains("lights-out: how many cells are pressed"));
    assert!(help("solve").contains("lights-out: auto, counting"));
    assert!(help("check").contains("--light-all"));
}
