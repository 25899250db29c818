//! Splitting lines into words, by whichever separator a text uses.

use csv_core::ReadFieldResult;

use super::{characters, is_number};

/// Of two that are used equally often, the later wins.
const DELIMITERS: [char; 3] = [',', ';', '\t'];
const BARS: [char; 5] = ['|', '│', '║', '┃', '!'];
/// More than the cells of the largest board. The rest of a longer line is left over.
pub const MAX_WORDS: usize = 20_000;

/// Whether a character says nothing, if no format gives it a role.
pub fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '"' | '\u{fe0e}' | '\u{fe0f}') || BARS.contains(&c)
}

/// Whether a line is drawn between rows. One of dashes alone may be a row of blanks all the same.
pub fn is_ruling(line: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '─' | '━' | '═' | '—' | '┄');
    let is_joint =
        |c: char| c.is_whitespace() || "+|:.'*!•".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c);
    line.chars().all(|c| is_stroke(c) || is_joint(c)) && line.matches(is_stroke).count() >= 3
}

pub enum Splitter {
    Spaces,
    /// Spaces, with bars between some cells.
    SpacesAndBars,
    /// Bars around the cells, where a blank cell shows only by its place.
    Boxes,
    Delimiter(char, Box<csv_core::Reader>),
}

impl Splitter {
    /// The one that most of the `sample` calls for. A title, or a row whose empty cells were cut off, may differ.
    pub fn of(sample: &[&str]) -> Self {
        let rows: Vec<&str> = sample.iter().copied().filter(|line| !is_ruling(line)).collect();
        let uses = |signs: &[char]| rows.iter().filter(|row| row.contains(signs)).count();
        let is_usual = |signs: &[char]| uses(signs) > 0 && 2 * uses(signs) >= rows.len();
        let delimiter = DELIMITERS.into_iter().max_by_key(|&delimiter| uses(&[delimiter]));
        if let Some(delimiter) = delimiter.filter(|&delimiter| is_usual(&[delimiter])) {
            return Self::delimited(delimiter);
        } else if !is_usual(&BARS) {
            return Self::Spaces;
        }
        let mut boxes = rows.iter().filter(|row| row.contains(BARS)).flat_map(|row| between_bars(row));
        if boxes.all(|field| cells_in_box(field).is_some()) { Self::Boxes } else { Self::SpacesAndBars }
    }

    pub fn delimited(delimiter: char) -> Self {
        Self::Delimiter(
            delimiter,
            Box::new(csv_core::ReaderBuilder::new().delimiter(delimiter as u8).build()),
        )
    }

    pub fn is_delimited(&self) -> bool {
        matches!(self, Self::Delimiter(..))
    }

    /// Whether a field may have spaces in it, or be set off by more than those.
    pub fn has_fields(&self) -> bool {
        !matches!(self, Self::Spaces)
    }

    /// Without quotes and spaces around them. Only a spreadsheet or a grid of boxes has empty ones.
    pub fn split<'a>(&mut self, line: &'a str) -> Vec<&'a str> {
        match self {
            Self::Delimiter(delimiter, csv) if line.contains(*delimiter) => fields(line, csv),
            Self::Boxes if line.contains(BARS) => {
                let cells = between_bars(line).flat_map(|field| cells_in_box(field).unwrap_or(vec![field]));
                cells.take(MAX_WORDS).collect()
            }
            Self::SpacesAndBars => words(line.split(|c: char| c.is_whitespace() || BARS.contains(&c))),
            _ => words(line.split_whitespace()),
        }
    }
}

fn words<'a>(parts: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    parts.filter(|word| !word.is_empty()).map(unquoted).take(MAX_WORDS).collect()
}

fn unquoted(word: &str) -> &str {
    match word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => inside.trim(),
        None => word,
    }
}

/// pandas writes 5 as 5.0 in a column that has an empty cell.
pub fn without_point(field: &str) -> &str {
    field.strip_suffix(".0").filter(|digits| is_number(digits)).unwrap_or(field)
}

/// The parser says where each field ends. Its copy of the field is not needed, since ours must be a slice.
fn fields<'a>(line: &'a str, csv: &mut csv_core::Reader) -> Vec<&'a str> {
    csv.reset();
    let mut fields = Vec::new();
    let mut copy = [0; 64];
    let mut start = 0;
    let mut read = 0;
    while fields.len() < MAX_WORDS {
        let (result, length, _) = csv.read_field(&line.as_bytes()[read..], &mut copy);
        read += length;
        let is_last = match result {
            ReadFieldResult::OutputFull => continue,
            ReadFieldResult::Field { record_end } => record_end,
            ReadFieldResult::InputEmpty | ReadFieldResult::End => true,
        };
        let end = if is_last { line.len() } else { read - 1 };
        fields.push(without_point(unquoted(line[start..end].trim())));
        if is_last {
            break;
        }
        start = read;
    }
    fields
}

fn between_bars(line: &str) -> impl Iterator<Item = &str> {
    line.trim().split(BARS).filter(|field| !field.is_empty()).take(MAX_WORDS)
}

/// The cells of a box such as " 5 " or " 5   7 ".
fn cells_in_box(field: &str) -> Option<Vec<&str>> {
    let parts: Vec<&str> = characters(field).take(MAX_WORDS).collect();
    if parts.len() >= 5 && parts.len() % 2 == 1 && parts.iter().step_by(2).all(|&part| part == " ") {
        return Some(parts.into_iter().skip(1).step_by(2).map(str::trim).collect());
    }
    let cell = field.trim();
    if parts.len() <= 4 && cell.chars().count() <= 2 && !cell.contains(' ') { Some(vec![cell]) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_separator_gives_the_same_words() {
        for line in ["a, ,5.0", "\"a\";\"\";5", "a\t\t5", "| a |   | 5 |", "| a   5 |"] {
            assert_eq!(Splitter::of(&[line]).split(line), ["a", "", "5"], "{line}");
        }
        let long = "x".repeat(200);
        assert_eq!(Splitter::delimited(',').split(&format!("\"a, b\",{long},")), ["a, b", &long, ""]);
    }
}
