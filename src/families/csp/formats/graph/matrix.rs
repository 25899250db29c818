//! Adjacency matrices: written out, or in the sparse form of Matrix Market.

use super::{Builder, WEIGHTS_NOTE};
use crate::base::forms::Row;
use crate::base::forms::sheet::are_distinct;
use crate::base::{Error, ErrorKind, Place, count};
use crate::families::csp::formats::number;
use crate::families::csp::{Level, MAX_VERTICES};
use crate::family::{Confidence, Source};

struct Matrix<'a> {
    /// If its rows and columns have any.
    names: Option<Vec<&'a str>>,
    rows: Vec<Vec<f64>>,
    is_spaced: bool,
}

impl<'a> Matrix<'a> {
    /// `None` unless the rows are a square of numbers, perhaps under their count or between names.
    fn of(rows: &[Row<'a>]) -> Option<Self> {
        // An empty corner keeps a spreadsheet's padding in place. Names show which cells belong.
        Self::of_unpadded(rows).or_else(|| {
            let is_filled = |row: &&Row| row.words.iter().any(|word| !word.is_empty());
            let heading = rows.iter().find(is_filled).filter(|row| row.words[0].is_empty())?;
            let mut rows: Vec<Row> = rows.iter().filter(is_filled).cloned().collect();
            let width = heading.words.iter().rposition(|word| !word.is_empty())? + 1;
            for row in &mut rows {
                while row.words.len() > width && row.words.last() == Some(&"") {
                    row.words.pop();
                }
            }
            Self::of_unpadded(&rows).filter(|matrix| matrix.names.is_some())
        })
    }

    fn of_unpadded(rows: &[Row<'a>]) -> Option<Self> {
        let is_count = rows.first()?.numbers().is_some_and(|numbers| numbers == [rows.len() - 1]);
        let rows = &rows[usize::from(is_count)..];
        let (heading, is_spaced) = (rows.first()?.cells(), rows.last()?.words.len() > 1);
        let (size, width) = (rows.len() - 1, rows.last()?.cells().len());
        let names = heading
            .get(heading.len().checked_sub(size).filter(|&corner| corner <= 1).unwrap_or(usize::MAX)..);
        let is_labelled = |names: &&[&str]| {
            let has_column = width == size + 1
                && rows[1..].iter().zip(*names).all(|(row, name)| {
                    row.words.first().is_some_and(|first| first.eq_ignore_ascii_case(name))
                });
            are_distinct(names)
                && (has_column || width == size && names.iter().all(|name| name.parse::<f64>().is_err()))
        };
        let names = names.filter(is_labelled).map(<[_]>::to_vec);
        let body = &rows[usize::from(names.is_some())..];
        let numbers = |row: &Row| {
            let cells = Some(row.cells()).filter(|cells| {
                cells.len() == width && width - usize::from(names.is_some() && width > size) == body.len()
            })?;
            let value = |cell: &&str| {
                if ["", "-"].contains(cell) {
                    Some(0.0)
                } else {
                    cell.parse().ok().filter(|value: &f64| value.is_finite())
                }
            };
            cells[width - body.len()..].iter().map(value).collect::<Option<Vec<f64>>>()
        };
        let rows = body.iter().map(numbers).collect::<Option<Vec<_>>>()?;
        (rows.len() > 1).then_some(Self { names, rows, is_spaced })
    }

    fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        (0..)
            .zip(&self.rows)
            .flat_map(|(from, row)| (0..).zip(row).map(move |(to, &value)| (from, to, value)))
    }

    fn is_binary(&self) -> bool {
        self.entries().all(|(.., value)| value == 0.0 || value == 1.0)
    }
}

pub fn recognize(source: &Source) -> Confidence {
    let Some(matrix) = Matrix::of(&source.sheet().rows) else { return Confidence::No };
    let (size, is_binary) = (matrix.rows.len(), matrix.is_binary());
    let is_symmetric = matrix.entries().all(|(from, to, value)| matrix.rows[to][from] == value);
    let has_no_loops = (0..size).all(|vertex| matrix.rows[vertex][vertex] == 0.0);
    match (is_symmetric, is_binary) {
        _ if matrix.names.is_some() && (is_binary || is_symmetric) && has_no_loops => Confidence::Certain,
        _ if !has_no_loops || size < 3 || matrix.entries().all(|(.., value)| value == 0.0) => {
            if is_binary {
                Confidence::Possible
            } else {
                Confidence::No
            }
        }
        (true, true) if matrix.is_spaced && size >= 5 => Confidence::Strong,
        (true, _) => Confidence::Plausible,
        (false, true) if size >= 5 => Confidence::Plausible,
        (false, true) => Confidence::Possible,
        (false, false) => Confidence::No,
    }
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let matrix =
        Matrix::of(&source.sheet().rows).ok_or_else(|| Error::malformed("expected a square of numbers"))?;
    let mut graph = Builder::default();
    for vertex in 0..matrix.rows.len() {
        graph.vertex(
            &matrix.names.as_ref().map_or((vertex + 1).to_string(), |names| names[vertex].to_owned()),
        )?;
    }
    graph.edges.extend(matrix.entries().filter(|entry| entry.2 != 0.0).map(|(from, to, _)| [from, to]));
    if !matrix.is_binary() {
        notes.push(WEIGHTS_NOTE.to_owned());
    }
    source.sheet().note_remarks(notes);
    Ok(vec![graph.finish(notes)?])
}

pub fn recognize_market(source: &Source) -> Confidence {
    let banner = source.text.trim_start().trim_start_matches('%').get(..12);
    if banner.is_some_and(|banner| banner.eq_ignore_ascii_case("matrixmarket")) {
        Confidence::Certain
    } else {
        Confidence::No
    }
}

pub fn parse_market(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let (text, banner) = (source.text, source.text.trim_start().lines().next().unwrap_or_default());
    let fault = |line: &str, cause: String| Place::of_slice(text, line).error(cause);
    if !banner.to_lowercase().contains("coordinate") {
        return Err(fault(banner, "only the coordinate form of Matrix Market is read as a graph".to_owned())
            .with_kind(ErrorKind::Unsupported));
    }
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
    let header = lines.next().unwrap_or(banner);
    let [rows, cols, promised] = header.split_whitespace().collect::<Vec<_>>()[..] else {
        return Err(fault(header, "expected the rows, the columns and the count of entries".to_owned()));
    };
    let size = number(text, rows, "a number of rows", 1..=MAX_VERTICES)?;
    if cols.parse() != Ok(size) {
        return Err(fault(cols, "only a square matrix is a graph".to_owned()));
    }
    let (mut graph, mut entries) = (Builder::default(), 0);
    graph.fill_gaps(Some(size))?;
    for line in lines {
        let words: Vec<&str> = line.split_whitespace().collect();
        let [from, to, ref values @ ..] = words[..] else {
            return Err(fault(line, "expected a row and a column".to_owned()));
        };
        let ends = [number(text, from, "a row", 1..=size)? - 1, number(text, to, "a column", 1..=size)? - 1];
        if values.is_empty() || values.iter().any(|value| value.parse() != Ok(0.0)) {
            graph.edges.push(ends);
        }
        if entries == 0 && !values.is_empty() {
            notes.push(WEIGHTS_NOTE.to_owned());
        }
        entries += 1;
    }
    if promised.parse() != Ok(entries) {
        return Err(fault(
            promised,
            format!("the file has {} in place of {promised:.20}", count(entries, "line of entries")),
        ));
    }
    Ok(vec![graph.finish(notes)?])
}
