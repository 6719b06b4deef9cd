//! What a source declares at its top level, and what it takes from outside.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use rustc_hash::FxHashSet;
use smelt_syntax::Parse;
use smelt_syntax::SyntaxKind::{self, *};
use smelt_syntax::ast::Element;

use crate::library::ModuleKind;
use crate::outline::Symbol;
use crate::{Outline, library, with_stack};

const BUILT_IN: &str = "unit int word real char string exn vector array bool list ref true false \
                        nil :: + - / div mod ~ abs < > <= >= <> it";

/// All that finding the neighbours of an unlisted source needs. Like an [`Outline`], it holds no
/// positions. Values, constructors and types count as one kind of name, the *Core names*.
#[derive(Debug, PartialEq, Eq)]
pub struct Interface {
    pub(crate) declared_modules: BTreeSet<Symbol>,
    pub(crate) free_modules: BTreeSet<Symbol>,
    pub(crate) declared_names: BTreeSet<Box<str>>,
    /// Those that it uses and binds nowhere, less the pervasive ones.
    pub(crate) free_names: BTreeSet<Box<str>>,
    /// Whether an `open` may supply some of the free names.
    pub(crate) has_open: bool,
    /// The members that it names of bundled structures that it declares nowhere, each after its structure.
    /// `None` stands for all that are not bundled, so that a half-typed name does not call for a new plan.
    named_members: BTreeSet<(Box<str>, Option<Box<str>>)>,
    /// If it declares a namesake of a bundled structure and opens nothing, every name that it binds.
    possible_members: Option<BTreeSet<Box<str>>>,
}

impl Interface {
    pub fn of(parse: &Parse) -> Self {
        Self::with_outline(parse, &Outline::of(parse))
    }

    /// The same, for a caller that has the outline of `parse`.
    pub fn with_outline(parse: &Parse, outline: &Outline) -> Self {
        let root = Element::root(parse.green());
        let mut names = Names::default();
        names.visit(root, Role::Use);
        let mut declared = Names::default();
        declared.declare(root);
        let is_free = |name: &&str| !names.bound.contains(name) && !PERVASIVE.contains(name);
        let used = names.used.difference(&names.variables).chain(&names.used_types);
        let free_modules: BTreeSet<_> = outline.free().into_iter().cloned().collect();
        let is_bundled =
            |symbol: &&Symbol| symbol.kind == ModuleKind::Structure && symbol.library().is_some();
        let bundled: FxHashSet<_> =
            free_modules.iter().filter(is_bundled).map(|symbol| &*symbol.name).collect();
        let named = names.qualified.iter().filter_map(|name| name.split_once('.'));
        let named = named.filter(|(structure, _)| {
            bundled.contains(structure) && !names.modules.contains(structure)
        });
        let is_plain = !names.has_open && !names.variables.is_empty();
        let has_namesake = is_plain && outline.defined().iter().any(is_bundled);
        let bound = names.bound.iter().chain(&names.variables).copied().map(Box::from);
        Self {
            named_members: named
                .map(|(head, member)| {
                    (head.into(), library::may_have(head, member).then(|| member.into()))
                })
                .collect(),
            possible_members: has_namesake.then(|| bound.collect()),
            declared_modules: outline.defined().into_iter().cloned().collect(),
            free_modules,
            declared_names: declared.bound.into_iter().map(Box::from).collect(),
            free_names: used.copied().filter(is_free).map(Box::from).collect(),
            has_open: names.has_open,
        }
    }

    /// Whether the bundled `symbol` has more of the members that it names than the namesake in `definer` can.
    pub(crate) fn needs_bundled(&self, symbol: &Symbol, definer: &Self) -> bool {
        let (Some(own), Some(file)) =
            (&definer.possible_members, library::find(symbol.kind, &symbol.name))
        else {
            return false;
        };
        let bundled: FxHashSet<_> = library::names_in(library::FILES[file].text).collect();
        let may_be_own = |member: &Option<&str>| member.is_none_or(|name| own.contains(name));
        self.members_of(symbol).flatten().filter(|member| bundled.contains(member)).count()
            > self.members_of(symbol).filter(may_be_own).count()
    }

