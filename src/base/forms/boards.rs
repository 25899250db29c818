//! Where one board of a sheet ends and the next begins.

use super::{Row, Sheet};
use crate::base::{Error, count};

/// A rectangle of cells.
pub struct Board<'a> {
    pub title: Option<&'a str>,
    pub rows: Vec<Vec<&'a str>>,
    /// Whether the text gave its size.
    pub has_header: bool,
}

/// "5", "4 5", "4x5", or with a third number for the colours.
fn size_of(row: &Row) -> Option<Vec<usize>> {
    let words: Vec<&str> = row
        .words
        .iter()
        .flat_map(|word| word.split(['x', 'X', '×']))
        .filter(|word| !word.is_empty())
        .collect();
    let is_size =
        |numbers: &Vec<usize>| (1..=3).contains(&numbers.len()) && (words.len() > 1 || words[0].len() <= 3);
    Row::new(row.line, words.clone()).numbers().filter(is_size)
}

/// Every board of the sheet. There is at least one.
pub fn split<'a>(sheet: &Sheet<'a>) -> Result<Vec<Board<'a>>, Error> {
    let rows = &sheet.rows[..];
    let Some(first) = rows.first() else { return Err(Error::malformed("there is no row of cells")) };
    let is_rectangle = rows
        .iter()
        .all(|row| row.words.len() == first.words.len() && row.cells().len() == first.cells().len());
    if size_of(first).is_none() || is_rectangle {
        return split_at_gaps(sheet, rows);
    }
    let counted = || {
        let boards =
            split_by_headers(sheet, &rows[1..]).or_else(|_| split_at_gaps(sheet, &rows[1..])).ok()?;
        (size_of(first)? == [boards.len()]).then_some(boards)
    };
    split_by_headers(sheet, rows).or_else(|fault| counted().ok_or(fault))
}

fn split_by_headers<'a>(sheet: &Sheet<'a>, mut rows: &[Row<'a>]) -> Result<Vec<Board<'a>>, Error> {
    let mut boards = Vec::new();
    while let Some((header, rest)) = rows.split_first() {
        let size =
            size_of(header).ok_or_else(|| sheet.fault(header.line, "expected the size of the next board"))?;
        let sides = [size[0], *size.get(1).unwrap_or(&size[0])];
        rows = rest;
        // Such a line closes a file, and two files may have been joined.
        if sides == [0, 0] {
            continue;
        }
        // Either side may come first, and a second number may be that of the colours.
        let width = rest.first().map_or(0, |row| row.cells().len());
        let same_width = rest.iter().take_while(|row| row.cells().len() == width).count();
        let height = match sides {
            [first, second] if width == first && size.len() == 2 && same_width == first => {
                Some(first).filter(|_| second <= first || second <= 16)
            }
            [first, second] if width == second => Some(first),
            [first, second] if width == first => Some(second),
            _ => None,
        };
        let height = height.filter(|&height| height > 0 && width > 0).ok_or_else(|| {
            sheet.fault(
                header.line,
                format!("the size on this line does not fit rows of {}", count(width, "cell")),
            )
        })?;
        let own =
            rest.iter().take(height).take_while(|row| row.cells().len() == width || size_of(row).is_none());
        if own.clone().count() < height {
            return Err(sheet.fault(
                header.line,
                format!("this board has {} in place of {height}", count(own.count(), "row")),
            ));
        }
        let board = rectangle(sheet, &rest[..height])?;
        boards.push(Board { title: header.title.or(board.title), has_header: true, ..board });
        rows = &rest[height..];
    }
    if boards.is_empty() { Err(Error::malformed("the file holds no board")) } else { Ok(boards) }
}

/// A blank line may part two boards, or have strayed into one.
fn split_at_gaps<'a>(sheet: &Sheet<'a>, rows: &[Row<'a>]) -> Result<Vec<Board<'a>>, Error> {
    let blocks: Vec<&[Row]> = rows.chunk_by(|_, next| !next.starts_block).collect();
    let width = |block: &[Row]| block.first().map_or(0, |row| row.cells().len());
    let are_boards = blocks.iter().all(|block| block.len() > 1);
    let are_several = match blocks[..] {
        [] => return Err(Error::malformed("there is no row of cells")),
        [_] => false,
        _ if blocks[1..].iter().all(|block| block[0].title.is_some()) => true,
        _ if blocks.iter().any(|block| width(block) != width(rows)) => are_boards,
        _ if rows.len() == width(rows) => false,
        _ => {
            are_boards
                && blocks.iter().all(|block| block.len() == blocks[0].len() && 2 * block.len() > width(rows))
        }
    };
    if are_several {
        blocks.iter().map(|block| rectangle(sheet, block)).collect()
    } else {
        Ok(vec![rectangle(sheet, rows)?])
    }
}

fn rectangle<'a>(sheet: &Sheet<'a>, rows: &[Row<'a>]) -> Result<Board<'a>, Error> {
    let mut cells: Vec<Vec<&str>> = rows.iter().map(Row::cells).collect();
    drop_labels(&mut cells);
    let width = cells[0].len();
    if let Some((number, row)) = (1..).zip(&cells).find(|(_, row)| row.len() != width) {
        let last = row.last().copied().unwrap_or(rows[0].line);
        let culprit = row.get(width).copied().unwrap_or(&last[last.len()..]);
        return Err(sheet.fault(
            culprit,
            format!("row {number} has {}, and the first has {width}", count(row.len(), "cell")),
        ));
    }
    Ok(Board { title: rows[0].title, rows: cells, has_header: false })
}

/// Whether `labels` count up from 0, 1 or A.
pub fn are_labels(labels: &[&str]) -> bool {
    let from = |first: usize| (first..).zip(labels).all(|(number, label)| label.parse() == Ok(number));
    // Some Sudoku sites skip the letter I.
    let is_letter = |(letter, label): (char, &&str)| {
        label.eq_ignore_ascii_case(&letter.to_string()) || (letter, *label) == ('I', "J")
    };
    labels.len() >= 3 && (from(0) || from(1) || ('A'..).zip(labels).all(is_letter))
}

/// Takes off a heading and a first column that number the cells.
pub fn drop_labels(rows: &mut Vec<Vec<&str>>) {
    let Some((heading, body)) = rows.split_first() else { return };
    let heading = heading.strip_prefix(&[""]).unwrap_or(heading);
    let column: Vec<&str> = body.iter().filter_map(|row| row.first().copied()).collect();
    if are_labels(heading) && are_labels(&column) && body.iter().all(|row| row.len() == heading.len() + 1) {
        rows.remove(0);
        for row in rows {
            row.remove(0);
        }
    }
}
