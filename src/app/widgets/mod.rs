//! Parts of the interface that know no puzzle.

pub mod camera;
pub mod controls;
pub mod lattice;
pub mod panes;
pub mod playback;
pub mod plots;
pub mod step_list;
pub mod theme;
pub mod thumbnail;
pub mod viewport;
