//! Rows as lists in brackets, as JSON and programs have them.

use super::sheet::{Row, Sheet};
use crate::base::Rgb;

const OPENING: [char; 3] = ['[', '{', '('];
const CLOSING: [char; 3] = [']', '}', ')'];
const QUOTES: [char; 2] = ['"', '\''];
const NOTHING: [&str; 4] = ["null", "None", "nil", "NULL"];

/// Adds the rows of `part`, a slice of the sheet's text. Returns whether that is made of lists.
pub fn read<'a>(sheet: &mut Sheet<'a>, part: &'a str) -> bool {
    let code = part.trim_end().trim_end_matches([';', ',']);
    // A declaration such as `int grid[9][9] =` has brackets of its own.
    let start =
        code.lines().take(4).find_map(|line| Some(offset(code, line) + line.find('=')? + 1)).unwrap_or(0);
    let Some(first) = code[start..].find(OPENING).filter(|_| code.ends_with(CLOSING)) else { return false };
    let lead = code[start..start + first].lines().next_back().unwrap_or_default();
    if code[..start + first].lines().count() > 5
        || !lead.chars().all(|c| c.is_alphabetic() || " \t._".contains(c))
    {
        return false;
    }

    let (mut rows, mut remarks, mut comments) = (Vec::new(), Vec::new(), Vec::new());
    let (mut rest, mut closed) = (&code[start + first..], 0);
    while let Some(place) = rest.find(|c: char| {
        OPENING.contains(&c) || CLOSING.contains(&c) || c.is_alphanumeric() || "#/".contains(c)
    }) {
        rest = &rest[place..];
        let line_end = rest.find('\n').unwrap_or(rest.len());
        let next = rest[rest.ceil_char_boundary(1)..].find(|c| OPENING.contains(&c) || CLOSING.contains(&c));
        let next = next.map_or(rest.len(), |next| next + rest.ceil_char_boundary(1));
        let length = if rest.starts_with(OPENING) && rest[next..].starts_with(CLOSING) {
            let mut list = list_rows(&rest[1..next]);
            if let Some(row) = list.first_mut() {
                row.starts_block = std::mem::take(&mut closed) > 0;
            }
            closed = usize::from(list.len() > 1);
            rows.append(&mut list);
            next + 1
        } else if rest.starts_with(['#', '/']) {
            comments.push(&rest[..line_end]);
            line_end
        } else if rest.starts_with(char::is_alphanumeric) {
            remarks.push(rest[..next.min(line_end)].trim());
            next.min(line_end)
        } else {
            closed += usize::from(rest.starts_with(CLOSING));
            1
        };
        rest = &rest[length..];
    }
    // Prose has brackets too, but mostly words outside them.
    if remarks.len() >= rows.len() {
        return false;
    }
    rows[0].starts_block = true;
    let heading = code[..start + first].lines().map(str::trim).filter(|line| !line.is_empty());
    sheet.comments.extend(heading.chain(comments));
    sheet.rows.append(&mut rows);
    sheet.remarks.append(&mut remarks);
    true
}

fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

fn word(item: &str) -> &str {
    if NOTHING.contains(&item) { &item[..0] } else { item.trim_matches(QUOTES).trim() }
}

/// One row, or one for each item if the items are strings of cells.
fn list_rows(list: &str) -> Vec<Row<'_>> {
    let items: Vec<&str> = match list.contains(',') {
        true => list.trim().trim_end_matches(',').split(',').map(str::trim).collect(),
        false if list.contains('"') && list.matches('"').count() == 2 => vec![list.trim()],
        false => list.split_whitespace().collect(),
    };

    let is_row = |&item: &&str| {
        let is_color = Rgb::named(&word(item).to_lowercase()).is_some()
            || word(item).starts_with('#') && word(item).parse::<Rgb>().is_ok();
        item.starts_with(QUOTES) && word(item).chars().count() > 2 && !is_color
    };
    let is_even = || items.iter().all(|item| item.len() == items[0].len());
    if items.iter().all(is_row) && (is_even() || items.len() > 2) {
        return items
            .into_iter()
            .map(|item| Row::new(item, word(item).split_whitespace().collect()))
            .collect();
    }
    vec![Row::new(list, items.into_iter().map(word).collect())]
}
