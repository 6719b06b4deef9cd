//! Renaming a symbol in its own file, in the variables of actions that are named after it, and for a
//! terminal wherever its function is called.

use super::{
    back_in,
    symbol::{Named, symbol_at},
    translated,
};
use crate::{
    Analysis, Cancelled, Location, RenameError, Severity, Supervisor, Workspace,
    syntax_at::is_letter,
};
use smelt_grammar::SymbolKind;
use smelt_syntax::{Features, SyntaxKind, TextRange, TextSize, lex};
use smelt_types::FileId;

type Edits = Vec<(Location, String)>;

/// The name at `offset`, unless it is plain already that it cannot be renamed.
pub fn prepare_rename(analysis: Analysis<'_>, offset: TextSize) -> Result<TextRange, RenameError> {
    if let Some((_, range)) = symbol_at(analysis, offset) {
        return Ok(range);
    }
    let (code, offset) = translated(analysis, offset);
    let range = crate::rename::prepare_rename(code, offset)?;
    let is_made_up = crate::navigate::definition(code, offset)
        .is_some_and(|binder| code.other(binder.file).written_range(binder.range).is_none());
    back_in(analysis, range).filter(|_| !is_made_up).ok_or_else(|| {
        RenameError::Refused("this name is declared in code that a generator writes".to_owned())
    })
}

/// The replacements that rename the name at `offset`, in order. The workspace is left as it was.
pub fn rename(
    workspace: &mut Workspace,
    file: FileId,
    offset: TextSize,
    new: &str,
    supervisor: &dyn Supervisor,
) -> Result<Edits, RenameError> {
    let (analysis, new) = (workspace.analyze_project(file, supervisor)?, new.trim());
    let Some((named, _)) = symbol_at(analysis, offset) else {
        let (code, offset) = translated(analysis, offset);
        let code = code.file();
        return rename_in_code(workspace, code, offset, new, supervisor);
    };
    let (input, old) = (named.input.file(), named.symbol.name.to_owned());
    if old == new {
        return Ok(Vec::new());
    }
    check_name(named, new).map_err(RenameError::Refused)?;
    let (places, token_function) = (named.places(), named.token_function());
    let mut edits: Edits =
        places.iter().map(|&range| (Location { file: input, range }, new.to_owned())).collect();
    if let Some((code, offset)) = token_function {
        edits.extend(
            rename_in_code(workspace, code, offset, new, supervisor)?
                .into_iter()
                .filter(|(place, _)| place.file != input),
        );
    }
    edits.sort_by_key(|(place, _)| (place.file, place.range.start()));

    let renamed = |(earlier, range): (usize, &TextRange)| {
        let [added, removed] =
            [new.len(), old.len()].map(|length| TextSize::new((earlier * length) as u32));
        TextRange::at(range.start() + added - removed, TextSize::of(new))
    };
    let expected: Vec<_> = places.iter().enumerate().map(renamed).collect();
    let errors_before = errors(workspace, input, supervisor)?;
    let trial = workspace.trial(&edits);
    let after = trial.workspace.analyze(input, supervisor)?;
    let found = expected
        .first()
        .and_then(|first| symbol_at(after, first.start()))
        .map(|(named, _)| named.places());
    let consequence = if found.as_ref() != Some(&expected) {
        "change what a name in an action means"
    } else if errors(trial.workspace, input, supervisor)? > errors_before {
        "cause an error"
    } else {
        return Ok(edits);
    };
    Err(RenameError::Refused(format!("renaming `{old}` to `{new}` would {consequence}")))
}

fn rename_in_code(
    workspace: &mut Workspace,
    file: FileId,
    offset: TextSize,
    new: &str,
    supervisor: &dyn Supervisor,
) -> Result<Edits, RenameError> {
    let edits = crate::rename::rename(workspace, file, offset, new, supervisor)?;
    workspace
        .written_edits(edits)
        .ok_or_else(|| RenameError::Refused("this would edit a generated file".to_owned()))
}

fn errors(
    workspace: &mut Workspace,
    file: FileId,
    supervisor: &dyn Supervisor,
) -> Result<usize, Cancelled> {
    let found = workspace.diagnostics(file, supervisor)?;
    Ok(found.iter().filter(|own| own.severity == Severity::Error).count())
}

fn check_name(named: Named<'_>, new: &str) -> Result<(), String> {
    let is_name =
        new.starts_with(|first: char| first.is_ascii_alphabetic()) && new.chars().all(is_letter);
    let is_reserved =
        lex(new, Features::default()).iter().any(|token| token.kind != SyntaxKind::Name);
    let is_definition = named.symbol.kind == SymbolKind::Definition;
    let mut rivals = named
        .specification
        .symbols()
        .filter(|own| (own.kind == SymbolKind::Definition) == is_definition);
    if !is_name {
        Err(format!("`{new}` is not a letter followed by letters, digits, `_` and `'`"))
    } else if !is_definition && (is_reserved || matches!(new, "for" | "INITIAL")) {
        Err(format!("`{new}` is reserved"))
    } else if let Some(rival) = rivals.find(|own| own.name == new) {
        Err(format!("there is a {} `{new}` already", rival.kind.noun()))
    } else {
        Ok(())
    }
}
