//! Tables of square boards, as the benchmarks of Flood-It solvers are kept: a board a row, under a
//! header that names the columns `board` and `start`, and perhaps `size` and `best`.

use super::{cells, rules};
use crate::base::{Error, count};
use crate::families::flood::{Level, MAX_SIDE};
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::{Field, Reader, Role, Table, characters};

pub const FORMAT: Format = Format { name: "a table of boards", variants: rules::VARIANTS, parse: read };

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let is_header = |table: &Table| table.column(&["board"]).is_some() && table.column(&["start"]).is_some();
    let Some(mut table) = Table::find(reader.source, is_header) else { return Ok(Vec::new()) };
    reader.claim(Confidence::Certain);
    let board = table.require(reader, "board")?;
    let size = table.column(&["size"]);
    let names = table.names.clone();
    let columns: Vec<usize> = (0..names.len()).collect();
    table.read(reader, &columns, |reader, record| {
        let level = square(reader, record[board], size.map(|column| record[column]))?;
        let mut fields = Vec::new();
        for &column in &columns {
            if column != board && Some(column) != size && !record[column].is_empty() {
                fields.push(Field { key: names[column], value: record[column] });
            }
        }
        let written: Vec<&str> = characters(record[board]).collect();
        let level = rules::apply(reader, level, &written, &mut fields)?;
        for field in fields {
            reader.pass_over(field);
        }
        Ok(opened(level))
    })
}

fn square(reader: &mut Reader, written: &str, size: Option<&str>) -> Result<Level, Error> {
    let length = written.chars().count();
    let side = length.isqrt();
    if side == 0 || side * side != length {
        return Err(
            reader.fault(written, format!("{} do not make a square board", count(length, "character")))
        );
    } else if side > MAX_SIDE {
        return Err(cells::too_large(reader, written));
    }
    if let Some(size) = size.filter(|size| !size.is_empty()) {
        reader.mark(size, Role::Size);
        if size.parse() != Ok(side) {
            let cause = format!("the size is {size:.20}, but the board has {side} x {side} cells");
            return Err(reader.fault(size, cause));
        }
    }
    reader.begin_puzzle(written, length)?;
    cells::unbroken_level(reader, written, side)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_found_by_name_whatever_the_separator() {
        for text in [
            "size,start,best,board\n2,\"1,0\",2,1231\n",
            "Boards\nBoard;Best;Start\n1231;2;bottom-left\n;;\n",
        ] {
            let [level] = &FORMAT.levels::<Level>(text).unwrap()[..] else { panic!("{text}") };
            assert_eq!((level.rows().join("/").as_str(), level.par), ("12/31", Some(2)));
            assert_eq!(level.rule_in_words(), "flooding from the bottom left");
        }
    }

    #[test]
    fn a_row_that_contradicts_itself_is_refused_with_its_place() {
        let fault =
            |row| FORMAT.levels::<Level>(&format!("size,start,board\n{row}")).unwrap_err().to_string();
        assert_eq!(fault("3,centre,1231"), "line 2, column 1: the size is 3, but the board has 2 x 2 cells");
        assert_eq!(fault("2,centre,123"), "line 2, column 10: 3 characters do not make a square board");
        assert!(fault("2,centre,12?1").starts_with("line 2, column 12: '?' is not a cell"));
        assert!(fault("2,up,1231").starts_with("line 2, column 3: the start \"up\""));
    }
}
