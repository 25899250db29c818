//! What the window is being used for.

use super::Command;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Solve,
    Edit,
    Play,
    Compare,
    Picture,
}

impl Mode {
    pub const TABS: [(Self, Command); 5] = [
        (Self::Solve, Command::ShowSolve),
        (Self::Edit, Command::ShowEdit),
        (Self::Play, Command::ShowPlay),
        (Self::Compare, Command::ShowCompare),
        (Self::Picture, Command::ShowPicture),
    ];
}
