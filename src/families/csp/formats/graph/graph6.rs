//! Brendan McKay's graph6: a graph on each line, six bits to a character.

use crate::base::{Error, ErrorKind, files};
use crate::families::csp::{Level, MAX_VERTICES, Shape};
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::{CELLS_PER_EDGE, Reader, Role, Source};

pub const FORMAT: Format = Format { name: "graph6", variants: &[], parse: read };

const HEADER: &str = ">>graph6<<";
const OTHERS: [(&str, &str); 4] =
    [(":", "sparse6"), (">>sparse6<<", "sparse6"), ("&", "digraph6"), (">>digraph6<<", "digraph6")];

fn is_encoded(line: &str) -> bool {
    !line.is_empty() && line.bytes().all(|byte| (63..=126).contains(&byte))
}

/// The number of vertices, and the characters that hold the pairs.
fn split(line: &str) -> Option<(usize, &[u8])> {
    let bytes = Some(line.trim_start_matches(HEADER)).filter(|line| is_encoded(line))?.as_bytes();
    let (size, pairs) = if bytes[0] == 126 { bytes[1..].split_at_checked(3)? } else { bytes.split_at(1) };
    let vertices = size.iter().fold(0, |number, byte| number << 6 | usize::from(byte - 63));
    let bits = vertices * vertices.saturating_sub(1) / 2;
    let is_padded =
        || pairs.last().is_none_or(|last| (last - 63).trailing_zeros() as usize >= 6 * pairs.len() - bits);
    if pairs.len() == bits.div_ceil(6) && is_padded() { Some((vertices, pairs)) } else { None }
}

fn other_form(line: &str) -> Option<&'static str> {
    OTHERS
        .iter()
        .find(|(mark, _)| {
            line.strip_prefix(mark).is_some_and(|rest| is_encoded(rest.trim_start_matches([':', '&'])))
        })
        .map(|other| other.1)
}

/// A title has spaces, which graph6 never has.
fn lines<'a>(source: &Source<'a>) -> impl Iterator<Item = &'a str> {
    source.records(|line| if line.contains(' ') { None } else { Some(line) })
}

/// A short word or a row of colours can have the right length by chance.
fn is_unlike_words(line: &str) -> bool {
    let is_mixed =
        line.len() > 3 && line[1..].contains(char::is_uppercase) && line.contains(char::is_lowercase);
    is_mixed || line.contains(|c: char| !c.is_alphabetic())
}

fn confidence(source: &Source) -> Confidence {
    let sample: Vec<&str> = lines(source).take(100).collect();
    let Some(first) = sample.first() else { return Confidence::No };
    let is_valid = sample.iter().all(|line| split(line).is_some());
    let is_most_of_text = source.content_lines().nth(2 * sample.len()).is_none() || sample.len() == 100;
    if first.starts_with(">>") && first.contains("6<<") || files::extension(source.path) == "g6" {
        Confidence::Certain
    } else if !is_most_of_text {
        Confidence::No
    } else if other_form(first).is_some() || is_valid && sample.iter().any(|line| is_unlike_words(line)) {
        Confidence::Strong
    } else if is_valid {
        Confidence::Possible
    } else {
        Confidence::No
    }
}

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    reader.claim(confidence(reader));
    let mut levels = Vec::new();
    if reader.has_claimed() {
        for line in lines(reader.source) {
            reader.mark(line, Role::Ruling);
            if line != HEADER {
                levels.push(opened(graph(reader, line)?));
            }
        }
    }
    Ok(levels)
}

fn graph(reader: &mut Reader, line: &str) -> Result<Level, Error> {
    if let Some(form) = other_form(line) {
        let cause = format!("this is {form}, which Pleat does not read; convert it to graph6");
        return Err(reader.fault(line, cause).with_kind(ErrorKind::Unsupported));
    }
    let Some((vertices, pairs)) = split(line) else {
        return Err(reader.fault(line, "this line's length does not fit its number of vertices in graph6"));
    };
    if !(1..=MAX_VERTICES).contains(&vertices) {
        return Err(reader.fault(line, format!("a graph has from 1 to {MAX_VERTICES} vertices")));
    }
    reader.mark(line.trim_start_matches(HEADER), Role::Cell);
    let edge_count: usize = pairs.iter().map(|byte| (byte - 63).count_ones() as usize).sum();
    let name = reader.begin_puzzle(line, vertices + CELLS_PER_EDGE * edge_count)?;
    let mut edges = Vec::with_capacity(edge_count);
    let mut bit = 0;
    for to in 0..vertices {
        for from in 0..to {
            if (pairs[bit / 6] - 63) >> (5 - bit % 6) & 1 == 1 {
                edges.push([from, to]);
            }
            bit += 1;
        }
    }
    Ok(Level { name, ..Level::blank(Shape::Graph(vertices)) }.with_links(edges))
}
