//! How sure it is that some rows are edges. Much else comes in two or three columns.

use rustc_hash::FxHashSet;

use super::rows::Row;
use super::{Layout, header};
use crate::family::Confidence;
use crate::text::{is_named, is_number};

const COORDINATES: [&str; 5] = ["x", "y", "row", "col", "column"];

/// The ends of the edges of a sample.
struct Pairs<'a> {
    count: usize,
    /// How many are neither a loop nor a repeat.
    distinct: usize,
    firsts: FxHashSet<&'a str>,
    seconds: FxHashSet<&'a str>,
    vertices: FxHashSet<&'a str>,
}

impl<'a> Pairs<'a> {
    fn of(pairs: &[[&'a str; 2]]) -> Self {
        let distinct: FxHashSet<&[&str; 2]> = pairs.iter().filter(|[from, to]| from != to).collect();
        Self {
            count: pairs.len(),
            distinct: distinct.len(),
            firsts: pairs.iter().map(|pair| pair[0]).collect(),
            seconds: pairs.iter().map(|pair| pair[1]).collect(),
            vertices: pairs.iter().flatten().copied().collect(),
        }
    }

    /// In a list of anything else, the second column would not name the things of the first.
    fn make_graph(&self) -> bool {
        let is_small_number =
            |name: &&str| name.parse().is_ok_and(|number: usize| number <= 10 * self.vertices.len());
        let is_linked = self.vertices.iter().all(is_small_number) || !self.firsts.is_disjoint(&self.seconds);
        let has_few_repeats = 10 * self.distinct >= 9 * self.count;
        is_linked && has_few_repeats && self.count >= 3 && 2 * self.vertices.len() <= 3 * self.count
    }

    /// Whether they are numbers that count the vertices, and most of those stand in both columns.
    fn are_ids(&self) -> bool {
        let total = self.vertices.len();
        let is_id = |name: &&str| name.parse().is_ok_and(|id: usize| id <= total);
        let fill_both_columns = 2 * self.firsts.len().min(self.seconds.len()) >= total;
        fill_both_columns && self.count >= total && self.vertices.iter().all(is_id)
    }
}

/// Whether all are numbers or all are names, but for a few slips.
fn are_of_one_kind(pairs: &[[&str; 2]]) -> bool {
    let ends = pairs.as_flattened();
    let numbers = ends.iter().filter(|end| is_number(end)).count();
    let are_names = ends.iter().all(|end| is_number(end) || end.contains(char::is_alphabetic));
    are_names && (numbers == 0 || 20 * numbers >= 19 * ends.len())
}

impl<'a> Layout<'a> {
    pub fn confidence(&self, body: &[Row<'a>]) -> Confidence {
        let has_header = !self.names.is_empty();
        let mut pairs: Vec<[&str; 2]> = Vec::new();
        let mut misfits = 0;
        for row in body {
            if row.is_path {
                pairs.extend(row.fields.windows(2).map(|pair| [pair[0], pair[1]]));
            } else if row.fields.len() == self.width || has_header {
                if let Some(ends) = self.ends_of(row) {
                    pairs.push(ends);
                }
            } else {
                misfits += 1;
            }
        }
        if self.names_ends && !pairs.is_empty() {
            let is_usual = header::usual_ends(&self.names).is_some();
            return if is_usual { Confidence::Certain } else { Confidence::Likely };
        }
        let has_paths = body.iter().any(|row| row.is_path);
        let has_columns = has_paths || has_header || self.has_at_most_weights(body);
        if !has_columns || misfits > 1 + body.len() / 10 || pairs.len() < 2 || !are_of_one_kind(&pairs) {
            return Confidence::No;
        }

        let are_numbers = pairs.iter().flatten().any(|end| is_number(end));
        let pairs = Pairs::of(&pairs);
        // Numbers under other names are more likely points or measurements.
        let are_points = self.names.iter().any(|name| is_named(name, &COORDINATES));
        let are_ids = pairs.are_ids() && !are_points && self.has_at_most_weights(body);
        let is_other_table = has_header && are_numbers && !are_ids;
        let has_single_symbols = body.iter().flat_map(|row| &row.fields).all(|field| field.len() == 1);
        let could_be_grid = self.width == 3 && has_single_symbols;
        if !pairs.make_graph() || is_other_table {
            Confidence::Possible
        } else if has_paths {
            Confidence::Strong
        } else if !could_be_grid {
            Confidence::Likely
        } else if pairs.count > 4 && pairs.distinct == pairs.count {
            Confidence::Plausible
        } else {
            Confidence::Possible
        }
    }

    /// Whether no more than a number follows the ends of each edge.
    fn has_at_most_weights(&self, body: &[Row]) -> bool {
        let column = self.ends[1] + 1;
        let mut weights = body.iter().filter_map(|row| row.fields.get(column));
        self.width <= column + 1 && weights.all(|weight| weight.parse::<f64>().is_ok())
    }
}
