//! The rules that a user may lay over a level, as text that its family makes sense of.

use std::fmt;
use std::str::FromStr;

use crate::base::Error;

/// What is not given stays as the level has it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RuleOptions {
    pub start: Option<String>,
    pub target: Option<String>,
    pub walls: Vec<String>,
    /// Whether paths must cover every cell.
    pub fill: Option<bool>,
}

impl RuleOptions {
    /// The options that take a start, a target and walls away.
    pub fn none() -> Self {
        let any = Some("any".to_owned());
        Self { start: any.clone(), target: any, walls: vec!["none".to_owned()], fill: None }
    }

    /// Of the rules that are given.
    pub fn keys(&self) -> impl Iterator<Item = &'static str> {
        let are_given =
            [self.start.is_some(), self.target.is_some(), !self.walls.is_empty(), self.fill.is_some()];
        ["start", "target", "wall", "fill"]
            .into_iter()
            .zip(are_given)
            .filter_map(|(key, is_given)| is_given.then_some(key))
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// "start=top-left;target=a;wall=b;wall=c".
impl fmt::Display for RuleOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::new();
        parts.extend(self.start.iter().map(|start| format!("start={start}")));
        parts.extend(self.target.iter().map(|target| format!("target={target}")));
        parts.extend(self.walls.iter().map(|wall| format!("wall={wall}")));
        f.write_str(&parts.join(";"))
    }
}

impl FromStr for RuleOptions {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut options = Self::default();
        for part in text.split(';').filter(|part| !part.is_empty()) {
            let (key, value) = part.split_once('=').unwrap_or_default();
            match key.to_lowercase().as_str() {
                "start" => options.start = Some(value.to_owned()),
                "target" => options.target = Some(value.to_owned()),
                "wall" => options.walls.push(value.to_owned()),
                _ => return Err(Error::malformed("expected rules such as start=top-left;target=a;wall=b")),
            }
        }
        Ok(options)
    }
}
