//! The strategies and their names.

use super::network::Model;
use crate::base::Choice;
use crate::family::TypedStrategy;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    #[default]
    Auto,
    Search,
    Sat,
    /// A network alone. It may be wrong, and proves nothing.
    Network(Model),
    /// `Search`, with values in the order of the binarized network's beliefs.
    Guided,
}

impl Choice for Strategy {
    const ALL: &[(Self, &str)] = &[
        (Self::Auto, "auto"),
        (Self::Search, "search"),
        (Self::Sat, "sat"),
        (Self::Guided, "guided"),
        (Self::Network(Model::Binarized), "binarized"),
        (Self::Network(Model::MultiValued), "multi-valued"),
    ];
}

impl TypedStrategy for Strategy {
    const BASELINE: &str = "search";
    const RACE: &[&str] = &["search", "sat", "guided", "binarized"];

    fn description(self) -> &'static str {
        match self {
            Self::Auto => "The fastest: the search, helped by SAT on a grid and by recolouring on a graph.",
            Self::Search => "Works out what is forced, guesses, and goes back when a guess fails.",
            Self::Sat => "Hands the rules to a SAT solver.",
            Self::Guided => "The same search, but it guesses as a network advises. It is always right.",
            Self::Network(Model::Binarized) => {
                "A network alone, with a node for each place and value. It may be wrong."
            }
            Self::Network(Model::MultiValued) => {
                "A network alone, with a node for each value. It may be wrong."
            }
        }
    }

    fn node_noun(self) -> &'static str {
        match self {
            Self::Sat => "conflict",
            Self::Network(_) => "round",
            _ => "node",
        }
    }

    fn is_watchable(self) -> bool {
        matches!(self, Self::Auto | Self::Search | Self::Guided)
    }
}
