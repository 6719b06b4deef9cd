//! What each name outside Standard ML refers to, and the mistakes that this shows.

use crate::{
    SymbolKind, Tool,
    mistake::{Fault, Mend},
    tree::{Reference, TokenId, Tokens, Tree, words},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_syntax::Code;

/// Past this many mistakes, an unknown name is not compared with every declared one.
const MAX_SUGGESTIONS: usize = 20;

pub(crate) const PRECEDENCE: [&str; 3] = ["%left", "%right", "%nonassoc"];

/// For each token that names a symbol, the index of its declaration.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Meanings(Vec<Option<u32>>);

impl Meanings {
    pub(crate) fn of(&self, token: TokenId) -> Option<usize> {
        self.0[token].map(|index| index as usize)
    }

    fn set(&mut self, token: TokenId, declaration: usize) {
        self.0[token] = Some(declaration as u32);
    }
}

/// Adds the mistakes to those of `tree`.
pub(crate) fn resolve(tool: Tool, tokens: &Tokens, tree: &mut Tree) -> Meanings {
    let meanings = Meanings(vec![None; tokens.all.len()]);
    let mut resolver =
        Resolver { tokens, tree, meanings, by_name: FxHashMap::default(), faults: Vec::new() };
    resolver.declare();
    tree.references.iter().for_each(|reference| resolver.refer(reference));
    // A rule that is being typed may be the one that uses a name.
    if !tree.faults.iter().chain(&resolver.faults).any(Fault::is_error) {
        match tool {
            Tool::Lex => resolver.check_lexer(),
            Tool::Yacc => resolver.check_grammar(),
        }
    }
    let Resolver { meanings, faults, .. } = resolver;
    tree.faults.extend(faults);
    tree.faults.sort_by_key(|fault| fault.span.first);
    meanings
}

struct Resolver<'a> {
    tokens: &'a Tokens,
    tree: &'a Tree,
    meanings: Meanings,
    by_name: FxHashMap<&'a str, Vec<usize>>,
    faults: Vec<Fault>,
}

