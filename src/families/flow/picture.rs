//! A board from the dots that a picture shows.

use super::{Level, Pair};
use crate::base::Error;
use crate::vision::Dots;

pub fn level(dots: &Dots) -> Result<Level, Error> {
    let mut pairs = Vec::new();
    for &(rgb, cells) in &dots.pairs {
        pairs.push(Pair::of_color(&pairs, rgb, cells));
    }
    Level::new(String::new(), dots.grid.rows, dots.grid.cols, pairs).map_err(Error::malformed)
}
