//! CM text to its exports and members. Parsing never fails: what can be read is kept.

use text_size::TextRange;

use super::condition::Directive;
use super::lexer::{Kind, Token, token};
use crate::library::ModuleKind;
use crate::scanner::{MAX_NESTING, Scanner, Word, module_kind};

#[derive(Default)]
pub(super) struct CmFile {
    pub(super) is_library: bool,
    lacks_header: bool,
    pub(super) exports: Vec<Entry<Export>>,
    pub(super) members: Vec<Entry<Member>>,
    pub(super) errors: Vec<Word>,
}

/// Directives stay in line with what they guard, so their nesting costs no stack.
pub(super) enum Entry<T> {
    Item(T),
    Directive(Directive, TextRange),
}

pub(super) enum Export {
    Name(ModuleKind, Word),
    /// What one member exports, or with no path, all members of that sort.
    Members(Sort, Option<Word>),
    Union(Vec<Entry<Export>>),
    /// The first without the others.
    Difference(Vec<Export>),
    Intersection(Vec<Export>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Source,
    Group,
    Library,
}

pub(super) struct Member {
    pub(super) path: Word,
    pub(super) class: Option<Word>,
    /// The words among the tool options, without their punctuation.
    pub(super) options: Vec<Word>,
}

pub(super) fn parse(text: &str) -> CmFile {
    let mut scanner = Scanner::without_line_comments(text);
    let next = token(&mut scanner);
    let mut parser = Parser { scanner, next, depth: 0, abandoned: false };
    let mut file = CmFile::default();
    parser.header(&mut file);
    file.members = parser.entries(|_| false, Parser::member);
    file.errors = parser.scanner.errors;
    // Without a header, only a flawless list of members shows that it is a CM file at all.
    if file.lacks_header && file.errors.len() > 1 {
        file.members.clear();
        file.errors.truncate(1);
    }
    file
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    next: Token,
    depth: usize,
    abandoned: bool,
}

impl Parser<'_> {
    fn header(&mut self, file: &mut CmFile) {
        let first = self.next.word.range;
        // Whatever comes before the keyword is a privilege.
        while !self.at("group") && !self.at("library") && !self.at("is") {
            if self.eat("alias") {
                return;
            }
            let is_path = self.next.word.text.contains('.');
            if is_path || !matches!(self.next.kind, Kind::Bare | Kind::Open | Kind::Close) {
                self.scanner.error(first, "a CM file starts with `Group is` or `Library ... is`");
                file.lacks_header = true;
                return;
            }
            self.bump();
        }
        let keyword = self.next.word.range;
        file.is_library = self.eat("library");
        if !file.is_library && !self.eat("group") {
            self.scanner.error(keyword, "expected `Group` or `Library` before `is`");
        }
        if matches!(self.next.kind, Kind::Open) {
            self.owner_or_exports(file);
        }
        let at_members = |parser: &Self| parser.at("is") || parser.next.word.text.contains('.');
        let at_end =
            |parser: &Self| !matches!(parser.next.kind, Kind::Directive(_)) && at_members(parser);
        file.exports.extend(self.entries(at_end, Self::difference));
        if !self.eat("is") && !self.abandoned {
            self.scanner.error(keyword, "expected `is` between the exports and the members");
        }
    }

    /// A parenthesis after the keyword holds a group's owner, a library's version, or exports.
    fn owner_or_exports(&mut self, file: &mut CmFile) {
        let following = token(&mut Scanner::without_line_comments(self.scanner.rest()));
        let is_path = following.word.text.contains(['.', '/']);
        if is_path || following.word.text.starts_with(|first: char| first.is_ascii_digit()) {
            self.parenthesized_words();
        } else {
            file.exports.extend(self.difference().map(Entry::Item));
        }
    }

    /// `item` must consume at least one token.
    fn entries<T>(
        &mut self,
        at_end: impl Fn(&Self) -> bool,
        item: fn(&mut Self) -> Option<T>,
    ) -> Vec<Entry<T>> {
        let mut entries = Vec::new();
        let mut open = Vec::new();
        while !matches!(self.next.kind, Kind::End) && !at_end(self) {
            if !matches!(self.next.kind, Kind::Directive(_)) {
                entries.extend(item(self).map(Entry::Item));
            } else if let Token { kind: Kind::Directive(directive), word } = self.bump() {
                match directive {
                    Directive::If(_) => open.push(word.range),
                    Directive::Error(_) => {}
                    _ if open.is_empty() => self.scanner.error(word.range, "no `#if` is open here"),
                    Directive::Endif => drop(open.pop()),
                    Directive::Elif(_) | Directive::Else => {}
                }
                entries.push(Entry::Directive(directive, word.range));
            }
        }
        if let Some(range) = open.pop() {
            self.scanner.error(range, "this `#if` has no `#endif`");
        }
        entries
    }

