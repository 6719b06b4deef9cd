//! Failures that follow from another mistake, and so are not reported.

use crate::{
    declaration::{Declaration, is_type_error},
    dependency::Dependency,
    verify::{Checked, Problem},
};
use rustc_hash::FxHashSet;
use smelt_hir::{Dec, Expr, Node};
use smelt_infer::{Cursor, Failure, Fault, MemberFault, Reason};
use smelt_syntax::TextRange;
use smelt_types::{Entry, Fingerprint, Key, Namespace, Site, print::Visible};

/// What the mistakes found so far in a file explain.
#[derive(Default)]
pub(crate) struct Explained {
    /// Declarations whose types may be wrong in a way that no fix shows. Their users are not to blame.
    tainted: FxHashSet<Fingerprint>,
    /// Declarations that have no error once a likely fix is made.
    cured: FxHashSet<Fingerprint>,
    /// Names that a declaration binds once a likely fix is made.
    promised: FxHashSet<Key>,
    /// Declarations that lack an `end`. Where they stop is a guess, so their users get no errors.
    unclosed: FxHashSet<Fingerprint>,
}

/// What the findings of one declaration add to [`Explained`].
#[derive(Clone, Default)]
pub(crate) struct Consequences {
    pub(crate) is_tainted: bool,
    /// Whether the fix of a syntax error leaves no other in its region.
    pub(crate) mends_syntax: bool,
    pub(crate) cured: Vec<Fingerprint>,
    pub(crate) promised: Vec<Key>,
}

impl Explained {
    pub(crate) fn add(&mut self, declaration: Option<Fingerprint>, consequences: &Consequences) {
        self.tainted.extend(declaration.filter(|_| consequences.is_tainted));
        self.cured.extend(&consequences.cured);
        self.promised.extend(&consequences.promised);
    }

    pub(crate) fn taint(&mut self, declaration: Fingerprint) {
        self.tainted.insert(declaration);
    }

    pub(crate) fn cure(&mut self, declaration: Fingerprint) {
        self.cured.insert(declaration);
    }

    pub(crate) fn note_unclosed(&mut self, declaration: Fingerprint) {
        self.unclosed.insert(declaration);
    }

    /// Whether all that is wrong with it has been accounted for.
    pub(crate) fn is_explained(&self, cursor: &Cursor<'_>) -> bool {
        let is_unclosed = |site: Site| {
            site.declaration != cursor.identity() && self.unclosed.contains(&site.declaration)
        };
        let uses_unclosed =
            || cursor.inference().uses().filter_map(|(_, name)| name.entry.site()).any(is_unclosed);
        self.cured.contains(&cursor.identity()) || (!self.unclosed.is_empty() && uses_unclosed())
    }

    pub(crate) fn is_promised(&self, key: Key) -> bool {
        self.promised.contains(&key)
    }

    fn is_tainted(&self, entry: &Entry) -> bool {
        entry.site().is_some_and(|site| self.tainted.contains(&site.declaration))
    }

    /// The uses of names whose types cannot be trusted, in a declaration with a type error. They
    /// are taken as holes.
    pub(crate) fn tainted_uses(&self, cursor: &Cursor<'_>) -> Vec<Node> {
        if !cursor.failures().iter().any(is_type_error) {
            return Vec::new();
        }
        let uses = cursor.unit().exprs.iter().filter_map(|(id, expr)| {
            let Expr::Path(path) = expr else { return None };
            let last = path.clone().next_back()?;
            let entry = &cursor.inference().use_of(last)?.entry;
            let is_tainted =
                self.is_tainted(entry) && entry.site()?.declaration != cursor.identity();
            let is_word =
                path.len() == 1 && cursor.unit().idents[last].starts_with(char::is_lowercase);
            if is_tainted || (is_word && may_be_hidden(cursor, Node::Expr(id), entry)) {
                Some(Node::Expr(id))
            } else {
                None
            }
        });
        uses.collect()
    }

    /// Keeps one failure for each missing name, and none that is about a tainted declaration.
    pub(crate) fn drop_repetitions(
        &self,
        declaration: &Declaration<'_>,
        failures: &mut Vec<Failure>,
    ) {
        // Values differ when the types in them do, which says it all.
        let has_bad_type = |failure: &&Failure| matches!(&failure.fault, Fault::Member(member) if matches!(member.fault, MemberFault::Definition | MemberFault::Constructors));
        let with_bad_types: Vec<_> =
            failures.iter().filter(has_bad_type).map(|failure| failure.node).collect();
        let mut repeated = FxHashSet::default();
        failures.retain(|failure| match &failure.fault {
            Fault::ConstructorArgument { .. } => {
                declaration.depend_on(Dependency::Everything);
                let name = declaration.children(failure.node).into_iter().rev().find_map(|child| {
                    match child {
                        Node::Ident(ident) => declaration.inference().use_of(ident),
                        _ => None,
                    }
                });
                !name.is_some_and(|name| self.is_tainted(&name.entry))
            }
            Fault::Member(member) => {
                declaration.depend_on(Dependency::Everything);
                let follows = with_bad_types.contains(&failure.node)
                    && matches!(member.fault, MemberFault::Type(_) | MemberFault::Status);
                !follows && !member.actual.as_ref().is_some_and(|entry| self.is_tainted(entry))
            }
            _ if declaration.missing_name(failure).is_none() => true,
            _ if repeated.contains(&failure.node) => false,
            _ => {
                repeated.extend(declaration.same_missing_name(failure));
                true
            }
        });
    }
}

