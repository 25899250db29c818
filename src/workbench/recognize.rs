//! Deciding by evidence which family a text belongs to. No family gets a text by default.

use super::Registry;
use crate::base::files::native::{self, Table};
use crate::base::files::text::content_lines;
use crate::base::forms::tatham;
use crate::base::{Error, ErrorKind, capitalized};
use crate::family::{AnyFamily, Confidence, FamilyInfo, Opened, Source};

/// The puzzles of a text, with what the user should know about how it was understood.
pub struct Reading {
    pub puzzles: Vec<Opened>,
    pub notes: Vec<String>,
}

impl Reading {
    fn by(family: &dyn AnyFamily, source: &Source) -> Result<Self, Error> {
        let mut notes = Vec::new();
        let puzzles = family.parse(source, &mut notes)?;
        notes.dedup();
        Ok(Self { puzzles, notes })
    }
}

/// Reads `source` as `family`, or as the one family that it clearly is.
pub fn read(source: &mut Source, family: Option<&FamilyInfo>, registry: &Registry) -> Result<Reading, Error> {
    if source.text.lines().all(|line| {
        line.trim().is_empty() || line.trim_start().starts_with('#') && !line.trim_end().ends_with('#')
    }) {
        return Err(Error::malformed("the file holds only blank lines and comments"));
    } else if is_native(source.text) {
        return read_native(source.text, registry);
    } else if let Some(family) = family {
        source.is_forced = true;
        return Reading::by(registry.named(family.name)?, source);
    }

    let claims = claims(source, registry);
    let surest = claims.iter().map(|claim| claim.1).max().filter(|&surest| surest > Confidence::Possible);
    let (mut readings, mut faults) = (Vec::new(), Vec::new());
    for &(family, _) in claims.iter().filter(|claim| Some(claim.1) == surest) {
        match Reading::by(family, source) {
            Ok(reading) => readings.push(reading),
            Err(fault) if fault.kind() == ErrorKind::Malformed && surest < Some(Confidence::Certain) => {
                faults.push(fault.prefixed(format!("this looks like {}, but ", family.info().noun)))
            }
            Err(fault) => faults.push(fault),
        }
    }
    let fault = match readings.len() {
        0 => faults.into_iter().next().unwrap_or_else(|| unknown(source, registry)),
        1 => return Ok(readings.remove(0)),
        _ => {
            let names: Vec<String> =
                readings.iter().map(|reading| reading.puzzles[0].0.description()).collect();
            Error::new(ErrorKind::Ambiguous, format!("this could be {}", names.join(", or ")))
        }
    };
    let flag = |reading: Reading| {
        let family = reading.puzzles[0].0.family();
        format!("--family {} reads it as {}", family.name, family.noun)
    };
    let flags: Vec<String> = choices(source, registry).into_iter().map(flag).collect();
    Err(if flags.is_empty() { fault } else { fault.with_advice(flags.join(", and ")) })
}

/// The readings that the user could ask for, of a text that [`read`] refuses.
pub fn choices(source: &mut Source, registry: &Registry) -> Vec<Reading> {
    let claims = claims(source, registry);
    source.is_forced = true;
    claims.into_iter().filter_map(|(family, _)| Reading::by(family, source).ok()).collect()
}

/// How sure the surest family is.
pub fn confidence(source: &Source, registry: &Registry) -> Confidence {
    claims(source, registry).iter().map(|claim| claim.1).max().unwrap_or(Confidence::No)
}

fn claims<'a>(source: &Source, registry: &'a Registry) -> Vec<(&'a dyn AnyFamily, Confidence)> {
    registry
        .families()
        .map(|family| (family, family.recognize(source)))
        .filter(|claim| claim.1 > Confidence::No)
        .collect()
}

/// Whether a line sets one of the keys that Pleat's own files begin with.
fn is_native(text: &str) -> bool {
    let is_own = |key: &str| {
        ["version", "family", "lattice"]
            .iter()
            .any(|own| own.eq_ignore_ascii_case(key.trim().trim_matches('"')))
    };
    content_lines(text).take(1000).filter_map(|line| line.split_once('=')).any(|(key, _)| is_own(key))
        && !text.trim_start().starts_with('<')
}

fn read_native(text: &str, registry: &Registry) -> Result<Reading, Error> {
    let (mut table, mut notes) = (Table::parse(text, native::VERSION)?, Vec::new());
    let entry = table.require("family")?;
    let family = registry.named(entry.string()?.trim());
    let family =
        family.map_err(|unknown| entry.fault(format!("the family {unknown}; a newer Pleat may know it")))?;
    Ok(Reading { puzzles: vec![family.parse_native(table, &mut notes)?], notes })
}

/// Names what a text is that no family claims, or else says why it is no grid of the main family's.
fn unknown(source: &Source, registry: &Registry) -> Error {
    if let Some(id) = tatham::first(source.text) {
        let game = id.game.as_deref().map_or("a game".to_owned(), capitalized);
        return match id.description(source.text, &mut Vec::new()) {
            Err(fault) if id.game.is_none() => fault,
            _ => Error::unsupported(format!(
                "this is the ID of {game:.30} from Simon Tatham's collection, which Pleat does not solve"
            )),
        };
    }
    match registry.families().next().map(|family| Reading::by(family, source)) {
        Some(Err(fault)) => fault.prefixed("this is no puzzle in a form that Pleat reads: "),
        _ => Error::malformed("this does not look like any puzzle that Pleat reads"),
    }
}
