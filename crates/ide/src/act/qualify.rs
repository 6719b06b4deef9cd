//! Writes the structure before each name that an `open` brings, and removes the `open`.
//!
//! ```text
//! structure V = struct datatype t = ++ of int * int fun zero () = 0 end
//! infix ++
//! local
//!   open $0V List
//! in
//!   fun sum (a ++ b : t) = length [a ++ b] + zero ()
//!   val both = {zero, other = fn zero => zero}
//! end
//! ==> Qualify the names from `V`, and remove its `open`
//! structure V = struct datatype t = ++ of int * int fun zero () = 0 end
//! infix ++
//! local
//!   open List
//! in
//!   fun sum (V.++ (a, b) : V.t) = length [V.++ (a, b)] + V.zero ()
//!   val both = {zero = V.zero, other = fn zero => zero}
//! end
//! ----
//! structure S : sig val hd : int list -> int end = struct open $0List end
//! =/> Qualify the names from `List`, and remove its `open`: that would cause an error at main.sml:1
//! ```

use super::{
    Offer, Request,
    code::{Rewrite, Tightness, Tree, code},
};
use smelt_hir::{Dec, Expr, IdentId, Node, Pat};
use smelt_infer::{Cursor, Use};
use smelt_lints::scope_end;
use smelt_syntax::{SyntaxNode, TextRange};
use smelt_types::{Env, Key};
use smelt_workspace::Change;

/// One structure of an `open`.
struct Opened {
    path: TextRange,
    members: Env,
    /// The text that sees its names.
    reach: TextRange,
}

impl Opened {
    fn all(cursor: &Cursor<'_>, root: &SyntaxNode) -> Vec<Self> {
        let mut found = Vec::new();
        for (id, dec) in cursor.unit().decs.iter() {
            let Dec::Open(paths) = dec else { continue };
            for (first, last) in
                paths.iter().filter_map(|it| it.clone().next().zip(it.clone().next_back()))
            {
                let path =
                    cursor.range_of(Node::Ident(first)).cover(cursor.range_of(Node::Ident(last)));
                let reach =
                    TextRange::new(cursor.range_of(Node::Dec(id)).end(), scope_end(root, path));
                let members = cursor.inference().use_of(last).and_then(|it| it.entry.structure());
                found.extend(members.map(|members| Self { path, members: members.clone(), reach }));
            }
        }
        found
    }

    fn brings(&self, key: Key, usage: &Use, range: TextRange) -> bool {
        self.reach.contains_range(range)
            && self.members.get(key).is_some_and(|it| it.site() == usage.entry.site())
    }
}

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let Some((tree, root)) = request.sound_tree().zip(request.analysis.parse()) else {
        return Vec::new();
    };
    let (root, tree) = (root.syntax(), tree.clone());
    let keyword = tree.analysis.token_after(request.range.start()).filter(|it| it.text() == "open");
    let place = keyword
        .and_then(|it| it.parent())
        .map_or(request.range, |open| TextRange::empty(open.text_range().end()));
    let found =
        Opened::all(&tree.cursor, &root).into_iter().find(|it| it.path.contains_range(place));
    let Some(opened) = found.filter(|it| !it.members.is_incomplete()) else { return Vec::new() };
    let path = tree.analysis.text().slice(opened.path);
    let title = format!("Qualify the names from `{path}`, and remove its `open`");
    vec![Offer::new(title, move |_| Ok(qualify(&tree, &root, &opened)))]
}

fn qualify(home: &Tree<'_>, root: &SyntaxNode, opened: &Opened) -> Change {
    let (analysis, mut rewrite) = (home.analysis, Rewrite::new(home.analysis));
    let cursors = analysis.touching(opened.reach.cover(opened.path));
    let mut later: Vec<_> = cursors.iter().flat_map(|cursor| Opened::all(cursor, root)).collect();
    later.retain(|other| other.path.start() > opened.path.start());
    for cursor in cursors {
        let is_brought = |(ident, usage): &(IdentId, &Use)| {
            let (key, range) = (
                Key::new(usage.namespace, cursor.unit().idents[*ident]),
                cursor.range_of(Node::Ident(*ident)),
            );
            !usage.binds
                && opened.brings(key, usage, range)
                && !later.iter().any(|other| other.brings(key, usage, range))
                && analysis
                    .token_after(range.start())
                    .is_some_and(|it| it.text_range().start() == range.start())
        };
        let mut idents: Vec<_> =
            cursor.inference().uses().filter(is_brought).map(|(ident, _)| ident).collect();
        if idents.is_empty() {
            continue;
        }
        let tree = Tree::new(analysis, cursor);
        idents.sort_by_key(|ident| tree.range(phrase(&tree, *ident)).len());
        for ident in idents {
            qualify_name(&tree, &mut rewrite, ident, opened.path);
        }
    }
    rewrite.remove(Vec::from_iter(rewrite.definition_at(opened.path)), false);
    let mut change = rewrite.finish();
    // A name of the structure may have hidden another from code that is not edited.
    if opened.reach.end() == root.text_range().end()
        || home.cursor.range().end() <= opened.reach.start()
    {
        change.watched = opened.members.keys().map(|key| key.name).collect();
    }
    change
}

/// What is rewritten for a name: itself, or the whole of an infix application.
fn phrase(tree: &Tree<'_>, ident: IdentId) -> Node {
    match tree.parent(Node::Ident(ident)) {
        Some(node @ Node::Expr(id)) if tree.is_operator(id) => tree.parent(node).unwrap_or(node),
        Some(node @ Node::Pat(id)) if matches!(tree.unit.pats[id], Pat::Infix { .. }) => node,
        _ => Node::Ident(ident),
    }
}

fn qualify_name(tree: &Tree<'_>, rewrite: &mut Rewrite<'_>, ident: IdentId, path: TextRange) {
    let (own, whole) = (tree.range(Node::Ident(ident)), phrase(tree, ident));
    let name = code![Rewrite::new(tree.analysis).take(path), ".", tree.copy(Node::Ident(ident))];
    let operands = match whole {
        Node::Expr(id) if let Expr::Infix { left, right, .. } = tree.unit.exprs[id] => {
            [left, right].map(|it| tree.expr_range(it))
        }
        Node::Pat(id) if let Pat::Infix { left, right, .. } = tree.unit.pats[id] => {
            [left, right].map(|it| tree.pat_range(it))
        }
        _ => {
            let is_pun = tree.parent(whole).is_some_and(|parent| tree.is_pun(parent));
            let label =
                if is_pun { format!("{} = ", tree.unit.idents[ident]) } else { String::new() };
            return rewrite.replace(own, code![&label, name]);
        }
    };
    let margin = rewrite.column(operands[0].start());
    let gap =
        rewrite.take_from(TextRange::new(operands[0].end(), operands[1].start()), margin).layout();
    let pair = code![rewrite.take(operands[0]), ","].continued(gap).then(rewrite.take(operands[1]));
    let call = code![name, " (", pair, ")"];
    match whole {
        Node::Expr(id) => tree.substitute(rewrite, id, call, Tightness::Application),
        _ => rewrite.replace(tree.range(whole), call),
    }
}
