//! Saying what a text is that no format has claimed.

use super::OpenOptions;
use crate::base::{Error, capitalized};
use crate::text::tatham::GameId;
use crate::text::{Source, xml};

pub fn describe(source: &Source, options: OpenOptions) -> Error {
    if source.content_lines().next().is_none() && !source.text.trim_end().ends_with('#') {
        return Error::malformed("the file holds only blank lines and comments");
    } else if let Some(id) = GameId::first(source) {
        if let (None, Err(fault)) = (id.game, id.require_description(source)) {
            return fault;
        }
        let game = id.game.map_or("a game".to_owned(), capitalized);
        return source
            .unsupported(id.written, format_args!("the ID of {game:.30} from Simon Tatham's collection"));
    } else if let Some(root) = xml::root(source) {
        return source
            .fault(root, format!("this is XML of the kind \"{root:.30}\", which Pleat does not read"));
    }
    let first = source.content_lines().next().unwrap_or(source.text);
    if first.contains("://") && !first.contains(' ') {
        return source.fault(first, "this link does not hold a puzzle in a form that Pleat reads");
    } else if first.starts_with(['{', '['])
        && let Some(fault) = &source.literals().fault
    {
        return fault.clone();
    }

    // A family's last format is its most general one, so its fault says most.
    let main_family = options.registry.families().next();
    let format = options.family.or(main_family).and_then(|family| family.formats.last());
    let fault = format.and_then(|format| format.read(format.reader(source)).fault);
    let noun = options.family.map_or("a puzzle", |family| family.noun);
    let cause = format!("this is not {noun} in a form that Pleat reads");
    match fault {
        Some(fault) => fault.prefixed(format!("{cause}: ")),
        None => Error::malformed(cause),
    }
}
