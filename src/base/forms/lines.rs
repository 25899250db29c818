//! Splitting lines into words, by whichever separator a text uses.

use super::sheet::{Row, characters, is_number};

const DELIMITERS: [char; 3] = ['\t', ';', ','];
const BARS: [char; 5] = ['|', '│', '║', '┃', '!'];
/// The separator is told from this many lines.
const SAMPLE_LINES: usize = 300;

/// A row for each line. That of a blank line has no words.
pub fn split(text: &str) -> Vec<Row<'_>> {
    let is_content = |line: &&str| !line.trim_matches(' ').is_empty() && !line.trim_start().starts_with("# ");
    let sample: Vec<&str> = text.lines().filter(is_content).take(SAMPLE_LINES).collect();
    let uses = |delimiter: &char| sample.iter().filter(|line| line.contains(*delimiter)).count();
    // A title or a row with its empty cells cut off may lack the delimiter.
    let delimiter =
        DELIMITERS.into_iter().rev().max_by_key(uses).filter(|found| 2 * uses(found) >= sample.len());
    let barred: Vec<&str> =
        sample.iter().copied().filter(|line| line.contains(BARS) && !is_rule_line(line)).collect();
    let is_ruled = 2 * barred.len() >= sample.iter().filter(|line| !is_rule_line(line)).count()
        && barred.iter().all(|line| between_bars(line).all(|field| positioned_cells(field).is_some()));

    let pitch = sudoku_pitch(&sample);

    let words = |line| match delimiter {
        _ if pitch.is_some() && sample.contains(&line) => {
            let cell = |place: usize| str::get(line, place..=place).unwrap_or(&line[line.len()..]).trim();
            (0..9).map(|place| cell(place * pitch.unwrap_or(1))).collect()
        }
        _ if str::trim_matches(line, ' ').is_empty() => Vec::new(),
        _ if is_ruled && line.contains(BARS) && !is_rule_line(line) => {
            between_bars(line).flat_map(|field| positioned_cells(field).unwrap_or_default()).collect()
        }
        Some(delimiter) if line.contains(delimiter) => fields(line, delimiter),
        _ => spaced_words(line),
    };
    // Excel names its separator on a line of its own.
    let is_hint = |line: &str| line.len() == 5 && line.starts_with("sep=");
    text.lines().filter(|line| !is_hint(line)).map(|line| Row::new(line, words(line))).collect()
}

/// The columns from cell to cell, if the lines are nine rows of digits in which spaces are the blanks.
fn sudoku_pitch(lines: &[&str]) -> Option<usize> {
    let is_row = |line: &&str| line.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'));
    let has_gaps = lines.iter().filter(|line| line.trim().contains("  ")).count() > 2;
    let widest = lines
        .iter()
        .map(|line| line.trim_end().len())
        .max()
        .filter(|_| lines.len() == 9 && has_gaps && lines.iter().all(is_row))?;
    let is_spaced = lines.iter().all(|line| line.bytes().skip(1).step_by(2).all(|byte| byte == b' '));
    match (widest, is_spaced) {
        (9, false) => Some(1),
        (17, true) => Some(2),
        _ => None,
    }
}

fn fields(line: &str, delimiter: char) -> Vec<&str> {
    let mut is_quoted = false;
    let is_separator = |c: char| {
        is_quoted ^= c == '"';
        c == delimiter && !is_quoted
    };
    line.split(is_separator).map(|field| whole(field.trim().trim_matches('"').trim())).collect()
}

/// pandas writes 5 as 5.0 in a column that has an empty cell.
fn whole(field: &str) -> &str {
    field.strip_suffix(".0").filter(|digits| is_number(digits)).unwrap_or(field)
}

fn spaced_words(line: &str) -> Vec<&str> {
    let is_separator = |c: char| c.is_whitespace() || BARS.contains(&c) || matches!(c, '"' | ',' | ';');
    line.split(is_separator).filter(|word| !word.is_empty()).collect()
}

/// What stands inside the outermost bars, or all of a line that has none at its ends.
fn between_bars(line: &str) -> impl Iterator<Item = &str> {
    line.trim().split(BARS).filter(|field| !field.is_empty())
}

/// The cells of a field such as " 5 " or " 5   7 ", in which only its place shows a blank.
fn positioned_cells(field: &str) -> Option<Vec<&str>> {
    let parts: Vec<&str> = characters(field).collect();
    if parts.len() >= 5 && parts.len() % 2 == 1 && parts.iter().step_by(2).all(|&part| part == " ") {
        return Some(parts.into_iter().skip(1).step_by(2).map(str::trim).collect());
    }
    (parts.len() <= 4 && field.trim().chars().count() <= 2 && !field.trim().contains(' '))
        .then(|| vec![field.trim()])
}

fn is_rule_line(line: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '─' | '━' | '═' | '—' | '┄');
    let is_joint =
        |c: char| c.is_whitespace() || "+|:.'*!•".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c);
    line.matches(is_stroke).count() >= 3 && line.chars().all(|c| is_stroke(c) || is_joint(c))
}

/// Whether the line is drawn between rows. One of dashes alone may be a row all the same.
pub fn is_rule(row: &Row) -> bool {
    is_rule_line(row.line)
}

/// Takes off the empty rows and columns around a spreadsheet's cells, unless some cells are empty too.
pub fn drop_padding(rows: &mut Vec<Row>) {
    let span = |row: &Row| {
        Some(
            row.words.iter().position(|word| !word.is_empty())?
                ..row.words.iter().rposition(|word| !word.is_empty())? + 1,
        )
    };
    let Some(left) = rows.iter().filter_map(span).map(|span| span.start).min() else { return };
    let is_solid =
        |row: &Row| span(row).is_none_or(|span| span.start == left && !row.words[span].contains(&""));
    // A size above a board is shorter than its rows, but a row with blanks at its end would be too.
    let widest = rows.iter().filter_map(span).map(|span| span.end).max();
    let is_short =
        |row: &Row| span(row).is_some_and(|span| Some(span.end) < widest && span.end < row.words.len());
    if !rows.iter().all(is_solid) || rows.iter().skip(1).any(is_short) {
        return;
    }
    let mut was_blank = false;
    rows.retain_mut(|row| {
        row.words.retain(|word| !word.is_empty());
        if let [only] = row.words[..] {
            row.words = spaced_words(only);
        }
        row.starts_block |= std::mem::replace(&mut was_blank, row.words.is_empty());
        !was_blank
    });
}
