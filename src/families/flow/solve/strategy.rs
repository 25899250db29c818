//! The strategies, and the two readings of the rules that they search under.

use crate::base::Choice;
use crate::family::TypedStrategy;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// Sweeps from all four corners by turns. Which is quickest varies enormously.
    #[default]
    Auto,
    /// One sweep.
    Search,
    Sat,
}

impl Choice for Strategy {
    const ALL: &[(Self, &str)] = &[(Self::Auto, "auto"), (Self::Search, "search"), (Self::Sat, "sat")];
}

impl TypedStrategy for Strategy {
    const BASELINE: &str = "sat";
    const RACE: &[&str] = &["auto", "search", "sat"];

    fn description(self) -> &'static str {
        match self {
            Self::Auto => "The fastest. It sweeps from all four corners by turns.",
            Self::Search => "A tree search that sweeps the board diagonal by diagonal.",
            Self::Sat => "A SAT solver, which is asked again for each loop that it draws.",
        }
    }

    fn node_noun(self) -> &'static str {
        if self == Self::Sat { "conflict" } else { "node" }
    }

    fn is_watchable(self) -> bool {
        true
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// No path runs beside itself. Nearly every published board has such a solution, and this rule
    /// prunes far more.
    NoTouching,
    /// The game's own.
    Any,
}
