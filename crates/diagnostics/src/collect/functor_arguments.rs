//! What is wrong with the structures that a functor is given, marked where each is given.
//!
//! ```sml
//! functor F (structure A : SYN  structure B : PASS  sharing B.S = A) = struct end
//! structure R = F (structure A = S2  structure B = P)     (* one error, if `P.S` is not `S2` *)
//! ```
//!
//! Inference reports each type of `B.S` on its own, at `F`.

use crate::{
    declaration::Declaration,
    finding::{Cause, Finding, Location, Remark, Sharing, WrongArgument},
    signatures::{dotted, text_in},
};
use smelt_hir::{Item, Node, Spec, StrExpr, StrExprId};
use smelt_infer::{Failure, Fault, MemberFault, MemberMismatch};
use smelt_syntax::TextRange;
use smelt_types::{Entry, Env, FileId, Key, Name, Namespace, print::Visible};

const MOST_RELATED: usize = 8;

/// Takes from `failures` those that are about a sharing constraint, or about an argument that is
/// given by name.
pub(crate) fn findings(declaration: &Declaration<'_>, failures: &mut Vec<Failure>) -> Vec<Finding> {
    let mut breaches = Vec::new();
    failures.retain(|failure| {
        let breach = Breach::of(declaration, failure);
        let is_other = breach.is_none();
        breaches.extend(breach);
        is_other
    });
    let mut findings = Vec::new();
    while let Some(party) = likeliest_party(&breaches) {
        let node = breaches[0].node;
        let own: Vec<_> =
            breaches.extract_if(.., |it| it.node == node && it.involves(party)).collect();
        findings.push(broken_sharing(declaration, party, &own));
    }
    let mut groups = Vec::<(Node, Given, Vec<MemberMismatch>)>::new();
    failures.retain(|failure| {
        let (Fault::Member(member), Node::Ident(_)) = (&failure.fault, failure.node) else {
            return true;
        };
        let Some(given) = given(declaration, failure.node, member.path.first().copied()) else {
            return true;
        };
        match groups.iter_mut().find(|group| group.1.range == given.range) {
            Some(group) => group.2.push((**member).clone()),
            None => groups.push((failure.node, given, vec![(**member).clone()])),
        }
        false
    });
    findings.extend(
        groups
            .into_iter()
            .map(|(node, given, members)| wrong_argument(declaration, node, given, members)),
    );
    findings
}

/// A structure that is given by its name, or as the result of a functor.
struct Given {
    range: TextRange,
    /// The parameter that it is given for, unless it is the whole argument.
    parameter: Option<Name>,
}

/// What the functor or signature at `node` is matched with.
fn matched(declaration: &Declaration<'_>, node: Node) -> Option<StrExprId> {
    declaration.unit.str_exprs.values().find_map(|expr| match *expr {
        StrExpr::Apply(name, argument) if Node::Ident(name) == node => Some(argument),
        StrExpr::Ascribe { body, signature, .. } if Node::SigExpr(signature) == node => Some(body),
        _ => None,
    })
}

fn given(declaration: &Declaration<'_>, node: Node, parameter: Option<Name>) -> Option<Given> {
    let argument = matched(declaration, node)?;
    let StrExpr::Struct(block) = declaration.unit.str_exprs[argument] else {
        return Some(Given { range: declaration.range(Node::StrExpr(argument)), parameter: None });
    };
    declaration.depend_on(crate::dependency::Dependency::Everything);
    let (name, blocks) = (parameter?, declaration.cursor.children());
    let key = Key::new(Namespace::Structure, name);
    let cursor = blocks
        .get(block.0 as usize)?
        .iter()
        .rfind(|it| it.exports().iter().any(|export| export.0 == key))?;
    let Item::Structure(bindings) = &cursor.unit().root else { return None };
    let binding =
        bindings.iter().find(|it| it.name.map(|own| cursor.unit().idents[own]) == parameter)?;
    let is_named =
        matches!(cursor.unit().str_exprs[binding.body], StrExpr::Path(_) | StrExpr::Apply(..));
    is_named.then(|| Given { range: cursor.range_of(Node::StrExpr(binding.body)), parameter })
}

fn wrong_argument(
    declaration: &Declaration<'_>,
    node: Node,
    given: Given,
    mut members: Vec<MemberMismatch>,
) -> Finding {
    members.sort_by_key(|member| member.actual.is_some());
    let mark = crate::context::first_line(declaration.context, given.range);
    let mut finding = Finding::new(Cause::Diagnosed, mark);
    for member in members.iter().take(MOST_RELATED) {
        finding.relate_binder(Some(&member.specified), Remark::Specified(member.key.name));
        finding.relate_binder(member.actual.as_ref(), Remark::Declared(member.key.name, None));
    }
    if let [only] = &members[..] {
        super::members::relate_near_miss(declaration, node, only, &mut finding);
    }
    let depth = usize::from(given.parameter.is_some());
    let signature = declaration.specifications(node).and_then(|all| {
        signature_name(declaration, node, &all.descend(&members[0].path[..depth])?)
    });
    members.iter_mut().for_each(|member| _ = member.path.drain(..depth));
    let argument = WrongArgument {
        functor: node,
        given: given.range,
        parameter: given.parameter,
        signature,
        members,
    };
    Finding { cause: Cause::Argument(Box::new(argument)), ..finding }
}

