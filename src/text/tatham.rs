//! The game IDs of Simon Tatham's Portable Puzzle Collection: alone, in a link or in a saved game.

use super::{Reader, Role, Source};
use crate::base::{Confidence, Error};

const LONGEST_PARAMETERS: usize = 16;

pub struct GameId<'a> {
    /// Only a link or a save names it.
    pub game: Option<&'a str>,
    pub parameters: &'a str,
    /// `None` for an ID that has only a seed.
    pub description: Option<&'a str>,
    /// The line, or all lines of a save.
    pub written: &'a str,
}

impl<'a> GameId<'a> {
    fn of_line(written: &'a str) -> Option<Self> {
        let line = written.trim_matches('"');
        let (game, id) = match line.split_once(".html#") {
            Some((address, id)) => (address.rsplit('/').next(), id),
            None => (None, line),
        };
        let end = id.bytes().take(LONGEST_PARAMETERS + 1).position(|byte| !byte.is_ascii_alphanumeric())?;
        let (parameters, rest) = id.split_at(end);
        let digits = parameters.bytes().take_while(u8::is_ascii_digit).count();
        let is_id = (1..=3).contains(&digits)
            && rest.len() > 1
            && rest.starts_with([':', '#'])
            && !rest.contains(';')
            && !rest.split(", ").any(|part| part.contains(char::is_whitespace));
        if is_id {
            Some(Self { game, parameters, description: rest.strip_prefix(':'), written })
        } else {
            None
        }
    }

    fn of_save(source: &Source<'a>) -> Option<Self> {
        let first = source.find_line(|line| line.starts_with("SAVEFILE:"))?;
        let entries = source.content_lines_after(first).map_while(save_entry);
        let value = |wanted: &str| entries.clone().find(|(key, _)| *key == wanted).map(|(_, value)| value);
        Some(Self {
            game: Some(value("GAME")?),
            parameters: value("CPARAMS").or_else(|| value("PARAMS"))?,
            description: value("DESC"),
            written: source.span(first, entries.clone().last()?.1),
        })
    }

    /// The first of a text.
    pub fn first(source: &Source<'a>) -> Option<Self> {
        Self::of_save(source).or_else(|| source.records(Self::of_line).next())
    }

    /// The numbers of "4x5c6", and what follows them. A single number stands for both.
    pub fn size(&self) -> ([usize; 2], &'a str) {
        let (first, rest) = leading_number(self.parameters);
        match rest.strip_prefix('x') {
            Some(after) if after.starts_with(|c: char| c.is_ascii_digit()) => {
                let (second, rest) = leading_number(after);
                ([first, second], rest)
            }
            _ => ([first; 2], rest),
        }
    }

    pub fn require_description(&self, source: &Source) -> Result<&'a str, Error> {
        let cause = "this ID has only a random seed, and no cells; copy the game's specific ID instead";
        self.description.ok_or_else(|| source.fault(self.parameters, cause))
    }
}

/// The key and the value of a line such as `GAME    :5:Flood`. A second save ends the first.
fn save_entry(line: &str) -> Option<(&str, &str)> {
    let (key, rest) = line.split_once(':')?;
    let (length, value) = rest.split_once(':')?;
    if super::is_number(length) && key != "SAVEFILE" { Some((key.trim(), value)) } else { None }
}

/// No board is nearly as large as the cap, and two such numbers can be multiplied.
fn leading_number(text: &str) -> (usize, &str) {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (digits.parse::<u16>().map_or(usize::from(u16::MAX), usize::from), rest)
}

/// Reads each ID with `parse`, if the first is of `game`. One that names no game must have a look that `fits`.
pub fn read<'a, T>(
    reader: &mut Reader<'a>,
    game: &str,
    fits: fn(&GameId, &str) -> bool,
    parse: impl Fn(&mut Reader<'a>, &GameId<'a>) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let source = reader.source;
    let Some(first) = GameId::first(source) else { return Ok(Vec::new()) };
    let is_own = match (first.game, first.description) {
        (Some(name), _) => name.eq_ignore_ascii_case(game),
        (None, Some(description)) => fits(&first, description),
        (None, None) => false,
    };
    if !is_own {
        return Ok(Vec::new());
    }
    reader.claim(Confidence::Certain);
    let is_save = first.written.starts_with("SAVEFILE");
    if first.written.contains("\nMOVE") {
        reader.note("The saved game is read as it began, without the moves that were played.");
    }
    let mut read_one = |id: GameId<'a>| {
        if id.game.is_some_and(|name| !name.eq_ignore_ascii_case(game)) {
            return Err(source.fault(id.written, "this ID is of another game than the first"));
        }
        reader.mark(id.written, Role::Ruling);
        reader.mark(id.parameters, Role::Size);
        if let Some(description) = id.description {
            reader.mark(description, Role::Cell);
        }
        parse(reader, &id)
    };
    if is_save { Ok(vec![read_one(first)?]) } else { source.records(GameId::of_line).map(read_one).collect() }
}
