//! The blanks that begin a line: how wide they are, and whether new ones are tabs.

use super::{IndentStyle, LINE_BREAKS};
use crate::Text;
use smelt_syntax::{TextRange, TextSize};

/// What a tab is in a file that mixes tabs with spaces, unless its layout says otherwise.
const TERMINAL_TAB: u32 = 8;

#[derive(Clone, Copy)]
pub(super) struct Blanks {
    pub(super) tab: u32,
    uses_tabs: bool,
}

/// A line that is not blank.
struct Line<'a> {
    tabs: usize,
    blanks: &'a str,
    rest: &'a str,
}

impl Blanks {
    /// As `sample` has them, and otherwise as the editor says.
    pub(super) fn of(sample: &str, style: IndentStyle) -> Self {
        let lines: Vec<_> = sample.split(LINE_BREAKS).filter_map(Line::new).collect();
        let tabbed = lines.iter().filter(|line| line.tabs > 0).count();
        // A single blank aligns the inside of a comment, whatever the file indents with.
        let spaced = || lines.iter().filter(|line| line.tabs == 0 && line.blanks.len() > 1);
        let is_spaced = spaced().next().is_some();
        if tabbed == 0 {
            return Self { tab: style.size, uses_tabs: style.uses_tabs && !is_spaced };
        }
        let likeliest = if is_spaced { TERMINAL_TAB } else { style.size };
        let misfits = |tab: &u32| {
            let blanks = Self { tab: *tab, uses_tabs: true };
            lines.windows(2).filter(|pair| blanks.misfit(&pair[0], &pair[1])).count()
        };
        let widths = [likeliest, style.size, TERMINAL_TAB, 4, 2];
        let tab = widths.into_iter().min_by_key(misfits).unwrap_or(likeliest);
        let could_be_tabbed = spaced().filter(|line| line.blanks.len() >= tab as usize).count();
        Self { tab, uses_tabs: tabbed > could_be_tabbed }
    }

    /// Whether this width of a tab leaves a body outside its head, or like lines out of line.
    fn misfit(self, above: &Line<'_>, below: &Line<'_>) -> bool {
        if above.tabs == below.tabs {
            return false;
        }
        let (outer, inner) = (self.advance(0, above.blanks), self.advance(0, below.blanks));
        let [mut first, mut second] = [above, below].map(|line| line.rest.split_whitespace());
        if matches!(first.clone().next_back(), Some("=" | "=>" | "let" | "in" | "then")) {
            return inner <= outer;
        }
        let word = first.next();
        word == second.next() && matches!(word, Some("val" | "|")) && inner != outer
    }

    /// The column after `text`, which starts at `column`.
    pub(super) fn advance(self, column: u32, text: &str) -> u32 {
        text.chars().fold(column, |column, character| match character {
            '\n' | '\r' => 0,
            '\t' => (column / self.tab + 1).saturating_mul(self.tab),
            '\u{FEFF}' => column,
            _ => column.saturating_add(1),
        })
    }

    pub(super) fn width(self, text: &Text, line: u32) -> u32 {
        self.advance(0, &text.slice(blanks_of(text, line)))
    }

    /// Gives `line` the indentation `wanted`, keeping as many of its blanks as it can.
    pub(super) fn replacement(
        self,
        text: &Text,
        line: u32,
        wanted: u32,
    ) -> Option<(TextRange, String)> {
        let range = blanks_of(text, line);
        let old = text.slice(range);
        if self.advance(0, &old) == wanted {
            return None;
        }
        let tabs = if self.uses_tabs { wanted / self.tab } else { 0 };
        let new = "\t".repeat(tabs as usize) + &" ".repeat((wanted - tabs * self.tab) as usize);
        let kept = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
        let changed = TextRange::new(range.start() + TextSize::new(kept as u32), range.end());
        Some((changed, new[kept..].to_owned()))
    }
}

impl<'a> Line<'a> {
    fn new(text: &'a str) -> Option<Self> {
        let rest = text.trim_start_matches([' ', '\t']);
        let blanks = &text[..text.len() - rest.len()];
        (!rest.is_empty()).then(|| Self { tabs: blanks.matches('\t').count(), blanks, rest })
    }
}

pub(super) fn blanks_of(text: &Text, line: u32) -> TextRange {
    let range = text.line(line);
    let whole = text.slice(range);
    let length = whole.len() - whole.trim_start_matches([' ', '\t']).len();
    TextRange::at(range.start(), TextSize::new(length as u32))
}
