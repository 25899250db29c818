//! Splitting a list of edges into rows of names, whether it is a table, lines of paths or a program's list.

use crate::text::literal::Value;
use crate::text::{Reader, Source, Splitter, is_comment, is_ruling, is_sentence, is_separator};

/// Longest first, since some begin with others.
const ARROWS: [&str; 8] = ["<->", "--", "->", " - ", "–", "—", "→", "↔"];
/// The rest of a longer row is left over.
const MAX_FIELDS: usize = 10_000;

pub struct Row<'a> {
    pub line: &'a str,
    /// Without empty ones at the end.
    pub fields: Vec<&'a str>,
    /// Whether arrows join its fields, as in `A - B - C`.
    pub is_path: bool,
    /// The dictionary with which networkx ends an edge.
    pub attributes: Option<&'a str>,
}

/// Where the rows of a text are.
#[derive(Clone, Copy)]
pub enum Rows<'a> {
    Lines(&'a Source<'a>),
    List(Value<'a>),
}

impl<'a> Rows<'a> {
    pub fn of(reader: &mut Reader<'a>) -> Self {
        let is_list_of_rows = |root: &Value| {
            let is_other = root.as_variable().is_some_and(|variable| variable.is_known());
            !is_other && root.items().next().is_some_and(|first| !first.is_scalar())
        };
        let Some(list) = Value::roots(reader.source).take(3).find(is_list_of_rows) else {
            return Self::Lines(reader.source);
        };
        reader.mark_syntax(list);
        Self::List(list)
    }

    pub fn iter(self) -> Box<dyn Iterator<Item = Row<'a>> + 'a> {
        match self {
            Self::List(list) => Box::new(list.items().map(|item| {
                let fields = item.items().take(MAX_FIELDS).map(Value::content).collect();
                Row { line: item.text(), fields, is_path: false, attributes: None }
            })),
            Self::Lines(source) => {
                let lines = source.lines().map(|line| line.text).filter(|line| is_content(line.trim()));
                let sample: Vec<&str> = lines.clone().take(100).map(|line| edge_part(line).0).collect();
                let mut splitter = Some(Splitter::of(&sample)).filter(Splitter::has_fields);
                Box::new(lines.map(move |line| split(line, splitter.as_mut())))
            }
        }
    }
}

fn is_content(line: &str) -> bool {
    let is_layout = line.chars().all(is_separator) || line.contains("---") && is_ruling(line);
    !is_comment(line) && !line.starts_with("sep=") && !is_layout && !is_sentence(line)
}

/// The line without brackets around it, and any dictionary at its end.
fn edge_part(line: &str) -> (&str, Option<&str>) {
    let line = line.trim_matches(' ').trim_end_matches([';', ',']);
    if let Some(inside) =
        line.strip_prefix(['[', '(', '{']).and_then(|rest| rest.strip_suffix([']', ')', '}']))
    {
        return (inside, None);
    }
    match line.find('{') {
        Some(start) if line.ends_with('}') => (&line[..start], Some(&line[start..])),
        _ => (line, None),
    }
}

fn split<'a>(line: &'a str, splitter: Option<&mut Splitter>) -> Row<'a> {
    let (edge, attributes) = edge_part(line);
    let may_have_arrow = splitter.is_none() && edge.contains(['-', '–', '—', '→', '↔']);
    let mut arrow = None;
    if may_have_arrow {
        let dash = if edge.contains([' ', '\t']) { None } else { Some("-") };
        arrow = ARROWS.into_iter().find(|arrow| edge.contains(arrow)).or(dash);
    }
    let mut fields = match (splitter, arrow) {
        // A title has no separator.
        (Some(splitter), _)
            if splitter.is_delimited()
                && !edge.contains([',', ';', '\t'])
                && edge.contains(char::is_alphabetic) =>
        {
            vec![edge]
        }
        (Some(splitter), _) => splitter.split(edge),
        (None, Some(arrow)) => edge.split(arrow).take(MAX_FIELDS).collect(),
        (None, None) => edge.split_whitespace().take(MAX_FIELDS).collect(),
    };
    for field in &mut fields {
        *field = field.trim().trim_matches(['"', '\'']);
    }
    while fields.last() == Some(&"") {
        fields.pop();
    }
    Row { line, fields, is_path: arrow.is_some(), attributes }
}
