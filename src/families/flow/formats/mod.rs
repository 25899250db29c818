//! The text formats of Flow boards. docs/formats.md describes each.

pub mod grids;
pub mod native;
pub mod paths;
