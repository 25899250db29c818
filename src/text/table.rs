//! A table: a header that names the columns, and a record on each line under it.

use super::field::is_named;
use super::{Field, Reader, Role, Source, Splitter};
use crate::base::{Error, count};

/// A spreadsheet may put a title and some remarks above the header, but no more than this many lines.
const MAX_ABOVE_HEADER: usize = 8;

pub struct Table<'a> {
    pub header: &'a str,
    pub names: Vec<&'a str>,
    splitter: Splitter,
}

impl<'a> Table<'a> {
    /// The table under the first line whose fields `is_header`.
    pub fn find(source: &Source<'a>, is_header: impl Fn(&Self) -> bool) -> Option<Self> {
        let lines = source.lines().map(|line| line.text).filter(|line| !line.trim_start().starts_with('#'));
        lines.take(MAX_ABOVE_HEADER + 1).map(Self::under).find(is_header)
    }

    pub fn under(header: &'a str) -> Self {
        let mut splitter = Splitter::of(&[header]);
        let mut names = splitter.split(header);
        while names.last() == Some(&"") {
            names.pop();
        }
        Self { header, names, splitter }
    }

    /// The first column that has one of `names`, which are spelt as for [`Field::is`].
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        self.names.iter().position(|name| is_named(name, names))
    }

    pub fn require(&self, source: &Source, name: &str) -> Result<usize, Error> {
        let column = self.column(&[&name.replace('_', "")]);
        column.ok_or_else(|| source.fault(self.header, format!("the header has no column \"{name}\"")))
    }

    /// Hands `read` the fields of each record. It must mark those of the columns that are `used`, and the others are
    /// accounted for as unknown keys are.
    pub fn read<T>(
        &mut self,
        reader: &mut Reader<'a>,
        used: &[usize],
        mut read: impl FnMut(&mut Reader<'a>, &[&'a str]) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let source = reader.source;
        let width = self.names.len();
        let mut records = Vec::new();
        reader.mark(self.header, Role::Ruling);
        for line in source.lines_from(source.offset(source.end_of(self.header))) {
            let line = line.text;
            let mut fields = self.splitter.split(line);
            let filled = fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1);
            let is_sentence = width > 1 && !line.contains([',', ';', '\t']) && filled > width + 1;
            if line.starts_with('#') && filled == width {
                reader.note_line(line, " looks like a row, but was taken for a comment");
            }
            if filled == 0 || line.starts_with('#') || is_sentence {
                continue;
            } else if line.trim() == self.header.trim() {
                // Two such files have been joined.
                reader.mark(line, Role::Ruling);
                continue;
            }
            // An editor that trims a line takes an empty last field with it, if a tab parts them.
            if fields.len() + 1 == width && line.contains('\t') {
                fields.push(source.end_of(line));
            }
            if fields.len() < width || filled > width {
                let found = fields.len().min(filled.max(width));
                let cause = format!("the header has {}, and this row has {found}", count(width, "field"));
                return Err(source.fault(line, cause));
            }
            reader.mark(line, Role::Ruling);
            for (column, (&key, &value)) in self.names.iter().zip(&fields).enumerate() {
                reader.mark(value, Role::Leftover);
                if !used.contains(&column) && !value.is_empty() {
                    reader.pass_over(Field { key, value });
                }
            }
            records.push(read(reader, &fields[..width])?);
        }
        if records.is_empty() {
            return Err(source.fault(self.header, "the table has no row under its header"));
        }
        Ok(records)
    }
}