    /// Those that it names of a bundled structure that it declares nowhere.
    pub(crate) fn members_of(&self, symbol: &Symbol) -> impl Iterator<Item = Option<&str>> {
        let named = self.named_members.iter().filter(|(structure, _)| *structure == symbol.name);
        named.map(|(_, member)| member.as_deref())
    }

    /// Each module that it mentions and that neither `others` nor a bundled library declares, as
    /// in `structure Queue`.
    pub fn modules_not_in(&self, others: &[&Self]) -> Vec<std::string::String> {
        let is_declared = |symbol: &Symbol| {
            symbol.library().is_some()
                || others.iter().any(|other| other.declared_modules.contains(symbol))
        };
        let free = self.free_modules.iter();
        free.filter(|symbol| !is_declared(symbol)).map(Symbol::to_string).collect()
    }
}

static PERVASIVE: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    let text = library::FILES[library::top_level()].text;
    library::names_in(text).chain(BUILT_IN.split_whitespace()).collect()
});

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Use,
    Type,
    /// A name here is a variable, unless it is known to be a constructor.
    Pattern,
    /// What `val` or `fun` binds.
    Variable,
    Binder,
}

#[derive(Default)]
struct Names<'a> {
    bound: FxHashSet<&'a str>,
    /// Apart from `bound`, because a variable is often named after its type.
    variables: FxHashSet<&'a str>,
    used: FxHashSet<&'a str>,
    used_types: FxHashSet<&'a str>,
    qualified: FxHashSet<&'a str>,
    /// Those that are declared or specified, at any depth.
    modules: FxHashSet<&'a str>,
    has_open: bool,
}

impl<'a> Names<'a> {
    fn visit(&mut self, element: Element<'a>, role: Role) {
        if element.node().is_none() {
            return self.token(element, role);
        }
        let mut parts = element.parts();
        with_stack(|| match element.kind {
            OpenDec => self.has_open = true,
            SelectorExpr | FixityDec | SharingSpec | IncludeSpec | ForeignExpr => {}
            StructureDec | SignatureDec | FunctorDec | StructureSpec => {
                let heads = parts.clone().filter_map(|binding| binding.parts().eat(Name));
                self.modules.extend(heads.map(Element::text));
                parts.flat_map(Element::parts).for_each(|part| self.module_part(part));
            }
            FunctorParameter | ApplyStr | AscribedStr | LetStr | WhereSig => {
                parts.for_each(|part| self.module_part(part));
            }
            Field => {
                let label = parts.next().filter(|_| parts.peek() != Some(Equals));
                match role {
                    Role::Use | Role::Type => {}
                    Role::Pattern | Role::Variable => {
                        self.variables.extend(label.map(Element::text))
                    }
                    Role::Binder => self.bound.extend(label.map(Element::text)),
                }
                self.divided(parts, role, &[Colon]);
            }
            FlatPat if role == Role::Pattern => {
                // Only a constructor takes an argument.
                let first = parts.clone().next().filter(|first| is_capitalised(first.text()));
                let is_applied = parts.clone().count() == 2;
                self.used.extend(first.filter(|_| is_applied).map(Element::text));
                parts.for_each(|part| self.visit(part, role));
            }
            // A type may have the name of a value, and no specification uses a value.
            ValSpec => {
                let types = parts.flat_map(|binding| binding.parts().skip(1));
                types.for_each(|part| self.visit(part, Role::Type));
            }
            ValDec => parts.for_each(|part| match part.kind {
                Binding => self.divided(part.parts(), Role::Variable, &[Equals]),
                _ => self.visit(part, role),
            }),
            TypeDec => parts.for_each(|binding| {
                let mut parts = binding.parts();
                self.divided(
                    parts.by_ref().take_while(|part| part.kind != Equals),
                    Role::Binder,
                    &[],
                );
                parts.for_each(|part| self.visit(part, Role::Type));
            }),
            TypedPat | TypedExpr => self.divided(parts, role, &[Colon]),
            Arm => self.divided(parts, Role::Pattern, &[FatArrow]),
            Clause => {
                let mut head = parts.eat(FlatPat).into_iter().flat_map(Element::parts);
                head.next().into_iter().for_each(|name| self.visit(name, Role::Variable));
                head.for_each(|parameter| self.visit(parameter, Role::Pattern));
                self.divided(parts, Role::Use, &[Colon, Equals]);
            }
            ReplicationDec | ReplicationSpec => {
                let names: Vec<_> =
                    parts.filter(|part| part.kind == Name).map(Element::text).collect();
                self.bound.extend(names.first().filter(|new| names.get(1) != Some(new)));
                self.used.extend(names.get(1));
            }
            Binding | Constructor => {
                self.divided(parts, Role::Binder, &[Equals, Of, Colon]);
            }
            _ => parts.for_each(|part| self.visit(part, role)),
        });
    }