impl<'a> Resolver<'a> {
    fn name(&self, declaration: usize) -> &'a str {
        self.tokens.slice(self.tree.declarations[declaration].span.first)
    }

    fn declare(&mut self) {
        for (index, declaration) in self.tree.declarations.iter().enumerate() {
            let (token, name) = (declaration.span.first, self.name(index));
            let namesakes = self.by_name.entry(name).or_default();
            // ML-Lex lets a later declaration hide an earlier one.
            let is_symbol =
                matches!(declaration.kind, SymbolKind::Terminal | SymbolKind::Nonterminal);
            if let Some(&first) = namesakes.first().filter(|_| is_symbol) {
                let fault =
                    Fault::new(token, Code::DuplicateName, format!("`{name}` is declared twice"));
                self.faults.push(
                    fault.relate(self.tree.declarations[first].span.first, "this is the first"),
                );
                self.meanings.set(token, first);
            } else {
                namesakes.push(index);
                self.meanings.set(token, index);
            }
        }
    }

    fn refer(&mut self, &Reference { token, wanted }: &Reference) {
        let (name, declarations) = (self.tokens.slice(token), &self.tree.declarations);
        let namesakes = self.by_name.get(name).map_or(&[][..], Vec::as_slice);
        let is_visible = |index: &usize| {
            let own = &declarations[*index];
            wanted.contains(&own.kind)
                && (own.kind != SymbolKind::Definition || own.span.last < token)
        };
        if let Some(found) = namesakes.iter().copied().rfind(is_visible) {
            return self.meanings.set(token, found);
        }
        let noun = if let [kind] = wanted { kind.noun() } else { "symbol" };
        let fault = if let Some(&other) = namesakes.first() {
            let message = match declarations[other].kind {
                kind if wanted.contains(&kind) => {
                    format!("`{name}` must be defined before it is used")
                }
                kind => format!("`{name}` is a {}, but a {noun} must stand here", kind.noun()),
            };
            let declared = declarations[other].span.first;
            Fault::new(token, Code::UnboundName, message).relate(declared, "it is declared here")
        } else {
            let message = format!("no {noun} named `{name}` is declared");
            let mut fault = Fault::new(token, Code::UnboundName, message);
            if self.faults.len() < MAX_SUGGESTIONS {
                let visible = (0..declarations.len()).filter(is_visible);
                fault = fault.suggest(name, visible.map(|index| self.name(index)));
                fault
                    .mends
                    .extend(wanted.iter().filter_map(|kind| self.declaration_of(name, *kind)));
            }
            fault
        };
        self.faults.push(fault);
    }

    /// Adds `name` to the end of the list of its kind.
    fn declaration_of(&self, name: &str, kind: SymbolKind) -> Option<Mend> {
        let after = self.tree.declarations.iter().rfind(|own| own.kind == kind)?.span;
        let text = match kind {
            SymbolKind::Terminal | SymbolKind::Nonterminal => format!(" | {name}"),
            SymbolKind::State => format!(" {name}"),
            SymbolKind::Definition => return None,
        };
        Some(Mend::Append { title: format!("Declare `{name}` as a {}", kind.noun()), after, text })
    }

    fn unused(&mut self, index: usize, why: &str) {
        let declaration = &self.tree.declarations[index];
        let message = format!("the {} `{}` {why}", declaration.kind.noun(), self.name(index));
        self.faults.push(Fault::new(declaration.span.first, Code::UnusedSymbol, message));
    }

    fn meanings_of(&self, tokens: impl Iterator<Item = TokenId>) -> FxHashSet<usize> {
        tokens.filter_map(|token| self.meanings.of(token)).collect()
    }

    fn check_lexer(&mut self) {
        let tree = self.tree;
        if let Some(&separator) = tree.separators.first()
            && !words(self.tokens.slice(0)).any(|word| matches!(word, "lexresult" | "open"))
        {
            let message = "ML-Lex needs a type `lexresult` in the declarations before this; only ml-ulex does without";
            self.faults.push(Fault::warning(separator, Code::UnboundName, message.to_owned()));
        }
        let used = self.meanings_of(tree.references.iter().map(|reference| reference.token));
        let actions = tree.alternatives().filter_map(|(_, alternative)| alternative.action);
        let entered: FxHashSet<_> =
            actions.flat_map(|action| words(self.tokens.slice(action))).collect();
        for (index, declaration) in tree.declarations.iter().enumerate() {
            let name = self.name(index);
            let is_entered = declaration.kind == SymbolKind::State
                && (name == "INITIAL" || entered.contains(name));
            if !used.contains(&index) && !is_entered {
                self.unused(index, "is never used");
            }
        }
    }

    fn check_grammar(&mut self) {
        let tree = self.tree;
        let Some(&separator) = tree.separators.last() else { return };
        let absent = ["%name", "%term", "%nonterm", "%pos"].into_iter();
        let absent: Vec<_> = absent.filter(|keyword| tree.directive(keyword).is_none()).collect();
        if !absent.is_empty() {
            let message = format!("ML-Yacc needs `{}` before this", absent.join("`, `"));
            return self.faults.push(Fault::new(separator, Code::Syntax, message));
        }
        if tree.rules.is_empty() {
            return self.faults.push(Fault::new(
                separator,
                Code::Syntax,
                "a rule must follow this",
            ));
        }
        self.check_precedences();
        self.check_right_sides();
        self.check_uses();
    }

    fn check_precedences(&mut self) {
        let mut first = FxHashMap::default();
        for token in self.tree.listed(&PRECEDENCE) {
            let name = self.tokens.slice(token);
            let earlier = *first.entry(name).or_insert(token);
            if earlier != token {
                let message = format!("`{name}` has a precedence already");
                let fault = Fault::new(token, Code::DuplicateName, message);
                self.faults.push(fault.relate(earlier, "it is given here"));
            }
        }
    }

    fn check_right_sides(&mut self) {
        let tree = self.tree;
        let start = tree.start().and_then(|token| self.meanings.of(token));
        let unshiftable = self.meanings_of(tree.listed(&["%noshift"]));
        for &token in tree.alternatives().flat_map(|(_, alternative)| &alternative.symbols) {
            let (symbol, name) = (self.meanings.of(token), self.tokens.slice(token));
            let message = if symbol == start {
                format!(
                    "ML-Yacc does not allow the start symbol `{name}` on the right of a rule\n\
                     add a new start symbol, with a rule that has just `{name}`"
                )
            } else if symbol.is_some_and(|symbol| unshiftable.contains(&symbol)) {
                format!("`%noshift` lists `{name}`, so ML-Yacc does not allow it in a rule")
            } else {
                continue;
            };
            self.faults.push(Fault::warning(token, Code::Restriction, message));
        }
    }

    fn check_uses(&mut self) {
        let tree = self.tree;
        let mut right_sides = FxHashMap::<usize, Vec<usize>>::default();
        let mut used = self.meanings_of(tree.listed(&["%eop"]));
        for (rule, alternative) in tree.alternatives() {
            let Some(head) = rule.head.and_then(|head| self.meanings.of(head)) else { continue };
            let symbols = alternative.symbols.iter().chain(&alternative.precedence);
            let symbols: Vec<_> = symbols.filter_map(|token| self.meanings.of(*token)).collect();
            used.extend(&symbols);
            right_sides.entry(head).or_default().extend(symbols);
        }
        let mut waiting = Vec::from_iter(tree.start().and_then(|token| self.meanings.of(token)));
        let mut reached = FxHashSet::default();
        while let Some(symbol) = waiting.pop() {
            if reached.insert(symbol) {
                waiting.extend(right_sides.get(&symbol).into_iter().flatten());
            }
        }
        for (index, declaration) in tree.declarations.iter().enumerate() {
            let (is_used, is_reached) = (used.contains(&index), reached.contains(&index));
            if !is_used && !is_reached {
                self.unused(index, "is used by no rule");
            } else if declaration.kind == SymbolKind::Terminal {
                continue;
            } else if !right_sides.contains_key(&index) {
                let message = format!("the nonterminal `{}` has no rule", self.name(index));
                self.faults.push(Fault::new(declaration.span.first, Code::MissingRule, message));
            } else if !is_reached {
                self.unused(index, "cannot be reached from the start symbol");
            }
        }
    }
}
