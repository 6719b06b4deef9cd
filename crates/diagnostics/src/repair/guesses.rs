//! What a syntax error may be a sign of, judged by the tokens around it. Each guess is only believed
//! once its fix has been checked.

use super::tokens::{Tokens, ends_phrase};
use smelt_syntax::{Features, Fix, SyntaxKind as Kind, TextRange, TextSize};

/// How many tokens a pattern may have if it does not start its line.
const LONGEST_PATTERN: usize = 4;

pub(super) struct Guess {
    pub(super) range: TextRange,
    pub(super) message: String,
    pub(super) fix: Fix,
}

impl Guess {
    pub(super) fn new(range: TextRange, message: impl Into<String>, fix: Fix) -> Self {
        Self { range, message: message.into(), fix }
    }
}

/// The guesses for an error that starts at `offset`, the likeliest first.
pub(super) fn guesses(text: &str, offset: TextSize, features: Features) -> Vec<Guess> {
    let tokens = Tokens::new(text, features);
    let at = tokens.all.partition_point(|it| it.range.start() < offset);
    if at == tokens.all.len() {
        return Vec::new();
    }
    let mut found = Vec::new();
    found.extend(tokens.comments());
    found.extend(tokens.else_if());
    found.extend(tokens.match_with());
    found.extend(tokens.let_as_declaration(at));
    found.extend(tokens.bare_point(at));
    found.extend(tokens.colon_in_record(at));
    tokens.rule_without_bar(at, &mut found);
    tokens.constructors(at, &mut found);
    found.extend(tokens.definition_without_keyword(at));
    found
}

/// Comments of other languages, which often parse as expressions.
pub(super) fn comments(text: &str, features: Features) -> Option<Guess> {
    Tokens::new(text, features).comments()
}

