//! A level from the cells that a picture shows.

use super::{Board, Color, Level, Palette};
use crate::base::Error;
use crate::vision::Reading;

pub fn level(reading: &Reading) -> Result<Level, Error> {
    let board = Board::from_fn(reading.placement.grid, |cell| reading.label(cell).map(Color));
    let palette = Palette::from_colors(reading.colors.iter().copied());
    Ok(Level { name: String::new(), board: board.map_err(Error::malformed)?, palette, par: reading.counter })
}