/// The signature in scope whose specifications are `wanted`.
fn signature_name(declaration: &Declaration<'_>, node: Node, wanted: &Env) -> Option<Name> {
    let last = wanted.get(wanted.keys().last()?)?.site()?;
    let home = declaration.cursor_of(last)?;
    let names = declaration.names(node);
    let is_it = |(key, entry): &&(Key, Entry)| {
        entry.signature().is_some_and(|it| it.env.len() == wanted.len())
            && names.get(*key).is_none_or(|seen| seen.site() == entry.site())
    };
    home.exports().iter().find(is_it).map(|(key, _)| key.name)
}

/// A type that is not the one which a signature says that it shares with.
struct Breach {
    node: Node,
    member: MemberMismatch,
    /// The paths of that type and of the other.
    paths: [Vec<Name>; 2],
}

impl Breach {
    fn of(declaration: &Declaration<'_>, failure: &Failure) -> Option<Self> {
        let Fault::Member(member) = &failure.fault else { return None };
        if !matches!(member.fault, MemberFault::Definition) {
            return None;
        }
        let specified = declaration.specifications(failure.node)?;
        let tycon = |path: &[Name], name| {
            let entry = specified.descend(path)?.get(Key::new(Namespace::Type, name))?;
            entry.type_definition()?.function.as_tycon().cloned()
        };
        let shared = tycon(&member.path, member.key.name)?;
        let paths = [[&member.path[..], &[member.key.name]].concat(), shared.naming.path()];
        let is_own = tycon(&shared.naming.qualifiers, shared.naming.name).as_ref() == Some(&shared);
        let breach = Self { node: failure.node, member: (**member).clone(), paths };
        let is_constraint = || !member.path.is_empty() || breach.constraint(declaration).is_some();
        if is_own && breach.paths[0] != breach.paths[1] && is_constraint() {
            Some(breach)
        } else {
            None
        }
    }

    fn involves(&self, party: Name) -> bool {
        self.paths.iter().any(|path| path[0] == party)
    }

    /// The `sharing` specification that names most of the two paths, with whether it is on structures.
    fn constraint(
        &self,
        declaration: &Declaration<'_>,
    ) -> Option<(FileId, TextRange, String, bool)> {
        let specified = declaration.specifications(self.node)?;
        let [own, other] = &self.paths;
        let common = own.iter().zip(other).take_while(|(one, other)| one == other).count();
        (0..=common.min(own.len() - 1)).rev().find_map(|depth| {
            let namespace =
                if depth + 1 == own.len() { Namespace::Type } else { Namespace::Structure };
            let site =
                specified.descend(&own[..depth])?.get(Key::new(namespace, own[depth]))?.site()?;
            let cursor = declaration.cursor_of(site)?;
            let constraints = cursor.unit().specs.iter().filter_map(|(id, spec)| {
                let (Spec::ShareTypes(written) | Spec::ShareStructures(written)) = spec else {
                    return None;
                };
                let names = |path: &[Name]| {
                    written
                        .iter()
                        .any(|it| path[depth..].starts_with(&cursor.unit().idents[it.clone()]))
                };
                names(own).then(|| (!names(other), id, matches!(spec, Spec::ShareStructures(_))))
            });
            let (_, id, is_of_structures) = constraints.min_by_key(|constraint| constraint.0)?;
            let range = cursor.range_of(Node::Spec(id));
            Some((site.file, range, text_in(&cursor, range), is_of_structures))
        })
    }
}

/// The parameter that disagrees with most others. Of two, it is the one that is specified later.
fn likeliest_party(breaches: &[Breach]) -> Option<Name> {
    let first = breaches.first()?;
    let opponents = |party: &Name| {
        let own = breaches.iter().filter(|it| it.node == first.node && it.involves(*party));
        let names = own.flat_map(|it| it.paths.iter().map(|path| path[0]));
        names.collect::<rustc_hash::FxHashSet<_>>().len()
    };
    [first.paths[1][0], first.paths[0][0]].into_iter().max_by_key(opponents)
}

fn broken_sharing(declaration: &Declaration<'_>, party: Name, breaches: &[Breach]) -> Finding {
    let Breach { node, member, paths } = &breaches[0];
    let given = given(declaration, *node, Some(party)).map(|given| given.range);
    let mark =
        crate::context::first_line(declaration.context, given.unwrap_or(declaration.range(*node)));
    let mut finding = Finding::new(Cause::Diagnosed, mark);
    let constraint = breaches[0].constraint(declaration);
    if let Some((file, range, ..)) = constraint {
        finding.relate(Location::InFile(file, range), Remark::Constraint);
    }
    // The structures are what is left of the paths without the end that they have in common.
    let common =
        paths[0].iter().rev().zip(paths[1].iter().rev()).take_while(|(a, b)| a == b).count();
    let is_of_structures = constraint.as_ref().is_some_and(|constraint| constraint.3);
    let cut = if is_of_structures { common.min(paths[0].len().min(paths[1].len()) - 1) } else { 0 };
    let mut sides = [(&paths[0], member.actual.as_ref()), (&paths[1], Some(&member.specified))]
        .map(|(path, entry)| {
            let function = entry.and_then(Entry::type_definition).map(|it| it.function.clone());
            (dotted(&path[..path.len() - cut]), function)
        });
    if paths[0][0] != party {
        sides.reverse();
    }
    let mut others: Vec<_> =
        breaches.iter().flat_map(|it| it.paths.iter().map(|path| path[0])).collect();
    others.retain(|name| paths.iter().all(|path| path[0] != *name));
    others.sort_by_key(|name| name.as_str());
    others.dedup();
    let constraint = constraint.map(|it| it.2.split_whitespace().collect::<Vec<_>>().join(" "));
    let sharing = Sharing { node: *node, given, constraint, sides, cut, others };
    Finding { cause: Cause::Sharing(Box::new(sharing)), ..finding }
}
