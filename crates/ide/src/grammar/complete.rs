//! Completion of symbols and directives, and of the variables of an action.

use super::{back_in, symbol_kind, translated};
use crate::{Analysis, Completion, Completions, SymbolKind};
use smelt_grammar::{Specification, Translation};
use smelt_syntax::{TextRange, TextSize};

pub fn complete(analysis: Analysis<'_>, offset: TextSize) -> Completions {
    let (code, inside) = translated(analysis, offset);
    if let Some(specification) = analysis.specification()
        && inside == Translation::NOWHERE
    {
        return outside_code(
            specification,
            analysis.text().clamp(TextRange::empty(offset)).start(),
        );
    }
    let mut found = crate::complete::complete(code, inside);
    if let Some((specification, typed)) =
        code.written().specification().zip(code.written_range(found.range))
    {
        add_variables(specification, typed, &mut found.items);
    }
    back_in(analysis, found.range).map(|range| Completions { range, ..found }).unwrap_or_default()
}

fn item(label: &str, kind: Option<SymbolKind>, ty: Option<&str>) -> Completion {
    let detail = ty.map(|ty| Vec::from_iter(ty.split_whitespace()).join(" "));
    Completion { label: label.to_owned(), kind, detail, snippet: None, origin: None }
}

fn outside_code(specification: &Specification, offset: TextSize) -> Completions {
    let expected = specification.expected_at(offset);
    let words = expected.words.iter().map(|word| item(word, None, None));
    let symbols =
        expected.symbols.iter().map(|own| item(own.name, Some(symbol_kind(own.kind)), own.ty));
    Completions { range: expected.range, items: words.chain(symbols).collect(), is_cut: false }
}

/// A translation binds only those that its action may mean, so far.
fn add_variables(specification: &Specification, typed: TextRange, items: &mut Vec<Completion>) {
    let text = specification.text();
    if items.is_empty() && typed.is_empty()
        || text[TextRange::up_to(typed.start())].ends_with(['.', '#'])
    {
        return;
    }
    let mut variables = specification.variables_at(typed.start());
    variables.retain(|own| {
        own.name.starts_with(&text[typed]) && items.iter().all(|item| item.label != own.name)
    });
    let (positions, values): (Vec<_>, Vec<_>) =
        variables.iter().partition(|own| own.name.ends_with("left") || own.name.ends_with("right"));
    let convert = |own: &smelt_grammar::Variable<'_>| {
        item(&own.name, Some(SymbolKind::Variable), Some(own.type_text))
    };
    items.splice(0..0, values.into_iter().map(convert));
    items.extend(positions.into_iter().map(convert));
}
