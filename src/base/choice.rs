//! Settings that are picked by name, on the command line and in the window alike.

use super::error_kind;

pub trait Choice: Copy + PartialEq + 'static {
    /// Each setting with its name.
    const ALL: &'static [(Self, &'static str)];

    fn name(self) -> &'static str {
        Self::ALL.iter().find(|setting| setting.0 == self).map_or("", |setting| setting.1)
    }

    fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|setting| setting.1).collect()
    }

    fn named(name: &str) -> Result<Self, UnknownName> {
        let found = Self::ALL.iter().find(|setting| setting.1.eq_ignore_ascii_case(name));
        found.map(|setting| setting.0).ok_or_else(|| UnknownName::new(name, Self::names()))
    }
}

#[derive(Debug, thiserror::Error)]
#[error("\"{name:.30}\" is not one of {}", known.join(", "))]
pub struct UnknownName {
    name: String,
    known: Vec<&'static str>,
}

error_kind!(UnknownName, Usage);

impl UnknownName {
    pub fn new(name: &str, known: Vec<&'static str>) -> Self {
        Self { name: name.to_owned(), known }
    }
}

impl Choice for bool {
    const ALL: &[(Self, &str)] = &[(true, "on"), (false, "off")];
}
