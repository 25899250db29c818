//! A heuristic that the user wrote, as the settings keep it.

use serde::{Deserialize, Serialize};

use crate::family::Strategy;
use crate::family::strategy::FORMULA_KEY;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SavedFormula {
    /// May be empty.
    pub name: String,
    /// The preset that it guides.
    pub search: String,
    pub formula: String,
}

impl SavedFormula {
    pub fn strategy(&self) -> Strategy {
        let name = self.name.trim();
        let formula = self.formula.trim();
        let strategy = Strategy::from(format!("{}:{FORMULA_KEY}={formula}", self.search).as_str());
        strategy.called(if name.is_empty() { formula } else { name })
    }
}
