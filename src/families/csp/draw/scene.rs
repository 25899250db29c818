//! A puzzle with its layout, and what shows of it at one moment.

use crate::base::{Point, Rgb};
use crate::families::csp::rules::Relation;
use crate::families::csp::solve::explain::Reason;
use crate::families::csp::{Level, Solution, Value};
use std::sync::Arc;

pub const COLORS: [u32; 8] = [0xd8434a, 0x2f6cc4, 0xf2b632, 0x3a9d5d, 0x8455a6, 0x39b8c4, 0xee8a2e, 0xe88fc0];

pub fn value_color(value: Value) -> Rgb {
    COLORS
        .get(usize::from(value).wrapping_sub(1))
        .map_or_else(|| Rgb::spun(value.into()), |&code| Rgb::hex(code))
}

pub struct CspAnimation {
    pub(super) level: Level,
    pub(super) solution: Solution,
    pub(super) constraints: Vec<([usize; 2], Relation)>,
    /// Of each variable.
    pub(super) centers: Arc<[Point]>,
    pub size: Point,
    /// For each step, if the solution has been explained.
    pub reasons: Vec<Reason>,
}

/// What shows at one moment.
pub struct Scene<'a> {
    /// 0 where there is none yet.
    pub(super) values: Vec<Value>,
    /// The variable that got its value last.
    pub(super) newest: Option<usize>,
    /// Of the rounds before and after this moment, and how far it lies between them.
    pub(super) beliefs: Option<([&'a [u8]; 2], f32)>,
    /// The variables that break a constraint, or are clues that clash.
    pub(super) is_wrong: Vec<bool>,
    /// Of the step that comes next.
    pub(super) reason: Option<&'a Reason>,
}
