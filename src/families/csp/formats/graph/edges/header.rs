//! Telling the header of a table of edges, and which of its columns hold the two ends.

use super::rows::Row;
use crate::text::grid::are_labels;
use crate::text::{is_named, is_number};

const USUAL_NAMES: [[&str; 2]; 8] = [
    ["source", "target"],
    ["source", "destination"],
    ["src", "dst"],
    ["src", "dest"],
    ["from", "to"],
    ["u", "v"],
    ["fromnodeid", "tonodeid"],
    ["start", "end"],
];
/// How two names that pair up may differ, as in `country1,country2`.
const PAIRED_WORDS: [[&str; 2]; 7] = [
    ["1", "2"],
    ["a", "b"],
    ["from", "to"],
    ["source", "target"],
    ["src", "dst"],
    ["start", "end"],
    ["first", "second"],
];

/// The columns of the ends, if `names` has the usual ones for those.
pub fn usual_ends(names: &[&str]) -> Option<[usize; 2]> {
    let column = |wanted: &str| names.iter().take(20).position(|name| is_named(name, &[wanted]));
    USUAL_NAMES.iter().find_map(|[from, to]| Some([column(from)?, column(to)?]))
}

/// The columns of two names that pair up, unless the vertices under them are named in the same way.
pub fn paired_ends(names: &[&str], body: &[Row]) -> Option<[usize; 2]> {
    for (column, pair) in names.windows(2).enumerate().take(20) {
        let first = pair[0].to_lowercase();
        let second = pair[1].to_lowercase();
        for [own, other] in PAIRED_WORDS {
            let stems = [
                first.strip_suffix(own).zip(second.strip_suffix(other)),
                first.strip_prefix(own).zip(second.strip_prefix(other)),
            ];
            let Some((stem, _)) =
                stems.into_iter().flatten().find(|(a, b)| a == b && a.contains(char::is_alphabetic))
            else {
                continue;
            };
            let is_like_stem =
                |name: &&str| name.len() <= first.len() + 3 && name.to_lowercase().starts_with(stem);
            if !body.iter().any(|row| row.fields.iter().any(is_like_stem)) {
                return Some([column, column + 1]);
            }
        }
    }
    None
}

/// Whether the first column only numbers the rows.
pub fn has_index(body: &[Row]) -> bool {
    let column: Vec<&str> = body.iter().filter_map(|row| row.fields.first().copied()).collect();
    let is_count = column.iter().all(|field| is_number(field)) && (column.len() < 3 || are_labels(&column));
    is_count && body.iter().all(|row| row.fields.len() > 2)
}

/// How a name is spelt.
#[derive(PartialEq, Eq)]
enum Spelling {
    Number,
    Letter,
    Capitals,
    Capitalized,
    LowerCase,
    Code,
}

fn spelling(name: &str) -> Spelling {
    if is_number(name) {
        Spelling::Number
    } else if name.contains(|c: char| c.is_ascii_digit()) {
        Spelling::Code
    } else if name.chars().count() == 1 {
        Spelling::Letter
    } else if !name.contains(char::is_lowercase) {
        Spelling::Capitals
    } else if name.starts_with(char::is_uppercase) {
        Spelling::Capitalized
    } else {
        Spelling::LowerCase
    }
}

/// Whether all vertices are spelt in one way, and both of these names in another.
pub fn are_spelt_otherwise(names: [&str; 2], vertices: &[[&str; 2]]) -> bool {
    let Some([first, _]) = vertices.first() else { return false };
    let usual = spelling(first);
    vertices.iter().flatten().all(|name| spelling(name) == usual)
        && names.iter().all(|name| spelling(name) != usual)
}
