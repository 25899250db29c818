//! `pleat convert` and `pleat generate`, the commands that write levels.

use std::io;

use super::args::{ConvertArguments, GenerateArguments};
use super::console::Console;
use super::{read, searching};
use crate::base::files;
use crate::workbench::save;

pub fn convert(arguments: &ConvertArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_puzzle_output(arguments.output.as_deref(), &[&arguments.file]) {
        return Ok(());
    }
    let Some(loaded) = read::load_one(&arguments.file, &arguments.pick, false, console)? else {
        return Ok(());
    };
    let Some(output) = &arguments.output else { return console.print(loaded.puzzle.to_clipboard()) };
    if let Err(error) = save::puzzle(&loaded.puzzle, loaded.solution.as_ref(), output, console.registry) {
        console.report(error);
    } else if let Some(extension) = loaded.puzzle.family().export_named(&files::extension(output))
        && let Some(loss) = extension.loss
    {
        console.note(output, loss);
    }
    Ok(())
}

pub fn generate(arguments: &GenerateArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_puzzle_output(arguments.output.as_deref(), &[""; 0]) {
        return Ok(());
    }
    let options = arguments.to_options();
    for key in options.recipe.keys_outside(arguments.family.generator_flags()) {
        console.remark(format_args!("{} does not use --{key}", arguments.family.title));
    }
    let made = arguments.family.generate(&options, &arguments.limits.to_limits(), searching::interrupt());
    match (made, &arguments.output) {
        (Err(error), _) => console.report(error),
        (Ok((puzzle, solution)), Some(output)) => {
            save::puzzle(&puzzle, Some(&solution), output, console.registry)
                .unwrap_or_else(|error| console.report(error))
        }
        (Ok((puzzle, solution)), None) => console.print(puzzle.to_native(Some(&solution)).trim_end())?,
    }
    Ok(())
}
