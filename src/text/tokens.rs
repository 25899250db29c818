//! The tokens of languages in the manner of C: JSON, arrays in programs, DOT and GML.

use std::borrow::Cow;

const SIGNS: &[u8] = b"[]{}(),;:=";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a number.
    Word,
    /// In quotes, or in DOT's angle brackets.
    Quoted,
    /// A bracket, a separator, or the `--` or `->` of an edge.
    Sign,
    Comment,
    /// A quote or a comment that has no end.
    Unclosed,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// With any quotes.
    pub text: &'a str,
}

impl<'a> Token<'a> {
    /// A word, or what stands between the quotes.
    pub fn content(&self) -> &'a str {
        if self.kind == Kind::Quoted { &self.text[1..self.text.len() - 1] } else { self.text }
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Word && self.text.eq_ignore_ascii_case(word)
    }

    pub fn is_value(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted)
    }
}

/// What stands between quotes, without the escapes that JSON knows.
pub fn unescaped(content: &str) -> Cow<'_, str> {
    if !content.contains('\\') {
        return content.into();
    }
    serde_json::from_str::<String>(&format!("\"{content}\"")).map_or(content.into(), Cow::Owned)
}

/// The tokens of the text that it holds.
#[derive(Clone)]
pub struct Tokens<'a>(pub &'a str);

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let rest = self.0.trim_start();
        let (kind, length) = match rest.as_bytes() {
            [] => return None,
            [b'#', ..] | [b'/', b'/', ..] => (Kind::Comment, Some(rest.find('\n').unwrap_or(rest.len()))),
            [b'/', b'*', ..] => (Kind::Comment, rest[2..].find("*/").map(|end| end + 4)),
            [b'"' | b'\'', ..] => (Kind::Quoted, quoted_length(rest.as_bytes())),
            [b'<', ..] => (Kind::Quoted, angled_length(rest.as_bytes())),
            [b'-', b'-' | b'>', ..] | [b'=', b'>', ..] => (Kind::Sign, Some(2)),
            [first, ..] if SIGNS.contains(first) => (Kind::Sign, Some(1)),
            bytes => (Kind::Word, Some(word_length(bytes))),
        };
        let (text, after) = rest.split_at(length.unwrap_or(rest.len()));
        self.0 = after;
        Some(Token { kind: if length.is_some() { kind } else { Kind::Unclosed }, text })
    }
}

fn word_length(bytes: &[u8]) -> usize {
    let ends_word = |index: &usize| match &bytes[*index..] {
        [b'-', b'-' | b'>', ..] | [b'/', b'/' | b'*', ..] | [b'"', ..] => true,
        rest => rest[0].is_ascii_whitespace() || SIGNS.contains(&rest[0]),
    };
    (1..bytes.len()).find(ends_word).unwrap_or(bytes.len())
}

fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut index = 1;
    while *bytes.get(index)? != bytes[0] {
        index += if bytes[index] == b'\\' { 2 } else { 1 };
    }
    Some(index + 1)
}

fn angled_length(bytes: &[u8]) -> Option<usize> {
    let mut depth = 0;
    for (index, byte) in bytes.iter().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if depth == 1 => return Some(index + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}
