//! Collecting a graph whose vertices are known by name.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::base::Error;
use crate::families::csp::{Level, MAX_VERTICES, Shape};
use crate::family::{Opened, opened};
use crate::text::{CELLS_PER_EDGE, Field, Reader, Role};

pub const WEIGHTS_NOTE: &str = "The weights were ignored, since they mean nothing to a colouring.";
const WEIGHT_KEYS: [&str; 6] = ["weight", "weights", "value", "cost", "distance", "length"];
/// Attributes that only say what a vertex or an edge is called, or how it is drawn.
const DRAWING_KEYS: [&str; 12] =
    ["", "id", "key", "label", "name", "x", "y", "pos", "graphics", "shape", "style", "directed"];

/// Accounts for an attribute of a vertex or an edge. None can change which colourings are proper.
pub fn ignore_attribute<'a>(reader: &mut Reader<'a>, field: Field<'a>) {
    if field.is(&WEIGHT_KEYS) {
        reader.mark_field(field, Role::Remark);
        reader.note(WEIGHTS_NOTE);
    } else if field.is(&DRAWING_KEYS) {
        reader.mark_field(field, Role::Comment);
    } else {
        reader.ignore(field);
    }
}

pub struct Builder<'a> {
    /// In the order in which they were met.
    names: Vec<Cow<'a, str>>,
    places: FxHashMap<Cow<'a, str>, usize>,
    edges: Vec<[usize; 2]>,
    /// Turns a name as it is written into the name.
    unescape: fn(&'a str) -> Cow<'a, str>,
    start: &'a str,
}

impl<'a> Builder<'a> {
    /// For the graph that begins at `start`.
    pub fn new(start: &'a str) -> Self {
        Self {
            names: Vec::new(),
            places: FxHashMap::default(),
            edges: Vec::new(),
            unescape: Cow::Borrowed,
            start,
        }
    }

    pub fn unescaping(self, unescape: fn(&'a str) -> Cow<'a, str>) -> Self {
        Self { unescape, ..self }
    }

    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn find(&self, written: &'a str) -> Option<usize> {
        self.places.get(&(self.unescape)(written)).copied()
    }

    /// Marks a vertex's name, and adds the vertex if it is new.
    pub fn vertex(&mut self, reader: &mut Reader, written: &'a str) -> Result<usize, Error> {
        reader.mark(written, Role::Cell);
        self.add_vertex(reader, (self.unescape)(written), written)
    }

    fn add_vertex(&mut self, reader: &Reader, name: Cow<'a, str>, place: &str) -> Result<usize, Error> {
        if let Some(&known) = self.places.get(&name) {
            return Ok(known);
        } else if self.names.len() == MAX_VERTICES {
            return Err(
                reader.fault(place, format!("the graph has more than the limit of {MAX_VERTICES} vertices"))
            );
        }
        self.places.insert(name.clone(), self.names.len());
        self.names.push(name);
        Ok(self.names.len() - 1)
    }

    pub fn edge(&mut self, reader: &mut Reader, from: &'a str, to: &'a str) -> Result<(), Error> {
        let ends = [self.vertex(reader, from)?, self.vertex(reader, to)?];
        self.join(reader, ends)
    }

    pub fn join(&mut self, reader: &mut Reader, ends: [usize; 2]) -> Result<(), Error> {
        self.edges.push(ends);
        reader.count_cells(self.start, CELLS_PER_EDGE)
    }

    /// The vertices' numbers, if all names are such.
    fn numbers(&self) -> Option<Vec<usize>> {
        let number = |name: &Cow<str>| name.parse().ok().filter(|number: &usize| number.to_string() == *name);
        self.names.iter().map(number).collect()
    }

    /// For a list in which a vertex without edges is not mentioned: adds the numbers that are missing between
    /// 0 or 1 and `total`, or else the highest. Numbers that are far apart are only names.
    pub fn fill_gaps(&mut self, reader: &Reader, total: Option<usize>) -> Result<(), Error> {
        let Some(numbers) = self.numbers() else { return Ok(()) };
        let first = usize::from(!numbers.contains(&0));
        let highest = numbers.iter().copied().max().unwrap_or(0);
        let end = match total {
            Some(total) => total.saturating_add(first),
            None if highest < 2 * numbers.len() => highest + 1,
            None => return Ok(()),
        };
        for number in first..end {
            self.add_vertex(reader, number.to_string().into(), self.start)?;
        }
        Ok(())
    }

    /// Two names that differ only in case or in a full stop may be a slip.
    fn note_look_alikes(&self, reader: &mut Reader) {
        let mut seen = FxHashMap::default();
        for name in self.names.iter().filter(|name| name.len() > 2) {
            if let Some(earlier) = seen.insert(name.trim_end_matches('.').to_lowercase(), name) {
                reader.note(&format!("\"{earlier:.30}\" and \"{name:.30}\" were read as two vertices."));
            }
        }
    }

    /// Counts the graph, and gives it the title above it.
    pub fn finish(self, reader: &mut Reader) -> Result<Opened, Error> {
        let title = reader.begin_puzzle(self.start, self.names.len())?;
        self.into_level(reader, title)
    }

    /// Numbered vertices are put in order.
    pub fn into_level(mut self, reader: &mut Reader, name: String) -> Result<Opened, Error> {
        if self.names.is_empty() {
            return Err(reader.fault(self.start, "the graph has no vertices"));
        }
        if let Some(&[vertex, _]) = self.edges.iter().find(|[from, to]| from == to) {
            reader.note(&format!("The edge from vertex {} to itself was left out.", self.names[vertex]));
        }
        self.note_look_alikes(reader);
        let mut order: Vec<usize> = (0..self.names.len()).collect();
        if let Some(numbers) = self.numbers() {
            order.sort_by_key(|&vertex| numbers[vertex]);
        }
        let mut places = vec![0; order.len()];
        for (place, &vertex) in order.iter().enumerate() {
            places[vertex] = place;
        }
        for ends in &mut self.edges {
            *ends = ends.map(|end| places[end]);
        }
        let names: Vec<String> = order.iter().map(|&vertex| self.names[vertex].to_string()).collect();
        let level = Level { name, ..Level::blank(Shape::Graph(names.len())) };
        Ok(opened(level.with_links(self.edges).with_names(names)))
    }
}
