//! Kaggle's `puzzles.csv` and `puzzle_info.csv`.

use std::collections::HashMap;
use std::sync::Arc;

use super::table;
use crate::base::{Error, Place, files};
use crate::families::permutation::{Form, Level, LevelError, MoveSet};
use crate::family::Source;

const COLUMNS: [&str; 5] = ["id", "puzzle_type", "solution_state", "initial_state", "num_wildcards"];

/// The moves of each type of puzzle, by its name in lower case.
pub type Info = HashMap<String, Arc<MoveSet>>;

/// Whether `text` is any of Kaggle's files.
pub fn is_likely(text: &str) -> bool {
    table::has_columns(text, &["puzzle_type"]) || super::submission::is_likely(text)
}

/// The table of moves that the user named, or the one beside the file if a type is not built in.
pub fn info_for(source: &Source) -> Result<Info, Error> {
    let beside = source.path.with_file_name("puzzle_info.csv");
    let has_own_type = |rows: Vec<[&str; 5]>| rows.iter().any(|row| Form::named(row[1]).is_none());
    let is_needed = || {
        source.path.is_file() && beside.is_file() && table::rows(source.text, COLUMNS).is_ok_and(has_own_type)
    };
    let Some(path) = source.companion.or_else(|| is_needed().then_some(&*beside)) else {
        return Ok(Info::new());
    };
    let read = || parse_info(&files::text::decode(&files::read(path)?)?);
    read().map_err(|error| error.in_file(path))
}

/// Reads every puzzle. There is at least one. `info` goes before the types that are built in.
pub fn parse(text: &str, info: &Info) -> Result<Vec<Level>, Error> {
    if super::submission::is_likely(text) || table::has_columns(text, &["allowed_moves"]) {
        return Err(Error::malformed("this file holds moves, but no puzzles; those are in puzzles.csv"));
    }
    let (mut sets, mut levels, mut ids) = (info.clone(), Vec::new(), std::collections::HashSet::new());
    for [id, kind, goal, start, wildcards] in table::rows(text, COLUMNS)? {
        let fault = |field: &str, cause: String| Place::of_slice(text, field).error(cause);
        let [starts, goals] = [start, goal].map(|state| state.split(';').map(str::trim).collect::<Vec<_>>());
        let key = kind.to_lowercase();
        if !sets.contains_key(&key) {
            let unknown = || {
                fault(
                    kind,
                    format!(
                        "\"{kind:.30}\" is not built in, or is too large; its moves can be given in a puzzle_info.csv"
                    ),
                )
            };
            sets.insert(key.clone(), form_of(kind, goals.len()).ok_or_else(unknown)?.move_set());
        }
        let level = sets[&key].level(&starts, &goals).map_err(|error| {
            fault(
                if matches!(error, LevelError::Size { which: "goal", .. }) { goal } else { start },
                error.to_string(),
            )
        })?;
        let (number, wildcards) = (table::number(text, id)?, table::number(text, wildcards)?);
        if !ids.insert(number) {
            return Err(fault(id, format!("the id {number} is used twice")));
        }
        levels.push(Level { name: format!("{kind} #{number}"), id: Some(number), wildcards, ..level });
    }
    if levels.is_empty() { Err(Error::malformed("the file holds no puzzle")) } else { Ok(levels) }
}

/// One edition of the files names some globes with their two sizes exchanged.
fn form_of(kind: &str, places: usize) -> Option<Form> {
    let form = Form::named(kind)?;
    let Form::Globe(cuts, half) = form else { return Some(form) };
    Form::named(&Form::Globe(half, cuts).to_string())
        .filter(|other| form.places() != places && other.places() == places)
        .or(Some(form))
}

