//! The kinds of puzzle whose moves are built in.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// With this many layers.
    Cube(usize),
    /// Two crossing rings of these many beads.
    Wreath(usize, usize),
    /// With this many cuts between its bands, and twice this many stickers round each.
    Globe(usize, usize),
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cube(layers) => write!(f, "cube_{layers}/{layers}/{layers}"),
            Self::Wreath(left, right) => write!(f, "wreath_{left}/{right}"),
            Self::Globe(cuts, half) => write!(f, "globe_{cuts}/{half}"),
        }
    }
}
