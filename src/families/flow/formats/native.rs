//! A Flow board in Pleat's own format.

use super::{paths, plain};
use crate::base::files::native::{self, Entry, Table, block, quoted};
use crate::base::files::text::content_lines;
use crate::base::{Cell, Error, Place};
use crate::families::flow::rules::level::EMPTY_SYMBOL;
use crate::families::flow::{Level, Solution};
use crate::family::Stored;

const KEYS: [&str; 8] = ["version", "family", "name", "fill", "holes", "grid", "solution", "palette"];

pub fn parse(mut table: Table) -> Result<Stored<Level>, Error> {
    table.allow_only(&KEYS)?;
    let mut level = table
        .require("grid")?
        .read_block(|text, block| plain::parse_rows(text, content_lines(block), None))?;
    level.name = table.take_name()?;
    level.must_fill = table.take("fill").map(|fill| fill.boolean()).transpose()?.unwrap_or(true);
    if let Some(entry) = table.take("holes") {
        level = level.with_holes(entry.read_block(parse_holes)?).map_err(|error| entry.fault(error))?;
    }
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

/// A row and a column on each line.
fn parse_holes(text: &str, block: &str) -> Result<Vec<Cell>, Error> {
    let read = |line: &str| {
        let cell = line
            .split_once(' ')
            .and_then(|(row, col)| Some(Cell::new(row.parse().ok()?, col.trim().parse().ok()?)));
        cell.ok_or_else(|| Place::of_slice(text, line).error("expected a row and a column"))
    };
    content_lines(block).map(read).collect()
}

pub fn write(level: &Level, solution: Option<&Solution>) -> String {
    // Without the newer keys, an older Pleat can read the file too.
    let mut text = native::header_of_version(
        if level.must_fill && level.holes().is_empty() { 1 } else { 2 },
        "flow",
        &level.name,
    );
    if !level.must_fill {
        text += "fill = false\n";
    }
    text += &block("grid", &(level.rows_with(EMPTY_SYMBOL).join("\n") + "\n"));
    if !level.holes().is_empty() {
        text += &block(
            "holes",
            &level.holes().iter().map(|hole| format!("{} {}\n", hole.row, hole.col)).collect::<String>(),
        );
    }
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
