//! Graphs in the objects of JSON and the dictionaries of Python.

use rustc_hash::FxHashSet;

use super::builder::{Builder, WEIGHTS_NOTE, ignore_attribute};
use crate::base::Error;
use crate::families::csp::MAX_VERTICES;
use crate::family::{Confidence, Format, Opened};
use crate::text::literal::Value;
use crate::text::{Field, Reader, Role, is_number, tokens};

pub const FORMAT: Format = Format { name: "an object", variants: &[], parse: read };

const EDGE_KEYS: &[&str] = &["edges", "links"];
const VERTEX_KEYS: &[&str] = &["nodes", "vertices", "n", "numnodes", "numvertices"];
const END_KEYS: [&[&str]; 2] = [&["source", "from"], &["target", "to"]];

fn member<'a>(object: Value<'a>, keys: &[&str]) -> Option<(Field<'a>, Value<'a>)> {
    object.members().find(|(field, _)| field.is(keys))
}

fn has_edges(object: Value) -> bool {
    member(object, EDGE_KEYS).is_some_and(|(_, edges)| edges.is_list())
}

/// The names in a list, or the keys of an object that gives each a weight.
fn neighbors(value: Value) -> impl Iterator<Item = Value> {
    value.items().step_by(if value.is_object() { 2 } else { 1 })
}

/// Whether each value lists neighbours, and some of those are other keys.
fn is_adjacency(object: Value) -> bool {
    let members = object.members().take(MAX_VERTICES + 1);
    let keys: FxHashSet<&str> = members.clone().map(|(field, _)| field.key).collect();
    let is_other_key = |name: Value, own: &str| name.content() != own && keys.contains(name.content());
    members.clone().all(|(_, value)| !value.is_scalar() && neighbors(value).all(Value::is_scalar))
        && members
            .into_iter()
            .any(|(field, value)| neighbors(value).any(|name| is_other_key(name, field.key)))
}

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let mut levels = Vec::new();
    for root in Value::roots(source) {
        if !has_edges(root) && !is_adjacency(root) {
            break;
        }
        reader.claim(Confidence::Certain);
        reader.mark_syntax(root);
        let mut graph = Builder::new(root.declaration().unwrap_or(root.text())).unescaping(tokens::unescaped);
        if has_edges(root) {
            read_nodes_and_edges(reader, root, &mut graph)?;
        } else {
            read_adjacency(reader, root, &mut graph)?;
        }
        levels.push(graph.finish(reader)?);
    }
    Ok(levels)
}

fn read_adjacency<'a>(
    reader: &mut Reader<'a>,
    object: Value<'a>,
    graph: &mut Builder<'a>,
) -> Result<(), Error> {
    for (field, _) in object.members() {
        graph.vertex(reader, field.key)?;
    }
    for (field, value) in object.members() {
        if value.is_object() {
            reader.mark(field.value, Role::Remark);
            reader.note(WEIGHTS_NOTE);
        }
        for neighbor in neighbors(value) {
            if !neighbor.is_scalar() {
                return Err(reader.fault(neighbor.text(), "expected the name of a vertex"));
            }
            graph.edge(reader, field.key, neighbor.content())?;
        }
    }
    Ok(())
}

fn read_nodes_and_edges<'a>(
    reader: &mut Reader<'a>,
    object: Value<'a>,
    graph: &mut Builder<'a>,
) -> Result<(), Error> {
    let mut total = None;
    let mut edge_lists = Vec::new();
    for (field, value) in object.members() {
        reader.mark(field.key, Role::Ruling);
        if field.is(EDGE_KEYS) {
            edge_lists.push(value);
        } else if field.is(VERTEX_KEYS) && is_number(field.value) {
            total = Some(reader.number(field.value, Role::Size, "a number of vertices", 1..=MAX_VERTICES)?);
        } else if field.is(VERTEX_KEYS) && value.is_list() {
            for node in value.items() {
                let name = vertex_name(reader, node)?;
                graph.vertex(reader, name)?;
            }
        } else if field.is(&["directed", "multigraph", "graph"]) {
            reader.mark_field(field, Role::Comment);
        } else if field.is(&["colors", "colours"]) {
            reader.ignore(field);
        } else {
            reader.pass_over(field);
        }
    }
    let listed = graph.vertex_count();
    for edge in edge_lists.into_iter().flat_map(Value::items) {
        let mut ends = [0; 2];
        for (end, name) in ends.iter_mut().zip(edge_ends(reader, edge)?) {
            reader.mark(name, Role::Cell);
            // D3 names a node by its place in the list.
            let by_place = name.parse().ok().filter(|&place| place < listed);
            *end = match graph.find(name).or(by_place) {
                Some(vertex) => vertex,
                None => graph.vertex(reader, name)?,
            };
        }
        graph.join(reader, ends)?;
    }
    if listed == 0 {
        graph.fill_gaps(reader, total)?;
    }
    match total {
        Some(total) if total != graph.vertex_count() => {
            let cause = format!("the graph has {} vertices in place of {total}", graph.vertex_count());
            Err(reader.fault(object.text(), cause))
        }
        _ => Ok(()),
    }
}

/// A vertex is its name, or an object with an id.
fn vertex_name<'a>(reader: &mut Reader<'a>, node: Value<'a>) -> Result<&'a str, Error> {
    if node.is_scalar() {
        return Ok(node.content());
    }
    let Some((id, _)) = member(node, &["id"]).or_else(|| member(node, &["name"])) else {
        return Err(reader.fault(node.text(), "this node has no id"));
    };
    for (field, _) in node.members() {
        ignore_attribute(reader, field);
    }
    Ok(id.value)
}

fn edge_ends<'a>(reader: &mut Reader<'a>, edge: Value<'a>) -> Result<[&'a str; 2], Error> {
    let mut ends = [None; 2];
    if edge.is_object() {
        for (field, value) in edge.members() {
            match END_KEYS.iter().position(|keys| field.is(keys)) {
                Some(place) if ends[place].is_none() => {
                    reader.mark(field.key, Role::Ruling);
                    ends[place] = Some(value);
                }
                _ => ignore_attribute(reader, field),
            }
        }
    } else {
        let mut items = edge.items();
        ends = [items.next(), items.next()];
        if let Some(weight) =
            items.next().filter(|item| item.is_object() || item.text().parse::<f64>().is_ok())
        {
            reader.mark(weight.text(), Role::Remark);
            reader.note(WEIGHTS_NOTE);
        }
    }
    match ends {
        [Some(from), Some(to)] => Ok([vertex_name(reader, from)?, vertex_name(reader, to)?]),
        _ => Err(reader.fault(edge.text(), "this edge lacks an end")),
    }
}
