//! Mistakes that the declarations further down explain. Those can change while a declaration's own
//! report is kept, so this runs each time that the report is shown.

use super::{Edits, declaration_at, patch, trial};
use crate::{Surroundings, diagnostic::Draft};
use smelt_infer::{Cursor, Probe};
use smelt_syntax::{Fix, Parse, SyntaxKind, SyntaxNode, TextRange};
use smelt_types::{Key, print::Visible};

/// What to look for further down.
#[derive(Clone, Copy)]
pub(crate) enum Sequel {
    /// The declaration of a name that is not in scope yet.
    Declaration(Key),
    /// Another `fun` with the marked name, meant as one more clause.
    Clause,
}

pub(crate) fn look_ahead(
    cursor: &Cursor<'_>,
    parse: &Parse,
    surroundings: &dyn Surroundings,
    draft: &mut Draft,
) -> Option<()> {
    let sequel = draft.sequel?;
    let own = declaration_at(parse, cursor.range())?;
    let next = own.next_sibling();
    let join = |word| joined(cursor, &own, next.as_ref()?, word, parse, surroundings);
    match sequel {
        Sequel::Declaration(key) => {
            let block_end = own.parent()?.text_range().end();
            let site = cursor.file().names_at(block_end).get(key)?.site()?;
            let place = (site.file == cursor.file_id()).then(|| surroundings.locate(site))??;
            (place.start() >= cursor.range().end()).then_some(())?;
            let diagnostic = &mut draft.diagnostic;
            diagnostic.message.truncate(diagnostic.message.lines().next()?.len());
            let is_next = next.as_ref().is_some_and(|it| it.text_range().contains_range(place));
            diagnostic.fixes = is_next.then(|| join("and")).flatten().into_iter().collect();
            draft.note(if draft.diagnostic.fixes.is_empty() {
                "it is declared further down, and a name can only be used after its declaration"
            } else {
                "it is declared next; declarations that use each other are joined with `and`"
            });
            draft.relate(site.file, place, format!("`{}` is declared here", key.name));
        }
        Sequel::Clause => {
            let tokens = next.as_ref()?.descendants_with_tokens().filter_map(|it| it.into_token());
            let name = tokens.filter(|it| it.kind() != SyntaxKind::Whitespace).nth(1)?;
            (name.text() == surroundings.text(draft.diagnostic.range)).then_some(())?;
            draft.diagnostic.fixes.push(join("|")?);
            draft.note("the next `fun` hides this function rather than adding to it; clauses are joined with `|`");
        }
    }
    Some(())
}

/// Puts `word` for the keyword of `next`, if that makes one declaration of the two that checks.
fn joined(
    cursor: &Cursor<'_>,
    own: &SyntaxNode,
    next: &SyntaxNode,
    word: &str,
    parse: &Parse,
    surroundings: &dyn Surroundings,
) -> Option<Fix> {
    let keyword = next.first_token()?;
    let can_recur = matches!(keyword.kind(), SyntaxKind::Fun | SyntaxKind::Datatype);
    (can_recur && own.first_token()?.kind() == keyword.kind()).then_some(())?;
    let between =
        std::iter::successors(own.next_sibling_or_token(), |it| it.next_sibling_or_token())
            .map_while(|it| it.into_token());
    let semicolons = between.filter(|it| it.kind() == SyntaxKind::Semicolon);
    let mut edits: Edits = semicolons.map(|it| (it.text_range(), String::new())).collect();
    edits.push((keyword.text_range(), format!("{word:>3}")));
    let range = TextRange::new(own.text_range().start(), next.text_range().end());
    let text = patch(surroundings.text(range), range.start(), &edits)?;
    let trial = trial(cursor, &text, parse.features(), &Probe::default())?;
    let title = format!("Replace the next `{}` with `{word}`", keyword.text());
    trial.errors.is_empty().then_some(Fix { title, edits })
}
