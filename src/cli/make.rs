//! `pleat convert` and `pleat generate`, the commands that write levels.

use std::io;

use super::args::{ConvertArguments, GenerateArguments};
use super::console::Console;
use super::{read, searching};
use crate::base::Error;
use crate::workbench::Registry;
use crate::workbench::save::{self, Format, PuzzleFormat};

pub fn convert(arguments: &ConvertArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<PuzzleFormat>(arguments.output.as_deref(), &[&arguments.file]) {
        return Ok(());
    }
    let Some(loaded) = read::load_one(&arguments.file, &arguments.pick, false, console)? else {
        return Ok(());
    };
    let Some(output) = &arguments.output else { return console.print(loaded.puzzle.to_clipboard()) };
    if let Err(error) = save::puzzle(&loaded.puzzle, loaded.solution.as_ref(), output, Registry::standard()) {
        console.report(error);
    } else if let Ok(Some(loss)) = PuzzleFormat::of(output).map(PuzzleFormat::loss) {
        console.note(output, loss);
    }
    Ok(())
}

pub fn generate(arguments: &GenerateArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<PuzzleFormat>(arguments.output.as_deref(), &[""; 0]) {
        return Ok(());
    }
    let options = arguments.to_options();
    let family = arguments.family.info();
    let checked = match options.rule_options.fill {
        Some(_) => Err(Error::usage("generated boards are always filled; convert one with --no-fill")),
        None => family.check_rules(&options.rule_options),
    };
    if let Err(error) = checked {
        console.report(error);
        return Ok(());
    }
    let made = arguments.family.generate(&options, &arguments.limits.to_limits(), searching::interrupt());
    match (made, &arguments.output) {
        (Err(error), _) => console.report(error),
        (Ok((puzzle, solution)), Some(output)) => {
            save::puzzle(&puzzle, Some(&solution), output, Registry::standard())
                .unwrap_or_else(|error| console.report(error))
        }
        (Ok((puzzle, solution)), None) => console.print(puzzle.to_native(Some(&solution)).trim_end())?,
    }
    Ok(())
}
