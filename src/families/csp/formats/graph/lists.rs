//! Lists of edges, and lists of each vertex's neighbours.

use std::collections::HashSet;

use super::{Builder, WEIGHTS_NOTE};
use crate::base::forms::sheet::is_number;
use crate::base::{Error, Place, count};
use crate::families::csp::Level;
use crate::family::{Confidence, Source};

const HEADINGS: [[&str; 2]; 10] = [
    ["source", "target"],
    ["source", "destination"],
    ["src", "dst"],
    ["src", "dest"],
    ["from", "to"],
    ["u", "v"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["fromnodeid", "tonodeid"],
    ["start", "end"],
];
/// Longest first, since some begin with others.
const ARROWS: [&str; 6] = ["<->", "--", "->", " - ", "–", "→"];
/// The form is told from this many lines.
const SAMPLE_LINES: usize = 2000;

fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_comment = |line: &str| line.starts_with(['#', '%']) || line.starts_with("//");
    text.lines().map(str::trim).filter(move |line| !is_comment(line) && line.contains(char::is_alphanumeric))
}

/// A line of a list of edges.
struct Entry<'a> {
    line: &'a str,
    fields: Vec<String>,
}

fn fields(line: &str) -> Vec<String> {
    let line = line.trim_end_matches([';', ',']).trim_start_matches(['[', '(']).trim_end_matches([']', ')']);
    // NetworkX ends each edge with a dictionary.
    let line = line.split_once(" {").map_or(line, |(edge, _)| edge);
    let tidy = |field: &str| field.trim().trim_matches(['"', '\'']).to_owned();
    let dash = Some("-").filter(|_| line.matches('-').count() == 1 && !line.contains([' ', '\t', ',', ';']));
    let mut fields: Vec<String> =
        match [b'\t', b',', b';'].into_iter().find(|byte| line.as_bytes().contains(byte)) {
            Some(delimiter) if line.contains('"') => {
                let mut reader = csv::ReaderBuilder::new()
                    .has_headers(false)
                    .delimiter(delimiter)
                    .from_reader(line.as_bytes());
                reader.records().flatten().next().iter().flatten().map(tidy).collect()
            }
            Some(delimiter) => line.split(char::from(delimiter)).map(tidy).collect(),
            None => match ARROWS.into_iter().find(|arrow| line.contains(arrow)).or(dash) {
                Some(arrow) => line.splitn(2, arrow).map(tidy).collect(),
                None => line.split_whitespace().map(tidy).collect(),
            },
        };
    fields.retain(|field| !field.is_empty());
    fields
}

/// A list of edges, with what stands above them taken apart.
struct EdgeList<'a> {
    edges: Vec<Entry<'a>>,
    /// Whether a heading names the two ends. `None` without a heading.
    has_known_heading: Option<bool>,
    /// The numbers above the edges: one or both of the two totals.
    totals: Vec<(&'a str, usize)>,
}

impl<'a> EdgeList<'a> {
    fn of(source: &Source<'a>, most_lines: usize) -> Self {
        let is_bracketed = source.text.trim_end().ends_with(']') && !source.text.contains(':');
        let mut edges: Vec<Entry> = if is_bracketed {
            let entry = |row: &crate::base::forms::Row<'a>| Entry {
                line: row.line,
                fields: row.words.iter().map(|&word| word.to_owned()).collect(),
            };
            source.sheet().rows.iter().take(most_lines).map(entry).collect()
        } else {
            lines(source.text).take(most_lines).map(|line| Entry { line, fields: fields(line) }).collect()
        };
        let is_known = |entry: &Entry| {
            let names: Vec<String> =
                entry.fields.iter().map(|field| field.to_lowercase().replace([' ', '_'], "")).collect();
            let is_named = |end: &&str| names.iter().take(2).any(|name| name == end);
            HEADINGS.iter().any(|heading| heading.iter().all(is_named))
        };
        let is_numeric = |entry: &Entry| entry.fields.iter().take(2).all(|field| is_number(field));
        let mut has_known_heading = None;
        if let Some(heading) = edges.iter().take(3).position(is_known) {
            edges.drain(..=heading);
            has_known_heading = Some(true);
        } else if let [first, second, .., last] = &edges[..]
            && (!is_numeric(first) && is_numeric(second) && is_numeric(last)
                || first.fields.len() != last.fields.len() && !is_numeric(first))
        {
            // Words above numbers are a heading if each column has one, and otherwise a title.
            has_known_heading = (first.fields.len() == last.fields.len()
                && first.line.contains([',', ';', '\t']))
            .then_some(false);
            edges.remove(0);
        }

