//! Families whose games differ in their rules, which a user may lay over a level.

use super::{Family, FamilyInfo, Flag, Options, Puzzle};
use crate::base::Error;
use crate::engine::search::Progress;

pub trait ChooseRules: Family {
    const RULES: &[Flag];

    /// The level under other rules. What is not given stays as the level has it.
    fn with_rules(&self, options: &Options) -> Result<Self, Error>;

    /// The options that give a like level this one's rules. Colours are given by their codes.
    fn rule_options(&self) -> Options {
        Options::default()
    }

    /// A line on the flags for other rules, if this level looks as though it may need them.
    fn rule_hint(&self, _: &Progress) -> Option<&'static str> {
        None
    }
}

pub struct RuleChooser {
    flags: &'static [Flag],
    with_rules: fn(&Puzzle, &Options) -> Result<Puzzle, Error>,
    rule_options: fn(&Puzzle) -> Options,
    rule_hint: fn(&Puzzle, &Progress) -> Option<&'static str>,
}

impl RuleChooser {
    pub const fn of<F: ChooseRules>() -> Self {
        Self {
            flags: F::RULES,
            with_rules: |puzzle, options| puzzle.level::<F>().with_rules(options).map(Puzzle::from),
            rule_options: |puzzle| puzzle.level::<F>().rule_options(),
            rule_hint: |puzzle, progress| puzzle.level::<F>().rule_hint(progress),
        }
    }
}

impl FamilyInfo {
    pub fn rules(&self) -> &'static [Flag] {
        self.rule_chooser.as_ref().map_or(&[], |chooser| chooser.flags)
    }

    pub fn rule_named(&self, key: &str) -> Option<&'static Flag> {
        self.rules().iter().find(|rule| rule.key == key)
    }

    pub fn check_rules(&self, options: &Options) -> Result<(), Error> {
        match options.keys_outside(self.rules()).next() {
            Some(key) => Err(Error::usage(format!("{} has no rule \"{key}\" to choose", self.title))),
            None => Ok(()),
        }
    }
}

impl Puzzle {
    pub fn with_rules(&self, options: &Options) -> Result<Self, Error> {
        self.family().check_rules(options)?;
        match &self.family().rule_chooser {
            Some(chooser) => (chooser.with_rules)(self, options),
            None => Err(Error::usage(format!("{} has no such rule to choose", self.family().title))),
        }
    }

    pub fn rule_options(&self) -> Options {
        match &self.family().rule_chooser {
            Some(chooser) => (chooser.rule_options)(self),
            None => Options::default(),
        }
    }

    pub fn rule_hint(&self, progress: &Progress) -> Option<&'static str> {
        (self.family().rule_chooser.as_ref()?.rule_hint)(self, progress)
    }
}
