//! Lists and objects, as JSON has them and as programs write them in Python, Java, C and the like.

use super::tokens::{Kind, Tokens};
use super::{Field, Reader, Role, Source};
use crate::base::Error;

const OPENING: [char; 3] = ['[', '{', '('];
const MAX_DEPTH: usize = 32;
/// The search for literals ends after this many lines in a row without one.
const MAX_LINES_BETWEEN: usize = 100;
/// A declaration is no longer than this many bytes.
const LONGEST_DECLARATION: usize = 200;

/// A scalar, or a list whose items are the nodes up to `next`. An object's keys and values take turns.
struct Node {
    start: u32,
    end: u32,
    next: u32,
}

/// The literals that begin a line of a text, perhaps after a declaration.
#[derive(Default)]
pub struct Literals {
    nodes: Vec<Node>,
    /// The first node of each literal.
    roots: Vec<u32>,
    /// Why the one after these is no literal.
    pub fault: Option<Error>,
}

impl Literals {
    pub fn parse(source: &Source) -> Self {
        let mut literals = Self::default();
        let mut end = 0;
        loop {
            let mut lines = source.lines_from(end).take(MAX_LINES_BETWEEN);
            let Some(start) = lines.find_map(|line| literal_start(source, line.text, end)) else { break };
            let root = literals.nodes.len();
            if let Err(fault) = literals.parse_value(source, start) {
                literals.nodes.truncate(root);
                literals.fault = Some(fault);
                break;
            }
            literals.roots.push(root as u32);
            end = literals.nodes[root].end as usize;
        }
        literals
    }

    fn parse_value(&mut self, source: &Source, start: usize) -> Result<(), Error> {
        let mut open: Vec<usize> = Vec::new();
        let mut tokens = Tokens(&source.text[start..]);
        while let Some(token) = tokens.next() {
            let start = source.offset(token.text) as u32;
            let end = start + token.text.len() as u32;
            let node = Node { start, end, next: self.nodes.len() as u32 + 1 };
            match (token.kind, token.text) {
                (Kind::Word, word) if is_constructor(word, tokens.0) => {}
                (Kind::Word | Kind::Quoted, _) => self.nodes.push(node),
                (Kind::Comment, _) | (Kind::Sign, "," | ":" | "=" | "=>") => {}
                (Kind::Sign, "[" | "{" | "(") if open.len() == MAX_DEPTH => {
                    let cause = format!("the brackets are nested past the limit of {MAX_DEPTH} levels");
                    return Err(source.fault(token.text, cause));
                }
                (Kind::Sign, "[" | "{" | "(") => {
                    open.push(self.nodes.len());
                    self.nodes.push(node);
                }
                (Kind::Sign, "]" | "}" | ")") => {
                    let list = open.pop().expect("the value began with a bracket");
                    let opening = &source.text[self.nodes[list].start as usize..][..1];
                    if !matches!((opening, token.text), ("[", "]") | ("{", "}") | ("(", ")")) {
                        return Err(
                            source.fault(token.text, format!("this bracket does not close the {opening}"))
                        );
                    }
                    self.nodes[list].end = end;
                    self.nodes[list].next = self.nodes.len() as u32;
                    if open.is_empty() {
                        return Ok(());
                    }
                }
                (Kind::Unclosed, _) => return Err(source.fault(token.text, "this is never closed")),
                (Kind::Sign, sign) => {
                    return Err(source.fault(sign, format!("\"{sign}\" has no place in a list")));
                }
            }
        }
        let innermost = open.last().map_or(start, |&list| self.nodes[list].start as usize);
        Err(source
            .fault(&source.text[innermost..], "this bracket is never closed, so the text may be cut short"))
    }
}

/// Whether `word` only makes the list that follows it, as `vec!` and `List.of` do.
fn is_constructor(word: &str, after: &str) -> bool {
    after.starts_with(['(', '[']) && word.starts_with(char::is_alphabetic)
}

/// The offset of the bracket with which a literal begins on `line`, at or after the offset `from`.
fn literal_start(source: &Source, line: &str, from: usize) -> Option<usize> {
    let rest = line[from.saturating_sub(source.offset(line))..].trim_start_matches([' ', '\t', ',']);
    let head = &rest[..rest.floor_char_boundary(LONGEST_DECLARATION)];
    if head.starts_with(OPENING) {
        return Some(source.offset(head));
    } else if !head.starts_with(char::is_alphabetic) {
        return None;
    }
    let value = head.split_once('=').map_or(head, |(_, value)| value);
    // Java has `new int[][] {`, and NumPy `np.array([`.
    let bracket = if value.contains("new ") { value.find('{')? } else { value.find(OPENING)? };
    let before = &value[..bracket];
    let is_call = before.ends_with(char::is_alphanumeric) && value[bracket..].starts_with('(');
    // After other words, as in `Level 1: [[`, only a list of lists or of strings is sure to be data.
    let inside = value[bracket + 1..].trim_start();
    let is_data =
        !value[bracket..].starts_with('(') && (inside.is_empty() || inside.starts_with(['[', '"', '\'']));
    let is_code = head.contains('=') || is_data || is_call && !before.contains(' ');
    if !is_code || !before.chars().all(|c| c.is_alphanumeric() || " \t._![]<>:".contains(c)) {
        return None;
    }
    let is_wrapped = is_call && value[bracket + 1..].starts_with(OPENING);
    Some(source.offset(value) + bracket + usize::from(is_wrapped))
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    source: &'a Source<'a>,
    nodes: &'a [Node],
    index: usize,
}

