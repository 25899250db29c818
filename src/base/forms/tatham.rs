//! The game IDs of Simon Tatham's Portable Puzzle Collection: alone, in a link or in a saved game.

use crate::base::files::text::content_lines;
use crate::base::{Error, Place};

const LONGEST_PARAMETERS: usize = 16;

pub struct GameId<'a> {
    /// In lower case. Only a link or a save names it.
    pub game: Option<String>,
    pub parameters: &'a str,
    /// `None` for an ID that has only a seed.
    description: Option<&'a str>,
    pub has_moves: bool,
}

impl<'a> GameId<'a> {
    fn of_line(line: &'a str) -> Option<Self> {
        let line = line.trim_matches('"');
        let (game, id) = match line.split_once(".html#") {
            Some((address, id)) => (address.rsplit('/').next().map(str::to_lowercase), id),
            None => (None, line),
        };
        let end = id.find([':', '#'])?;
        let (parameters, rest) = (&id[..end], &id[end + 1..]);
        let size = parameters.find(|c: char| !c.is_ascii_digit()).unwrap_or(end);
        let is_id = (1..=3).contains(&size)
            && end <= LONGEST_PARAMETERS
            && parameters.chars().all(|c| c.is_ascii_alphanumeric())
            && !rest.is_empty()
            && !rest.contains(';')
            && !rest.replace(", ", ",").contains(char::is_whitespace);
        is_id.then(|| Self { game, parameters, description: id[end..].strip_prefix(':'), has_moves: false })
    }

    fn of_save(text: &'a str) -> Option<Self> {
        let value = |key: &str| {
            content_lines(text).find_map(|line| {
                let mut parts = line.splitn(3, ':');
                (parts.next()?.trim() == key).then(|| parts.nth(1))?
            })
        };
        value("SAVEFILE")?;
        Some(Self {
            game: Some(value("GAME")?.to_lowercase()),
            parameters: value("CPARAMS").or(value("PARAMS"))?,
            description: value("DESC"),
            has_moves: value("MOVE").is_some(),
        })
    }

    /// Whether it names `game`, or names none and has a look that `fits`.
    pub fn is_of(&self, game: &str, fits: impl FnOnce(&Self, &str) -> bool) -> bool {
        self.game
            .as_ref()
            .map_or_else(|| self.description.is_some_and(|cells| fits(self, cells)), |own| own == game)
    }

    pub fn description(&self, text: &str, notes: &mut Vec<String>) -> Result<&'a str, Error> {
        if self.has_moves {
            notes.push("The saved game is read as it began, without the moves that were played.".to_owned());
        }
        let cause = "this ID has only a random seed, and no cells; copy the game's specific ID instead";
        self.description.ok_or_else(|| Place::of_slice(text, self.parameters).error(cause))
    }

    /// The numbers of "4x5c6", and what follows them. A single number stands for both.
    pub fn size(&self) -> ([usize; 2], &'a str) {
        let split =
            |text: &'a str| text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        let (first, rest) = split(self.parameters);
        let (second, rest) =
            rest.strip_prefix('x').map(split).filter(|pair| !pair.0.is_empty()).unwrap_or((first, rest));
        ([first, second].map(|number| number.parse().unwrap_or(0)), rest)
    }
}

/// The first ID of a text, which may stand under a title.
pub fn first(text: &str) -> Option<GameId<'_>> {
    let is_save = text.trim_start().starts_with("SAVEFILE:");
    if is_save { GameId::of_save(text) } else { content_lines(text).take(2).find_map(GameId::of_line) }
}

/// Every ID of a text that has a [`first`].
pub fn all(text: &str) -> Result<Vec<GameId<'_>>, Error> {
    if text.trim_start().starts_with("SAVEFILE:") {
        return Ok(GameId::of_save(text).into_iter().collect());
    }
    let lines = content_lines(text).skip_while(|line| GameId::of_line(line).is_none());
    lines
        .map(|line| {
            GameId::of_line(line).ok_or_else(|| Place::of_slice(text, line).error("expected a game ID"))
        })
        .collect()
}
