//! A text that is to be read, and what the user has said of it.

use std::cell::OnceCell;
use std::fmt::Display;
use std::path::Path;

use super::literal::Literals;
use crate::base::{Error, ErrorKind, Place};

/// A format gives up after this many lines in a row that are not its own, so that a long text of another kind
/// costs it no time.
const MAX_LINES_OF_PROSE: usize = 300;

/// A line that is not blank. One of tabs alone counts, since it is an empty row of a spreadsheet.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    pub follows_blank: bool,
}

/// A [`Line`] in half the room.
struct LineSpan {
    start: u32,
    end: u32,
    follows_blank: bool,
}

pub struct Source<'a> {
    pub text: &'a str,
    /// Empty if it came from no file.
    pub path: &'a Path,
    /// A second file that the user named to explain this one, such as a table of moves.
    pub companion: Option<&'a Path>,
    /// The rules that the user gave, which overrule the text's.
    pub given_rules: Vec<&'static str>,
    /// How many lines of a long file come before this piece of it.
    pub lines_before: usize,
    /// Whether the file goes on after this piece.
    pub is_cut: bool,
    lines: Vec<LineSpan>,
    literals: OnceCell<Literals>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::with_skipped_lines(text, &[])
    }

    /// The `skipped` lines, counted from 1, have been wiped from `text`. Unlike blank lines they part nothing.
    pub fn with_skipped_lines(text: &'a str, skipped: &[usize]) -> Self {
        let mut lines = Vec::new();
        let mut follows_blank = false;
        let mut start = 0;
        for (number, line) in (1..).zip(text.split('\n')) {
            let end = start + line.len();
            if line.contains(|c: char| c == '\t' || !c.is_whitespace()) {
                lines.push(LineSpan { start: start as u32, end: end as u32, follows_blank });
                follows_blank = false;
            } else if !skipped.contains(&number) {
                follows_blank = true;
            }
            start = end + 1;
        }
        Self {
            text,
            path: Path::new(""),
            companion: None,
            given_rules: Vec::new(),
            lines_before: 0,
            is_cut: false,
            lines,
            literals: OnceCell::new(),
        }
    }

    fn line(&self, span: &LineSpan) -> Line<'a> {
        Line { text: &self.text[span.start as usize..span.end as usize], follows_blank: span.follows_blank }
    }

    pub fn lines(&self) -> impl Iterator<Item = Line<'a>> + Clone {
        self.lines_from(0)
    }

    /// The lines that end after the byte at `offset`.
    pub fn lines_from(&self, offset: usize) -> impl Iterator<Item = Line<'a>> + Clone {
        let first = self.lines.partition_point(|span| span.end as usize <= offset);
        self.lines[first..].iter().map(|span| self.line(span))
    }

    /// The lines before the one that holds `part`, nearest first.
    pub fn lines_above(&self, part: &str) -> impl Iterator<Item = Line<'a>> {
        let offset = self.offset(part);
        let own = self.lines.partition_point(|span| (span.end as usize) < offset);
        self.lines[..own].iter().rev().map(|span| self.line(span))
    }

    /// The lines, trimmed, that are no `#` comments.
    pub fn content_lines(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.content_lines_after(&self.text[..0])
    }

    /// The same, from the line after the one on which `part` ends.
    pub fn content_lines_after(&self, part: &str) -> impl Iterator<Item = &'a str> + Clone + use<'_, 'a> {
        let end = self.offset(part) + part.len();
        let first = self.lines.partition_point(|span| (span.start as usize) < end);
        let spans =
            self.lines[first..].iter().filter(|span| self.text.as_bytes()[span.start as usize] != b'#');
        spans
            .map(|span| self.line(span).text.trim())
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
    }

    /// What `parse` makes of each content line that it knows. The other lines are left to be accounted for.
    pub fn records<T>(&self, mut parse: impl FnMut(&'a str) -> Option<T>) -> impl Iterator<Item = T> {
        let mut lines = self.content_lines();
        std::iter::from_fn(move || lines.by_ref().take(MAX_LINES_OF_PROSE).find_map(&mut parse)).fuse()
    }

    /// The first content line that `is_wanted`, if only some prose stands above it.
    pub fn find_line(&self, is_wanted: impl Fn(&str) -> bool) -> Option<&'a str> {
        self.content_lines().take(MAX_LINES_OF_PROSE).find(|line| is_wanted(line))
    }

    /// The lists and objects of the text. They are parsed once for all formats.
    pub fn literals(&self) -> &Literals {
        self.literals.get_or_init(|| Literals::parse(self))
    }

    /// Where `part`, a slice of the text, begins.
    pub fn offset(&self, part: &str) -> usize {
        let offset = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        debug_assert!(offset <= self.text.len(), "{part:?} is no part of the text");
        offset.min(self.text.len())
    }

    /// From the start of `first` to the end of `last`.
    pub fn span(&self, first: &str, last: &str) -> &'a str {
        &self.text[self.offset(first)..self.offset(last) + last.len()]
    }

    /// The place just after `part`.
    pub fn end_of(&self, part: &str) -> &'a str {
        &self.text[self.offset(part) + part.len()..][..0]
    }

    /// In the whole file. It takes as long as the text before `part`, so it is for messages only.
    pub fn line_number(&self, part: &str) -> usize {
        self.lines_before + Place::of_slice(self.text, part).line
    }

    pub fn fault(&self, part: &str, cause: impl Display) -> Error {
        Place::of_slice(self.text, part).error(cause)
    }

    /// `part` shows that the text is `what`, a puzzle that Pleat does not solve.
    pub fn unsupported(&self, part: &str, what: impl Display) -> Error {
        self.fault(part, format!("this is {what}, which Pleat does not solve"))
            .with_kind(ErrorKind::Unsupported)
    }
}
