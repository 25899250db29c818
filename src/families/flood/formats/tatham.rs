//! The game IDs of Simon Tatham's Flood. It is played at the top left, within a limit that becomes the par.

use super::cells;
use crate::base::{Cell, Error};
use crate::families::flood::rules::level::MAX_PAR;
use crate::families::flood::{Level, MAX_SIDE, Rules};
use crate::family::{Format, Opened, opened};
use crate::text::tatham::{self, GameId};
use crate::text::{Reader, Role, is_number};

pub const FORMAT: Format = Format {
    name: "a game ID of Flood",
    variants: &[],
    parse: |reader| tatham::read(reader, "flood", fits, parse),
};

fn fits(id: &GameId, description: &str) -> bool {
    let Some((cells, limit)) = description.split_once(',') else { return false };
    let are_cells = cells.len() > 3 && cells.chars().all(|c| c.is_ascii_digit() || c.is_ascii_uppercase());
    id.parameters.contains('x') && are_cells && is_number(limit)
}

fn parse(reader: &mut Reader, id: &GameId) -> Result<Opened, Error> {
    let description = id.require_description(reader)?;
    let ([cols, rows], _) = id.size();
    let (written, limit) = description.split_once(',').unwrap_or((description, ""));
    let length = written.chars().count();
    if rows.max(cols) > MAX_SIDE {
        return Err(cells::too_large(reader, id.parameters));
    } else if length != rows * cols || length == 0 {
        let cause = format!("this ID has {length} cells, and its size calls for {}", rows * cols);
        return Err(reader.fault(description, cause));
    }
    let name = reader.begin_puzzle(id.written, length)?;
    let mut level = Level { name, ..cells::unbroken_level(reader, written, cols)? };
    if !limit.is_empty() {
        level.par = Some(reader.number(limit, Role::Rule, "a limit of moves", 0..=MAX_PAR)?);
    }
    let rules = Rules { start: Some(Cell::new(0, 0)), ..Rules::default() };
    level.board = level.board.with_rules(rules).map_err(Error::malformed)?;
    Ok(opened(level))
}
