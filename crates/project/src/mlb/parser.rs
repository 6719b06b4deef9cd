//! ML Basis text to declarations. Parsing never fails: what can be read is kept.

use crate::library::ModuleKind;
use crate::scanner::{MAX_NESTING, Scanner, Word, is_blank, module_kind};

#[derive(Debug)]
pub(crate) enum Declaration {
    Path(Word),
    Local(Vec<Declaration>, Vec<Declaration>),
    /// Every basis expression is held as the declarations that have the same meaning.
    Basis(Vec<(Word, Vec<Declaration>)>),
    Open(Word),
    /// Pairs of a new name and its target.
    Bind(ModuleKind, Vec<(Word, Word)>),
    Annotated(Vec<Word>, Vec<Declaration>),
    /// `_prim`.
    Primitives,
    /// Text that could not be read.
    Unknown,
}

pub(crate) struct MlbFile {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) errors: Vec<Word>,
}

pub(crate) fn parse(text: &str) -> MlbFile {
    let mut scanner = Scanner::new(text);
    let (kind, word) = token(&mut scanner);
    let mut parser = Parser { scanner, kind, word, depth: 0, abandoned: false };
    let mut declarations = parser.declarations();
    while parser.kind != Kind::End {
        parser.unexpected();
        declarations.extend(parser.declarations());
    }
    if parser.abandoned {
        declarations.push(Declaration::Unknown);
    }
    MlbFile { declarations, errors: parser.scanner.errors }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// A keyword or punctuation.
    Reserved,
    Name,
    Path,
    String,
    End,
}

fn token(scanner: &mut Scanner<'_>) -> (Kind, Word) {
    scanner.skip_trivia();
    if let Some(string) = scanner.string() {
        return (Kind::String, string);
    }
    let start = scanner.offset();
    let is_plain = |next| !is_blank(next) && !matches!(next, '(' | ')' | '"' | ';' | '=' | ',');
    while scanner.take_while(is_plain).ends_with('$') && scanner.eat("(") {
        scanner.take_while(is_plain);
        scanner.eat(")");
    }
    if scanner.offset() == start {
        let kind = if scanner.bump().is_some() { Kind::Reserved } else { Kind::End };
        return (kind, scanner.word_from(start));
    }
    let word = scanner.word_from(start);
    let kind = match word.text.as_str() {
        "and" | "ann" | "bas" | "basis" | "end" | "functor" | "in" | "let" | "local" | "open"
        | "signature" | "structure" | "_prim" => Kind::Reserved,
        text if text.contains(['.', '/', '\\', '$']) => Kind::Path,
        _ => Kind::Name,
    };
    (kind, word)
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    kind: Kind,
    word: Word,
    depth: usize,
    abandoned: bool,
}

impl Parser<'_> {
    fn declarations(&mut self) -> Vec<Declaration> {
        let mut declarations = Vec::new();
        while self.kind != Kind::End && !self.at("in") && !self.at("end") {
            self.nested(|parser| parser.declaration(&mut declarations));
        }
        declarations
    }

    fn declaration(&mut self, declarations: &mut Vec<Declaration>) {
        let opener = self.word.clone();
        if matches!(self.kind, Kind::Path | Kind::String) {
            declarations.push(Declaration::Path(self.bump()));
        } else if self.eat("local") {
            let hidden = self.declarations();
            self.expect("in", &opener);
            declarations.push(Declaration::Local(hidden, self.body(&opener)));
        } else if self.eat("ann") {
            let mut annotations = Vec::new();
            // MLKit writes its annotations without quotes.
            while matches!(self.kind, Kind::String | Kind::Name) || self.at(",") {
                annotations.push(self.bump());
            }
            self.expect("in", &opener);
            declarations.push(Declaration::Annotated(annotations, self.body(&opener)));
        } else if self.eat("basis") {
            declarations.push(Declaration::Basis(self.joined_by_and(|parser, name| {
                parser.expect("=", &opener);
                (name, parser.expression())
            })));
        } else if self.eat("open") {
            declarations.extend(self.name().map(Declaration::Open));
            while self.kind == Kind::Name {
                declarations.push(Declaration::Open(self.bump()));
            }
        } else if let Some(kind) = self.module_keyword() {
            let bindings = self.joined_by_and(|parser, name| {
                let target = if parser.eat("=") { parser.name() } else { None };
                (name.clone(), target.unwrap_or(name))
            });
            declarations.push(Declaration::Bind(kind, bindings));
        } else if self.eat("_prim") {
            declarations.push(Declaration::Primitives);
        } else if !self.eat(";") {
            self.unexpected();
        }
    }

    fn expression(&mut self) -> Vec<Declaration> {
        let mut meaning = vec![Declaration::Unknown];
        self.nested(|parser| {
            let opener = parser.word.clone();
            if parser.eat("bas") {
                meaning = parser.body(&opener);
            } else if parser.eat("let") {
                let hidden = parser.declarations();
                parser.expect("in", &opener);
                meaning = vec![Declaration::Local(hidden, parser.expression())];
                parser.expect("end", &opener);
            } else if let Some(name) = parser.name() {
                meaning = vec![Declaration::Open(name)];
            }
        });
        meaning
    }

    fn body(&mut self, opener: &Word) -> Vec<Declaration> {
        let declarations = self.declarations();
        self.expect("end", opener);
        declarations
    }

    fn module_keyword(&mut self) -> Option<ModuleKind> {
        let kind = module_kind(&self.word.text)?;
        self.bump();
        Some(kind)
    }

    fn joined_by_and<T>(&mut self, mut binding: impl FnMut(&mut Self, Word) -> T) -> Vec<T> {
        let mut bindings = Vec::new();
        while let Some(name) = self.name() {
            bindings.push(binding(self, name));
            if !self.eat("and") {
                break;
            }
        }
        bindings
    }

    fn nested(&mut self, parse: impl FnOnce(&mut Self)) {
        if self.depth == MAX_NESTING {
            self.scanner.abandon_nesting(self.word.range);
            self.abandoned = true;
            self.bump();
            return;
        }
        self.depth += 1;
        parse(self);
        self.depth -= 1;
    }

    fn name(&mut self) -> Option<Word> {
        if self.kind == Kind::Name {
            return Some(self.bump());
        }
        self.scanner.error(self.word.range, "expected a name here");
        None
    }

    fn unexpected(&mut self) {
        let Word { text, range } = self.bump();
        self.scanner.error(range, format!("expected a file name or a declaration, found `{text}`"));
    }

    fn expect(&mut self, keyword: &str, opener: &Word) {
        if !self.eat(keyword) && !self.abandoned {
            self.scanner.error(opener.range, format!("this `{}` has no `{keyword}`", opener.text));
        }
    }

    fn at(&self, keyword: &str) -> bool {
        self.kind == Kind::Reserved && self.word.text == keyword
    }

    fn eat(&mut self, keyword: &str) -> bool {
        let found = self.at(keyword);
        if found {
            self.bump();
        }
        found
    }

    fn bump(&mut self) -> Word {
        let (kind, word) = token(&mut self.scanner);
        self.kind = kind;
        std::mem::replace(&mut self.word, word)
    }
}
