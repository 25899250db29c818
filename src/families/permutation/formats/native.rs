//! Sliding and permutation puzzles in Pleat's own format.

use std::sync::Arc;

use super::{dice, moves};
use crate::base::files::native::{self, Entry, Table, block, quoted};
use crate::base::files::text::content_lines;
use crate::base::{Error, Place, count};
use crate::families::permutation::rules::rubik;
use crate::families::permutation::rules::sliding::{Design, Rules, Tile};
use crate::families::permutation::{Form, Level, Mechanism, Move, MoveSet};
use crate::family::Stored;
use crate::text::number;

const SLIDING_KEYS: [&str; 8] = ["version", "family", "name", "par", "rules", "start", "goal", "solution"];
const SANTA_KEYS: [&str; 11] =
    ["version", "family", "name", "par", "type", "id", "wildcards", "start", "goal", "solution", "moves"];
const MOVES_PER_LINE: usize = 24;

pub fn parse_sliding(mut table: Table) -> Result<Stored<Level>, Error> {
    table.allow_only(&SLIDING_KEYS)?;
    let start = table.require("start")?;
    let goal = table.require("goal")?;
    let rules = table.require("rules")?;
    let starts = start.read_block(read_board)?;
    let goals = goal.read_block(read_board)?;
    if goals.first().map(Vec::len) != starts.first().map(Vec::len) {
        return Err(goal.fault("the goal is not as wide as the start"));
    }
    let (rows, cols) = (starts.len(), starts.first().map_or(0, Vec::len));
    let rules = rules.read_block(|text, line| Rules::parse(rows, cols, text, line))?;
    let level = Design { rules, boards: [starts.concat(), goals.concat()] }
        .level()
        .map_err(|fault| start.fault(fault))?;
    finish(level, table)
}

fn read_board(text: &str, block: &str) -> Result<Vec<Vec<Tile>>, Error> {
    let mut rows: Vec<Vec<Tile>> = Vec::new();
    for line in content_lines(block) {
        let row = dice::read_tiles(text, line.split(','))?;
        if let Some(first) = rows.first().filter(|first| first.len() != row.len()) {
            return Err(Place::of_slice(text, line).error(format!(
                "this row has {}, but the first has {}",
                count(row.len(), "cell"),
                first.len()
            )));
        }
        rows.push(row);
    }
    Ok(rows)
}

pub fn parse_santa(mut table: Table) -> Result<Stored<Level>, Error> {
    table.allow_only(&SANTA_KEYS)?;
    let kind = table.require("type")?;
    let set = match table.take("moves") {
        Some(moves) => read_moves(kind.string()?, moves)?,
        None if kind.string()?.eq_ignore_ascii_case(rubik::KIND) => rubik::FACE_TURNS.clone(),
        None => Form::named(kind.string()?)
            .ok_or_else(|| kind.fault("this type is not built in, so the file needs [moves]"))?
            .move_set(),
    };
    let start = table.require("start")?;
    let goal = table.require("goal")?;
    let [starts, goals] =
        [start.string()?, goal.string()?].map(|state| state.split(';').map(str::trim).collect::<Vec<_>>());
    let level = set.level(&starts, &goals).map_err(|fault| start.fault(fault))?;
    let id = table.take_number("id")?;
    let wildcards = table.take_number("wildcards")?.unwrap_or(0);
    finish(Level { id, wildcards, ..level }, table)
}

fn read_moves(kind: &str, moves: Entry) -> Result<Arc<MoveSet>, Error> {
    let empty = moves.fault("[moves] is empty");
    let entries = moves.table()?.entries;
    let read = |entry: &Entry| {
        let sources = entry.read_block(|text, list| {
            list.split_whitespace().map(|word| number(text, word, "a place", 0..=u32::MAX as usize)).collect()
        })?;
        Ok::<_, Error>((entry.key.clone(), sources))
    };
    let set = MoveSet::new(kind, entries.iter().map(read).collect::<Result<_, _>>()?);
    set.map(Arc::new)
        .map_err(|(number, cause)| entries.get(number).map_or(empty, |entry| entry.key_fault(cause)))
}

/// Reads the keys that both families have.
fn finish(level: Level, mut table: Table) -> Result<Stored<Level>, Error> {
    let level = Level { name: table.take_name()?, par: table.take_number("par")?, ..level };
    let read =
        |entry: Entry| entry.read_block(|text, block| moves::parse_block(text, block, &level.mechanism));
    Ok(Stored { solution: table.take("solution").map(read).transpose()?, puzzle: level })
}

pub fn write(level: &Level, solution: Option<&[Move]>) -> String {
    let is_sliding = matches!(level.mechanism, Mechanism::Sliding(_));
    let mut text = native::header(if is_sliding { "sliding" } else { "santa" }, &level.name);
    let numbers = [
        ("par", level.par),
        ("id", level.id),
        ("wildcards", Some(level.wildcards).filter(|&count| count > 0)),
    ];
    text.extend(numbers.iter().filter_map(|&(key, number)| Some(format!("{key} = {}\n", number?))));
    let boards =
        [("start", &level.start), ("goal", &level.goal)].map(|(key, pieces)| (key, level.labels_of(pieces)));
    let mut own_moves = String::new();
    match &level.mechanism {
        Mechanism::Sliding(slider) => {
            text += &format!("rules = \"{}\"\n", slider.rules);
            let rows = |labels: &[&str]| {
                labels.chunks(slider.rules.cols).map(|row| row.join(", ") + "\n").collect::<String>()
            };
            text.extend(boards.iter().map(|(key, labels)| block(key, &rows(labels))));
        }
        Mechanism::Fixed(set) => {
            text += &format!("type = {}\n", quoted(&set.kind));
            text.extend(
                boards.iter().map(|(key, labels)| format!("{key} = {}\n", quoted(&labels.join(";")))),
            );
            if set.form.is_none() {
                let list = |turn| set.sources(turn).iter().map(u16::to_string).collect::<Vec<_>>().join(" ");
                own_moves = "\n# For each place, where a move fetches its piece from.\n[moves]\n".to_owned();
                own_moves.extend(
                    (0..set.move_count() as u16)
                        .step_by(2)
                        .map(Move)
                        .map(|turn| format!("{} = \"{}\"\n", quoted(&set.name(turn)), list(turn))),
                );
            }
        }
    }
    let lines = |moves: &[Move]| {
        moves
            .chunks(MOVES_PER_LINE)
            .map(|line| moves::spell(line, &level.mechanism) + "\n")
            .collect::<String>()
    };
    text.extend(solution.map(|moves| block("solution", &lines(moves))));
    text + &own_moves
}
