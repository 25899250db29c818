//! Graphs in JSON objects and in GraphML.

use serde_json::{Map, Value};

use super::{Builder, WEIGHTS_NOTE};
use crate::base::Error;
use crate::families::csp::Level;
use crate::families::csp::formats::parse_xml;
use crate::family::{Confidence, Source};

fn is_graphml(text: &str) -> bool {
    text.trim_start().starts_with('<') && text.contains("<graphml")
}

fn object(text: &str) -> Option<Map<String, Value>> {
    serde_json::from_str(text).ok()
}

fn name(value: &Value) -> Option<String> {
    match value {
        Value::String(name) => Some(name.clone()),
        Value::Number(number) => Some(number.to_string()),
        Value::Object(node) => name(node.get("id").or(node.get("name"))?),
        _ => None,
    }
}

/// The neighbours in a list, or in an object that gives each a weight.
fn neighbors(value: &Value) -> Option<Vec<String>> {
    match value {
        Value::Array(list) => list.iter().map(name).collect(),
        Value::Object(weights) => Some(weights.keys().cloned().collect()),
        _ => None,
    }
}

fn edge_list(object: &Map<String, Value>) -> Option<&Vec<Value>> {
    object.get("edges").or(object.get("links"))?.as_array()
}

pub fn recognize(source: &Source) -> Confidence {
    let is_graph = |object: Map<String, Value>| {
        let lists: Option<Vec<Vec<String>>> = object.values().map(neighbors).collect();
        edge_list(&object).is_some()
            || lists.is_some_and(|lists| lists.iter().flatten().any(|name| object.contains_key(name)))
    };
    if is_graphml(source.text) || object(source.text).is_some_and(is_graph) {
        Confidence::Certain
    } else {
        Confidence::No
    }
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let mut graph = Builder::default();
    if source.text.contains("\"weight\"") {
        notes.push(WEIGHTS_NOTE.to_owned());
    }
    let Some(object) = object(source.text) else { return parse_graphml(source.text, notes) };
    let Some(edges) = edge_list(&object) else {
        object.keys().try_for_each(|vertex| graph.vertex(vertex).map(drop))?;
        for (vertex, value) in &object {
            neighbors(value).iter().flatten().try_for_each(|neighbor| graph.edge(vertex, neighbor))?;
            notes.extend(value.is_object().then(|| WEIGHTS_NOTE.to_owned()));
        }
        return Ok(vec![graph.finish(notes)?]);
    };

    let nodes = object.get("nodes").or(object.get("vertices"));
    for (number, node) in (1..).zip(nodes.and_then(Value::as_array).into_iter().flatten()) {
        graph.vertex(&name(node).ok_or_else(|| Error::malformed(format!("node {number} has no id")))?)?;
    }
    let listed = graph.names.len();
    for (number, edge) in (1..).zip(edges) {
        let end = |place: usize, keys: [&str; 2]| {
            let end = edge.get(place).or(edge.get(keys[0])).or(edge.get(keys[1]));
            let name =
                end.and_then(name).ok_or_else(|| Error::malformed(format!("edge {number} lacks an end")))?;
            // D3 names a node by its place in the list.
            let by_place = name
                .parse()
                .ok()
                .filter(|_| !graph.places.contains_key(&name))
                .and_then(|place: usize| graph.names[..listed].get(place));
            Ok::<_, Error>(by_place.cloned().unwrap_or(name))
        };
        let (from, to) = (end(0, ["source", "from"])?, end(1, ["target", "to"])?);
        graph.edge(&from, &to)?;
    }
    if listed == 0 {
        graph.fill_gaps(nodes.or(object.get("n")).and_then(Value::as_u64).map(|total| total as usize))?;
    }
    Ok(vec![graph.finish(notes)?])
}

fn parse_graphml(text: &str, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let (document, mut levels) = (parse_xml(text)?, Vec::new());
    for root in document.root_element().children().filter(|node| node.has_tag_name("graph")) {
        let mut graph = Builder::default();
        for node in root.descendants() {
            let attribute = |name| {
                let fault = || {
                    crate::base::Place::of(text, node.range().start)
                        .error(format!("this element has no {name}"))
                };
                node.attribute(name).ok_or_else(fault)
            };
            match node.tag_name().name() {
                "node" => _ = graph.vertex(attribute("id")?)?,
                "edge" => graph.edge(attribute("source")?, attribute("target")?)?,
                "hyperedge" => {
                    return Err(Error::unsupported("this is a hypergraph, which Pleat does not colour"));
                }
                _ => {}
            }
        }
        levels.push(graph.finish(notes)?);
    }
    if levels.is_empty() { Err(Error::malformed("the file holds no graph")) } else { Ok(levels) }
}