impl Tokens<'_> {
    fn comments(&self) -> Option<Guess> {
        let (mut edits, mut first, mut done) = (Vec::new(), None, TextSize::new(0));
        for at in self.spelt(&["//", "///", "/*", "/**", "--"]) {
            let (opener, is_block) = (self.range(at), self.text(at).contains('*'));
            if opener.start() < done {
                continue;
            }
            let rest = &self.source[usize::from(opener.end())..];
            let (inside, closer) = match is_block {
                true => (rest.split_once("*/")?.0, "*/"),
                false => (rest.split(['\n', '\r']).next()?.trim_end(), ""),
            };
            let closer = TextRange::at(opener.end() + TextSize::of(inside), TextSize::of(closer));
            edits.push((opener, if inside.starts_with(')') { "(* " } else { "(*" }.to_owned()));
            edits.push((closer, if is_block { "*)" } else { " *)" }.to_owned()));
            (first, done) = (first.or(Some(opener)), closer.end());
        }
        let fix = Fix { title: "Make it a comment".to_owned(), edits };
        Some(Guess::new(first?, "a comment is written between `(*` and `*)`", fix))
    }

    fn else_if(&self) -> Option<Guess> {
        const SPELLINGS: &[&str] = &["elseif", "elsif", "elif"];
        let first = self.spelt(SPELLINGS).next()?;
        let mut fix = self.replace(first, "else if");
        fix.edits = self.spelt(SPELLINGS).map(|at| (self.range(at), "else if".into())).collect();
        let message = format!("`{}` is written as two words, `else if`", self.text(first));
        Some(Guess::new(self.range(first), message, fix))
    }

    fn match_with(&self) -> Option<Guess> {
        let first = self.spelt(&["match"]).next()?;
        self.spelt(&["with"]).find(|at| *at > first)?;
        let edits = (first..self.all.len()).filter_map(|at| match self.text(at) {
            "match" => Some((self.range(at), "case")),
            "with" => Some((self.range(at), "of")),
            "->" => Some((self.range(at), "=>")),
            "|" if self.kind_before(at, 1) == Kind::With => Some((self.range(at), " ")),
            _ => None,
        });
        let edits = edits.map(|(range, text)| (range, text.to_owned())).collect();
        let fix = Fix { title: "Change to `case ... of`".to_owned(), edits };
        Some(Guess::new(self.range(first), "a match is written `case ... of pattern => ...`", fix))
    }

    /// `let x = 1`, `let f x = x` or `let rec f x = f x`, with no `in`.
    fn let_as_declaration(&self, at: usize) -> Option<Guess> {
        let keyword = (at.saturating_sub(2)..=at).find(|it| self.kind(*it) == Kind::Let)?;
        let name = keyword + if self.kind(keyword + 1) == Kind::Rec { 2 } else { 1 };
        let word = match (self.kind(name), self.kind(name + 1)) {
            (Kind::Name, Kind::Equals | Kind::Colon) | (Kind::LeftParen | Kind::Underscore, _) => {
                "val"
            }
            (Kind::Name, _) => "fun",
            _ => return None,
        };
        let last = if word == "fun" { name - 1 } else { keyword };
        let range = self.range(keyword).cover(self.range(last));
        let message = format!(
            "a definition begins with `{word}`; `let` begins an expression, `let ... in ... end`"
        );
        Some(Guess::new(range, message, Fix::replace("Begin with `val` or `fun`", range, word)))
    }

    /// `1.` or `.5`
    fn bare_point(&self, at: usize) -> Option<Guess> {
        let touches = |at: usize| at < self.all.len() && self.gap(at).is_empty();
        let point = (self.kind(at) == Kind::Dot).then(|| self.range(at))?;
        let (range, zero) = if self.kind_before(at, 1) == Kind::Int && touches(at) {
            (point.cover(self.range(at - 1)), point.end())
        } else if self.kind(at + 1) == Kind::Int && touches(at + 1) {
            (point.cover(self.range(at + 1)), point.start())
        } else {
            return None;
        };
        let message = "a real constant needs a digit on each side of its point";
        Some(Guess::new(range, message, Fix::insert("Insert `0`", zero, "0")))
    }

    /// `{a : 1}`
    fn colon_in_record(&self, at: usize) -> Option<Guess> {
        let is_label = matches!(self.kind_before(at, 2), Kind::LeftBrace | Kind::Comma);
        (self.kind(at) == Kind::Colon && is_label).then(|| {
            let message =
                "a field is given its value with `=`; `:` gives its type, in a record type";
            let equals = if self.gap(at).is_empty() { " =" } else { "=" };
            Guess::new(self.range(at), message, self.replace(at, equals))
        })
    }

    /// `f = fn x => x`, read as more of the line before until the `fn` at `at`.
    fn definition_without_keyword(&self, at: usize) -> Option<Guess> {
        let equals = at.checked_sub(1).filter(|it| self.kind(*it) == Kind::Equals)?;
        let name = (1..equals).rfind(|it| self.starts_line(*it))?;
        let is_new = self.kind(name) == Kind::Name && ends_phrase(self.kind(name - 1));
        let is_defined =
            |it: usize| self.text(it) == self.text(name) && self.kind_before(it, 1) == Kind::Fun;
        let (word, what) = match self.kind(name + 1) {
            Kind::Equals | Kind::Colon => ("val", "declaration"),
            _ if (0..name).any(is_defined) => ("|", "clause"),
            _ => ("fun", "declaration"),
        };
        let message = format!(
            "`{word}` is missing before this {what}, so it is read as more arguments for the line before"
        );
        is_new.then(|| Guess::new(self.range(name), message, self.insert(name, word)))
    }

    fn rule_without_bar(&self, arrow: usize, found: &mut Vec<Guess>) {
        if self.kind(arrow) != Kind::FatArrow {
            return;
        }
        let before = (1..arrow)
            .rev()
            .take_while(|at| !matches!(self.kind(at - 1), Kind::FatArrow | Kind::Bar));
        let line = before.clone().find(|at| self.starts_line(*at));
        for start in line.into_iter().chain(before.take(LONGEST_PATTERN)) {
            let pattern = self.range(start).cover(self.range(arrow - 1));
            let message = "a `|` is missing before this rule, so its pattern is read as more of the rule before";
            found.push(Guess::new(pattern, message, self.insert(start, "|")));
        }
    }

    /// A missing `|` or `of`, or a `,` for a `*`, among the constructors of a datatype or exception.
    fn constructors(&self, at: usize, found: &mut Vec<Guess>) {
        let keyword = (0..at).rev().map(|it| self.kind(it)).find(|it| {
            matches!(
                it,
                Kind::Datatype
                    | Kind::Abstype
                    | Kind::Exception
                    | Kind::Type
                    | Kind::Val
                    | Kind::Fun
            )
        });
        if !matches!(keyword, Some(Kind::Datatype | Kind::Abstype | Kind::Exception | Kind::Type)) {
            return;
        }
        if self.kind(at) == Kind::Comma {
            let message = "the parts of a tuple type are joined with `*`, as in `int * string`";
            let star = if self.gap(at).is_empty() { " *" } else { "*" };
            return found.push(Guess::new(self.range(at), message, self.replace(at, star)));
        }
        let at = if self.kind(at) == Kind::Of { at - 1 } else { at };
        let is_name = self.kind(at) == Kind::Name;
        let looks_like_constructor = is_name && self.text(at).starts_with(char::is_uppercase);
        let follows_constructor = self.kind_before(at, 1) == Kind::Name
            && matches!(self.kind_before(at, 2), Kind::Equals | Kind::Bar | Kind::Exception);
        if follows_constructor && !looks_like_constructor && !self.starts_line(at) {
            let message = format!(
                "`of` is missing between `{}` and the type of its argument",
                self.text(at - 1)
            );
            found.push(Guess::new(self.range(at), message, self.insert(at, "of")));
        }
        // A line that starts at the margin is more likely a new declaration.
        if looks_like_constructor && self.gap(at).ends_with([' ', '\t']) {
            found.push(Guess::new(
                self.range(at),
                "a `|` is missing before this constructor",
                self.insert(at, "|"),
            ));
        }
    }
}