/// Whether `entry` is a function from outside the file that an unseen structure may have hidden:
/// after `open Missing`, `map` need not be the one for lists.
fn may_be_hidden(cursor: &Cursor<'_>, node: Node, entry: &Entry) -> bool {
    entry.site().is_some_and(|site| site.file != cursor.file_id())
        && !entry.is_constructor()
        && cursor.names(node).has_opened_unknown()
}

/// Whether `failure` is gone after `fix`.
pub(crate) fn is_removed_by(
    declaration: &Declaration<'_>,
    failure: &Failure,
    fix: &Checked,
) -> bool {
    !fix.left().contains(&Problem::of(failure, declaration.range(failure.node)))
}

/// The phrases that an undefined name has given another shape, so that no type in them means
/// anything. An undefined operator is not infix, which makes `x == 1 + y` a call of `x` and then a
/// sum. An undefined word in `7 DIV 2` or `f Typo x` is one argument too many.
pub(crate) fn misread_calls(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Node> {
    let is_row =
        |node: &Node| matches!(declaration.expr(*node), Some(Expr::Apply(..) | Expr::Infix { .. }));
    let phrases = failures.iter().filter_map(|failure| {
        let (Fault::Unbound(namespace, _), Node::Ident(ident)) = (&failure.fault, failure.node)
        else {
            return None;
        };
        let (word, name) = (declaration.name(ident), declaration.container(failure.node)?);
        let structure = || declaration.names(name).get(Key::new(Namespace::Structure, word));
        if !word.starts_with(char::is_alphabetic)
            || (*namespace == Namespace::Value && structure().is_some())
        {
            return declaration.ancestors(name).take_while(is_row).last();
        }
        let Node::Expr(call) = declaration.container(name)? else { return None };
        let call = declaration.whole_call(call);
        let is_overfull = |other: &Failure| match (&other.fault, other.node) {
            (Fault::NotFunction(_), Node::Expr(id)) => declaration.whole_call(id) == call,
            _ => false,
        };
        failures.iter().any(is_overfull).then_some(Node::Expr(call))
    });
    phrases.collect()
}

/// `val answer = raise Fail "to do"`, whose type nothing decides because it is yet to be written.
pub(crate) fn is_about_stub(declaration: &Declaration<'_>, failure: &Failure) -> bool {
    if !matches!(failure.fault, Fault::Undetermined(_)) {
        return false;
    }
    let binding = declaration.ancestors(failure.node).find_map(|outer| match outer {
        Node::Dec(id) if let Dec::Val(_, bindings) = &declaration.unit.decs[id] => bindings.first(),
        _ => None,
    });
    let value = binding
        .map(|binding| &declaration.unit.exprs[declaration.unit.unparenthesize(binding.expr)]);
    matches!(value, Some(Expr::Raise(_)))
}

/// Whether a failure would remain however the syntax errors at `malformed` are mended. Such a
/// declaration's shape is a guess, so only what is wrong within one line before them is trusted,
/// and what is wrong with names that nothing in the declaration could have bound.
pub(crate) fn is_independent(
    declaration: &Declaration<'_>,
    failure: &Failure,
    malformed: &[TextRange],
) -> bool {
    let line = |offset| declaration.line(offset);
    let range = declaration.range(failure.node);
    let is_before = malformed.iter().all(|error| line(range.end()) < line(error.start()));
    let is_apart = malformed.iter().all(|error| {
        line(range.end()) < line(error.start()) || line(range.start()) > line(error.end())
    });
    let is_on_one_line = |node: Node| {
        declaration.parent(node).is_some_and(|parent| {
            line(declaration.range(parent).start()) == line(declaration.range(parent).end())
        })
    };
    match &failure.fault {
        Fault::Unbound(_, Some(_)) => is_apart,
        Fault::Unbound(_, None) => {
            is_before && line(range.start()) > line(declaration.cursor.range().start()) && {
                let text = declaration.text(failure.node);
                declaration.context.text(declaration.cursor.range()).matches(&text).count() == 1
            }
        }
        Fault::Mismatch(mismatch) => {
            let is_local = matches!(
                mismatch.reason,
                Reason::Operand(_) | Reason::Annotation(_) | Reason::Argument(_)
            );
            let is_literal = matches!(declaration.expr(failure.node), Some(Expr::Literal(_)));
            is_local && (is_before || (is_apart && is_literal)) && is_on_one_line(failure.node)
        }
        _ => false,
    }
}