    fn difference(&mut self) -> Option<Export> {
        self.chain("-", Export::Difference, Self::intersection)
    }

    fn intersection(&mut self) -> Option<Export> {
        self.chain("*", Export::Intersection, Self::export)
    }

    fn chain(
        &mut self,
        operator: &str,
        combine: fn(Vec<Export>) -> Export,
        operand: fn(&mut Self) -> Option<Export>,
    ) -> Option<Export> {
        let mut operands = vec![operand(self)?];
        while self.eat(operator) {
            operands.extend(operand(self));
        }
        if operands.len() == 1 { operands.pop() } else { Some(combine(operands)) }
    }

    fn export(&mut self) -> Option<Export> {
        let Token { kind, word } = self.bump();
        if matches!(kind, Kind::Open) {
            return self.union(word.range);
        }
        let sort = match word.text.to_ascii_lowercase().as_str() {
            "source" => Sort::Source,
            "group" => Sort::Group,
            "library" => Sort::Library,
            keyword => {
                let kind = module_kind(keyword);
                if kind.is_some() && matches!(self.next.kind, Kind::Bare) && !self.at("is") {
                    return Some(Export::Name(kind?, self.bump().word));
                }
                self.scanner.error(word.range, "expected an export, such as `structure Name`");
                return None;
            }
        };
        let Some(path) = self.parenthesized_words().into_iter().next() else {
            self.scanner.error(word.range, format!("expected `{0}(-)` or `{0}(path)`", word.text));
            return None;
        };
        Some(Export::Members(sort, Some(path).filter(|path| path.text != "-")))
    }

    fn union(&mut self, opener: TextRange) -> Option<Export> {
        if self.depth == MAX_NESTING {
            self.scanner.abandon_nesting(opener);
            self.abandoned = true;
            self.bump();
            return None;
        }
        self.depth += 1;
        let at_end = |parser: &Self| matches!(parser.next.kind, Kind::Close) || parser.at("is");
        let entries = self.entries(at_end, Self::difference);
        self.depth -= 1;
        if matches!(self.next.kind, Kind::Close) {
            self.bump();
        } else if !self.abandoned {
            self.scanner.error(opener, "this `(` is never closed");
        }
        Some(Export::Union(entries))
    }

    fn member(&mut self) -> Option<Member> {
        let Token { kind, word: path } = self.bump();
        if !matches!(kind, Kind::Bare | Kind::String) {
            self.scanner.error(path.range, format!("expected a file name, found `{}`", path.text));
            return None;
        }
        let mut class = None;
        if matches!(self.next.kind, Kind::Colon) {
            let colon = self.bump().word.range;
            match self.next.kind {
                Kind::Bare if !self.next.word.text.contains('.') => class = Some(self.bump().word),
                _ => self.scanner.error(colon, "expected a tool class after `:`"),
            }
        }
        Some(Member { path, class, options: self.parenthesized_words() })
    }

    /// The words between a parenthesis that starts here, if one does, and its match.
    fn parenthesized_words(&mut self) -> Vec<Word> {
        let opener = self.next.word.range;
        let mut words = Vec::new();
        let mut depth = 0;
        while depth > 0 || matches!(self.next.kind, Kind::Open) {
            let Token { kind, word } = self.bump();
            match kind {
                Kind::Open => depth += 1,
                Kind::Close if depth == 1 => break,
                Kind::Close => depth -= 1,
                Kind::Bare | Kind::String => words.push(word),
                Kind::Colon | Kind::Directive(_) => {}
                Kind::End => {
                    self.scanner.error(opener, "this `(` is never closed");
                    break;
                }
            }
        }
        words
    }

    fn at(&self, keyword: &str) -> bool {
        matches!(self.next.kind, Kind::Bare) && self.next.word.text.eq_ignore_ascii_case(keyword)
    }

    fn eat(&mut self, keyword: &str) -> bool {
        let found = self.at(keyword);
        if found {
            self.bump();
        }
        found
    }

    fn bump(&mut self) -> Token {
        std::mem::replace(&mut self.next, token(&mut self.scanner))
    }
}
