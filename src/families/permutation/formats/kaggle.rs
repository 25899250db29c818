//! Kaggle's `puzzles.csv` and `puzzle_info.csv`.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::base::{Error, files};
use crate::families::permutation::{Form, Level, LevelError, MoveSet};
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::{Reader, Role, Source, Table};

pub const FORMAT: Format = Format { name: "a table of Kaggle's", variants: &[], parse: read };

const COLUMNS: [&str; 5] = ["id", "puzzle_type", "solution_state", "initial_state", "num_wildcards"];
/// More than the pieces of the largest puzzle.
const MAX_LABELS: usize = 100_000;

/// The moves of each type of puzzle, by its name in lower case.
pub type Info = HashMap<String, Arc<MoveSet>>;

fn table<'a>(source: &Source<'a>) -> Option<Table<'a>> {
    Table::find(source, |table| table.column(&["puzzletype"]).is_some())
}

/// The columns with these names, which the table must have.
pub fn columns<const N: usize>(
    source: &Source,
    table: &Table,
    names: [&str; N],
) -> Result<[usize; N], Error> {
    let mut columns = [0; N];
    for (column, name) in columns.iter_mut().zip(names) {
        *column = table.require(source, name)?;
    }
    Ok(columns)
}

/// A spreadsheet may have written a whole number as `2.0` or `2E+00`.
pub fn whole_number(source: &Source, field: &str) -> Result<usize, Error> {
    match field.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && (0.0..=u32::MAX.into()).contains(&number) => {
            Ok(number as usize)
        }
        _ => field
            .parse()
            .map_err(|_| source.fault(field, format!("expected a whole number, but found \"{field:.20}\""))),
    }
}

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let table = table(source);
    if table.is_none() && super::submission::table(source).is_none() {
        return Ok(Vec::new());
    }
    reader.claim(Confidence::Certain);
    match table {
        Some(mut table) if table.column(&["allowedmoves"]).is_none() => {
            let info = info_for(source, &table)?;
            puzzles(reader, &mut table, info)
        }
        _ => Err(Error::malformed("this file holds moves, but no puzzles; those are in puzzles.csv")),
    }
}

/// The table of moves that the user named, or the one beside the file if a type is not built in.
fn info_for(source: &Source, table: &Table) -> Result<Info, Error> {
    let beside = source.path.with_file_name("puzzle_info.csv");
    let has_own_type = || -> Result<bool, Error> {
        let kind = table.require(source, "puzzle_type")?;
        let mut table = Table::under(table.header);
        let is_own = table
            .read(&mut FORMAT.reader(source), &[kind], |_, record| Ok(Form::named(record[kind]).is_none()));
        Ok(is_own?.contains(&true))
    };
    let path = match source.companion {
        Some(path) => path,
        None if source.path.is_file() && beside.is_file() && has_own_type()? => &beside,
        None => return Ok(Info::new()),
    };
    let read = || parse_info(&files::text::decode(&files::read(path)?)?);
    read().map_err(|error| error.in_file(path))
}

/// `sets` go before the types that are built in.
fn puzzles<'a>(reader: &mut Reader<'a>, table: &mut Table<'a>, mut sets: Info) -> Result<Vec<Opened>, Error> {
    let columns = columns(reader, table, COLUMNS)?;
    let mut ids = HashSet::new();
    table.read(reader, &columns, |reader, record| {
        let [id, kind, goal, start, wildcards] = columns.map(|column| record[column]);
        let roles = [Role::Title, Role::Rule, Role::Cell, Role::Cell, Role::Rule];
        for (column, role) in columns.into_iter().zip(roles) {
            reader.mark(record[column], role);
        }
        let starts: Vec<&str> = start.split(';').map(str::trim).take(MAX_LABELS).collect();
        let goals: Vec<&str> = goal.split(';').map(str::trim).take(MAX_LABELS).collect();
        let key = kind.to_lowercase();
        if !sets.contains_key(&key) {
            let Some(form) = form_of(kind, goals.len()) else {
                let advice = "its moves can be given in a puzzle_info.csv";
                return Err(
                    reader.fault(kind, format!("\"{kind:.30}\" is not built in, or is too large; {advice}"))
                );
            };
            let set = form.move_set();
            // A move changes about as many places as a face has.
            reader.count_cells(kind, set.move_count() * set.places / 6)?;
            sets.insert(key.clone(), set);
        }
        let level = sets[&key].level(&starts, &goals).map_err(|error| {
            let is_of_goal = matches!(error, LevelError::Size { which: "goal", .. });
            reader.fault(if is_of_goal { goal } else { start }, error)
        })?;
        let number = whole_number(reader, id)?;
        let wildcards = whole_number(reader, wildcards)?;
        if !ids.insert(number) {
            return Err(reader.fault(id, format!("the id {number} is used twice")));
        }
        reader.begin_puzzle(record[0], starts.len())?;
        Ok(opened(Level { name: format!("{kind} #{number}"), id: Some(number), wildcards, ..level }))
    })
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
    let source = Source::new(text);
    let mut table =
        table(&source).ok_or_else(|| Error::malformed("no header has the column \"puzzle_type\""))?;
    let [kind, moves] = columns(&source, &table, ["puzzle_type", "allowed_moves"])?;
    let sets = table.read(&mut FORMAT.reader(&source), &[kind, moves], |reader, record| {
        Ok((record[kind].to_lowercase(), move_set(reader, record[kind], record[moves])?))
    })?;
    Ok(sets.into_iter().collect())
}

