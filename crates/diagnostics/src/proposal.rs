//! A change that may mend a mistake. It has not been checked, and is never shown as it is.

use crate::code::Code;
use smelt_syntax::{Fix, TextRange, TextSize};

/// Replacements of ranges that do not overlap, in source order.
pub(crate) type Edits = Vec<(TextRange, String)>;

#[derive(Clone)]
pub(crate) struct Proposal {
    pub(crate) change: Change,
    pub(crate) details: Vec<Detail>,
    pub(crate) edits: Edits,
    /// Says what will result.
    pub(crate) title: String,
    /// Says what the mistake was. It is shown only if the fix is likely.
    pub(crate) note: Option<String>,
    pub(crate) diagnosis: Option<Diagnosis>,
    /// The code that the diagnostic has if the fix is likely.
    pub(crate) code: Option<Code>,
    /// Another declaration that it makes one with the failing one.
    pub(crate) reach: Option<TextRange>,
    /// Whether all of a file's errors with its diagnosis are one mistake.
    pub(crate) is_once_per_file: bool,
}

/// A better account of the error than the checker's, which is true if the fix checks.
#[derive(Clone)]
pub(crate) struct Diagnosis {
    pub(crate) code: Code,
    pub(crate) range: TextRange,
    pub(crate) message: String,
    pub(crate) related: Option<(TextRange, String)>,
}

/// The template that a proposal follows. Ranking learns how often each is what was meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Change {
    /// Nothing else can have been meant, so it is likely as soon as it checks.
    Evident,
    /// One of several that nothing tells apart, so it is never likely.
    Guess,
    /// A habit from another language, which seldom checks by accident.
    Idiom,
    GroupCall,
    GroupOperation,
    Ungroup,
    MoveParenthesis,
    ToTuple,
    ToCurried,
    Swap,
    Separate,
    AddArgument,
    AddUnit,
    RemoveArgument,
    RemoveCall,
    ReplaceOperator,
    InsertOperator,
    AppendItem,
    JoinItems,
    RewriteConstant,
    Convert,
    Dereference,
    WrapInOption,
    Unwrap,
    WrapInReference,
    WrapInList,
    RemoveBrackets,
    ReplaceVariable,
    AddCall,
    ReshapeFunction,
    ReshapePattern,
    ResizePattern,
    ReplaceAnnotation,
}

impl Change {
    /// Whether it puts in or takes out a name, by which almost any code can be bent to fit.
    pub(crate) fn changes_names(self) -> bool {
        use Change::*;
        matches!(
            self,
            AddArgument | RemoveArgument | RemoveCall | Convert | ReplaceVariable | AddCall
        )
    }

    /// Whether it moves the parts of a phrase, so that one of those may be marked for it.
    pub(crate) fn rearranges(self) -> bool {
        use Change::*;
        matches!(
            self,
            Idiom
                | GroupCall
                | GroupOperation
                | Ungroup
                | MoveParenthesis
                | ToTuple
                | ToCurried
                | Swap
                | Separate
                | RemoveArgument
                | RemoveCall
                | InsertOperator
                | AppendItem
                | JoinItems
        )
    }
}

/// Something that a proposer knows for or against its proposal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Detail {
    /// It groups what is written close together.
    FollowsLayout,
    AgainstLayout,
    /// It puts an argument where the function has a parameter of that name.
    NamedAsParameter,
    /// The name that it adds is the nearest that may fit.
    NearestName,
    /// The name that it adds is bound by the same pattern as the one that it replaces.
    SamePattern,
    /// The name that it adds is in the same call or operation already.
    RepeatsName,
    OwnFunction,
    LocalName,
    OuterName,
    LibraryName,
    /// The type of the name that it adds would fit almost anywhere.
    FitsAnything,
    /// The new annotation has the old one inside it.
    KeepsWhatIsWritten,
    AtTheEnd,
    InTuple,
    /// It takes the first name of a call away from its arguments.
    SplitsCall,
    /// It makes two changes to one phrase.
    Twofold,
    /// It is made again where the same mistake recurs.
    Repeated,
}

impl Proposal {
    pub(crate) fn new(change: Change, title: impl Into<String>, edits: Edits) -> Self {
        let (details, note, diagnosis, code, reach) = Default::default();
        Self {
            change,
            details,
            edits,
            title: title.into(),
            note,
            diagnosis,
            code,
            reach,
            is_once_per_file: false,
        }
    }

