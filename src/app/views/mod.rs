//! The views that all families share, and the trait through which a family adds its own.

pub mod compare;
pub mod family_view;
pub mod forms;
pub mod hints;
pub mod library;
pub mod networks;
pub mod new_level;
pub mod search_charts;
pub mod strategy_menu;
