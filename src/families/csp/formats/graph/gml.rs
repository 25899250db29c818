//! The Graph Modelling Language: keys with values, and lists of those in square brackets.

use super::{Builder, WEIGHTS_NOTE};
use crate::base::{Error, Place};
use crate::families::csp::Level;
use crate::family::{Confidence, Source};

/// Brackets, strings without their quotes, and words. Each comes with whether it was quoted.
fn tokens(mut rest: &str) -> impl Iterator<Item = (&str, bool)> {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n').unwrap_or_default().1.trim_start();
        }
        let token;
        if let Some(quoted) = rest.strip_prefix('"') {
            (token, rest) = quoted.split_once('"').unwrap_or((quoted, ""));
            return Some((token, true));
        }
        let end = rest.find(|c: char| c.is_whitespace() || "[]".contains(c)).unwrap_or(rest.len());
        (token, rest) = rest.split_at_checked(end.max(1))?;
        Some((token, false))
    })
}

pub fn recognize(source: &Source) -> Confidence {
    // A creator and a version may stand first.
    let head: Vec<&str> = tokens(source.text).take(10).map(|token| token.0).collect();
    let is_own = head.windows(2).any(|pair| pair[0].eq_ignore_ascii_case("graph") && pair[1] == "[")
        && !head.contains(&"{");
    if is_own { Confidence::Certain } else { Confidence::No }
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let fault = |part: &str, cause: &str| Place::of_slice(source.text, part).error(cause);
    let (mut levels, mut path, mut tokens) = (Vec::new(), Vec::<&str>::new(), tokens(source.text));
    let (mut graph, mut edges, mut fields) = (Builder::default(), Vec::new(), Vec::<(&str, &str)>::new());
    while let Some((key, is_quoted)) = tokens.next() {
        if key != "]" || is_quoted {
            match tokens.next().ok_or_else(|| fault(key, "this key has no value"))? {
                ("[", false) => path.push(key),
                (value, _) if path.len() == 2 => fields.push((key, value)),
                _ => {}
            }
            continue;
        }
        let list = path.pop().ok_or_else(|| fault(key, "this bracket closes nothing"))?;
        let field = |name: &str| {
            let found = fields.iter().find(|field| field.0.eq_ignore_ascii_case(name));
            found.map(|field| field.1).ok_or_else(|| fault(list, &format!("this {list} has no {name}")))
        };
        match (path.len(), list.to_lowercase().as_str()) {
            (1, "node") => _ = graph.vertex(field("id")?)?,
            (1, "edge") => {
                edges.push([field("source")?, field("target")?]);
                notes.extend(
                    field("weight").or_else(|_| field("value")).ok().map(|_| WEIGHTS_NOTE.to_owned()),
                );
            }
            (0, "graph") => {
                for ends in edges.drain(..) {
                    if let Some(unknown) = ends.iter().find(|&&end| !graph.places.contains_key(end)) {
                        return Err(fault(unknown, "no node has this id"));
                    }
                    graph.edge(ends[0], ends[1])?;
                }
                levels.push(std::mem::take(&mut graph).finish(notes)?);
            }
            _ => {}
        }
        if path.len() <= 1 {
            fields.clear();
        }
    }
    match path.last() {
        Some(list) => Err(fault(list, "this list is never closed, so the file may be cut short")),
        None if levels.is_empty() => Err(Error::malformed("the file holds no graph")),
        None => Ok(levels),
    }
}
