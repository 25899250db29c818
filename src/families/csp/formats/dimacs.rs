//! Graphs in the DIMACS form, with `f VERTEX COLOUR` for a vertex whose colour is given.

use super::number;
use crate::base::files::text::content_lines;
use crate::base::{Error, Place, count};
use crate::families::csp::{Level, MAX_VERTICES, Shape, Value};

/// Each line's letter in lower case, the line, and its other words.
fn statements(text: &str) -> impl Iterator<Item = (String, &str, Vec<&str>)> {
    let split = |line| {
        let mut words = str::split_whitespace(line);
        (words.next().unwrap_or_default().to_lowercase(), line, words.collect())
    };
    content_lines(text).map(split).filter(|statement| statement.0 != "c")
}

pub fn is_likely(text: &str) -> bool {
    statements(text)
        .next()
        .is_some_and(|(letter, _, words)| letter == "p" && words.first().is_some_and(|kind| kind.len() > 2))
}

pub fn parse(text: &str, notes: &mut Vec<String>) -> Result<Level, Error> {
    let (mut statements, fault) =
        (statements(text), |line: &str, cause: &str| Place::of_slice(text, line).error(cause));
    let (letter, header, words) = statements.next().unwrap_or((String::new(), text, Vec::new()));
    let ("p", &[_, vertices, edges]) = (letter.as_str(), &words[..]) else {
        return Err(fault(header, "expected \"p edge VERTICES EDGES\""));
    };
    let vertices = number(text, vertices, "a number of vertices", 1..=MAX_VERTICES)?;
    let promised = number(text, edges, "a number of edges", 0..=MAX_VERTICES.pow(2))?;
    let (mut level, mut links) = (Level::blank(Shape::Graph(vertices)), Vec::new());
    let vertex = |word| number(text, word, "a vertex", 1..=vertices).map(|vertex| vertex - 1);
    for (letter, line, words) in statements {
        match (letter.as_str(), &words[..]) {
            ("e", &[a, b]) => links.push([vertex(a)?, vertex(b)?]),
            ("f", &[given, color]) => {
                level.clues[vertex(given)?] = number(text, color, "a colour", 1..=MAX_VERTICES)? as Value
            }
            _ => return Err(fault(line, "expected \"e VERTEX VERTEX\", \"f VERTEX COLOUR\" or a comment")),
        }
    }
    // Some files count each edge twice, whether or not they list it twice.
    if links.len() < promised && 2 * links.len() != promised {
        notes.push(format!(
            "The header promises {}, but the file lists {}.",
            count(promised, "edge"),
            links.len()
        ));
    }
    notes.extend(
        links
            .iter()
            .find(|[a, b]| a == b)
            .map(|[a, _]| format!("The edge from vertex {} to itself was left out.", a + 1)),
    );
    Ok(level.with_links(links))
}

pub fn write(level: &Level) -> String {
    let edges = level.links().iter().map(|[a, b]| format!("e {} {}\n", a + 1, b + 1));
    let clues = (1..)
        .zip(&level.clues)
        .filter(|given| *given.1 > 0)
        .map(|(vertex, color)| format!("f {vertex} {color}\n"));
    format!(
        "p edge {} {}\n{}",
        level.clues.len(),
        level.links().len(),
        edges.chain(clues).collect::<String>()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_and_loops_are_dropped_and_clues_are_kept() {
        let (text, mut notes) = ("c\nC note\np EDGE 3 9\ne 2 1\nE 1 2\ne 3 3\nf 3 5", Vec::new());
        assert!(is_likely(text) && !is_likely("p a b\nb a p"));
        assert_eq!(write(&parse(text, &mut notes).unwrap()), "p edge 3 1\ne 1 2\nf 3 5\n");
        assert_eq!(notes.len(), 2);
    }

    #[test]
    fn faults_name_their_place() {
        for (text, fault) in [
            ("p edge 3 1\ne 1 4", "line 2, column 5: expected a vertex from 1 to 3"),
            ("p edge 4000000000 1", "line 1, column 8: expected a number of vertices from 1 to 5000"),
            ("p edge 3 1\ne 1", "line 2, column 1: expected \"e VERTEX VERTEX\""),
        ] {
            assert!(parse(text, &mut Vec::new()).unwrap_err().to_string().starts_with(fault), "{text}");
        }
    }
}
