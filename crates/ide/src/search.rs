//! Search by type: the values that can be used at a type, whatever the order of their arguments
//! and whether those are curried or tupled.

use crate::{Analysis, Location, documentation::documentation, library};
use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use smelt_hir::{Fixity, Ty, TyId, Unit, lower};
use smelt_project::library::Group;
use smelt_syntax::{Features, SyntaxKind, TextSize, parse};
use smelt_types::{
    Constraint, Entry, Fingerprint, Key, Name, Namespace, Scheme, Shape, Type, Unifier,
    print::{Printer, Visible},
};
use std::collections::VecDeque;

/// Functions of more arguments are tried in the order given only.
const MOST_REORDERED: usize = 5;
const DEEPEST_PATH: usize = 3;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Found {
    /// With its qualifiers.
    pub name: String,
    pub ty: String,
    pub documentation: Option<String>,
    pub location: Option<Location>,
}

/// The best `limit` values in scope at `offset`, in the project's other files, in their structures
/// and in the library. The error says what is wrong with `query`.
pub fn search(
    analysis: Analysis<'_>,
    offset: TextSize,
    query: &str,
    limit: usize,
) -> Result<Vec<Found>, String> {
    let everything = Everything::new(analysis, offset);
    let wanted = read_type(query, &everything)?;
    let roots = everything
        .0
        .iter()
        .map(|(key, (entry, is_remote))| (Vec::new(), *key, entry.clone(), *is_remote));
    let (mut waiting, mut seen) = (VecDeque::from_iter(roots), FxHashSet::default());
    let mut ranked = Vec::new();
    while let Some((mut path, key, entry, is_remote)) = waiting.pop_front() {
        // Breadth first, so that of two paths to one thing the shorter is kept.
        if !seen.insert((key, entry.fingerprint())) {
            continue;
        }
        path.push(key.name.as_str());
        if let Some(env) = entry.structure().filter(|_| path.len() < DEEPEST_PATH) {
            waiting.extend(env.entries().map(|(key, entry)| (path.clone(), key, entry, is_remote)));
        } else if let Some(cost) = entry.value().and_then(|value| distance(&wanted, &value.scheme))
        {
            ranked.push(((cost, is_remote, path.len()), path, entry));
        }
    }
    ranked.sort_by_key(|(rank, ..)| *rank);
    let found = ranked.into_iter().take(limit).filter_map(|(_, path, entry)| {
        Some(Found {
            name: path.join("."),
            ty: Printer::new(&everything).ty(&entry.value()?.scheme.open()),
            documentation: documentation(analysis, &entry),
            location: entry.implementation().and_then(|site| analysis.locate(site)),
        })
    });
    Ok(found.collect())
}

/// Every name with whether it is of a library other than the Basis, the nearest first.
struct Everything(IndexMap<Key, (Entry, bool)>);

impl Everything {
    fn new(analysis: Analysis<'_>, offset: TextSize) -> Self {
        let mut all = IndexMap::new();
        let mut add = |key, entry: Option<Entry>, is_remote| {
            if let Some(entry) = entry {
                all.entry(key).or_insert((entry, is_remote));
            }
        };
        if let Some(names) = analysis.names_at(offset) {
            names.keys().into_iter().for_each(|key| add(key, names.get(key), false));
        }
        let parts =
            analysis.files().into_iter().rev().flat_map(|file| analysis.other(file).parts());
        for (key, entry) in parts.flat_map(|part| part.exports()) {
            add(*key, Some(entry.clone()), false);
        }
        library::pervasive().iter().for_each(|(key, entry)| add(*key, Some(entry.clone()), false));
        for (key, group) in
            library::modules().filter(|(key, _)| key.namespace == Namespace::Structure)
        {
            add(key, library::get(key), group != Group::Basis);
        }
        Self(all)
    }
}

impl Visible for Everything {
    fn get(&self, key: Key) -> Option<Entry> {
        self.0.get(&key).map(|(entry, _)| entry.clone())
    }

