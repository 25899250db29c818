//! Styles of text in a terminal.

use anstyle::Style;

pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