    pub(crate) fn evident(title: impl Into<String>, edits: Edits) -> Self {
        Self::new(Change::Evident, title, edits)
    }

    /// The fix that the parser or lowering gives.
    pub(crate) fn from_fix(fix: &Fix) -> Self {
        Self::evident(fix.title.clone(), fix.edits.clone())
    }

    pub(crate) fn with_note(self, note: impl Into<String>) -> Self {
        Self { note: Some(note.into()), ..self }
    }

    pub(crate) fn with_detail(mut self, detail: Detail, holds: bool) -> Self {
        if holds {
            self.details.push(detail);
        }
        self
    }

    pub(crate) fn diagnosing(
        self,
        code: Code,
        range: TextRange,
        message: impl Into<String>,
    ) -> Self {
        Self {
            diagnosis: Some(Diagnosis { code, range, message: message.into(), related: None }),
            ..self
        }
    }

    /// Adds a related place to the diagnosis.
    pub(crate) fn relating(mut self, range: TextRange, message: impl Into<String>) -> Self {
        if let Some(diagnosis) = &mut self.diagnosis {
            diagnosis.related = Some((range, message.into()));
        }
        self
    }

    pub(crate) fn extent(&self) -> TextRange {
        extent(&self.edits)
    }
}

pub(crate) fn extent(edits: &[(TextRange, String)]) -> TextRange {
    edits.iter().map(|edit| edit.0).reduce(TextRange::cover).unwrap_or_default()
}

pub(crate) fn insert(at: TextSize, text: impl Into<String>) -> (TextRange, String) {
    (TextRange::empty(at), text.into())
}

pub(crate) fn replace(range: TextRange, text: impl Into<String>) -> (TextRange, String) {
    (range, text.into())
}

pub(crate) fn surround(range: TextRange, before: &str, after: &str) -> Edits {
    let edits = [insert(range.start(), before), insert(range.end(), after)];
    edits.into_iter().filter(|edit| !edit.1.is_empty()).collect()
}

/// `text`, which starts at `start`, after `edits`. `None` if they overlap or lie outside it.
pub(crate) fn patch(text: &str, start: TextSize, edits: &[(TextRange, String)]) -> Option<String> {
    let (mut patched, mut done) = (String::with_capacity(text.len()), 0);
    for (range, replacement) in edits {
        let range = range.checked_sub(start)?;
        patched.push_str(text.get(done..range.start().into())?);
        patched.push_str(replacement);
        done = range.end().into();
    }
    patched.push_str(text.get(done..)?);
    Some(patched)
}

/// Where `range` of the edited text was before `edits`. New text maps to what it replaced.
pub(crate) fn range_before(range: TextRange, edits: &[(TextRange, String)]) -> TextRange {
    let before = |offset: TextSize, is_end: bool| {
        let mut growth = 0;
        let offset = i64::from(u32::from(offset));
        for (old, new) in edits {
            let start = i64::from(u32::from(old.start())) + growth;
            if offset < start + i64::from(is_end) {
                break;
            }
            if offset < start + new.len() as i64 + i64::from(is_end) {
                return if is_end { old.end() } else { old.start() };
            }
            growth += new.len() as i64 - i64::from(u32::from(old.len()));
        }
        TextSize::new((offset - growth) as u32)
    };
    let start = before(range.start(), false);
    TextRange::new(start, before(range.end(), true).max(start))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn range(start: u32, end: u32) -> TextRange {
        TextRange::new(start.into(), end.into())
    }

    #[test]
    fn ranges_of_the_edited_text_map_back() {
        let edits = [insert(2.into(), "(g "), replace(range(2, 3), "xs)")];
        assert_eq!(patch("f x y", 0.into(), &edits).as_deref(), Some("f (g xs) y"));
        assert_eq!(range_before(range(0, 1), &edits), range(0, 1));
        assert_eq!(range_before(range(5, 7), &edits), range(2, 3));
        assert_eq!(range_before(range(9, 10), &edits), range(4, 5));
    }

    #[test]
    fn edits_that_overlap_are_refused() {
        let edits = [replace(range(0, 3), "a"), replace(range(2, 4), "b")];
        assert_eq!(patch("f x y", 0.into(), &edits), None);
    }
}
