//! The forms in which graphs are kept. Directions and weights mean nothing to a colouring.

pub mod dimacs;
mod dot;
mod gml;
mod graph6;
mod lists;
mod matrix;
mod named;

use rustc_hash::FxHashMap;

use crate::base::Error;
use crate::base::forms::tatham;
use crate::families::csp::{Level, MAX_VERTICES, Shape};
use crate::family::{Confidence, Source};

type Recognize = fn(&Source) -> Confidence;
type Parse = fn(&Source, &mut Vec<String>) -> Result<Vec<Level>, Error>;

/// How each form knows its own texts, and reads them. Of two that are equally sure, the earlier wins.
const FORMS: [(Recognize, Parse); 9] = [
    (dimacs::recognize, dimacs::parse),
    (matrix::recognize_market, matrix::parse_market),
    (dot::recognize, dot::parse),
    (gml::recognize, gml::parse),
    (named::recognize, named::parse),
    (graph6::recognize, graph6::parse),
    (lists::recognize_adjacency, lists::parse_adjacency),
    (matrix::recognize, matrix::parse),
    (lists::recognize_edges, lists::parse_edges),
];

const WEIGHTS_NOTE: &str = "The weights were ignored, since they mean nothing to a colouring.";

fn surest(source: &Source) -> (Confidence, Parse) {
    let mut surest = (Confidence::No, lists::parse_edges as Parse);
    for (recognize, parse) in FORMS {
        let confidence = if surest.0 == Confidence::Certain { Confidence::No } else { recognize(source) };
        if confidence > surest.0 {
            surest = (confidence, parse);
        }
    }
    surest
}

pub fn recognize(source: &Source) -> Confidence {
    let is_game = tatham::first(source.text).is_some_and(|id| id.game.is_some());
    if is_game { Confidence::No } else { surest(source).0 }
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    surest(source).1(source, notes)
}

/// A graph whose vertices are known by name, in the order in which they are met.
#[derive(Default)]
struct Builder {
    names: Vec<String>,
    places: FxHashMap<String, usize>,
    edges: Vec<[usize; 2]>,
}

impl Builder {
    fn vertex(&mut self, name: &str) -> Result<usize, Error> {
        if let Some(&place) = self.places.get(name) {
            return Ok(place);
        } else if self.names.len() == MAX_VERTICES {
            return Err(Error::malformed(format!(
                "the graph has more than the limit of {MAX_VERTICES} vertices"
            )));
        }
        self.places.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    fn edge(&mut self, from: &str, to: &str) -> Result<(), Error> {
        let ends = [self.vertex(from)?, self.vertex(to)?];
        self.edges.push(ends);
        Ok(())
    }

    /// The vertices' numbers, if all names are such.
    fn numbers(&self) -> Option<Vec<usize>> {
        self.names
            .iter()
            .map(|name| name.parse().ok().filter(|number: &usize| number.to_string() == *name))
            .collect()
    }

    /// For a list in which a vertex without edges is not mentioned: adds the numbers that are missing between
    /// 0 or 1 and `total`, or else the highest. Numbers that are far apart are only names.
    fn fill_gaps(&mut self, total: Option<usize>) -> Result<(), Error> {
        let Some(numbers) = self.numbers() else { return Ok(()) };
        let (first, highest) =
            (usize::from(!numbers.contains(&0)), numbers.iter().copied().max().unwrap_or(0));
        let end = total.map_or(highest.saturating_add(1), |total| total.saturating_add(first));
        if total.is_some() || highest < 2 * numbers.len() {
            for number in first..end {
                self.vertex(&number.to_string())?;
            }
        }
        Ok(())
    }

    /// Numbered vertices are put in order.
    fn finish(self, notes: &mut Vec<String>) -> Result<Level, Error> {
        if self.names.is_empty() {
            return Err(Error::malformed("the graph has no vertices"));
        }
        let mut order: Vec<usize> = (0..self.names.len()).collect();
        if let Some(numbers) = self.numbers() {
            order.sort_by_key(|&vertex| numbers[vertex]);
        }
        let mut places = vec![0; order.len()];
        for (place, &vertex) in order.iter().enumerate() {
            places[vertex] = place;
        }
        let looped = self.edges.iter().find(|[from, to]| from == to);
        notes.extend(looped.map(|&[vertex, _]| {
            format!("The edge from vertex {} to itself was left out.", self.names[vertex])
        }));
        let names: Vec<String> = order.iter().map(|&vertex| self.names[vertex].clone()).collect();
        let edges = self.edges.iter().map(|ends| ends.map(|end| places[end])).collect();
        Ok(Level::blank(Shape::Graph(names.len())).with_links(edges).with_names(names))
    }
}
