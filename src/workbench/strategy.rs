//! A strategy of any family. One name, such as `sat`, may mean something to several.

use std::fmt;
use std::str::FromStr;

use crate::base::choice::Choice;
use crate::families::{csp, flood, flow, permutation};
use crate::family::Family;

pub use flood::solve::Strategy as FloodStrategy;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Preset(&'static str),
    /// A flood preset with changed parts.
    Tuned(FloodStrategy),
}

/// What a family offers.
struct Offer {
    presets: Vec<&'static str>,
    /// What the others are measured against.
    baseline: &'static str,
    /// Those that make a race worth seeing.
    racers: &'static [&'static str],
    /// One that tries a line at a time, for when the chosen one does not.
    watchable: Option<&'static str>,
}

fn offer(family: Family) -> Offer {
    fn names<Own: Choice>() -> Vec<&'static str> {
        Own::ALL.iter().map(|preset| preset.1).collect()
    }

    match family {
        Family::Flood => Offer {
            presets: names::<FloodStrategy>(),
            baseline: "article",
            racers: &["auto", "article", "centrality", "beam"],
            watchable: Some("article"),
        },
        Family::Flow => Offer {
            presets: names::<flow::solve::Strategy>(),
            baseline: "sat",
            racers: &["auto", "search", "sat"],
            watchable: Some("search"),
        },
        Family::Sliding | Family::Santa => Offer {
            presets: names::<permutation::solve::Strategy>(),
            baseline: "bfs",
            racers: &["bfs", "mitm", "beam"],
            watchable: None,
        },
        Family::Sudoku | Family::Futoshiki | Family::Coloring => Offer {
            presets: names::<csp::solve::Strategy>(),
            baseline: "search",
            racers: &["search", "sat", "guided", "binarized"],
            watchable: Some("search"),
        },
    }
}

impl Strategy {
    pub fn presets(family: Family) -> Vec<Self> {
        offer(family).presets.into_iter().map(Self::Preset).collect()
    }

    pub fn baseline(family: Family) -> Self {
        Self::Preset(offer(family).baseline)
    }

    pub fn usual_racers(family: Family) -> Vec<Self> {
        offer(family).racers.iter().copied().map(Self::Preset).collect()
    }

    /// This strategy as a family knows it, if that does.
    pub fn own<Own: Choice>(self) -> Option<Own> {
        match self {
            Self::Preset(name) => Own::named(name).ok(),
            Self::Tuned(tuned) => (&tuned as &dyn std::any::Any).downcast_ref().copied(),
        }
    }

    /// The error is a sentence that lists the strategies that do.
    pub fn check_fits(self, family: Family) -> Result<(), String> {
        let presets = offer(family).presets;
        match self {
            Self::Preset(name) if presets.contains(&name) => Ok(()),
            Self::Tuned(_) if family == Family::Flood => Ok(()),
            _ => Err(format!("{} has no strategy {self}; it has {}", family.title(), presets.join(", "))),
        }
    }

    /// What it counts as a node.
    pub fn node_noun(self) -> &'static str {
        match self {
            Self::Preset("sat") => "conflict",
            Self::Preset("binarized" | "multi-valued") => "round",
            _ => "node",
        }
    }

    /// This strategy if it shows what it tries one line at a time, and otherwise one that does, if any.
    pub fn or_watchable(self, family: Family) -> Option<Self> {
        let is_watchable = match family {
            Family::Flood => matches!(self.own(), Some(FloodStrategy::TreeSearch(_))),
            Family::Flow => self != Self::default(),
            Family::Sliding | Family::Santa => false,
            Family::Sudoku | Family::Futoshiki | Family::Coloring => {
                matches!(self, Self::Preset("search" | "guided"))
            }
        };
        if is_watchable { Some(self) } else { offer(family).watchable.map(Self::Preset) }
    }
}

impl Default for Strategy {
    fn default() -> Self {
        Self::Preset("auto")
    }
}

impl From<FloodStrategy> for Strategy {
    fn from(strategy: FloodStrategy) -> Self {
        match strategy.nearest_preset() {
            (name, changes) if changes.is_empty() => Self::Preset(name),
            _ => Self::Tuned(strategy),
        }
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Preset(name) => f.pad(name),
            Self::Tuned(tuned) => tuned.fmt(f),
        }
    }
}

impl FromStr for Strategy {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut names: Vec<&str> = Vec::new();
        for name in Family::ALL.iter().flat_map(|family| offer(family.0).presets) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        match names.iter().find(|name| name.eq_ignore_ascii_case(text.trim())) {
            Some(name) => Ok(Self::Preset(name)),
            None if text.contains(':') => text.parse::<FloodStrategy>().map(Self::from),
            None => Err(format!("\"{text}\" is not one of {}", names.join(", "))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_family_has_the_strategies_that_it_recommends() {
        for &(family, _) in Family::ALL {
            let others = [
                Strategy::default(),
                Strategy::baseline(family),
                Strategy::default().or_watchable(family).unwrap_or_default(),
            ];
            assert!(
                Strategy::usual_racers(family)
                    .iter()
                    .chain(&others)
                    .all(|strategy| strategy.check_fits(family).is_ok())
            );
        }
    }
}
