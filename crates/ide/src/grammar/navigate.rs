//! Definition, references, highlights and links, with the symbols of lexers and grammars.

use super::{back_in, symbol::symbol_at, translated};
use crate::{Analysis, Callable, Cancelled, Location, Supervisor, Workspace, navigate};
use indexmap::IndexSet;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::FileId;
use std::path::Path;

/// The binding behind all signatures. A library has only specifications, and a type variable its
/// first mention. A nonterminal leads to its first rule, and from there to its declaration.
pub fn definition(analysis: Analysis<'_>, offset: TextSize) -> Option<Location> {
    let Some((specification, mention)) =
        analysis.specification().and_then(|own| Some((own, own.mention_at(offset)?)))
    else {
        let (code, offset) = translated(analysis, offset);
        return code.written_location(navigate::definition(code, offset)?);
    };
    let heads =
        specification.sections().into_iter().filter(|own| own.is_rule).map(|own| own.name_range);
    let is_own = |head: &TextRange| {
        specification
            .mention_at(head.start())
            .is_some_and(|own| own.range == *head && own.symbol == mention.symbol)
    };
    let rule = heads.into_iter().find(is_own).filter(|head| *head != mention.range);
    Some(Location { file: analysis.file(), range: rule.unwrap_or(mention.symbol.name_range) })
}

/// The specification that the name is seen through, or that a signature around its binding gives
/// it; without either, the definition.
pub fn declaration(analysis: Analysis<'_>, offset: TextSize) -> Option<Location> {
    if let Some((named, _)) = symbol_at(analysis, offset) {
        return Some(Location { file: named.input.file(), range: named.symbol.name_range });
    }
    let (code, offset) = translated(analysis, offset);
    code.written_location(navigate::declaration(code, offset)?)
}

/// Each place in every project that lists the file of the binding, with whether it binds or
/// specifies the name.
pub fn references(
    workspace: &mut Workspace,
    file: FileId,
    offset: TextSize,
    supervisor: &dyn Supervisor,
) -> Result<Vec<(Location, bool)>, Cancelled> {
    let analysis = workspace.analyze_project(file, supervisor)?;
    let (mut found, start) = match symbol_at(analysis, offset) {
        Some((named, _)) => {
            let place = |range| {
                (Location { file: named.input.file(), range }, range == named.symbol.name_range)
            };
            (named.places().into_iter().map(place).collect(), named.token_function())
        }
        None => {
            let (code, offset) = translated(analysis, offset);
            (IndexSet::new(), Some((code.file(), offset)))
        }
    };
    if let Some((code, offset)) = start {
        let in_code = navigate::references(workspace, code, offset, supervisor)?;
        let analysis = workspace.analyze(code, supervisor)?;
        let written = |(place, binds)| Some((analysis.written_location(place)?, binds));
        found.extend(in_code.into_iter().filter_map(written));
    }
    Ok(found.into_iter().collect())
}

/// Like [`references`], in this file alone.
pub fn highlights(analysis: Analysis<'_>, offset: TextSize) -> Vec<(TextRange, bool)> {
    if let Some((named, _)) =
        symbol_at(analysis, offset).filter(|(named, _)| named.input.file() == analysis.file())
    {
        return named
            .places()
            .into_iter()
            .map(|range| (range, range == named.symbol.name_range))
            .collect();
    }
    let (code, offset) = translated(analysis, offset);
    let found = navigate::highlights(code, offset).into_iter();
    found.filter_map(|(range, binds)| Some((back_in(analysis, range)?, binds))).collect()
}

/// A caller that a generator writes, such as the declaration around an action, as the rule that has
/// all of `calls`, or else as the whole file. Any other caller is left as it is.
pub fn written_caller(analysis: Analysis<'_>, caller: Callable, calls: &[TextRange]) -> Callable {
    let code = analysis.other(caller.location.file);
    let (input, is_written) = (code.written(), code.written_range(caller.range).is_some());
    let Some(specification) = input.specification().filter(|_| !is_written) else { return caller };
    let calls = calls.iter().filter_map(|call| code.written_range(*call)).reduce(TextRange::cover);
    let mut rules = specification.sections().into_iter();
    let (name, name_range, range) =
        match rules.find(|rule| calls.is_some_and(|all| rule.range.contains_range(all))) {
            Some(rule) => {
                (specification.text()[rule.name_range].to_owned(), rule.name_range, rule.range)
            }
            None => {
                let name = input.path().file_name().unwrap_or_default().display().to_string();
                (name, specification.heading(), TextRange::up_to(input.text().end()))
            }
        };
    let location = Location { file: input.file(), range: name_range };
    Callable { name, container: String::new(), location, range, ..caller }
}

/// Each path that is written in this file and leads to a file, in order. That of a generated file
/// leads to its input.
pub fn links(analysis: Analysis<'_>) -> Vec<(TextRange, &Path)> {
    let found = navigate::links(analysis).into_iter();
    found.map(|(range, path)| (range, analysis.written_path(path))).collect()
}
