//! The rules that the user chose for a game, kept for its next picture.

use serde::{Deserialize, Serialize};

use crate::base::{Lattice, Rgb, color};
use crate::family::{Flag, FlagKind, Options};
use crate::vision::tiles::Reading;

const MAX_GAMES: usize = 50;
/// How far a colour may differ between two pictures of one game, by CIE76.
const SAME_COLOR: f32 = 10.0;
/// With fewer colours in common, two pictures may be alike by chance.
const MIN_SHARED_COLORS: usize = 2;

/// How the pictures of a game look.
#[derive(Clone, Debug, PartialEq)]
pub struct Appearance {
    lattice: Lattice,
    colors: Vec<Rgb>,
}

impl Appearance {
    pub fn of(reading: &Reading) -> Self {
        Self { lattice: reading.placement.grid.lattice, colors: reading.colors.clone() }
    }

    /// This picture's own shade of `rgb`, if it has one.
    fn shade_of(&self, rgb: Rgb) -> Option<Rgb> {
        let gap = |other: &Rgb| color::distance(rgb.to_lab(), other.to_lab());
        self.colors
            .iter()
            .copied()
            .filter(|own| gap(own) <= SAME_COLOR)
            .min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }

    /// A game's easier levels use fewer of its colours, so one palette need only lie within the other.
    fn is_of(&self, game: &Game) -> bool {
        let theirs = game.colors.iter().filter_map(|code| code.parse().ok());
        let shared = theirs.filter(|&rgb| self.shade_of(rgb).is_some()).count();
        self.lattice == game.lattice
            && shared >= self.colors.len().min(game.colors.len()).max(MIN_SHARED_COLORS)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Game {
    lattice: Lattice,
    colors: Vec<String>,
    /// As [`Options`] writes them, with colours as codes.
    rules: String,
}

/// The latest first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Games(Vec<Game>);

impl Games {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// No rules at all make Pleat forget the game.
    pub fn remember(&mut self, appearance: &Appearance, rules: &Options) {
        self.0.retain(|game| !appearance.is_of(game));
        if !rules.is_empty() {
            let colors = appearance.colors.iter().map(Rgb::to_string).collect();
            self.0.insert(0, Game { lattice: appearance.lattice, colors, rules: rules.to_string() });
            self.0.truncate(MAX_GAMES);
        }
    }

    /// `flags` are the rules of the picture's family.
    pub fn recall(&self, appearance: &Appearance, flags: &[Flag]) -> Option<Options> {
        let game = self.0.iter().find(|game| appearance.is_of(game))?;
        let rules = in_shades_of(appearance, &Options::parse(&game.rules, flags)?, flags);
        if rules.is_empty() { None } else { Some(rules) }
    }
}

/// `rules` with each colour's code replaced by the picture's own. A colour that it lacks is dropped from a list, such
/// as that of the walls.
pub fn in_shades_of(appearance: &Appearance, rules: &Options, flags: &[Flag]) -> Options {
    let mut own = Options::default();
    for flag in flags {
        for value in rules.list(flag) {
            match value.parse().ok().and_then(|rgb| appearance.shade_of(rgb)) {
                Some(shade) => own.add(flag, shade),
                None if matches!(flag.kind, FlagKind::List(_)) => {}
                None => own.add(flag, value),
            }
        }
    }
    own
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flood::Level;
    use crate::family::ChooseRules;

    fn squares(codes: &[u32]) -> Appearance {
        Appearance { lattice: Lattice::Square, colors: codes.iter().map(|&code| Rgb::hex(code)).collect() }
    }

    #[test]
    fn rules_come_back_for_the_same_colours_and_for_no_others() {
        let mut games = Games::default();
        let first = squares(&[0xd03030, 0x30a050, 0x3050d0, 0x202020]);
        games.remember(
            &first,
            &Options::parse("start=top-left;target=#30a050;wall=#202020", Level::RULES).unwrap(),
        );

        let easier_and_recompressed = squares(&[0x3252cf, 0x31a252, 0xd23031]);
        let recalled = games.recall(&easier_and_recompressed, Level::RULES).unwrap();
        assert_eq!(recalled.to_string(), "start=top-left;target=#31a252");
        assert_eq!(games.recall(&squares(&[0xd03030, 0x30a050, 0xe0c020]), Level::RULES), None);
        assert_eq!(games.recall(&squares(&[0xd03030]), Level::RULES), None);
        assert_eq!(
            games.recall(&Appearance { lattice: Lattice::Triangle, ..first.clone() }, Level::RULES),
            None
        );

        games.remember(&first, &Options::default());
        assert!(games.is_empty());
    }
}
