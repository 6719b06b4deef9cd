//! Why a member of a structure does not match its signature.

use super::{
    Context, Explanation, conflict,
    gather::gather,
    problem::{NameUse, Problem, Role},
    remarks::restriction,
    sentence::{Fact, Kind, code, marked, with_backquotes},
};
use smelt_hir::{Item, Node};
use smelt_infer::{Cursor, Fault, MemberFault, MemberMismatch};
use smelt_types::{
    Entry, Flags, Name, Site,
    print::{Detail, Printer},
};
use text_size::TextRange;

/// A mismatch, with the place where the structure meets the signature.
pub(super) struct Mismatch {
    member: MemberMismatch,
    ascription: TextRange,
}

/// The mismatch that the error at `blamed` reports: in the member, or where the structure is matched.
pub(super) fn find(context: &Context<'_>, blamed: TextRange, message: &str) -> Option<Mismatch> {
    let parts = context.project.parts();
    let reporting = parts.iter().flat_map(|part| part.with_findings());
    let modules = reporting.filter(|cursor| !matches!(cursor.unit().root, Item::Core(_)));
    let mismatches = modules.flat_map(|cursor| {
        let members = cursor.failures().into_iter().filter_map(move |failure| {
            let Fault::Member(member) = failure.fault else { return None };
            Some((
                cursor.identity(),
                Mismatch { member: *member, ascription: cursor.range_of(failure.node) },
            ))
        });
        members.collect::<Vec<_>>()
    });
    let here = context.cursor.identity();
    let ranked = mismatches.filter_map(|(matcher, mismatch)| {
        let member = &mismatch.member;
        let sites =
            [member.actual.as_ref().and_then(Entry::implementation), member.specified.site()];
        let sites = || sites.into_iter().flatten();
        let is_marked =
            sites().any(|site| binder(context, site).is_some_and(|(_, range, _)| range == blamed));
        let is_inside = sites().any(|site| site.declaration == here);
        let is_named = message.contains(&format!("{}`", member.key.name));
        (is_inside || matcher == here).then_some(((!is_marked, !is_named), mismatch))
    });
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, mismatch)| mismatch)
}

/// Where `site` is bound, if that is in this file.
fn binder<'a>(context: &Context<'a>, site: Site) -> Option<(Cursor<'a>, TextRange, Node)> {
    let cursor =
        context.project.declaration(site).filter(|_| site.file == context.cursor.file_id())?;
    let node = Node::Ident(cursor.inference().binder(site)?);
    let range = cursor.range_of(node);
    Some((cursor, range, node))
}

pub(super) fn explain(
    context: &Context<'_>,
    mismatch: &Mismatch,
    blamed: TextRange,
) -> Explanation {
    let Mismatch { member, ascription } = mismatch;
    let place = |site: Option<Site>| site.and_then(|site| binder(context, site));
    let specified_at = place(member.specified.site()).map_or(*ascription, |(_, range, _)| range);
    let definition = place(member.actual.as_ref().and_then(Entry::implementation));
    let mut remark = None;
    if let Some((cursor, range, node)) = &definition
        && let (Item::Core(root), MemberFault::Type(_) | MemberFault::NotPolymorphic) =
            (&cursor.unit().root, &member.fault)
        && super::within_size(cursor).is_ok()
    {
        let context = Context { cursor, ..*context };
        let blamed = if cursor.range().contains_range(blamed) { blamed } else { *range };
        let mut gatherer = gather(cursor, *root, Some(blamed));
        let variable = gatherer.problem.variables.iter().find(|variable| variable.binder == *range);
        remark = variable.and_then(|variable| variable.restricted_by).map(|definition| {
            Fact::new(Kind::Found, &restriction(&context, *range, definition), definition)
        });
        remark =
            remark.or_else(|| borrowed_restriction(&context, &gatherer.problem, member.key.name));
        if let Some(ty) = gatherer.problem.types.get(node).copied() {
            let entry = Some(member.specified.clone());
            let site = member.specified.site().filter(|site| site.file != cursor.file_id());
            gatherer.specify(
                ty,
                *range,
                specified_at,
                NameUse { name: member.key.name, entry, declared: None, site },
            );
        }
        let problem = gatherer.problem;
        if problem.check_limits().is_ok()
            && let Some(found) = conflict::find(&problem, blamed)
            && let Ok(explanation) = conflict::explain(&context, &problem, &found)
        {
            return explanation;
        }
    }
    let defined_at = definition.as_ref().map_or(*ascription, |(_, range, _)| *range);
    stated(context, member, [defined_at, specified_at], remark)
}

