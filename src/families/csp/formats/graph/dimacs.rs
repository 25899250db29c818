//! Graphs in the DIMACS form, with `f VERTEX COLOUR` for a vertex whose colour is given.

use super::WEIGHTS_NOTE;
use crate::base::files::text::content_lines;
use crate::base::{Error, ErrorKind, Place, count};
use crate::families::csp::formats::number;
use crate::families::csp::{Level, MAX_VERTICES, Shape, Value};
use crate::family::{Confidence, Source};

/// Each line's letter in lower case, the line, and its other words.
fn statements(text: &str) -> impl Iterator<Item = (String, &str, Vec<&str>)> {
    let split = |line| {
        let mut words = str::split_whitespace(line);
        (words.next().unwrap_or_default().to_lowercase(), line, words.collect())
    };
    content_lines(text).map(split).filter(|statement| statement.0 != "c")
}

fn is_header((letter, _, words): &(String, &str, Vec<&str>)) -> bool {
    letter == "p"
        && words.first().is_some_and(|kind| kind.len() > 2)
        && words.get(1).is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit()))
}

pub fn recognize(source: &Source) -> Confidence {
    // A title may stand above.
    if statements(source.text).take(2).any(|statement| is_header(&statement)) {
        Confidence::Certain
    } else {
        Confidence::No
    }
}

/// The binary form as text. It has a length, that many bytes of text, and the lower triangle of the matrix.
pub fn unpack(bytes: &[u8]) -> Option<Result<String, Error>> {
    let line_end = bytes.iter().take(8).position(|&byte| byte == b'\n')?;
    let (preamble, mut triangle) =
        bytes[line_end + 1..].split_at_checked(str::from_utf8(&bytes[..line_end]).ok()?.parse().ok()?)?;
    let mut text = String::from_utf8_lossy(preamble).into_owned();
    let vertices: usize =
        statements(&text).find(is_header)?.2[1].parse().ok().filter(|&vertices| vertices <= MAX_VERTICES)?;
    text.push('\n');
    for row in 0..vertices {
        let Some(bits) = triangle.split_off(..row / 8 + 1) else {
            return Some(Err(Error::malformed(format!(
                "this binary DIMACS file is cut short at vertex {}",
                row + 1
            ))));
        };
        text.extend(
            (0..=row)
                .filter(|col| bits[col / 8] & 0x80 >> (col % 8) != 0)
                .map(|col| format!("e {} {}\n", row + 1, col + 1)),
        );
    }
    Some(Ok(text))
}

pub fn parse(&Source { text, .. }: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let (mut statements, fault) = (
        statements(text).skip(usize::from(statements(text).nth(1).as_ref().is_some_and(is_header))),
        |line: &str, cause: &str| Place::of_slice(text, line).error(cause),
    );
    let (letter, header, words) = statements.next().unwrap_or((String::new(), text, Vec::new()));
    if let Some(kind) =
        words.first().filter(|kind| ["cnf", "wcnf", "sat", "max", "min", "band"].contains(kind))
    {
        return Err(fault(
            header,
            &format!("this is a DIMACS problem of the kind \"{kind}\", and no graph to colour"),
        )
        .with_kind(ErrorKind::Unsupported));
    }
    let ("p", &[_, vertices, edges]) = (letter.as_str(), &words[..]) else {
        return Err(fault(header, "expected \"p edge VERTICES EDGES\""));
    };
    let vertices = number(text, vertices, "a number of vertices", 1..=MAX_VERTICES)?;
    let promised = number(text, edges, "a number of edges", 0..=MAX_VERTICES.pow(2))?;
    let (mut level, mut links) = (Level::blank(Shape::Graph(vertices)), Vec::new());
    let vertex = |word| number(text, word, "a vertex", 1..=vertices).map(|vertex| vertex - 1);
    let mut has_weights = false;
    for (letter, line, words) in statements {
        match (letter.as_str(), &words[..]) {
            ("e", &[a, b]) => links.push([vertex(a)?, vertex(b)?]),
            ("e" | "a", &[a, b, _]) => {
                links.push([vertex(a)?, vertex(b)?]);
                has_weights = true;
            }
            ("n" | "v", &[_, _]) => has_weights = true,
            ("f", &[_, _, _, ..]) => {
                return Err(fault(line, "this is a list of the colours that a vertex may take, and Pleat does not solve list colouring").with_kind(ErrorKind::Unsupported));
            }
            ("p", _) => return Err(fault(line, "a second graph begins here; put it in a file of its own")),
            ("f", &[given, color]) => {
                level.clues[vertex(given)?] = number(text, color, "a colour", 1..=MAX_VERTICES)? as Value
            }
            _ => return Err(fault(line, "expected \"e VERTEX VERTEX\", \"f VERTEX COLOUR\" or a comment")),
        }
    }
    notes.extend(has_weights.then(|| WEIGHTS_NOTE.to_owned()));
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
    Ok(vec![level.with_links(links)])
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
        assert_eq!(
            [text, "p a b\nb a p"].map(|text| recognize(&Source::new(text))),
            [Confidence::Certain, Confidence::No]
        );
        assert_eq!(write(&parse(&Source::new(text), &mut notes).unwrap()[0]), "p edge 3 1\ne 1 2\nf 3 5\n");
        assert_eq!(notes.len(), 2);
    }

    #[test]
    fn faults_name_their_place() {
        for (text, fault) in [
            ("p edge 3 1\ne 1 4", "line 2, column 5: expected a vertex from 1 to 3"),
            ("p edge 4000000000 1", "line 1, column 8: expected a number of vertices from 1 to 5000"),
            ("p edge 3 1\ne 1", "line 2, column 1: expected \"e VERTEX VERTEX\""),
        ] {
            assert!(
                parse(&Source::new(text), &mut Vec::new()).unwrap_err().to_string().starts_with(fault),
                "{text}"
            );
        }
    }
}
