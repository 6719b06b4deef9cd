//! Splits the bundled files into their declarations.

use anyhow::{Context, Result};
use smelt_project::library::{FILES, Group, ModuleKind};

pub(super) struct Module {
    pub(super) kind: ModuleKind,
    pub(super) name: &'static str,
    pub(super) group: Group,
    /// A functor's parameter, without its parentheses.
    pub(super) parameter: String,
    /// A signature's definition, or the signature of a structure or of a functor's result.
    pub(super) signature: String,
}

/// Every bundled module. An alias gets its target's signature without outer `where` clauses, since
/// which types coincide is smelt's own choice.
pub(super) fn bundled() -> Result<Vec<Module>> {
    let mut modules = Vec::new();
    let mut aliases = Vec::new();
    for file in FILES {
        let texts = declarations(file.text);
        for (&(kind, name), text) in file.declares.iter().zip(&texts) {
            let malformed = || format!("{}: cannot read the declaration of {name}", file.path);
            let (_, rest) = text.split_once(&format!(" {name}")).with_context(malformed)?;
            let (parameter, signature) = match rest.trim().strip_suffix("= _prim") {
                Some(head) => head.split_once(":>").with_context(malformed)?,
                None => ("", rest.trim().strip_prefix('=').with_context(malformed)?),
            };
            if kind == ModuleKind::Structure && !rest.contains(":>") {
                aliases.push(modules.len());
            }
            let parameter = parameter.trim();
            let parameter = parameter.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
            modules.push(Module {
                kind,
                name,
                group: file.group,
                parameter: parameter.unwrap_or_default().to_owned(),
                signature: signature.trim().to_owned(),
            });
        }
    }
    for alias in aliases {
        let target = &modules[alias].signature;
        let target = named(&modules, ModuleKind::Structure, target)
            .with_context(|| format!("no bundled structure is called {target}"))?;
        let signature = match target.signature.split_once("where") {
            Some((name, _)) if !name.starts_with("sig") => name,
            _ => &target.signature,
        };
        modules[alias].signature = signature.trim().to_owned();
    }
    Ok(modules)
}

pub(super) fn named<'a>(modules: &'a [Module], kind: ModuleKind, name: &str) -> Option<&'a Module> {
    modules.iter().find(|module| module.kind == kind && module.name == name)
}

/// `text` less each stretch from a `start` to the next `end`.
fn without(mut text: &str, start: &str, end: &str) -> String {
    let mut kept = String::new();
    while let Some((before, inside)) = text.split_once(start) {
        kept.push_str(before);
        text = inside.split_once(end).map_or("", |(_, after)| after);
    }
    kept + text
}

/// The text of each declaration that starts in the first column, without comments and without
/// what only smelt can read.
fn declarations(text: &str) -> Vec<String> {
    let code = without(&without(text, "(*", "*)"), "structure OnlyQualified", " end\n");
    let code = code.replace("include _prim", "");

    let mut declarations = Vec::new();
    for line in code.split_inclusive('\n') {
        if ["structure ", "signature ", "functor "].iter().any(|start| line.starts_with(start)) {
            declarations.push(String::new());
        }
        if let Some(last) = declarations.last_mut() {
            last.push_str(line);
        }
    }
    declarations
}