impl<'a> Value<'a> {
    /// The literals of a text.
    pub fn roots(source: &'a Source<'a>) -> impl ExactSizeIterator<Item = Self> + Clone {
        let literals = source.literals();
        literals.roots.iter().map(move |&index| Self {
            source,
            nodes: &literals.nodes,
            index: index as usize,
        })
    }

    /// As it is written.
    pub fn text(self) -> &'a str {
        let node = &self.nodes[self.index];
        &self.source.text[node.start as usize..node.end as usize]
    }

    pub fn is_quoted(self) -> bool {
        self.text().starts_with(['"', '\''])
    }

    /// A string without its quotes, and anything else as it is written.
    pub fn content(self) -> &'a str {
        let text = self.text();
        if self.is_quoted() { &text[1..text.len() - 1] } else { text }
    }

    pub fn is_scalar(self) -> bool {
        !self.text().starts_with(OPENING)
    }

    fn is_key(self) -> bool {
        self.source.text[self.nodes[self.index].end as usize..].trim_start().starts_with([':', '='])
    }

    pub fn is_object(self) -> bool {
        self.items().next().is_some_and(Self::is_key)
    }

    pub fn is_list(self) -> bool {
        !self.is_scalar() && !self.is_object()
    }

    /// Whether it is a list of scalars.
    pub fn is_flat(self) -> bool {
        self.is_list() && self.items().all(Self::is_scalar)
    }

    /// A scalar has none.
    pub fn items(self) -> impl Iterator<Item = Self> + Clone {
        let end = self.nodes[self.index].next as usize;
        let indexes = std::iter::successors(Some(self.index + 1), move |&index| {
            self.nodes.get(index).map(|node| node.next as usize)
        });
        indexes.take_while(move |&index| index < end).map(move |index| Self { index, ..self })
    }

    /// The members of an object. They end early at an item that is no key, which is then left over.
    pub fn members(self) -> impl Iterator<Item = (Field<'a>, Self)> + Clone {
        let mut items = self.items();
        std::iter::from_fn(move || {
            let key = items.next().filter(|key| key.is_key())?;
            let value = items.next()?;
            Some((Field { key: key.content(), value: value.content() }, value))
        })
    }

    /// What stands before a literal on its line.
    fn before(self) -> &'a str {
        let before = &self.source.text[..self.nodes[self.index].start as usize];
        let window = &before[before.ceil_char_boundary(before.len().saturating_sub(LONGEST_DECLARATION))..];
        window.rsplit('\n').next().unwrap_or(window)
    }

    /// What a program declares a literal as, such as `int grid[9][9]`. The literal may begin on the next line.
    pub fn declaration(self) -> Option<&'a str> {
        let line = self.before();
        if line.trim().is_empty() {
            let earlier = self.source.text[..self.source.offset(line)].trim_end().strip_suffix('=')?;
            return earlier.rsplit('\n').next();
        }
        let (declaration, _) = line.split_once('=').or(line.split_once(':'))?;
        if declaration.trim_start().starts_with(char::is_alphabetic) { Some(declaration) } else { None }
    }

    /// The literal under the name that a program gives it.
    pub fn as_variable(self) -> Option<Field<'a>> {
        let declaration = self.declaration()?;
        let declarator =
            declaration.split(':').next()?.trim_end_matches(|c: char| !c.is_alphanumeric() && c != ']');
        let name = declarator.rsplit([' ', '.']).next()?.split('[').next()?;
        Some(Field { key: name, value: self.text() })
    }
}

impl Reader<'_> {
    /// Marks the brackets, comments and declaration of a literal, which leaves its scalars to be accounted for.
    pub fn mark_syntax(&mut self, root: Value) {
        let source = self.source;
        let first = root.declaration().unwrap_or(root.before());
        if source.offset(first) < source.offset(root.text()) && self.role_of(first) == Role::Leftover {
            self.mark(source.span(first, root.text()), Role::Ruling);
            self.doubt_variants(first);
        }
        self.mark(root.text(), Role::Ruling);
        if root.text().contains(['#', '/']) {
            for comment in Tokens(root.text()).filter(|token| token.kind == Kind::Comment) {
                self.mark(comment.text, Role::Comment);
                self.doubt_variants(comment.text);
            }
        }
        for index in root.index..root.nodes[root.index].next as usize {
            let value = Value { index, ..root };
            if value.is_scalar() {
                self.mark(value.content(), Role::Leftover);
            }
        }
        // The end of a call such as `np.array([…], dtype=int)`.
        let after = &source.text[source.offset(source.end_of(root.text()))..];
        if root.before().ends_with('(') && (after.starts_with(')') || after.starts_with(", dtype=")) {
            self.mark(&after[..after.find(')').map_or(0, |end| end + 1)], Role::Ruling);
        }
    }
}
