//! Strategies, written as a preset's name with any options: `beam:width=200,locality=tight`.
//!
//! Shared code carries that text, and each family parses it into a type of its own.

use std::fmt;
use std::sync::Arc;

use crate::base::{Choice, Error};

/// A family's own type of strategy. Its choices are its presets, of which the default is `auto`.
pub trait TypedStrategy: Choice + Default {
    /// What the others are measured against.
    const BASELINE: &str = "auto";
    /// Those that make a race worth seeing.
    const RACE: &[&str];
    /// The same for the window, which has room to show more.
    const WINDOW_RACE: &[&str] = Self::RACE;
    /// One that tries a line at a time, for when the chosen one does not.
    const WATCHABLE: Option<&str> = None;

    /// A sentence for the strategy menu.
    fn description(self) -> &'static str;

    /// The keys that [`Self::set_option`] takes.
    fn options(self) -> Vec<&'static str> {
        Vec::new()
    }

    fn set_option(&mut self, _key: &str, _value: &str) -> Result<(), Error> {
        Ok(())
    }

    /// The shortest text that parses to this.
    fn spelling(self) -> Strategy {
        self.name().into()
    }

    /// What it counts as a node.
    fn node_noun(self) -> &'static str {
        "node"
    }

    fn is_watchable(self) -> bool {
        Some(self.name()) == Self::WATCHABLE
    }
}

/// A strategy of any family, as text. One name, such as `sat`, may mean something to several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strategy(Arc<str>);

impl Strategy {
    pub fn preset(&self) -> &str {
        self.0.split(':').next().unwrap_or_default().trim()
    }

    pub fn has_options(&self) -> bool {
        self.0.contains(':')
    }

    /// This strategy in the type of the family that is called `title`.
    pub fn parse<Own: TypedStrategy>(&self, title: &str) -> Result<Own, Error> {
        let preset = self.preset();
        let Ok(mut own) = Own::named(preset) else {
            return Err(Error::usage(format!(
                "{title} has no strategy {preset}; it has {}",
                Own::names().join(", ")
            )));
        };
        for (key, value) in self.options()? {
            let (key, known) = (key.to_lowercase().replace("colour", "color"), own.options());
            if !known.contains(&key.as_str()) {
                let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
                return Err(Error::usage(format!(
                    "{preset} has no option \"{key}\" in {title}; it has {known}"
                )));
            }
            own.set_option(&key, value.trim())
                .map_err(|error| Error::new(error.kind(), format!("{key}: {error}")))?;
        }
        Ok(own)
    }

    fn options(&self) -> Result<Vec<(&str, String)>, Error> {
        let mut options: Vec<(&str, String)> = Vec::new();
        for part in self.0.split_once(':').unwrap_or_default().1.split(',') {
            match (part.split_once('='), options.last_mut()) {
                (Some((key, value)), _) => options.push((key.trim(), value.to_owned())),
                _ if part.trim().is_empty() => {}
                // A value may have a comma in it, as a file's name may.
                (None, Some((_, value))) => *value += &format!(",{part}"),
                (None, None) => {
                    return Err(Error::usage(format!("expected OPTION=VALUE, not \"{}\"", part.trim())));
                }
            }
        }
        Ok(options)
    }
}

impl Default for Strategy {
    fn default() -> Self {
        "auto".into()
    }
}

impl From<&str> for Strategy {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// What shared code may know of one strategy.
pub struct StrategyInfo {
    pub spelling: Strategy,
    pub description: &'static str,
    pub node_noun: &'static str,
    pub is_watchable: bool,
    pub has_options: bool,
}

/// What shared code may know of a [`TypedStrategy`].
pub struct Strategies {
    pub presets: fn() -> Vec<&'static str>,
    pub baseline: &'static str,
    pub race: &'static [&'static str],
    pub window_race: &'static [&'static str],
    pub(super) watchable: Option<&'static str>,
    pub(super) describe: fn(&str, &Strategy) -> Result<StrategyInfo, Error>,
}

impl Strategies {
    pub(super) const fn of<Own: TypedStrategy>() -> Self {
        Self {
            presets: Own::names,
            baseline: Own::BASELINE,
            race: Own::RACE,
            window_race: Own::WINDOW_RACE,
            watchable: Own::WATCHABLE,
            describe: |title, strategy| {
                let own: Own = strategy.parse(title)?;
                Ok(StrategyInfo {
                    spelling: own.spelling(),
                    description: own.description(),
                    node_noun: own.node_noun(),
                    is_watchable: own.is_watchable(),
                    has_options: !own.options().is_empty(),
                })
            },
        }
    }
}

pub fn named(names: &[&str]) -> Vec<Strategy> {
    names.iter().map(|&name| name.into()).collect()
}