    fn structure_names(&self) -> Vec<Name> {
        self.0
            .keys()
            .filter(|key| key.namespace == Namespace::Structure)
            .map(|key| key.name)
            .collect()
    }
}

fn read_type(query: &str, names: &Everything) -> Result<Type, String> {
    let parsed = parse(&format!("type t = {query}"), Features::default());
    let root = parsed.syntax();
    let declarations: Vec<_> = root.children().flat_map(|list| list.children()).collect();
    let not_a_type = || format!("`{}` is not a type", query.trim());
    let has_more = root.descendants_with_tokens().any(|element| element.kind() == SyntaxKind::And);
    let ([declaration], [], false) = (&declarations[..], parsed.errors(), has_more) else {
        return Err(not_a_type());
    };
    let unit = lower(&declaration.green(), &mut |_| Fixity::Nonfix).unit;
    // A type is lowered after its parts.
    let (whole, _) = unit.tys.iter().next_back().ok_or_else(not_a_type)?;
    resolve(&unit, whole, names)
}

fn resolve(unit: &Unit, id: TyId, names: &Everything) -> Result<Type, String> {
    let part = |id: &TyId| resolve(unit, *id, names);
    let parts = |ids: &[TyId]| ids.iter().map(part).collect::<Result<Vec<_>, _>>();
    Ok(match &unit.tys[id] {
        Ty::Missing => Type::error(),
        Ty::Paren(inner) | Ty::Forall(_, inner) => part(inner)?,
        Ty::Variable(ident) => {
            let name = unit.idents[*ident];
            let constraint =
                Constraint { equality: name.starts_with("''"), shape: Shape::Rigid(name) };
            Type::unknown(Fingerprint(u64::MAX).name(name), constraint)
        }
        Ty::Record(fields) => {
            let fields = fields.iter().map(|(label, ty)| Ok((unit.idents[*label], part(ty)?)));
            Type::record(fields.collect::<Result<_, String>>()?)
        }
        Ty::Tuple(items) => Type::tuple(parts(items)?),
        Ty::Arrow(from, to) => Type::arrow(part(from)?, part(to)?),
        Ty::Construct(arguments, path) => {
            let path: Vec<_> = unit.names(path).map(|name| name.as_str()).collect();
            let entry = crate::complete::look_up(names, &path, Namespace::Type);
            let path = path.join(".");
            let Some(function) = entry
                .as_ref()
                .and_then(Entry::type_definition)
                .map(|definition| &definition.function)
            else {
                return Err(format!("there is no type named `{path}`"));
            };
            match function.arity {
                arity if arity == arguments.len() => function.apply(&parts(arguments)?),
                1 => return Err(format!("`{path}` takes 1 type argument")),
                arity => return Err(format!("`{path}` takes {arity} type arguments")),
            }
        }
    })
}

/// 0 for the same type, and more for each step from it; `None` if `offered` is of no use.
fn distance(wanted: &Type, offered: &Scheme) -> Option<usize> {
    let mut unifier = Unifier::default();
    let offered = unifier.instantiate(offered);
    let ((given, result), (taken, gives)) = (spread(wanted), spread(&offered));
    if given.len() != taken.len() {
        return None;
    }
    // `raise`, `valOf` and their like fit nearly any query, and answer none.
    let is_variable = |ty: &Type| ty.as_unknown().is_some();
    let vagueness = if is_variable(gives) && !is_variable(result) { 4 } else { 0 };
    match fit(&unifier, wanted, &offered) {
        Some(whole) => Some(whole.distance() + vagueness),
        None => Some(pair_off(&fit(&unifier, result, gives)?, &given, &taken)? + vagueness + 1),
    }
}

/// What is known once the two types are also made equal, if they certainly can be.
fn fit(known: &Unifier, wanted: &Type, offered: &Type) -> Option<Unifier> {
    let mut unifier = known.clone();
    (unifier.unify(wanted, offered) && unifier.is_certain()).then_some(unifier)
}

