//! An `op` before a name that is not infix. One that binds a symbol is left alone, since a file that
//! is loaded twice finds the symbol infix the second time.
//!
//! ```text
//! val sizes = map (op size) ["a"] val sum = foldl op Int.+ 0 sizes
//! ==> val sizes = map (size) ["a"] val sum = foldl Int.+ 0 sizes
//! ----
//! fun op twice x = 2 * x
//! ==> fun twice x = 2 * x
//! ----
//! fun op ++ (a, b) = a + b infix ++ val sum = foldl op ++ 0 (map (op div) [])
//! ok
//! ----
//! val n = let infix max fun a max b = a in foldl op max 0 [] end
//! ok
//! ```

use super::{Rule, Subject, rewrite::between};
use smelt_diagnostics::Code;
use smelt_hir::{Dec, Name, Node, intern};
use smelt_syntax::{SyntaxKind, TextRange};
use smelt_types::{Key, Meaning, Namespace, builtin, print::Visible};

pub(super) const RULE: Rule =
    Rule { code: Code::NeedlessOp, first_words: &["op"], is_cue: |_| true, check };

fn check(subject: &Subject<'_>) {
    let tokens = subject.tokens();
    for (index, op) in tokens.iter().enumerate().filter(|(_, token)| token.kind == SyntaxKind::Op) {
        let Some(name) = tokens[index + 1..].iter().find(|token| !token.kind.is_trivia()) else {
            continue;
        };
        let is_needless = match name.kind {
            SyntaxKind::LongName => true,
            SyntaxKind::Name => is_nonfix(subject, intern(name.text), name.range),
            _ => false,
        };
        if is_needless {
            let edit = between(op.range.start(), name.range.start(), "");
            let message = format!("`{}` is not infix here, so it needs no `op`", name.text);
            subject.report(op.range, message, subject.fix("Remove the `op`", vec![edit]));
        }
    }
}

fn is_nonfix(subject: &Subject<'_>, name: Name, place: TextRange) -> bool {
    let key = Key::new(Namespace::Fixity, name);
    // A reader takes the operators of the Basis for infix, even where a program has made them not so.
    if builtin::members().contains_key(&key) {
        return false;
    }
    let is_declared_inside = subject.unit().decs.values().any(|dec| {
        matches!(dec, Dec::Fixity(_, names) if names.iter().any(|ident| subject.name(*ident) == name))
    });
    let mut idents = subject.unit().idents.iter().filter(|(_, own)| **own == name);
    let ident = idents.find(|(ident, _)| subject.cursor.range_of(Node::Ident(*ident)) == place);
    let Some((ident, _)) = ident.filter(|_| !is_declared_inside) else { return false };
    let Some(used) = subject.cursor.inference().use_of(ident) else { return false };
    let fixity = subject.cursor.names(Node::Ident(ident)).get(key);
    (!used.binds || name.starts_with(char::is_alphabetic))
        && !fixity.is_some_and(|entry| matches!(entry.meaning(), Meaning::Fixity(Some(_))))
}
