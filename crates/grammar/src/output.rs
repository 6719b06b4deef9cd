//! Whether the file that a tool once wrote still has the tokens and actions of its input.

use crate::{Specification, SymbolKind, TokenKind, Tool};
use memchr::memmem;
use rustc_hash::FxHashSet;

/// A generated `.sml` file, without its layout.
pub struct Output(String);

impl Output {
    pub fn new(text: &str) -> Self {
        // MLton's versions of the tools mark where each action came from.
        let mut parts = text.split("(*#line ");
        let first = parts.next().unwrap_or_default();
        let others = parts.map(|part| part.split_once("*)").map_or(part, |(_, rest)| rest));
        Self([first].into_iter().chain(others).map(squeeze).collect())
    }

    /// How it differs from what the tool would write now, as the end of a sentence about it.
    pub fn difference(&self, specification: &Specification) -> Option<&'static str> {
        if specification.tool == Tool::Yacc && !self.has_symbols(specification) {
            Some("has other tokens")
        } else if !self.has_actions(specification) {
            Some("has other actions")
        } else {
            None
        }
    }

    fn has_symbols(&self, specification: &Specification) -> bool {
        let terminals =
            specification.symbols().filter(|symbol| symbol.kind == SymbolKind::Terminal);
        let Some(start) = memmem::rfind(self.0.as_bytes(), b"structureTokens:") else {
            return false;
        };
        let functions = &self.0[start..];
        let mut count = 0;
        for terminal in terminals {
            count += 1;
            let parameters = if terminal.ty.is_some() { "(i,p1,p2)" } else { "(p1,p2)" };
            if !functions.contains(&["fun", terminal.name, parameters].concat()) {
                return false;
            }
        }
        count == functions.matches("p1,p2)=Token.TOKEN(").count() && self.has_types(specification)
    }

    fn has_types(&self, specification: &Specification) -> bool {
        let (tokens, bytes) = (&specification.tokens, self.0.as_bytes());
        let Some(start) = memmem::find(bytes, b"structureMlyValue=") else { return false };
        let delay = if specification.tree.directive("%pure").is_some() { "" } else { "unit->" };
        let mut terminals =
            specification.tree.declarations.iter().filter(|own| own.kind == SymbolKind::Terminal);
        terminals.all(|terminal| {
            let Some(ty) = terminal.ty else { return true };
            let code =
                (ty.first..=ty.last).filter(|token| tokens.all[*token].kind != TokenKind::Comment);
            let ty: String = code.map(|token| squeeze(tokens.slice(token))).collect();
            self.0[start..]
                .contains(&format!("|{}of{delay}({ty})", tokens.slice(terminal.span.first)))
        })
    }

    fn has_actions(&self, specification: &Specification) -> bool {
        let (bytes, mut start, mut count) = (self.0.as_bytes(), 0, 0);
        for action in specification.actions() {
            count += 1;
            let code = squeeze(&specification.text()[action]);
            // They mostly come in the same order.
            let later = memmem::find(&bytes[start..], code.as_bytes()).map(|found| start + found);
            let inside = || code.strip_prefix('(')?.strip_suffix(')');
            let in_let = || memmem::find(bytes, format!("in{}end", inside()?).as_bytes());
            match later.or_else(|| memmem::find(bytes, code.as_bytes())).or_else(in_let) {
                Some(found) => start = found,
                None => return false,
            }
        }
        match specification.tool {
            Tool::Yacc => self.0.contains(&format!("valnumrules={count}val")),
            // The table names each rule that can match, by a number.
            Tool::Lex => {
                let numbers = self
                    .0
                    .split("(N")
                    .skip(1)
                    .filter_map(|rest| rest.split_once(')')?.0.parse::<u32>().ok());
                numbers.collect::<FxHashSet<_>>().len() <= count
            }
        }
    }
}

fn squeeze(text: &str) -> String {
    text.split_ascii_whitespace().collect()
}
