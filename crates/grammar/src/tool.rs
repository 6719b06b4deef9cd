//! Which generator a file is written for.

use std::path::{Path, PathBuf};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tool {
    Lex,
    Yacc,
}

/// How lines begin for ml-ulex, flex and mosmllex.
const OTHER_LEXERS: [&str; 9] =
    ["%name", "%let", "%defs", "%states", "%charset", "%{", "%option", "#include", "rule "];
/// Likewise for ml-antlr, bison and mosmlyac.
const OTHER_PARSERS: [&str; 6] = ["%token", "%defs", "%import", "%{", "%union", "#include"];

impl Tool {
    /// Goes by the extension alone, which other generators use too.
    pub fn of(input: &Path) -> Option<Self> {
        let extension = input.extension()?;
        let is_one_of = |all: &[&str]| all.iter().any(|own| extension.eq_ignore_ascii_case(own));
        if is_one_of(&["lex", "l"]) {
            Some(Self::Lex)
        } else {
            is_one_of(&["grm", "y", "yacc"]).then_some(Self::Yacc)
        }
    }

    /// The input from which a tool writes `output`: `g.grm` for `g.grm.sig`.
    pub fn writing(output: &Path) -> Option<(Self, PathBuf)> {
        let tool = Self::of(Path::new(output.file_stem()?))?;
        let extension = output.extension()?;
        let is_written = tool.extensions().iter().any(|own| extension == *own);
        is_written.then(|| (tool, output.with_extension("")))
    }

    /// What it adds to the name of its input. The file with the actions is first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Lex => &["sml"],
            Self::Yacc => &["sml", "sig"],
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Lex => "ML-Lex",
            Self::Yacc => "ML-Yacc",
        }
    }

    /// A text is for another generator if it has a line of that one's, and lacks a `%%` or the
    /// word that this one needs.
    pub fn accepts(self, text: &str) -> bool {
        let (needed, others): (_, &[&str]) = match self {
            Self::Lex => ("lexresult", &OTHER_LEXERS),
            Self::Yacc => ("%nonterm", &OTHER_PARSERS),
        };
        let is_foreign = |line: &str| others.iter().any(|word| line.trim_start().starts_with(word));
        // ml-antlr has `%nonterm` too, but no `%%`.
        let has_own_marks = text.contains(needed)
            && text.lines().any(|line| line.contains("%%") && !line.contains("\"%%\""));
        let is_own = has_own_marks || !text.lines().any(is_foreign);
        is_own && self.is_begun(text)
    }

    /// Whether a text has a `%%` or a directive, without which nothing shows what it is for.
    pub fn is_begun(self, text: &str) -> bool {
        let is_directive = |line: &str| self.directives().iter().any(|own| line.starts_with(own));
        text.contains("%%") || text.lines().any(is_directive)
    }

    /// Each with its `%`.
    pub fn directives(self) -> &'static [&'static str] {
        match self {
            Self::Lex => &[
                "%s",
                "%S",
                "%header",
                "%structure",
                "%arg",
                "%count",
                "%reject",
                "%full",
                "%posarg",
                "%posint",
            ],
            Self::Yacc => &[
                "%name",
                "%header",
                "%term",
                "%nonterm",
                "%pos",
                "%arg",
                "%start",
                "%eop",
                "%noshift",
                "%left",
                "%right",
                "%nonassoc",
                "%keyword",
                "%prefer",
                "%subst",
                "%change",
                "%value",
                "%verbose",
                "%nodefault",
                "%pure",
                "%token_sig_info",
            ],
        }
    }
}
