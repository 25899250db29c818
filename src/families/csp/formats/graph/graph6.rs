//! Brendan McKay's graph6: a graph on each line, six bits to a character.

use crate::base::files::{self, text::content_lines};
use crate::base::{Error, ErrorKind, Place};
use crate::families::csp::{Level, MAX_VERTICES, Shape};
use crate::family::{Confidence, Source};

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
    (pairs.len() == bits.div_ceil(6) && is_padded()).then_some((vertices, pairs))
}

fn other_form(line: &str) -> Option<&'static str> {
    OTHERS
        .iter()
        .find(|(mark, _)| {
            line.strip_prefix(mark).is_some_and(|rest| is_encoded(rest.trim_start_matches([':', '&'])))
        })
        .map(|other| other.1)
}

pub fn recognize(source: &Source) -> Confidence {
    let Some(first) = content_lines(source.text).next() else { return Confidence::No };
    let is_all_valid = content_lines(source.text).take(100).all(|line| split(line).is_some());
    // A short word or a row of colours can have the right length by chance.
    let is_unlike_words = |line: &str| {
        line.contains(|c: char| !c.is_alphabetic())
            || line.len() > 3 && line[1..].contains(char::is_uppercase) && line.contains(char::is_lowercase)
    };
    if first.starts_with(">>") && first.contains("6<<") || files::extension(source.path) == "g6" {
        Confidence::Certain
    } else if other_form(first).is_some()
        || is_all_valid && content_lines(source.text).take(100).any(is_unlike_words)
    {
        Confidence::Strong
    } else if is_all_valid {
        Confidence::Possible
    } else {
        Confidence::No
    }
}

pub fn parse(source: &Source, _: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let read = |line: &str| {
        let place = Place::of_slice(source.text, line);
        if let Some(form) = other_form(line) {
            return Err(place
                .error(format!("this is {form}, which Pleat does not read; convert it to graph6"))
                .with_kind(ErrorKind::Unsupported));
        }
        let (vertices, pairs) = split(line)
            .ok_or_else(|| place.error("this line's length does not fit its number of vertices in graph6"))?;
        if !(1..=MAX_VERTICES).contains(&vertices) {
            return Err(place.error(format!("a graph has from 1 to {MAX_VERTICES} vertices")));
        }
        let all = (0..vertices).flat_map(|to| (0..to).map(move |from| [from, to]));
        let edges = all.enumerate().filter(|(bit, _)| (pairs[bit / 6] - 63) >> (5 - bit % 6) & 1 == 1);
        Ok(Level::blank(Shape::Graph(vertices)).with_links(edges.map(|(_, edge)| edge).collect()))
    };
    let levels: Vec<Level> =
        content_lines(source.text).filter(|&line| line != HEADER).map(read).collect::<Result<_, _>>()?;
    if levels.is_empty() { Err(Error::malformed("the file holds no graph")) } else { Ok(levels) }
}
