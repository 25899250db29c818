//! CSV with a header, whose fields stay slices of the text so that any fault in them has a place.

use crate::files::text::{ParseError, Place, content_lines};

/// The names in the first line, and what parts them.
fn header(text: &str) -> (Vec<String>, char) {
    let first = content_lines(text).next().unwrap_or_default();
    let separator = [',', '\t', ';'].into_iter().find(|&separator| first.contains(separator)).unwrap_or(',');
    (fields(first, separator).into_iter().take(20).map(str::to_lowercase).collect(), separator)
}

pub fn has_columns(text: &str, names: &[&str]) -> bool {
    let header = header(text).0;
    names.iter().all(|name| header.iter().any(|known| known == name))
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
pub fn rows<'a, const N: usize>(text: &'a str, names: [&str; N]) -> Result<Vec<[&'a str; N]>, ParseError> {
    let ((header, separator), mut lines) = (header(text), content_lines(text));
    let first = lines.next().unwrap_or(text);
    let mut columns = [0; N];
    for (column, name) in columns.iter_mut().zip(names) {
        let missing = || Place::of_slice(text, first).error(format!("the header has no column \"{name}\""));
        *column = header.iter().position(|known| known == name).ok_or_else(missing)?;
    }
    let read = |line: &'a str| {
        let mut fields = fields(line, separator);
        // Trimming a line takes an empty last field with it, if a tab parts them.
        fields.extend((fields.len() + 1 == header.len() && separator == '\t').then(|| &line[line.len()..]));
        match fields.len() {
            found if found == header.len() => Ok(columns.map(|column| fields[column])),
            found => Err(Place::of_slice(text, line)
                .error(format!("the header has {} fields, and this row has {found}", header.len()))),
        }
    };
    lines.filter(|line| line.contains(|c| c != separator)).map(read).collect()
}

/// `field` is a slice of `text`.
pub fn number(text: &str, field: &str) -> Result<usize, ParseError> {
    field.parse().map_err(|_| {
        Place::of_slice(text, field).error(format!("expected a whole number, but found \"{field:.20}\""))
    })
}