pub fn parse_info(text: &str) -> Result<Info, Error> {
    let read = |[kind, dictionary]: [&str; 2]| {
        let fault = |part: &str, cause: &dyn std::fmt::Display| Place::of_slice(text, part).error(cause);
        let malformed = |part: &str| fault(part, &"expected moves such as {'a': [1, 0, 2], 'b': [0, 2, 1]}");
        let inside = dictionary
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'))
            .ok_or_else(|| malformed(dictionary))?;
        let (mut names, mut moves) = (Vec::new(), Vec::new());
        for entry in
            inside.split(']').map(|entry| entry.trim_matches([',', ' '])).filter(|entry| !entry.is_empty())
        {
            let (name, list) = entry
                .split_once(':')
                .and_then(|(name, list)| Some((name, list.trim().strip_prefix('[')?)))
                .ok_or_else(|| malformed(entry))?;
            let sources =
                list.split(',').map(|number| table::number(text, number.trim())).collect::<Result<_, _>>()?;
            moves.push((name.trim().trim_matches(['\'', '"']).to_owned(), sources));
            names.push(name);
        }
        let set = MoveSet::new(kind, moves)
            .map_err(|(number, cause)| fault(names.get(number).unwrap_or(&dictionary), &cause))?;
        // A set that is built in also brings its shape for the window.
        let built_in = Form::named(kind).map(Form::move_set).filter(|built_in| **built_in == set);
        Ok((kind.to_lowercase(), built_in.unwrap_or(Arc::new(set))))
    };
    table::rows(text, ["puzzle_type", "allowed_moves"])?.into_iter().map(read).collect()
}

/// One puzzle, if its type is built in and its labels need no quoting.
pub fn write(level: &Level, form: Form) -> Option<String> {
    let is_plain = |label: &String| label.chars().all(char::is_alphanumeric);
    let [goal, start] = [&level.goal, &level.start].map(|pieces| level.labels_of(pieces).join(";"));
    let row = format!("{},{form},{goal},{start},{}", level.id.unwrap_or(0), level.wildcards);
    level.labels.iter().all(is_plain).then(|| format!("{}\n{row}\n", COLUMNS.join(",")))
}

#[cfg(test)]
mod tests {
    use super::*;

    const INFO: &str = "puzzle_type,allowed_moves\ntoy,\"{'a': [1, 0, 2], 'b': [0, 2, 1]}\"";

    fn read(rows: &str, info: &str) -> Result<Vec<Level>, Error> {
        parse_info(info).and_then(|info| parse(&format!("{}\n{rows}", COLUMNS.join(",")), &info))
    }

    #[test]
    fn a_puzzle_reads_back_and_its_own_moves_can_be_given() {
        let level = read("7,wreath_3/3,A;B;C;C,C;A;C;B,1", INFO).unwrap().remove(0);
        assert_eq!(parse(&write(&level, Form::Wreath(3, 3)).unwrap(), &Info::new()).unwrap(), [level]);
        assert_eq!(read("\"0\", Toy ,A;B;a,a;A;B,0", INFO).unwrap()[0].mechanism.move_count(), 4);
    }

    #[test]
    fn faults_name_their_place() {
        for (rows, info, fault) in [
            ("0,top,A,A,0", INFO.into(), "line 2, column 3: \"top\" is not built in"),
            (
                "0,cube_999/999/999,A,A,0",
                INFO.into(),
                "line 2, column 3: \"cube_999/999/999\" is not built in, or is too large",
            ),
            (
                "0,toy,A;B;B,A;A;B,0",
                INFO.into(),
                "line 2, column 13: the start has 1 of \"B\" and the goal has 2",
            ),
            ("0,toy,A;B,A;B;B,0", INFO.into(), "line 2, column 7: the goal has 2 pieces"),
            ("0,toy,A;B;B,A;B;B", INFO.into(), "line 2, column 1: the header has 5 fields"),
            ("0,toy,A;B;B,A;B;B,-1", INFO.into(), "line 2, column 19: expected a whole number"),
            ("", INFO.replace("0, 2, 1", "0, 2, 2"), "line 2, column 23: this move is no permutation: 2"),
            ("", INFO.replace("0, 2, 1", "1, 0"), "line 2, column 23: this move has 2 places"),
            ("", INFO.replace("'b'", "'a'"), "line 2, column 23: a move's name must be new"),
        ] {
            let error = read(rows, &info).unwrap_err().to_string();
            assert!(error.starts_with(fault), "{error}");
        }
    }
}
