//! Boards in the lists and objects of JSON and of programs.

use super::{Board, Form, Visit, cells_of};
use crate::base::Error;
use crate::text::field::place_among;
use crate::text::literal::Value;
use crate::text::splitter::{MAX_WORDS, without_point};
use crate::text::{Field, Reader, Role, is_number};

/// Keys that hold a board, or more objects. Of several, the earliest here is the puzzle.
const BOARD_KEYS: &[&str] = &[
    "puzzle", "puzzles", "quiz", "quizzes", "mission", "question", "problem", "givens", "board", "boards",
    "newboard", "grid", "grids", "rows", "clues", "cells", "tiles", "matrix", "sudoku", "levels", "level",
    "value", "data",
];
/// Keys whose objects only group other keys.
const GROUP_KEYS: &[&str] =
    &["config", "info", "meta", "metadata", "options", "parameters", "params", "rules", "settings"];
const NOTHING: [&str; 5] = ["null", "None", "nil", "NULL", "undefined"];
/// A shorter string under a key such as `level` is a name.
const SHORTEST_BOARD: usize = 16;
/// More keys than this beside one board are left over.
const MAX_FIELDS: usize = 100;

/// Returns whether the text has its boards in lists.
pub fn read<'a>(reader: &mut Reader<'a>, form: &Form, visit: Visit<'a, '_>) -> Result<bool, Error> {
    let source = reader.source;
    let is_board = |root: &Value| match root.as_variable() {
        Some(variable) => variable.is(BOARD_KEYS) || !variable.is_known() && !holds_cells(*root, form),
        None => root.items().nth(1).is_some() || !root.is_flat(),
    };
    let boards = Value::roots(source).filter(is_board);
    let Some(first) = boards.clone().next() else { return Ok(false) };
    let is_bare_row = |root: Value| root.as_variable().is_none() && holds_cells(root, form);
    let has_many_other_lines = source.content_lines().nth(2 * Value::roots(source).len() + 1).is_some();
    if is_bare_row(first) && has_many_other_lines && !first.text().contains('\n') {
        // A pair of brackets in a title is no board.
        return Ok(false);
    }
    let mut fields = Vec::new();
    for root in Value::roots(source) {
        reader.mark_syntax(root);
        if fields.len() < MAX_FIELDS
            && !is_board(&root)
            && let Some(value) = root.as_variable()
        {
            fields.push(value);
        }
    }
    for line in source.content_lines().take(MAX_FIELDS) {
        if reader.role_of(line) == Role::Leftover
            && let Some(field) = Field::of_line(line)
        {
            reader.mark(line, Role::Ruling);
            fields.push(field);
        }
    }
    let mut lists = Lists { form, visit, fields, start: None };
    if boards.clone().nth(1).is_some() && boards.clone().all(is_bare_row) {
        lists.read_rows(reader, first.text(), boards.map(|row| row_cells(row, form)))?;
    } else {
        for root in boards {
            lists.start = Some(root.declaration().unwrap_or(root.text()));
            lists.read_value(reader, root)?;
        }
    }
    source.literals().fault.clone().map_or(Ok(true), Err)
}

/// Whether `value` is a list of single cells, and not of strings that are rows.
fn holds_cells(value: Value, form: &Form) -> bool {
    let mut strings = 0;
    let mut rows = 0;
    let mut has_bare_item = false;
    for item in value.items() {
        if !item.is_scalar() {
            return false;
        } else if item.is_quoted() {
            strings += 1;
            rows += usize::from(item.content().len() > 1 && !(form.is_cell)(item.content()));
        } else {
            has_bare_item = true;
        }
    }
    value.is_list() && (has_bare_item || 2 * rows <= strings)
}

/// The cells of a list, or of a string.
fn row_cells<'a>(row: Value<'a>, form: &Form) -> Vec<&'a str> {
    if row.is_scalar() {
        return string_row(row.content(), form);
    }
    let cell = |item: Value<'a>| {
        if NOTHING.contains(&item.text()) { &item.text()[..0] } else { without_point(item.content().trim()) }
    };
    row.items().take(MAX_WORDS).map(cell).collect()
}

fn string_row<'a>(row: &'a str, form: &Form) -> Vec<&'a str> {
    cells_of(row.split([' ', ',']).filter(|word| !word.is_empty()).take(MAX_WORDS).collect(), form)
}

/// The member of an object that is most likely to hold its boards.
fn board_member(object: Value<'_>) -> Option<(Field<'_>, Value<'_>)> {
    let mut candidates = Vec::new();
    for (field, value) in object.members() {
        let Some(rank) = place_among(field.key, BOARD_KEYS) else { continue };
        let is_short = field.value.len() < SHORTEST_BOARD && !field.value.contains("\\n");
        let could_be_name = value.is_scalar() && (is_short || field.value.contains(' '));
        if !value.is_scalar() || !is_short || value.is_quoted() && field.is(&["cells", "grid", "board"]) {
            candidates.push(((could_be_name, rank), (field, value)));
        }
    }
    candidates.into_iter().min_by_key(|(order, _)| *order).map(|(_, member)| member)
}

