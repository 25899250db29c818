//! Graphviz's DOT.

use super::builder::{Builder, ignore_attribute};
use crate::base::Error;
use crate::family::{Confidence, Format, Opened};
use crate::text::tokens::{self, Kind, Token, Tokens};
use crate::text::{Field, Reader, Role};

pub const FORMAT: Format = Format { name: "DOT", variants: &[], parse: read };

const MAX_NESTING: usize = 32;
/// A title may stand above the graph, within this many lines.
const MAX_LINES_ABOVE: usize = 50;

/// Whether `text` begins with `[strict] graph [NAME] {`.
fn begins_graph(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(10_000)];
    let tokens = Tokens(head).filter(|token| token.kind != Kind::Comment);
    let mut tokens = tokens.skip_while(|token| token.is_word("strict"));
    let is_graph = tokens.next().is_some_and(|first| first.is_word("graph") || first.is_word("digraph"));
    is_graph && tokens.take(2).find(|token| !token.is_value()).is_some_and(|token| token.text == "{")
}

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let mut rests = source.lines().take(MAX_LINES_ABOVE).map(|line| &source.text[source.offset(line.text)..]);
    let Some(rest) = rests.find(|rest| begins_graph(rest)) else { return Ok(Vec::new()) };
    reader.claim(Confidence::Certain);
    let mut parser = Parser { reader, tokens: Tokens(rest) };
    let mut levels = Vec::new();
    while begins_graph(parser.tokens.0) {
        let start = parser.next()?;
        let mut graph = Builder::new(start.text).unescaping(tokens::unescaped);
        while parser.next()?.text != "{" {}
        parser.statements(&mut graph, 0)?;
        levels.push(graph.finish(parser.reader)?);
    }
    // This accounts for any comment at the end.
    parser.peek();
    Ok(levels)
}

struct Parser<'a, 'r> {
    reader: &'r mut Reader<'a>,
    tokens: Tokens<'a>,
}

impl<'a> Parser<'a, '_> {
    /// Passes any comments.
    fn peek(&mut self) -> Option<Token<'a>> {
        loop {
            let mut ahead = self.tokens.clone();
            let token = ahead.next()?;
            if token.kind != Kind::Comment {
                return Some(token);
            }
            self.reader.mark(token.text, Role::Comment);
            self.tokens = ahead;
        }
    }

    fn next(&mut self) -> Result<Token<'a>, Error> {
        match self.peek() {
            Some(token) if token.kind == Kind::Unclosed => {
                Err(self.reader.fault(token.text, "this is never closed"))
            }
            Some(token) => {
                self.tokens.0 = &self.reader.source.text[self.reader.offset(token.text) + token.text.len()..];
                self.reader.mark(token.text, Role::Ruling);
                Ok(token)
            }
            None => Err(self
                .reader
                .fault(self.tokens.0, "the graph is never closed, so the file may be cut short")),
        }
    }

    /// Takes the next token if it is one of these signs.
    fn accept(&mut self, signs: &[&str]) -> bool {
        self.peek().is_some_and(|token| signs.contains(&token.text)) && self.next().is_ok()
    }

    fn name(&mut self) -> Result<&'a str, Error> {
        let token = self.next()?;
        self.as_name(token)
    }

    fn as_name(&self, token: Token<'a>) -> Result<&'a str, Error> {
        let is_numeral = token.text.parse::<f64>().is_ok();
        let is_plain =
            token.text.chars().all(|c| c.is_ascii_alphanumeric() || "_.".contains(c) || !c.is_ascii());
        if token.kind == Kind::Quoted || token.kind == Kind::Word && (is_plain || is_numeral) {
            return Ok(token.content());
        }
        Err(self
            .reader
            .fault(token.text, format!("this is not valid DOT: \"{:.20}\" is no name", token.text)))
    }

    /// Reads up to a closing brace. Returns the vertices that a subgraph mentions, since an edge to it goes to all.
    fn statements(&mut self, graph: &mut Builder<'a>, depth: usize) -> Result<Vec<usize>, Error> {
        let mut mentioned = Vec::new();
        loop {
            let first = self.next()?;
            if first.text == "}" {
                break;
            } else if first.text == ";" || first.text == "," {
                continue;
            } else if ["graph", "node", "edge"].iter().any(|keyword| first.is_word(keyword)) {
                self.attributes()?;
                continue;
            } else if self.accept(&["="]) {
                let value = self.name()?;
                self.reader.mark_field(Field { key: first.text, value }, Role::Comment);
                continue;
            }
            let mut ends = self.ends(first, graph, depth)?;
            loop {
                if depth > 0 {
                    mentioned.extend(&ends);
                }
                if !self.accept(&["--", "->"]) {
                    break;
                }
                let token = self.next()?;
                let next_ends = self.ends(token, graph, depth)?;
                for &from in &ends {
                    for &to in &next_ends {
                        graph.join(self.reader, [from, to])?;
                    }
                }
                ends = next_ends;
            }
            self.attributes()?;
        }
        mentioned.sort_unstable();
        mentioned.dedup();
        Ok(mentioned)
    }

    /// The vertices of a subgraph, or of a list such as `a:port, b`, that begins with `first`.
    fn ends(&mut self, first: Token<'a>, graph: &mut Builder<'a>, depth: usize) -> Result<Vec<usize>, Error> {
        if first.is_word("subgraph") && !self.accept(&["{"]) {
            self.name()?;
            if !self.accept(&["{"]) {
                return Err(self
                    .reader
                    .fault(first.text, "this is not valid DOT: a subgraph needs its braces"));
            }
        }
        if first.is_word("subgraph") || first.text == "{" {
            if depth == MAX_NESTING {
                let cause = format!("the subgraphs are nested past the limit of {MAX_NESTING} levels");
                return Err(self.reader.fault(first.text, cause));
            }
            return self.statements(graph, depth + 1);
        }
        let mut name = self.as_name(first)?;
        let mut vertices = Vec::new();
        loop {
            vertices.push(graph.vertex(self.reader, name)?);
            while self.accept(&[":"]) {
                self.name()?;
            }
            if !self.accept(&[","]) {
                return Ok(vertices);
            }
            name = self.name()?;
        }
    }

    fn attributes(&mut self) -> Result<(), Error> {
        while self.accept(&["["]) {
            while !self.accept(&["]"]) {
                let key = self.name()?;
                let value = if self.accept(&["="]) { self.next()?.content() } else { key };
                ignore_attribute(self.reader, Field { key, value });
                self.accept(&[",", ";"]);
            }
        }
        Ok(())
    }
}
