//! The [`Family`] trait, which each family of puzzles implements, and the types through which the rest
//! of Pleat uses a family without knowing which it is.

mod any_family;
mod format;
mod incumbent;
mod info;
mod interface;
pub mod learning;
mod outcome;
mod picture;
mod puzzle;
mod rule_options;
mod solution;
pub mod strategy;

pub use crate::base::Confidence;
pub use any_family::{AnyFamily, erase};
pub use format::{Format, Opened, Reading, opened};
pub use incumbent::Incumbent;
pub(crate) use info::bundled_levels;
pub use info::{FamilyInfo, Objective};
pub use interface::{Family, GenerateOptions, Stored, TextStyle, run};
pub use outcome::{Finding, Flaw, Outcome, par_warning};
pub use picture::{Evidence, Offer, Pictured};
pub use puzzle::Puzzle;
pub use rule_options::RuleOptions;
pub use solution::{Solution, Steps};

pub use learning::{Dataset, Reporter};
pub use strategy::{Strategy, TypedStrategy};
