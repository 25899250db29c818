//! Settings that are picked by name, on the command line and in the window alike.

pub trait Choice: Copy + PartialEq + 'static {
    /// Each setting with its name.
    const ALL: &'static [(Self, &'static str)];

    fn name(self) -> &'static str {
        Self::ALL.iter().find(|setting| setting.0 == self).map_or("", |setting| setting.1)
    }

    fn named(name: &str) -> Result<Self, String> {
        let names = || Self::ALL.iter().map(|setting| setting.1).collect::<Vec<_>>().join(", ");
        let found = Self::ALL.iter().find(|setting| setting.1.eq_ignore_ascii_case(name));
        found.map(|setting| setting.0).ok_or_else(|| format!("\"{name}\" is not one of {}", names()))
    }
}

impl Choice for bool {
    const ALL: &[(Self, &str)] = &[(true, "on"), (false, "off")];
}
