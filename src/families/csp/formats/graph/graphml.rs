//! GraphML.

use super::builder::{Builder, ignore_attribute};
use crate::base::Error;
use crate::family::{Confidence, Format, Opened};
use crate::text::{Field, Reader, Role, xml};

pub const FORMAT: Format = Format { name: "GraphML", variants: &[], parse: read };

/// Attributes of the format's own, which say nothing that a colouring needs.
const OWN_KEYS: [&str; 7] = ["edgedefault", "for", "attrtype", "sourceport", "targetport", "key", "id"];

fn read<'a>(reader: &mut Reader<'a>) -> Result<Vec<Opened>, Error> {
    let Some(root) = xml::root(reader).filter(|&root| root == "graphml") else { return Ok(Vec::new()) };
    reader.claim(Confidence::Certain);
    let mut levels = Vec::new();
    let mut graph: Option<Builder<'a>> = None;
    xml::read(reader, |reader, mut element| {
        match (element.name, &mut graph) {
            ("graph", _) if element.depth == 1 => {
                if let Some(earlier) = graph.replace(Builder::new(element.name).unescaping(xml::unescaped)) {
                    levels.push(earlier.finish(reader)?);
                }
            }
            ("node", Some(graph)) => {
                let id = element.take(reader, "id", Role::Cell)?;
                graph.vertex(reader, id)?;
            }
            ("edge", Some(graph)) => {
                let from = element.take(reader, "source", Role::Cell)?;
                let to = element.take(reader, "target", Role::Cell)?;
                graph.edge(reader, from, to)?;
            }
            ("node" | "edge", None) => {
                return Err(reader.fault(element.name, "this stands outside any graph"));
            }
            ("hyperedge", _) => return Err(reader.unsupported(element.name, "a hypergraph")),
            ("graphml" | "graph" | "key" | "data" | "default" | "desc" | "port", _) => {}
            // Drawing programs keep their own elements within data.
            _ if element.depth > 2 => {}
            (name, _) => ignore_attribute(reader, Field { key: name, value: name }),
        }
        let is_structure = ["graph", "node", "edge"].contains(&element.name);
        if !is_structure && element.depth > 0 {
            reader.mark(element.text, Role::Comment);
        }
        for field in element.attributes {
            if field.key == "attr.name" {
                reader.mark(field.key, Role::Ruling);
                ignore_attribute(reader, Field { key: field.value, value: field.value });
            } else if field.is(&OWN_KEYS) || !is_structure {
                reader.mark_field(field, Role::Comment);
            } else {
                ignore_attribute(reader, field);
            }
        }
        Ok(())
    })?;
    let last = graph.ok_or_else(|| reader.fault(root, "the file holds no graph"))?;
    levels.push(last.finish(reader)?);
    Ok(levels)
}
