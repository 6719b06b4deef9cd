//! Writes the signature that a structure has, and ascribes it.
//!
//! ```text
//! structure $0S = struct val x = 1 end
//! ==> Write the signature of `S`
//! signature S = sig
//!   val x : int
//! end
//!
//! structure S : S = struct val x = 1 end
//! ```

use super::{
    Action, indentation, indented,
    specification::{MOST_MEMBERS, write_members},
};
use crate::{Analysis, documentation::above};
use smelt_hir::{Item, Node, StrExpr};
use smelt_infer::{Cursor, Probe};
use smelt_syntax::{TextRange, TextSize, parse};
use smelt_types::{
    Entry, Env, Key, Namespace, grow,
    print::{Printer, Visible},
};

pub(super) fn write_signature(analysis: Analysis<'_>, range: TextRange) -> Option<Action> {
    let cursor = analysis.covering(range)?;
    let Item::Structure(bindings) = &cursor.unit().root else { return None };
    let (ident, body) = bindings.iter().enumerate().find_map(|(index, binding)| {
        let name = cursor.range_of(Node::Ident(binding.name?));
        let head = if index == 0 { name.cover_offset(cursor.range().start()) } else { name };
        head.contains_range(range).then_some((binding.name?, binding.body))
    })?;
    if matches!(cursor.unit().str_exprs[body], StrExpr::Ascribe { .. }) {
        return None;
    }
    let entry = cursor.display_entry(&cursor.inference().use_of(ident)?.entry);
    let names = cursor.names(Node::StrExpr(body));
    let mut budget = MOST_MEMBERS;
    let text =
        signature(entry.structure().filter(|env| !env.is_incomplete())?, &names, &mut budget);

    let (start, end) = (cursor.range().start(), cursor.range_of(Node::Ident(ident)).end());
    let inline =
        format!(" : {}", text.replace('\n', &format!("\n{}", indentation(analysis, start))));
    if budget == 0 || !is_accepted(analysis, &cursor, end, &inline) {
        return None;
    }
    let structure = cursor.unit().idents[ident];
    let name = in_capitals(&structure);
    // Only the top level can declare a signature.
    let insertions = if cursor.depth() == 0
        && names.get(Key::new(Namespace::Signature, name.as_str().into())).is_none()
    {
        let start =
            above(analysis, start).first().map_or(start, |comment| comment.text_range().start());
        vec![(start, format!("signature {name} = {text}\n\n")), (end, format!(" : {name}"))]
    } else {
        vec![(end, inline)]
    };
    Some(Action { title: format!("Write the signature of `{structure}`"), insertions })
}

fn signature(env: &Env, outer: &dyn Visible, budget: &mut usize) -> String {
    let lines = write_members(env, outer, &mut |key, entry, text, inside| {
        *budget = budget.checked_sub(1)?;
        Some(match entry.structure() {
            Some(env) => {
                format!("structure {} : {}", key.name, grow(|| signature(env, inside, budget)))
            }
            None => abstracted(entry, &text, inside).unwrap_or(text),
        })
    });
    format!("sig{}\nend", indented(&lines, "  "))
}

/// The specification of an abbreviation without its definition, if that cannot be written.
fn abstracted(entry: &Entry, text: &str, names: &dyn Visible) -> Option<String> {
    let (head, _) = text.strip_prefix("type ")?.split_once(" =")?;
    let (body, mut printer) = (&entry.type_definition()?.function.body, Printer::new(names));
    printer.ty(body);
    let keyword = if body.admits_equality() { "eqtype" } else { "type" };
    (!printer.was_writable()).then(|| format!("{keyword} {head}"))
}

/// Whether the structure matches and keeps all its members, which it does not if the type of one
/// has no name.
fn is_accepted(
    analysis: Analysis<'_>,
    cursor: &Cursor<'_>,
    offset: TextSize,
    ascription: &str,
) -> bool {
    let Some(features) = analysis.parse().map(|parse| parse.features()) else { return false };
    let specifications = parse(&format!("structure S{ascription} = S"), features);
    let mut text = analysis.text().slice(cursor.range());
    text.insert_str((offset - cursor.range().start()).into(), ascription);
    let root = parse(&text, features).syntax();
    let declaration = root.first_child().and_then(|list| list.first_child());
    let tried = declaration.and_then(|node| cursor.try_instead(&node.green(), &Probe::default()));
    let Some((_, inference)) = tried else { return false };
    let sizes = |exports: &[(Key, Entry)]| -> Vec<_> {
        exports.iter().filter_map(|(_, entry)| Some(entry.structure()?.keys().len())).collect()
    };
    specifications.errors().is_empty()
        && inference.errors().next().is_none()
        && sizes(inference.exports()) == sizes(cursor.exports())
}

/// `RedBlackMap` as `RED_BLACK_MAP`.
fn in_capitals(name: &str) -> String {
    let mut capitals = String::new();
    for (index, letter) in name.char_indices() {
        if letter.is_ascii_uppercase()
            && name[..index].ends_with(|character: char| character.is_ascii_lowercase())
        {
            capitals.push('_');
        }
        capitals.push(letter.to_ascii_uppercase());
    }
    capitals
}