/// A member that uses a name which is not polymorphic is not polymorphic either.
fn borrowed_restriction(context: &Context<'_>, problem: &Problem, member: Name) -> Option<Fact> {
    problem.equations.iter().find_map(|equation| {
        let Role::Name(NameUse { name, entry: Some(entry), site, .. }) = &equation.role else {
            return None;
        };
        entry.value().filter(|value| value.scheme.has(Flags::UNKNOWN | Flags::ERROR))?;
        let [member, used] = [&member, name].map(|name| code(name));
        let sentence =
            format!("{member} is not polymorphic, because it uses {used}, which is not.");
        let links = site.and_then(|site| context.link(*name, site)).into_iter().collect();
        Some(Fact { links, ..Fact::new(Kind::Found, &sentence, equation.range) })
    })
}

/// What the structure has beside what the signature says, where no inference lies between them.
fn stated(
    context: &Context<'_>,
    member: &MemberMismatch,
    [defined_at, specified_at]: [TextRange; 2],
    restriction: Option<Fact>,
) -> Explanation {
    let (name, names) = (member.key.name, context.cursor.names_after());
    let fact = |kind, lead: &str, entry: &Entry, range, site: Option<Site>| {
        let detail = Detail { width: usize::MAX, depth: 0, members: 8 };
        let shown = code(&Printer::new(&names).entry(&name, entry, detail));
        let elsewhere =
            site.filter(|site| site.file != context.cursor.file_id() && entry.value().is_some());
        let links = elsewhere.and_then(|site| context.link(name, site)).into_iter().collect();
        Fact { links, ..Fact::new(kind, &format!("{lead} {shown}."), range) }
    };
    let has = match (&member.actual, &member.fault, restriction) {
        (_, MemberFault::NotPolymorphic, Some(restriction)) => restriction,
        (Some(actual), ..) => {
            fact(Kind::Found, "the structure has", actual, defined_at, actual.implementation())
        }
        (None, ..) => {
            Fact::new(Kind::Found, &format!("the structure has no {}.", code(&name)), defined_at)
        }
    };
    let needs = fact(
        Kind::Needed,
        "the signature says",
        &member.specified,
        specified_at,
        member.specified.site(),
    );
    let rule = marked(match member.fault {
        MemberFault::Missing => "a structure must declare all that its signature names.",
        MemberFault::Type(_) => "a value must have the type that its signature gives it.",
        MemberFault::NotPolymorphic => "a value must be as polymorphic as its signature says.",
        MemberFault::Status => "a constructor in a signature must be one in the structure too.",
        MemberFault::Arity => "a type must take as many type arguments as its signature says.",
        MemberFault::Equality => "an `eqtype` must be a type that allows `=`.",
        MemberFault::Definition => "a type that a signature defines must be defined the same way.",
        MemberFault::Constructors => "a datatype must have just the constructors in its signature.",
    });
    let titled = |heading: &str, fact| Fact { heading: Some(heading.into()), ..fact };
    let facts = vec![
        titled("What it is", has),
        titled("What is needed", needs),
        titled("Where they meet", Fact::new(Kind::Conflict, &rule, defined_at)),
    ];
    let heading = with_backquotes(&format!("{} does not match its signature", code(&name)));
    Explanation { heading, is_typed: false, agrees: true, facts }
}
