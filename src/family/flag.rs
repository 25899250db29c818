//! The choices that a family offers its users. The command line and the forms are built from these.

use std::collections::BTreeMap;
use std::fmt;

use crate::base::Error;

/// One choice, such as a rule or a generator's size.
#[derive(Clone, Copy, Debug)]
pub struct Flag {
    /// Its name in forms, messages and stored text.
    pub key: &'static str,
    /// Its name on the command line, without the dashes. Families may share one, if they give it the same kind.
    pub long: &'static str,
    pub aliases: &'static [&'static str],
    pub kind: FlagKind,
    /// A phrase for `--help`.
    pub help: &'static str,
    /// What a form shows in its empty field, or beside its check box.
    pub hint: &'static str,
    /// For a rule, the value that takes it away.
    pub off: Option<&'static str>,
}

/// The kinds that take text have the word that stands for it in `--help`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FlagKind {
    Switch,
    Number,
    Text(&'static str),
    /// It may be given several times.
    List(&'static str),
}

impl Flag {
    pub const fn new(key: &'static str, kind: FlagKind, help: &'static str) -> Self {
        Self { key, long: key, aliases: &[], kind, help, hint: "", off: None }
    }

    pub const fn with_help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }
}

/// What a user has given for some flags, as text that the family makes sense of.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options(BTreeMap<&'static str, Vec<String>>);

impl Options {
    /// Reads what [`fmt::Display`] writes. `None` if a key is not among `flags`.
    pub fn parse(text: &str, flags: &[Flag]) -> Option<Self> {
        let mut options = Self::default();
        for part in text.split(';').filter(|part| !part.is_empty()) {
            let (key, value) = part.split_once('=')?;
            let flag = flags.iter().find(|flag| flag.key.eq_ignore_ascii_case(key))?;
            options.add(flag, value);
        }
        Some(options)
    }

    /// The options that take all these rules away.
    pub fn off(rules: &[Flag]) -> Self {
        let mut options = Self::default();
        for rule in rules {
            options.set(rule, rule.off);
        }
        options
    }

    /// Replaces what was given. Without values, the flag is not given.
    pub fn set(&mut self, flag: &Flag, values: impl IntoIterator<Item = impl ToString>) {
        self.clear(flag);
        for value in values {
            self.add(flag, value);
        }
    }

    pub fn clear(&mut self, flag: &Flag) {
        self.0.remove(flag.key);
    }

    /// Like [`Self::set`].
    pub fn with(mut self, flag: &Flag, values: impl IntoIterator<Item = impl ToString>) -> Self {
        self.set(flag, values);
        self
    }

    /// Adds a value to a list, or replaces any other. A switch takes any value.
    pub fn add(&mut self, flag: &Flag, value: impl ToString) {
        let values = self.0.entry(flag.key).or_default();
        if !matches!(flag.kind, FlagKind::List(_)) {
            values.clear();
        }
        values.push(value.to_string());
    }

    pub fn has(&self, flag: &Flag) -> bool {
        self.0.contains_key(flag.key)
    }

    pub fn list(&self, flag: &Flag) -> &[String] {
        self.0.get(flag.key).map_or(&[], Vec::as_slice)
    }

    pub fn text(&self, flag: &Flag) -> Option<&str> {
        self.list(flag).first().map(String::as_str)
    }

    pub fn number(&self, flag: &Flag) -> Result<Option<usize>, Error> {
        let Some(text) = self.text(flag) else { return Ok(None) };
        match text.trim().parse() {
            Ok(number) => Ok(Some(number)),
            Err(_) => Err(Error::usage(format!("{} takes a whole number, not \"{text:.20}\"", flag.key))),
        }
    }

    /// Of the flags that are given.
    pub fn keys(&self) -> impl Iterator<Item = &'static str> {
        self.0.keys().copied()
    }

    /// The keys that are given, but are not among `flags`.
    pub fn keys_outside(&self, flags: &[Flag]) -> impl Iterator<Item = &'static str> {
        self.keys().filter(|&key| flags.iter().all(|flag| flag.key != key))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// "start=top-left;target=a;wall=b;wall=c".
impl fmt::Display for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::new();
        for (key, values) in &self.0 {
            for value in values {
                parts.push(format!("{key}={value}"));
            }
        }
        f.write_str(&parts.join(";"))
    }
}
