//! The values that a match misses, as patterns that mean them where they are put.
//!
//! An example knows its constructors only by name, and a name may be hidden or stand in two
//! datatypes. So each is looked up by the type of its place.

use crate::{constructors::constructors, syntax_at::is_infix};
use indexmap::IndexSet;
use smelt_hir::{Node, Pat, PatId};
use smelt_infer::{Cursor, Example, Names, Spelling};
use smelt_types::{Entry, Key, Name, Namespace, Type, grow, print::Visible};

/// One text for each row of `examples`. `pats` are those of the match, `width` to a row.
pub(super) fn spelled(
    cursor: &Cursor<'_>,
    pats: &[PatId],
    width: usize,
    examples: &[Vec<Example>],
    are_parameters: bool,
) -> IndexSet<String> {
    let last_row: Vec<_> =
        pats[pats.len().saturating_sub(width)..].iter().map(|pat| Node::Pat(*pat)).collect();
    let Some(first) = last_row.first() else { return IndexSet::new() };
    let speller = Speller { names: cursor.names(*first), qualifiers: qualifiers(cursor, pats) };
    let types = last_row.iter().map(|node| cursor.type_of(*node).unwrap_or_else(Type::error));
    let types: Vec<_> = types.collect();
    let spell = |row: &Vec<Example>| {
        let mut is_exact = true;
        let patterns = row.iter().zip(&types).map(|(example, ty)| {
            let text =
                speller.qualified(example, ty, &mut is_exact).write(&AsNamed, are_parameters);
            apart_from_brackets(text.trim_end())
        });
        let text = patterns.collect::<Vec<_>>().join(" ");
        (is_exact, text)
    };
    let mut rows: Vec<_> = examples.iter().map(spell).collect();
    // A `_` that stands in for something would take the values of the rows after it.
    rows.sort_by_key(|(is_exact, _)| !is_exact);
    rows.into_iter().map(|(_, text)| text).collect()
}

/// `(** _)` would open a comment.
pub(super) fn apart_from_brackets(pattern: &str) -> String {
    pattern.replace("(*", "( *").replace("*)", "* )")
}

/// The qualifiers of the constructors in `pats`, those of the last first.
fn qualifiers(cursor: &Cursor<'_>, pats: &[PatId]) -> IndexSet<Vec<Name>> {
    let (unit, mut found) = (cursor.unit(), IndexSet::new());
    let mut waiting: Vec<_> = pats.iter().map(|pat| Node::Pat(*pat)).collect();
    while let Some(node) = waiting.pop() {
        let Node::Pat(id) = node else { continue };
        unit.children(node, |child| waiting.push(child));
        if let Pat::Path(path) | Pat::Construct(path, _) = &unit.pats[id]
            && path.len() > 1
        {
            found.insert(unit.names(path).take(path.len() - 1).collect());
        }
    }
    found
}

struct AsNamed;

impl Spelling for AsNamed {}

struct Speller<'a> {
    names: Names<'a>,
    qualifiers: IndexSet<Vec<Name>>,
}

impl Speller<'_> {
    /// `example` with the whole text of each constructor for its name. `_` stands for a constant,
    /// and for a constructor that no path reaches; either clears `is_exact`.
    fn qualified(&self, example: &Example, ty: &Type, is_exact: &mut bool) -> Example {
        let mut part = |example: &Example, ty: Option<&Type>| {
            grow(|| self.qualified(example, ty.unwrap_or(&Type::error()), is_exact))
        };
        let arguments = ty.as_construct().map_or(&[][..], |(_, arguments)| arguments);
        let fields = ty.as_record().unwrap_or_default();
        match example {
            Example::Any => Example::Any,
            Example::Constructor(name, None) if *name == "nil" => example.clone(),
            Example::Constructor(name, argument)
                if let Some((text, entry)) = self.find(*name, ty) =>
            {
                let scheme = entry.value().map(|value| value.scheme.body.substitute(arguments));
                let parameter = scheme.as_ref().and_then(Type::as_arrow).map(|arrow| arrow.0);
                let argument = argument.as_ref().map(|it| Box::new(part(it, parameter)));
                Example::Constructor(Name::from(&text), argument)
            }
            Example::Constructor(..) | Example::Constant(_) => {
                *is_exact = false;
                Example::Any
            }
            Example::Cons(items) => Example::Cons(Box::new([
                part(&items[0], arguments.first()),
                part(&items[1], Some(ty)),
            ])),
            Example::Vector(items) => {
                Example::Vector(items.iter().map(|item| part(item, arguments.first())).collect())
            }
            Example::Tuple(items) => {
                let typed =
                    |(index, item)| part(item, fields.get(index).map(|field: &(_, _)| &field.1));
                Example::Tuple(items.iter().enumerate().map(typed).collect())
            }
            Example::Record { fields: own, has_others } => {
                let typed = |(label, item): &(Name, Example)| {
                    let field = fields.iter().find(|field| field.0 == *label);
                    (*label, part(item, field.map(|field| &field.1)))
                };
                Example::Record { fields: own.iter().map(typed).collect(), has_others: *has_others }
            }
        }
    }

    /// The constructor `name` of `ty`: qualified as its kin in the match are, or else bare, or else
    /// by any path.
    fn find(&self, name: Name, ty: &Type) -> Option<(String, Entry)> {
        let key = Key::new(Namespace::Value, name);
        let builds_it = |entry: &Entry| {
            let body = entry.value().filter(|_| entry.is_constructor()).map(|it| &it.scheme.body);
            let result = body.map(|body| body.as_arrow().map_or(body, |(_, result)| result));
            let own = result.and_then(Type::as_construct).map(|(tycon, _)| tycon);
            own.is_some() && ty.as_construct().is_none_or(|(tycon, _)| own == Some(tycon))
        };
        let as_kin = self.qualifiers.iter().find_map(|path| {
            let root = self.names.get(Key::new(Namespace::Structure, path[0]))?;
            let entry = root.structure()?.descend(&path[1..])?.get(key).filter(builds_it)?;
            let qualifier: String = path.iter().map(|name| format!("{name}.")).collect();
            Some((format!("{qualifier}{name}"), entry))
        });
        let bare = || {
            let entry = self.names.get(key).filter(builds_it)?;
            let text =
                if is_infix(&self.names, name) { format!("op {name} ") } else { name.to_string() };
            Some((text, entry))
        };
        as_kin.or_else(bare).or_else(|| {
            let found = constructors(&self.names, ty)?.into_iter().find(|it| it.name == name)?;
            Some((format!("{}{name}", found.qualifier), found.entry))
        })
    }
}
