//! CSV with a header, whose fields stay slices of the text so that any fault in them has a place.

use crate::base::files::text::content_lines;
use crate::base::{Error, Place};

/// A spreadsheet may put a title or a `sep=` line above the header, but no more than this many lines.
const MAX_ABOVE_HEADER: usize = 5;

struct Header<'a> {
    line: &'a str,
    /// Among the lines that have content.
    position: usize,
    names: Vec<String>,
    separator: char,
}

impl<'a> Header<'a> {
    /// The first line that names one of the `wanted` columns, or else the very first.
    fn find(text: &'a str, wanted: &[&str]) -> Self {
        let mut candidates = content_lines(text).take(MAX_ABOVE_HEADER + 1).enumerate().map(Self::read);
        let found = candidates.find(|header| wanted.iter().any(|name| header.column(name).is_some()));
        found.unwrap_or_else(|| Self::read((0, content_lines(text).next().unwrap_or(text))))
    }

    fn read((position, line): (usize, &'a str)) -> Self {
        let separator =
            [',', '\t', ';'].into_iter().find(|&separator| line.contains(separator)).unwrap_or(',');
        let names = fields(line, separator)
            .into_iter()
            .take(20)
            .map(|name| name.to_lowercase().replace([' ', '-'], "_"))
            .collect();
        Self { line, position, names, separator }
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }
}

pub fn has_columns(text: &str, names: &[&str]) -> bool {
    let header = Header::find(text, names);
    names.iter().all(|name| header.column(name).is_some())
}

/// Without quotes and spaces around them. No field of Kaggle's files holds a line break.
fn fields(line: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let ends_field = |c: char| {
        is_quoted ^= c == '"';
        c == separator && !is_quoted
    };
    line.split(ends_field).map(|field| field.trim().trim_matches('"').trim()).collect()
}

/// For each row, its fields in the columns of these names.
pub fn rows<'a, const N: usize>(text: &'a str, names: [&str; N]) -> Result<Vec<[&'a str; N]>, Error> {
    let header = Header::find(text, &names);
    let (separator, width, lines) =
        (header.separator, header.names.len(), content_lines(text).skip(header.position + 1));
    let mut columns = [0; N];
    for (column, name) in columns.iter_mut().zip(names) {
        let missing =
            || Place::of_slice(text, header.line).error(format!("the header has no column \"{name}\""));
        *column = header.column(name).ok_or_else(missing)?;
    }
    let read = |line: &'a str| {
        let mut fields = fields(line, separator);
        // Trimming a line takes an empty last field with it, if a tab parts them.
        if fields.len() + 1 == width && separator == '\t' {
            fields.push(&line[line.len()..]);
        }
        match fields.len() {
            found if found == width => Ok(columns.map(|column| fields[column])),
            found => Err(Place::of_slice(text, line)
                .error(format!("the header has {width} fields, and this row has {found}"))),
        }
    };
    lines.filter(|line| line.contains(|c| c != separator)).map(read).collect()
}

/// `field` is a slice of `text`. A spreadsheet may have written a whole number as `2.0` or `2E+00`.
pub fn number(text: &str, field: &str) -> Result<usize, Error> {
    let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..=u32::MAX.into()).contains(number);
    field
        .parse()
        .ok()
        .or_else(|| field.parse().ok().filter(is_whole).map(|number| number as usize))
        .ok_or_else(|| {
            Place::of_slice(text, field).error(format!("expected a whole number, but found \"{field:.20}\""))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_as_a_spreadsheet_saves_it_reads_like_a_clean_one() {
        let text = "sep=;\nMy puzzles;\nID;Puzzle Type\n2.0;ring\n1E+01;band\n";
        let rows = rows(text, ["puzzle_type", "id"]).unwrap();
        let read: Vec<_> = rows.iter().map(|&[kind, id]| (kind, number(text, id).unwrap())).collect();
        assert_eq!(read, [("ring", 2), ("band", 10)]);
        assert!(["2.5", "-1", "NaN", "inf"].iter().all(|field| number(field, field).is_err()));
    }
}