        let lone =
            edges.iter().take(2).take_while(|entry| entry.fields.len() == 1 && is_numeric(entry)).count();
        let numbers = |entry: &Entry<'a>| {
            entry
                .fields
                .iter()
                .filter_map(|field| Some((entry.line, field.parse().ok()?)))
                .collect::<Vec<_>>()
        };
        let mut totals: Vec<(&str, usize)> = edges.drain(..lone).flat_map(|entry| numbers(&entry)).collect();
        if let Some((first, rest)) = edges.split_first().filter(|_| lone == 0 && has_known_heading.is_none())
            && let [(_, vertices), (_, promised)] = numbers(first)[..]
            && let Some(highest) =
                rest.iter().flat_map(|entry| numbers(entry).into_iter().take(2)).map(|end| end.1).max()
            && highest <= vertices
            && (promised == rest.len() || promised > highest + 1 || first.fields.len() < rest[0].fields.len())
        {
            totals = numbers(&edges.remove(0));
        }
        Self { edges, has_known_heading, totals }
    }
}

pub fn recognize_edges(source: &Source) -> Confidence {
    let EdgeList { edges, has_known_heading, .. } = EdgeList::of(source, SAMPLE_LINES);
    let Some(columns) = edges.first().map(|entry| entry.fields.len()) else { return Confidence::No };
    if has_known_heading == Some(true) {
        return Confidence::Certain;
    }
    let pairs: Vec<[&str; 2]> = edges
        .iter()
        .filter(|entry| entry.fields.len() == columns)
        .filter_map(|entry| Some([entry.fields.first()?.as_str(), entry.fields.get(1)?]))
        .collect();
    let is_weight = |entry: &Entry| entry.fields.get(2).is_none_or(|weight| weight.parse::<f64>().is_ok());
    let numeric = pairs.iter().flatten().filter(|end| is_number(end)).count();
    let is_name = |end: &&str| is_number(end) || end.contains(char::is_alphabetic);
    let vertices: HashSet<&str> = pairs.iter().flatten().copied().collect();
    let distinct = pairs.iter().filter(|[from, to]| from != to).collect::<HashSet<_>>().len();
    let has_shape = (2..=3).contains(&columns)
        && 10 * pairs.len() >= 9 * edges.len()
        && edges.iter().all(is_weight)
        && (numeric == 0 || 10 * numeric >= 19 * pairs.len())
        && pairs.iter().flatten().all(is_name);
    // In a list of anything else, the second column would not name the things of the first.
    let is_linked = pairs.iter().any(|[from, _]| pairs.iter().any(|[_, to]| from == to)) || numeric > 0;
    let is_tiny = vertices.iter().all(|name| name.len() == 1)
        && edges.iter().all(|entry| entry.fields.iter().all(|field| field.len() == 1));
    match columns {
        _ if !has_shape || pairs.len() < 2 => Confidence::No,
        _ if pairs.len() < 3
            || 10 * distinct < 9 * pairs.len()
            || !is_linked
            || vertices.len() > 3 * pairs.len() / 2 =>
        {
            Confidence::Possible
        }
        _ if has_known_heading == Some(false) => Confidence::Possible,
        3 if is_tiny => {
            if pairs.len() > 4 && distinct == pairs.len() {
                Confidence::Plausible
            } else {
                Confidence::Possible
            }
        }
        _ => Confidence::Likely,
    }
}

