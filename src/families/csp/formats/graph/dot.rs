//! Graphviz's DOT.

use graphviz_rust::dot_structures::{Edge, EdgeTy, Graph, Id, Stmt, Vertex};

use super::{Builder, WEIGHTS_NOTE};
use crate::base::Error;
use crate::families::csp::Level;
use crate::family::{Confidence, Source};

/// The parser backtracks at each subgraph, so its time doubles and more with every level.
const MAX_NESTING: usize = 6;

/// From the first word that is not in a comment.
fn code(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        text = match text.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => text.split_once('\n').unwrap_or_default().1,
            [b'/', b'*', ..] => text.split_once("*/").unwrap_or_default().1,
            _ => return text,
        };
    }
}

pub fn recognize(source: &Source) -> Confidence {
    let Some((head, _)) = code(source.text).split_once('{') else { return Confidence::No };
    let mut words = head
        .split(|c: char| c.is_whitespace() || c == '"')
        .filter(|word| !word.eq_ignore_ascii_case("strict"));
    let is_graph = words
        .next()
        .is_some_and(|word| ["graph", "digraph"].iter().any(|own| own.eq_ignore_ascii_case(word)));
    let is_one_name = head.contains('"') || !head.contains(['=', '[']);
    if is_graph && is_one_name && !head.contains("[\n") { Confidence::Certain } else { Confidence::No }
}

/// The text with the keyword before each subgraph, which DOT lets people leave out but the parser does not.
fn with_keywords(text: &str) -> Result<String, Error> {
    let (mut depth, mut graphs, mut is_quoted) = (0usize, 0, false);
    let (mut written, mut statement) = (String::with_capacity(text.len()), 0);
    for character in text.chars() {
        match character {
            '"' if !written.ends_with('\\') => is_quoted ^= true,
            '{' if !is_quoted => {
                if depth > 0 && !written[statement..].to_lowercase().contains("subgraph") {
                    written += " subgraph ";
                }
                (graphs, depth) = (graphs + usize::from(depth == 0), depth + 1);
            }
            '}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        written.push(character);
        if !is_quoted && "{};".contains(character) {
            statement = written.len();
        }
        if depth > MAX_NESTING {
            return Err(Error::malformed(format!(
                "the subgraphs are nested past the limit of {MAX_NESTING} levels"
            )));
        }
    }
    if graphs > 1 {
        Err(Error::malformed("the file holds more than one DOT graph; put each in a file of its own"))
    } else {
        Ok(written)
    }
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let (Graph::Graph { stmts, .. } | Graph::DiGraph { stmts, .. }) =
        graphviz_rust::parse(&with_keywords(source.text)?).map_err(|cause| {
            let (place, expected) =
                (cause.lines().next().unwrap_or_default(), cause.lines().last().unwrap_or_default());
            let place = place.trim().trim_start_matches("--> ").replace(':', ", column ");
            Error::malformed(format!(
                "line {place}: this is not valid DOT: {}",
                expected.trim().trim_start_matches("= ")
            ))
        })?;
    let mut graph = Builder::default();
    add(&mut graph, &stmts, notes)?;
    Ok(vec![graph.finish(notes)?])
}

fn name(id: &Id) -> &str {
    let (Id::Html(name) | Id::Escaped(name) | Id::Plain(name) | Id::Anonymous(name)) = id;
    name.strip_prefix('"').and_then(|name| name.strip_suffix('"')).unwrap_or(name)
}

/// Returns the vertices that the statements mention, since an edge to a subgraph goes to all of those.
fn add(graph: &mut Builder, statements: &[Stmt], notes: &mut Vec<String>) -> Result<Vec<usize>, Error> {
    let mut mentioned = Vec::new();
    for statement in statements {
        match statement {
            Stmt::Node(node) => mentioned.push(graph.vertex(name(&node.id.0))?),
            Stmt::Subgraph(subgraph) => mentioned.extend(add(graph, &subgraph.stmts, notes)?),
            Stmt::Edge(Edge { ty, attributes }) => {
                let chain = match ty {
                    EdgeTy::Pair(from, to) => vec![from, to],
                    EdgeTy::Chain(chain) => chain.iter().collect(),
                };
                let mut earlier = Vec::new();
                for end in chain {
                    let mut ends = match end {
                        Vertex::N(node) => vec![graph.vertex(name(&node.0))?],
                        Vertex::S(subgraph) => add(graph, &subgraph.stmts, notes)?,
                    };
                    ends.sort_unstable();
                    ends.dedup();
                    graph
                        .edges
                        .extend(earlier.iter().flat_map(|&from| ends.iter().map(move |&to| [from, to])));
                    mentioned.extend(&ends);
                    earlier = ends;
                }
                if attributes.iter().any(|attribute| name(&attribute.0) == "weight") {
                    notes.push(WEIGHTS_NOTE.to_owned());
                }
            }
            Stmt::Attribute(_) | Stmt::GAttribute(_) => {}
        }
    }
    Ok(mentioned)
}
