//! Declares a function that is called but not bound, with a parameter for each argument and a hole
//! for its body. A qualified one goes into its structure, and into the signature of that.
//!
//! ```text
//! fun report (name, count) = print ($0describe (name, count + 1) "!")
//! ==> Create the function `describe`
//! fun describe (name, n) s = _
//!
//! fun report (name, count) = print (describe (name, count + 1) "!")
//! ----
//! structure Util :> sig val one : int end = struct
//!   val one = 1
//! end
//! val d = size (Util.$0brandNew (3, "x"))
//! ==> Create the function `brandNew`
//! structure Util :> sig val one : int val brandNew : int * string -> string end = struct
//!   val one = 1
//!
//!   fun brandNew (n, s) = _
//! end
//! val d = size (Util.brandNew (3, "x"))
//! ```

use super::{
    Offer, Request,
    code::{Ascription, Fragment, Fresh, Rewrite, Tree, code},
    past_comments,
};
use crate::Analysis;
use smelt_hir::{Expr, ExprId, IdentId, Item, Node, StrExpr};
use smelt_infer::{Cursor, Fault, Probe};
use smelt_syntax::TextRange;
use smelt_types::{Entry, Env, Key, Name, Namespace, Type, builtin, print::Visible};
use smelt_workspace::{Change, Retypes};

/// How many aliases of a structure are followed.
const MOST_ALIASES: usize = 16;

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    Vec::from_iter(find(request))
}

fn find<'a>(request: &Request<'a>) -> Option<Offer<'a>> {
    let tree = request.tree.clone()?;
    let ident = tree.ident_at(request.range.start())?;
    let (function, Expr::Path(path)) = tree.parent_expr(Node::Ident(ident))? else { return None };
    let (ident, qualifier) = (path.clone().next_back()?, path.clone().nth_back(1));
    let key = Key::new(Namespace::Value, tree.unit.idents[ident]);
    let is_unbound = tree.cursor.failures().iter().any(|failure| match &failure.fault {
        Fault::Unbound(_, within) => {
            failure.node == Node::Ident(ident)
                && within.as_ref().is_none_or(|it| it.hidden(key).is_none())
        }
        _ => false,
    });
    if !is_unbound || tree.applications(function).is_empty() || !tree.is_plain(ident) {
        return None;
    }
    let member = match qualifier {
        Some(qualifier) => Some(last_member(&tree, qualifier)?),
        None => None,
    };
    Some(Offer::new(format!("Create the function `{}`", key.name), move |_| {
        create(&tree, function, key.name, member)
    }))
}

/// The last declaration of the `struct` that `qualifier` stands for.
fn last_member<'a>(tree: &Tree<'a>, qualifier: IdentId) -> Option<Cursor<'a>> {
    let mut site = tree.usage(qualifier)?.entry.implementation()?;
    for _ in 0..MOST_ALIASES {
        let (home, name) =
            tree.analysis.binder(site).filter(|_| !crate::library::holds(site.file))?;
        let Item::Structure(bindings) = &home.unit().root else { return None };
        let mut body = bindings.iter().find(|binding| binding.name == Some(name))?.body;
        while let StrExpr::Ascribe { body: inner, .. } = home.unit().str_exprs[body] {
            body = inner;
        }
        match &home.unit().str_exprs[body] {
            StrExpr::Struct(block) => {
                return home.children().into_iter().nth(block.0 as usize)?.pop();
            }
            StrExpr::Path(path) => {
                site = home.inference().use_of(path.clone().next_back()?)?.entry.implementation()?
            }
            _ => return None,
        }
    }
    None
}

fn create<'a>(
    tree: &Tree<'a>,
    function: ExprId,
    name: Name,
    member: Option<Cursor<'a>>,
) -> Result<Change, String> {
    let probed = tree
        .cursor
        .probe(&Probe { holes: [Node::Expr(function)].into_iter().collect(), ..Probe::default() });
    let type_of =
        |id| probed.type_of(Node::Expr(id)).map(|ty| tree.cursor.file().settle(&probed.export(ty)));
    let scope = member.as_ref().unwrap_or(&tree.cursor).names_after();
    let mut names = Parameters { tree, type_of: &type_of, fresh: Fresh::for_patterns(scope) };
    let parameters: Vec<_> =
        tree.applications(function).iter().map(|it| names.pattern(it.1)).collect();
    let declaration = code!["fun ", &name, " ", &parameters.join(" "), " = _"];

    let mut rewrite = Rewrite::new(tree.analysis);
    match (member, &tree.unit.root) {
        (Some(member), _) => {
            let ty = type_of(function).ok_or("the type of the call is not known")?;
            let Expr::Path(path) = &tree.unit.exprs[function] else {
                return Err("it is not a name".to_owned());
            };
            let structure =
                path.clone().nth_back(1).and_then(|it| tree.usage(it)?.entry.structure().cloned());
            add_member(&mut rewrite, &member, declaration, (name, &ty), structure)?;
        }
        (None, Item::Core(root)) => tree.insert_before(&mut rewrite, *root, declaration),
        (None, _) => return Err("the call is not in a declaration".to_owned()),
    }
    let mut change = rewrite.finish();
    change.watched.push(name);
    change.retypes = Retypes::Anything;
    Ok(change)
}

