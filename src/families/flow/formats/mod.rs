//! The text formats of Flow boards. docs/formats.md describes each.

mod dots;
pub mod grids;
pub mod native;
pub mod paths;
pub mod plain;
mod published;

use crate::family::Format;

pub const ALL: &[Format] =
    &[published::LINK, published::PZPRV3, published::ADC, published::PACK, plain::FORMAT, grids::FORMAT];