    fn token(&mut self, token: Element<'a>, role: Role) {
        let name = token.text();
        match role {
            _ if token.kind == LongName => drop(self.qualified.insert(name)),
            _ if token.kind != Name => {}
            Role::Use => drop(self.used.insert(name)),
            Role::Type => drop(self.used_types.insert(name)),
            Role::Pattern if is_capitalised(name) && name.len() > 2 => {}
            Role::Pattern | Role::Variable => drop(self.variables.insert(name)),
            Role::Binder => drop(self.bound.insert(name)),
        }
    }

    /// A bare name among the parts of a module is that of a module.
    fn module_part(&mut self, part: Element<'a>) {
        if part.node().is_some() {
            self.visit(part, Role::Use);
        }
    }

    /// The parts have `role` up to one of `dividers`, and are uses after it, of types after `:` or `of`.
    fn divided(
        &mut self,
        parts: impl Iterator<Item = Element<'a>>,
        mut role: Role,
        dividers: &[SyntaxKind],
    ) {
        for part in parts {
            if dividers.contains(&part.kind) {
                role = if matches!(part.kind, Colon | Of) { Role::Type } else { Role::Use };
            }
            self.visit(part, role);
        }
    }

    /// Binds what a top-level declaration does.
    fn declare(&mut self, element: Element<'a>) {
        let mut parts = element.parts();
        with_stack(|| match element.kind {
            SourceFile | DecList | ValDec | FunDec | TypeDec | DatatypeDec | ExceptionDec
            | AbstypeDec => parts.for_each(|part| self.declare(part)),
            BlockLocalDec => {
                parts.skip_while(|part| part.kind != In).for_each(|part| self.declare(part));
            }
            Clause => {
                let head: Vec<_> =
                    parts.eat(FlatPat).iter().flat_map(|pattern| pattern.parts()).collect();
                let name = match head[..] {
                    [_, operator, _] if is_symbolic(operator.text()) => Some(operator),
                    _ => head.first().copied().filter(|name| matches!(name.kind, Name | OpName)),
                };
                name.into_iter().for_each(|name| self.visit(name, Role::Binder));
            }
            Binding | Constructor | ReplicationDec => {
                let mut is_binder = true;
                for part in parts {
                    is_binder &= !matches!(part.kind, Equals | Of);
                    match part.kind {
                        Clause | Constructor => self.declare(part),
                        _ if is_binder => self.visit(part, Role::Binder),
                        _ => {}
                    }
                }
            }
            _ => {}
        });
    }
}

fn is_capitalised(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

fn is_symbolic(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_alphanumeric() && first != '_')
}

#[cfg(test)]
mod tests {
    use super::Interface;

    #[test]
    fn typing_a_member_changes_the_interface_only_when_it_is_whole() {
        let of = |member: &str| {
            let text = format!("val f = List.{member}");
            Interface::of(&smelt_syntax::parse(&text, Default::default()))
        };
        assert_eq!(of("mapP"), of("mapPartia"));
        assert_ne!(of("mapPartia"), of("mapPartial"));
    }
}
