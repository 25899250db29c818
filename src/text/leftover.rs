//! Judging what a format has left unmarked. Comments and prose pass, and anything else stops the answer.

use super::splitter::{is_ruling, is_separator};
use super::{Field, Reader, Remedy, Role};

/// So many short words or numbers in a row look like cells or moves, whatever stands around them.
const SHORT_WORDS_OF_DATA: usize = 4;
/// A word this long that is mostly not letters could hold a puzzle.
const LONG_WORD: usize = 16;

/// No more comments and fields than this stand between a title and its puzzle.
const MAX_LINES_UNDER_TITLE: usize = 10;

pub fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.starts_with("//")
}

/// Without a spreadsheet's padding.
fn trimmed(line: &str) -> &str {
    line.trim_matches(is_separator)
}

/// Whether a word could hold a puzzle's data.
pub fn is_long_code(word: &str) -> bool {
    let is_date = word.starts_with("20") && word.get(4..5) == Some("-");
    if word.len() < LONG_WORD || is_date || word.contains("://") {
        return false;
    }
    2 * word.matches(char::is_alphabetic).count() < word.chars().count()
}

/// Whether a line reads as words, with nothing in it that looks like a puzzle's data.
fn is_prose(line: &str) -> bool {
    let mut short_words = 0;
    for word in line.split(is_separator).filter(|word| !word.is_empty()) {
        let letters = word.chars().filter(|c| c.is_alphabetic()).count();
        let is_short = letters < 2 && word.len() <= 3;
        short_words = if is_short { short_words + 1 } else { 0 };
        if short_words == SHORT_WORDS_OF_DATA || is_long_code(word) {
            return false;
        }
    }
    // One letter is a symbol, unless it is a whole word, as in Chinese.
    line.chars().filter(|c| c.is_alphabetic()).map(char::len_utf8).sum::<usize>() > 1
}

/// Marks and returns the line of prose above `start`, if it has one.
pub fn take_title<'a>(reader: &mut Reader<'a>, start: &str) -> Option<&'a str> {
    let source = reader.source;
    let above = source.lines_above(start).map(|line| trimmed(line.text));
    let is_passed = |line: &&str| {
        let is_field = Field::of_line(line).is_some() && reader.role_of(line) == Role::Ruling;
        line.is_empty() || is_comment(line) || is_ruling(line) || is_field
    };
    let line = above.take(MAX_LINES_UNDER_TITLE).find(|line| !is_passed(line))?;
    let is_unmarked = reader.role_of(line) == Role::Leftover && unmarked_part(reader, line) == Some(line);
    let states_something =
        as_field(line).is_some_and(|field| !field.is(&["level", "puzzle", "name", "title"]));
    if !is_unmarked || !is_prose(line) || states_something {
        return None;
    }
    // Elsewhere this sign is a bar between cells.
    let after = &source.text[source.offset(source.end_of(line))..];
    let title = source.span(line, &after[..after.len() - after.trim_start_matches('!').len()]);
    reader.mark(title, Role::Title);
    reader.doubt_variants(title);
    Some(title)
}

/// Also takes "target g" for a field, but not "Target practice".
fn as_field(line: &str) -> Option<Field<'_>> {
    if let Some(field) = Field::of_line(line) {
        return Some(field);
    }
    let (key, value) = line.split_once(is_separator)?;
    let field = Field { key, value: value.trim() };
    let is_symbol = field.value.chars().count() == 1 || !field.value.contains(char::is_alphabetic);
    if is_symbol && field.states_rule() { Some(field) } else { None }
}

/// From the first to the last character of `line` that has no role and is no separator.
fn unmarked_part<'a>(reader: &Reader, line: &'a str) -> Option<&'a str> {
    let roles = reader.account.roles.get(reader.offset(line)..).unwrap_or_default();
    if roles.get(..line.len()).is_some_and(|own| !own.contains(&Role::Leftover)) {
        return None;
    }
    let is_unmarked = |&(index, c): &(usize, char)| {
        roles.get(index).is_none_or(|&role| role == Role::Leftover) && !is_separator(c)
    };
    let (start, _) = line.char_indices().find(is_unmarked)?;
    let (last, c) = line.char_indices().rfind(is_unmarked)?;
    Some(&line[start..last + c.len_utf8()])
}

pub fn account_for(reader: &mut Reader, end: usize) {
    let source = reader.source;
    let mut first_remark = None;
    let mut remark_count = 0;
    // Prose that has come since the last cells. If more cells of that puzzle follow, it may be damaged ones.
    let mut interruption = None;
    let mut last_cells = None;
    for line in source.lines() {
        let offset = source.offset(line.text);
        if offset >= end || reader.has_enough_doubts() {
            break;
        }
        let whole = trimmed(line.text);
        match unmarked_part(reader, whole) {
            Some(part) if part == whole && reader.role_of(whole) == Role::Leftover => {
                account_for_line(reader, whole);
                if reader.role_of(whole) == Role::Remark {
                    interruption.get_or_insert(whole);
                    first_remark.get_or_insert(whole);
                    remark_count += 1;
                }
            }
            Some(part) if is_comment(part) && part.contains(' ') => account_for_line(reader, part),
            Some(part) => doubt_part(reader, part),
            None if reader.role_of(whole) == Role::Cell => {
                if let Some(prose) = interruption.take()
                    && last_cells.is_some_and(|last| !begins_puzzle(reader, last, offset + line.text.len()))
                {
                    doubt_part(reader, prose);
                }
                last_cells = Some(offset + line.text.len());
            }
            None => {}
        }
    }
    if let Some(first) = first_remark {
        let more = match remark_count - 1 {
            0 => String::new(),
            more => format!(", as were {more} more"),
        };
        reader.note_line(first, format_args!(", \"{first:.40}\", was taken for a remark{more}"));
    }
    reader.note_unused_keys();
}

/// Whether a puzzle begins between these two offsets.
fn begins_puzzle(reader: &Reader, from: usize, to: usize) -> bool {
    let starts = reader.starts();
    starts.get(starts.partition_point(|&start| start < from)).is_some_and(|&start| start < to)
}

fn account_for_line<'a>(reader: &mut Reader<'a>, line: &'a str) {
    if is_comment(line) {
        reader.mark(line, Role::Comment);
        let comment = line.trim_start_matches(['#', '%', '/', ' ']);
        match as_field(comment) {
            Some(field) if field.states_rule() => reader.pass_over(field),
            _ => _ = reader.doubt_variants(comment),
        }
    } else if is_ruling(line) || line == "sep=" || line == "'''" {
        // Excel names its separator on a line of its own, and Python may end a string on one.
        reader.mark(line, Role::Ruling);
    } else if !is_prose(line) {
        doubt_part(reader, line);
    } else if let Some(field) = as_field(line) {
        reader.mark(line, Role::Comment);
        reader.pass_over(field);
    } else if !reader.doubt_variants(line) {
        reader.mark(line, Role::Remark);
    }
}

fn doubt_part(reader: &mut Reader, part: &str) {
    // The format may have doubted it already, and for a better reason.
    let line = reader.line_number(part) - reader.lines_before;
    let mut doubted_lines = reader.account.doubts.iter().filter_map(|doubt| doubt.error.place());
    if !doubted_lines.any(|place| place.line == line) {
        reader.doubt(
            part,
            Remedy::SkipLine,
            format_args!("\"{part:.30}\" is left over, and could be a part of it"),
        );
    }
}
