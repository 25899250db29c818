//! How sure a reading of a text or a picture is.

/// The surest reading wins. If several are equally sure, the user is asked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confidence {
    #[default]
    No,
    /// It could be read so, but only if the user asks.
    Possible,
    /// It has the right shape and symbols, as much else has.
    Plausible,
    /// It has a telling look, though it may break the format.
    Likely,
    /// It meets conditions that chance seldom does.
    Strong,
    /// It has a header or a syntax that only this format uses.
    Certain,
}