fn add_member<'a>(
    rewrite: &mut Rewrite<'a>,
    last: &Cursor<'a>,
    declaration: Fragment,
    (name, ty): (Name, &Type),
    seen: Option<Env>,
) -> Result<(), String> {
    let file: Analysis<'a> = rewrite.analysis.other(last.file_id());
    rewrite.analysis = file;
    let end = past_comments(file, last.range().end());
    let shift = rewrite.column(last.range().start()) - rewrite.column(end);
    rewrite.replace(TextRange::empty(end), code!["\n\n", declaration].shifted(shift));
    let Some(ascription) = Ascription::around(file, last.range()) else { return Ok(()) };
    const UNWRITTEN: &str = "its signature is not written in this program";
    let (home, ..) = ascription.written(file).ok_or(UNWRITTEN)?;
    // The caller sees the structure's types through the signature, so they have its names already.
    let outside = home.file().names_at(home.range().start());
    let seen = seen.unwrap_or_else(Env::unknown);
    let text = ascription.print(&Members(&seen), &outside, |printer, _| printer.ty(ty))?;
    ascription.append(rewrite, &format!("val {name} : {text}")).ok_or_else(|| UNWRITTEN.to_owned())
}

struct Members<'a>(&'a Env);

impl Visible for Members<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        self.0.get(key)
    }

    fn structure_names(&self) -> Vec<Name> {
        Vec::new()
    }
}

struct Parameters<'p, 'a> {
    tree: &'p Tree<'a>,
    type_of: &'p dyn Fn(ExprId) -> Option<Type>,
    fresh: Fresh<'a>,
}

impl Parameters<'_, '_> {
    fn pattern(&mut self, argument: ExprId) -> String {
        let unit = self.tree.unit;
        match &unit.exprs[unit.unparenthesize(argument)] {
            Expr::Tuple(items) => {
                let items: Vec<_> = items.iter().map(|item| self.pattern(*item)).collect();
                format!("({})", items.join(", "))
            }
            Expr::Record(fields) => {
                let field = |(label, _): &(IdentId, _)| {
                    let label = unit.idents[*label];
                    let name = self.fresh.name(if label.starts_with(char::is_alphabetic) {
                        &label
                    } else {
                        "x"
                    });
                    if name == *label { name } else { format!("{label} = {name}") }
                };
                format!("{{{}}}", fields.iter().map(field).collect::<Vec<_>>().join(", "))
            }
            Expr::Path(path)
                if let Some(ident) = path.clone().next_back()
                    && self.tree.is_plain(ident)
                    && self.tree.usage(ident).is_none_or(|it| !it.entry.is_constructor()) =>
            {
                self.fresh.name(&unit.idents[ident])
            }
            _ => self.fresh.name(&stem((self.type_of)(argument))),
        }
    }
}

/// The customary name for a variable of a type.
fn stem(ty: Option<Type>) -> String {
    let types = builtin::types();
    let Some(ty) = ty else { return "x".to_owned() };
    let ty = match ty.as_unknown().map(|it| &it.constraint.shape) {
        Some(smelt_types::Shape::Overloaded(class)) => class.default_type(),
        _ => ty,
    };
    let customary =
        [(&types.int, "n"), (&types.string, "s"), (&types.char, "c"), (&types.bool, "b")];
    match (customary.iter().find(|it| it.0.same(&ty)), ty.as_construct()) {
        (Some((_, name)), _) => (*name).to_owned(),
        (_, Some((tycon, _))) if *tycon == types.list => "xs".to_owned(),
        (_, Some((tycon, _)))
            if tycon.naming.site.is_some()
                && tycon.naming.name.starts_with(char::is_alphabetic) =>
        {
            tycon.naming.name.to_lowercase()
        }
        _ if ty.as_arrow().is_some() => "f".to_owned(),
        _ => "x".to_owned(),
    }
}