/// The arguments of a function, with tuples taken apart, and its last result.
fn spread(mut ty: &Type) -> (Vec<&Type>, &Type) {
    let mut arguments = Vec::new();
    while let Some((parameter, result)) = ty.as_arrow() {
        match parameter.as_tuple().filter(|items| !items.is_empty()) {
            Some(items) => arguments.extend(items.iter().map(|(_, ty)| ty)),
            None => arguments.push(parameter),
        }
        ty = result;
    }
    (arguments, ty)
}

/// The least cost of fitting each of `given` to one of `taken`.
fn pair_off(known: &Unifier, given: &[&Type], taken: &[&Type]) -> Option<usize> {
    let Some((first, rest)) = given.split_first() else { return Some(known.distance()) };
    let choices = if taken.len() > MOST_REORDERED { 1 } else { taken.len() };
    let costs = (0..choices).filter_map(|index| {
        let mut others = taken.to_vec();
        pair_off(&fit(known, first, others.remove(index))?, rest, &others)
    });
    costs.min()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::Fixture;
    use expect_test::{Expect, expect};

    /// The best three for each query.
    fn check(source: &str, queries: &[&str], expected: Expect) {
        let mut fixture = Fixture::new(source);
        let offset = fixture.range.end();
        let answers = queries.iter().map(|query| {
            let lines = match search(fixture.analysis(), offset, query, 3) {
                Ok(found) => {
                    found.iter().map(|value| format!("  {} : {}\n", value.name, value.ty)).collect()
                }
                Err(message) => format!("  error: {message}\n"),
            };
            format!("{query}\n{lines}")
        });
        expected.assert_eq(&answers.collect::<String>());
    }

    #[test]
    fn the_library_is_searched_up_to_instances_order_and_currying() {
        let queries = [
            "'a list -> int",
            "string -> int option",
            "int list -> int list",
            "'x list * ('x -> 'y) -> 'y list",
            "int -> 'a list -> 'a",
        ];
        check(
            "",
            &queries,
            expect![[r#"
                'a list -> int
                  length : 'a list -> int
                  List.length : 'a list -> int
                  PolyML.objProfile : 'a -> int
                string -> int option
                  Int.fromString : string -> int option
                  OS.syserror : string -> int option
                  Posix.Error.syserror : string -> Posix.Error.syserror option
                int list -> int list
                  rev : 'a list -> 'a list
                  tl : 'a list -> 'a list
                  List.tl : 'a list -> 'a list
                'x list * ('x -> 'y) -> 'y list
                  map : ('a -> 'b) -> 'a list -> 'b list
                  List.map : ('a -> 'b) -> 'a list -> 'b list
                  List.revMap : ('a -> 'b) -> 'a list -> 'b list
                int -> 'a list -> 'a
                  List.nth : 'a list * int -> 'a
            "#]],
        );
    }

    #[test]
    fn other_files_and_broken_code_are_searched() {
        let source = "--- p.mlb
a.sml b.sml c.sml
--- a.sml
structure Queue = struct datatype 'a t = Q of 'a list fun size (Q items) = length items end
--- b.sml
val broken = (1 +
fun count (queue : int Queue.t) = 0
$0
--- c.sml
structure Later = struct val depth = Queue.size end
";
        check(
            source,
            &["int Queue.t -> int"],
            expect![[r#"
            int Queue.t -> int
              Queue.size : 'a Queue.t -> int
              Later.depth : 'a Queue.t -> int
              PolyML.objProfile : 'a -> int
        "#]],
        );
    }

    #[test]
    fn a_bad_query_is_explained() {
        let queries = [
            "",
            "int ->",
            "int val x = 1",
            "int and u = int",
            "lst",
            "list",
            "A.t",
            "(int, int) int",
        ];
        check(
            "",
            &queries,
            expect![[r#"

              error: `` is not a type
            int ->
              error: `int ->` is not a type
            int val x = 1
              error: `int val x = 1` is not a type
            int and u = int
              error: `int and u = int` is not a type
            lst
              error: there is no type named `lst`
            list
              error: `list` takes 1 type argument
            A.t
              error: there is no type named `A.t`
            (int, int) int
              error: `int` takes 0 type arguments
        "#]],
        );
    }
}