struct Lists<'a, 'r> {
    form: &'r Form,
    visit: Visit<'a, 'r>,
    /// Those of all the objects around the value that is being read.
    fields: Vec<Field<'a>>,
    /// Where the next board begins, if that is before its own brackets.
    start: Option<&'a str>,
}

impl<'a> Lists<'a, '_> {
    fn read_value(&mut self, reader: &mut Reader<'a>, value: Value<'a>) -> Result<(), Error> {
        let form = self.form;
        let is_row = |item: Value| item.is_scalar() || holds_cells(item, form);
        if value.is_object() {
            self.read_object(reader, value)
        } else if value.is_scalar() {
            reader.mark(value.text(), Role::Ruling);
            let lines = value.content().split("\\n").map(|line| line.trim_end_matches("\\r"));
            let rows = lines.filter(|line| !line.trim().is_empty()).map(|line| string_row(line, form));
            self.read_rows(reader, value.text(), rows)
        } else if holds_cells(value, form) {
            self.read_rows(reader, value.text(), std::iter::once(row_cells(value, form)))?;
            check_declared_size(reader, value)
        } else if value.items().all(is_row) {
            for null in value.items().flat_map(Value::items).filter(|cell| NOTHING.contains(&cell.text())) {
                reader.mark(null.text(), Role::Cell);
            }
            self.read_rows(reader, value.text(), value.items().map(|row| row_cells(row, form)))?;
            check_declared_size(reader, value)
        } else {
            value.items().try_for_each(|item| self.read_value(reader, item))
        }
    }

    fn read_object(&mut self, reader: &mut Reader<'a>, object: Value<'a>) -> Result<(), Error> {
        let Some((key, board)) = board_member(object) else {
            return Err(reader
                .fault(object.text(), "this object has no key such as \"puzzle\", \"board\" or \"grid\""));
        };
        reader.mark(key.key, Role::Ruling);
        let outer_fields = self.fields.len();
        for (field, value) in object.members() {
            if value.is_object() && field.is(GROUP_KEYS) {
                reader.mark(field.key, Role::Ruling);
                self.fields.extend(value.members().take(MAX_FIELDS).map(|(field, _)| field));
            } else if field.key.as_ptr() != key.key.as_ptr() {
                self.fields.push(field);
            }
            self.fields.truncate(MAX_FIELDS);
        }
        self.read_value(reader, board)?;
        self.fields.truncate(outer_fields);
        Ok(())
    }

    /// The rows are one board, or else each is a board of its own.
    fn read_rows(
        &mut self,
        reader: &mut Reader<'a>,
        written: &'a str,
        rows: impl Iterator<Item = Vec<&'a str>> + Clone,
    ) -> Result<(), Error> {
        let start = self.start.take().unwrap_or(written);
        // The keys of an inner object go before those of an outer one.
        let blank_board =
            || Board { fields: self.fields.iter().rev().copied().collect(), ..Board::default() };
        let height = rows.clone().take(self.form.max_side + 1).count();
        let width = rows.clone().next().map_or(0, |row| row.len());
        let stated_width = blank_board().stated_width(width).filter(|&stated| height == 1 && stated < width);
        if stated_width.is_some() || (self.form.is_folded)(height, width) {
            for (number, cells) in rows.enumerate() {
                let start = if number == 0 { start } else { cells.first().copied().unwrap_or(start) };
                blank_board().with_folded(&cells, stated_width).submit(reader, start, self.visit)?;
            }
            return Ok(());
        }
        let mut board = blank_board();
        // A program lays out its rows on lines, or gives their length by a key that Pleat does not know.
        let is_laid_out =
            !self.fields.is_empty() || written.trim_matches(['[', ']', '\n', ' ']).contains('\n');
        if height == 1 && is_laid_out && board.stated_width(width).is_none() {
            board.fault =
                Some(reader.fault(written, "these cells are in one list, and no key gives the columns"));
        }
        for mut cells in rows.take(self.form.max_side + 1) {
            cells.truncate(self.form.max_side + 1);
            if cells.is_empty() {
                return Err(reader.fault(written, "a row of this board is empty"));
            }
            board.rows.push(cells);
        }
        board.submit(reader, start, self.visit)
    }
}

/// C fills what an array's initialiser leaves out with zeros, so `int grid[9][9]` must list nine rows.
fn check_declared_size(reader: &Reader, value: Value) -> Result<(), Error> {
    let Some(declaration) = value.declaration() else { return Ok(()) };
    let Some(size) = declaration.split(['[', ']']).nth(1) else { return Ok(()) };
    let items = value.items().count();
    if is_number(size) && size.parse() != Ok(items) {
        return Err(reader.fault(size, format!("the array has {items} items in place of {size:.20}")));
    }
    Ok(())
}