fn move_set(source: &Source, kind: &str, dictionary: &str) -> Result<Arc<MoveSet>, Error> {
    let malformed =
        |part: &str| source.fault(part, "expected moves such as {'a': [1, 0, 2], 'b': [0, 2, 1]}");
    let inside = dictionary.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let entries = inside.ok_or_else(|| malformed(dictionary))?.split(']');
    let mut names = Vec::new();
    let mut moves = Vec::new();
    for entry in entries.map(|entry| entry.trim_matches([',', ' '])).filter(|entry| !entry.is_empty()) {
        let (name, list) = entry.split_once(':').ok_or_else(|| malformed(entry))?;
        let list = list.trim().strip_prefix('[').ok_or_else(|| malformed(entry))?;
        let sources =
            list.split(',').map(|number| whole_number(source, number.trim())).collect::<Result<_, _>>()?;
        moves.push((name.trim().trim_matches(['\'', '"']).to_owned(), sources));
        names.push(name);
    }
    let set = MoveSet::new(kind, moves);
    let set = set.map_err(|(number, cause)| source.fault(names.get(number).unwrap_or(&dictionary), cause))?;
    // A set that is built in also brings its shape for the window.
    let built_in = Form::named(kind).map(Form::move_set).filter(|built_in| **built_in == set);
    Ok(built_in.unwrap_or(Arc::new(set)))
}

/// One puzzle, if its type is built in and its labels need no quoting.
pub fn write(level: &Level, form: Form) -> Option<String> {
    let is_plain = |label: &String| label.chars().all(char::is_alphanumeric);
    let [goal, start] = [&level.goal, &level.start].map(|pieces| level.labels_of(pieces).join(";"));
    let row = format!("{},{form},{goal},{start},{}", level.id.unwrap_or(0), level.wildcards);
    if level.labels.iter().all(is_plain) { Some(format!("{}\n{row}\n", COLUMNS.join(","))) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;

    const INFO: &str = "puzzle_type,allowed_moves\ntoy,\"{'a': [1, 0, 2], 'b': [0, 2, 1]}\"";

    fn read(rows: &str, info: &str) -> Result<Vec<Level>, Error> {
        let text = format!("{}\n{rows}", COLUMNS.join(","));
        let source = Source::new(&text);
        let levels = puzzles(&mut FORMAT.reader(&source), &mut table(&source).unwrap(), parse_info(info)?)?;
        Ok(levels.iter().filter_map(|level| level.0.get().cloned()).collect())
    }

    #[test]
    fn a_puzzle_reads_back_and_its_own_moves_can_be_given() {
        let level = read("7,wreath_3/3,A;B;C;C,C;A;C;B,1", INFO).unwrap().remove(0);
        assert_eq!(FORMAT.levels::<Level>(&write(&level, Form::Wreath(3, 3)).unwrap()).unwrap(), [level]);
        assert_eq!(read("\"0\", Toy ,A;B;a,a;A;B,0", INFO).unwrap()[0].mechanism.move_count(), 4);
    }

    #[test]
    fn a_table_as_a_spreadsheet_saves_it_reads_like_a_clean_one() {
        let header = "ID;Puzzle Type;Solution State;Initial State;Num Wildcards";
        let text = format!("sep=;\nMy puzzles;;;;\n{header}\n1E+01;wreath_3/3;\"A;B;C;C\";\"C;A;C;B\";1.0\n");
        assert_eq!(FORMAT.levels::<Level>(&text), read("10,wreath_3/3,A;B;C;C,C;A;C;B,1", INFO));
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
