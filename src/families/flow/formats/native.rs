//! A Flow board in Pleat's own format.

use super::{grids, paths};
use crate::base::Error;
use crate::base::files::native::{self, Entry, Table, block, quoted};
use crate::base::files::text::content_lines;
use crate::families::flow::{Level, Solution};
use crate::family::Stored;

const KEYS: [&str; 6] = ["version", "family", "name", "grid", "solution", "palette"];

pub fn parse(mut table: Table) -> Result<Stored<Level>, Error> {
    table.allow_only(&KEYS)?;
    let mut level = table
        .require("grid")?
        .read_block(|text, block| grids::parse_rows(text, content_lines(block), None))?;
    level.name = table.take_name()?;
    for color in
        table.take("palette").map(Entry::table).transpose()?.into_iter().flat_map(|table| table.entries)
    {
        let place = level.pairs().iter().position(|pair| color.key.parse() == Ok(pair.symbol));
        let place = place.ok_or_else(|| {
            color.key_fault(format!(
                "\"{:.30}\" is no symbol of the grid; other keys go above [palette]",
                color.key
            ))
        })?;
        let rgb = color.string()?.parse().map_err(|cause| color.fault(cause))?;
        level = level.edited(|pairs| pairs[place].rgb = rgb).map_err(Error::malformed)?;
    }
    let solution = table.take("solution").map(|entry| entry.read_block(paths::parse_lines)).transpose()?;
    Ok(Stored { puzzle: level, solution: solution.map(Solution::from) })
}

pub fn write(level: &Level, solution: Option<&Solution>) -> String {
    let mut text = native::header("flow", &level.name) + &block("grid", &(level.rows().join("\n") + "\n"));
    text.extend(
        solution.map(|solution| {
            format!("{}\n{}", paths::LEGEND, block("solution", &paths::lines(&solution.paths)))
        }),
    );
    text.push_str("\n[palette]\n");
    text.extend(
        level.pairs().iter().map(|pair| format!("{} = \"{}\"\n", quoted(&pair.symbol.to_string()), pair.rgb)),
    );
    text
}