pub fn parse_edges(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let (EdgeList { edges, totals, has_known_heading }, mut graph) =
        (EdgeList::of(source, usize::MAX), Builder::default());
    let (fault, columns) = (
        |line, cause: String| Place::of_slice(source.text, line).error(cause),
        edges.first().map_or(2, |first| first.fields.len()),
    );
    for Entry { line, fields } in &edges {
        match &fields[..] {
            [from, to, ..] if fields.len() == columns || has_known_heading.is_some() => {
                graph.edge(from, to)?
            }
            [] | [_] => return Err(fault(line, "expected the two ends of an edge".to_owned())),
            _ => {
                return Err(fault(
                    line,
                    format!(
                        "this line has {}, and the first edge has {columns}",
                        count(fields.len(), "field")
                    ),
                ));
            }
        }
    }
    if columns > 2 {
        notes.push(WEIGHTS_NOTE.to_owned());
    }
    let vertices = match totals[..] {
        [_, (line, promised)] if promised != edges.len() => {
            return Err(fault(
                line,
                format!("the list has {} in place of {promised}", count(edges.len(), "edge")),
            ));
        }
        [(_, total)] if total == edges.len() && graph.names.len() > total => None,
        // One number is the count of the edges or of the vertices. Either way, it allows no fewer than are named.
        [(_, total)] if total == edges.len() => None,
        [(_, total), ..] => Some(total),
        [] => None,
    };
    graph.fill_gaps(vertices)?;
    if let Some((&(line, total), _)) =
        totals.first().zip(vertices).filter(|(_, total)| graph.names.len() != *total)
    {
        return Err(fault(line, format!("the list has {} vertices in place of {total}", graph.names.len())));
    }
    Ok(vec![graph.finish(notes)?])
}

/// A vertex and its neighbours, as in "A: B, C", "0 -> 1 2" or a line of a Python dictionary.
fn adjacency(line: &str) -> Option<(&str, Vec<&str>)> {
    let (vertex, neighbors) = line.split_once(':').or_else(|| line.split_once("->"))?;
    let tidy = |name| str::trim_matches(name, |c: char| c.is_whitespace() || "\"'[]{}(),;".contains(c));
    let neighbors = tidy(neighbors);
    let separators: &[char] = if neighbors.contains(',') { &[','] } else { &[' ', '\t'] };
    let names = neighbors
        .split(separators)
        .flat_map(|part| part.split("->"))
        .map(tidy)
        .filter(|name| !name.is_empty() && *name != "set");
    Some((tidy(vertex.rsplit(['=', '{']).next()?), names.collect())).filter(|(vertex, _)| !vertex.is_empty())
}

/// A dictionary may be written on one line.
fn adjacency_lines(text: &str) -> impl Iterator<Item = &str> {
    let entries = lines(text)
        .flat_map(|line| line.split_inclusive(']'))
        .filter(|entry| entry.contains(char::is_alphanumeric));
    entries.skip_while(|entry| {
        adjacency(entry).is_none() || entry.trim_end().ends_with(':') && entry.contains(' ')
    })
}

pub fn recognize_adjacency(source: &Source) -> Confidence {
    let entries: Vec<_> = adjacency_lines(source.text).take(SAMPLE_LINES).map(adjacency).collect();
    let vertices: HashSet<&str> = entries.iter().flatten().map(|entry| entry.0).collect();
    let neighbors = || entries.iter().flatten().flat_map(|entry| &entry.1);
    let (known, all) = (neighbors().filter(|&name| vertices.contains(name)).count(), neighbors().count());
    let is_numeric = neighbors().chain(&vertices).all(|name| is_number(name));
    let is_list = vertices.len() >= 2
        && 10 * vertices.len() >= 9 * entries.len()
        && all > 0
        && (2 * known >= all || is_numeric);
    if is_list { Confidence::Strong } else { Confidence::No }
}

pub fn parse_adjacency(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let read = |line| {
        adjacency(line).ok_or_else(|| Place::of_slice(source.text, line).error("expected VERTEX: NEIGHBOURS"))
    };
    let (entries, mut graph) =
        (adjacency_lines(source.text).map(read).collect::<Result<Vec<_>, _>>()?, Builder::default());
    for (vertex, _) in &entries {
        graph.vertex(vertex)?;
    }
    for (vertex, neighbors) in &entries {
        neighbors.iter().try_for_each(|neighbor| graph.edge(vertex, neighbor))?;
    }
    Ok(vec![graph.finish(notes)?])
}
