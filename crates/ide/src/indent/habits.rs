//! How far a file indents each kind of line.
//!
//! ```sml
//! if n = 0
//!    then 1
//! else n * f (n - 1)
//! ```
//!
//! Here [`Step::Then`] is three columns wide and [`Step::Else`] none. A step that the file never
//! takes follows from its unit.

use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// The width of `| `.
pub(super) const BAR: u32 = 2;

/// A wider step lines up with something on the line above, and is no habit.
const WIDEST: u32 = 12;

/// A kind of line that is indented from something above it. What hangs has its opener at the end of
/// a line of other code, as in `fun f x = let`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// After the `=` of a declaration or a field.
    Body,
    /// A line that starts with that `=`.
    Equals,
    /// Before it, in a function.
    Parameter,
    /// From the `fun`, in a function of several clauses.
    FirstClauseBody,
    ClauseBar,
    /// From the `|`.
    ClauseBody,
    Constructor,
    /// `struct` or `sig`.
    ModuleKeyword,
    /// Those of a structure or signature at the top level.
    OuterMembers,
    Members,
    /// After `let` or `local`.
    Bindings,
    HangingBindings,
    HangingIn,
    AfterIn,
    Then,
    Else,
    Branch,
    /// After an `else` that ends a line of other code.
    Chain,
    Of,
    FirstRule,
    HangingRule,
    RuleBody,
    /// After `fn x =>`.
    FunctionBody,
    Item,
    HangingItem,
    HangingCloser,
    Argument,
    Operand,
}

impl Step {
    /// Whether it is one level in most styles.
    fn shows_unit(self) -> bool {
        use Step::*;
        matches!(self, Body | OuterMembers | Members | Bindings | AfterIn | Branch)
            || matches!(self, HangingBindings | HangingItem | RuleBody | FunctionBody)
    }

    fn may_be_flush(self) -> bool {
        use Step::*;
        matches!(self, ModuleKeyword | OuterMembers | HangingIn | Then | Else | Chain | Of)
            || matches!(self, FunctionBody | HangingCloser | Argument | Operand)
    }
}

pub(super) struct Habits {
    pub(super) unit: u32,
    widths: FxHashMap<Step, u32>,
}

impl Habits {
    pub(super) fn with_unit(unit: u32) -> Self {
        Self { unit, widths: FxHashMap::default() }
    }

    /// The commonest width of each step. `None` if the steps show no unit; it may be a `tab`.
    pub(super) fn learn(steps: impl Iterator<Item = (Step, u32)>, tab: u32) -> Option<Self> {
        let mut taken = FxHashMap::<_, Vec<_>>::default();
        for (step, width) in steps {
            if width <= WIDEST && (width > 0 || step.may_be_flush()) {
                taken.entry(step).or_default().push(width);
            }
        }
        let levels = taken.iter().filter(|(step, _)| step.shows_unit()).flat_map(|(_, all)| all);
        let units = levels.copied().filter(|width| matches!(width, 2..=4 | 8) || *width == tab);
        let unit = *commonest(units).iter().min()?;
        let usual = Self::with_unit(unit);
        let widths = taken.into_iter().filter_map(|(step, all)| {
            let widths = commonest(all.into_iter()).into_iter();
            Some((step, widths.min_by_key(|width| width.abs_diff(usual.width(step)))?))
        });
        Some(Self { unit, widths: widths.collect() })
    }

    pub(super) fn width(&self, step: Step) -> u32 {
        use Step::*;
        self.widths.get(&step).copied().unwrap_or_else(|| match step {
            ModuleKeyword | HangingIn | Then | Else | Chain | HangingCloser | Operand => 0,
            FirstClauseBody => self.width(ClauseBar) + self.width(ClauseBody),
            ClauseBody | HangingRule | Parameter => 2 * self.unit,
            Constructor => self.unit + BAR,
            _ => self.unit,
        })
    }
}

/// The values that occur most often, in the order in which they first do.
pub(super) fn commonest(values: impl Iterator<Item = u32>) -> Vec<u32> {
    heaviest(values.map(|value| (value, 1)))
}

/// Like [`commonest`], for values that each come with how often they count.
pub(super) fn heaviest(values: impl Iterator<Item = (u32, u32)>) -> Vec<u32> {
    let mut counts = indexmap::IndexMap::<u32, u32>::new();
    for (value, count) in values {
        *counts.entry(value).or_default() += count;
    }
    counts.sort_by_key(|_, count| Reverse(*count));
    let most = counts.first().map(|(_, count)| *count);
    counts
        .into_iter()
        .take_while(|(_, count)| Some(*count) == most)
        .map(|(value, _)| value)
        .collect()
}
