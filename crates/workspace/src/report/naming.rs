//! What to call the declaration around a diagnostic, in a way that lasts while code moves.

use crate::Analysis;
use smelt_hir::{Dec, Item, Node};
use smelt_infer::Cursor;
use smelt_syntax::{TextRange, TextSize};

impl Analysis<'_> {
    /// Such as `Queue.insert`: the modules around `offset`, and the outermost function or value.
    pub fn declaration_name(self, offset: TextSize) -> String {
        let mut around = self.touching(TextRange::empty(offset));
        around.retain(|cursor| cursor.range().contains(offset));
        let names: Vec<_> = around.iter().filter_map(|cursor| own_name(cursor, offset)).collect();
        names.join(".")
    }
}

/// Of functions that `and` joins it is the one that holds `offset`, since they may change places.
fn own_name(cursor: &Cursor<'_>, offset: TextSize) -> Option<String> {
    let unit = cursor.unit();
    let idents: Vec<_> = match &unit.root {
        Item::Core(dec) => match &unit.decs[*dec] {
            Dec::Fun(_, functions) => {
                let ends_after = |body| offset < cursor.range_of(Node::Expr(body)).end();
                let own = functions
                    .iter()
                    .find(|it| it.clauses.iter().any(|clause| ends_after(clause.body)));
                return own?
                    .clauses
                    .iter()
                    .find_map(|clause| Some(unit.idents[clause.name?].to_string()));
            }
            _ => return cursor.exports().first().map(|(key, _)| key.name.to_string()),
        },
        Item::Local(..) => return None,
        Item::Structure(bindings) => bindings.iter().filter_map(|binding| binding.name).collect(),
        Item::Signature(bindings) => bindings.iter().filter_map(|binding| binding.name).collect(),
        Item::Functor(bindings) => bindings.iter().filter_map(|binding| binding.name).collect(),
    };
    let own = idents.iter().rfind(|ident| cursor.range_of(Node::Ident(**ident)).start() <= offset);
    own.or(idents.first()).map(|ident| unit.idents[*ident].to_string())
}
