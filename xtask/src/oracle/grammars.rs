//! Seeded mutations of the lexers and grammars in `tests/grammars`, put to ML-Lex, ML-Yacc and SML/NJ.
//! smelt must accept the same ones, and count the same conflicts.

use super::compiler::Compiler;
use anyhow::{Context, Result, anyhow};
use fastrand::Rng;
use smelt_grammar::{Specification, SymbolKind, Tool};
use smelt_ide::{Diagnostic, Severity, TextRange, Unsupervised, Workspace};
use std::{fs, ops::Range, path::Path, process::Command};

/// Each with its sources in the order in which they are compiled.
const PROJECTS: [(&str, &[&str]); 2] = [
    ("tiny", &["ast.sml", "tiny.grm.sig", "tiny.grm.sml", "tiny.lex.sml", "eval.sml", "main.sml"]),
    ("settings", &["settings.grm.sig", "settings.grm.sml", "settings.lex.sml", "main.sml"]),
];
const KINDS: [&str; 2] = ["shift/reduce", "reduce/reduce"];
/// Unless `SMELT_MUTANTS` gives another number.
const MUTANTS: u64 = 120;

/// What an action may be given in place of one of its words, besides the others in its file.
const WORDS: [&str; 14] = [
    "0",
    "\"s\"",
    "[]",
    "()",
    "yytext",
    "yypos",
    "yylineno",
    "yyarg",
    "REJECT",
    "continue",
    "lex",
    "defaultPos",
    "file",
    "INITIAL",
];
const SUFFIXES: [&str; 8] = ["", "", "1", "2", "3", "left", "1right", "2left"];

struct Mutant {
    seed: u64,
    /// The mutated file.
    text: String,
    /// All the sources of its project in one text, unless a tool has refused its input.
    program: Option<String>,
    first_error: Option<String>,
    /// By the tool and by smelt.
    conflicts: [[usize; 2]; 2],
}

pub(super) fn run() -> Result<usize> {
    let count = std::env::var("SMELT_MUTANTS").map_or(Ok(MUTANTS), |count| count.parse())?;
    let mutants: Vec<_> = (0..count).map(mutant).collect::<Result<_>>()?;
    let programs = mutants.iter().filter_map(|mutant| mutant.program.as_deref());
    let pieces: Vec<_> = ["CM.make \"$/ml-yacc-lib.cm\""].into_iter().chain(programs).collect();
    let mut outcomes = Compiler::Smlnj.load(&pieces)?.into_iter().skip(1);
    let (mut accepted, mut with_conflicts, mut disagreements) = (0, 0, 0);
    for Mutant { seed, text, program, first_error, conflicts: [theirs, ours] } in &mutants {
        let outcome = program.as_ref().and_then(|_| outcomes.next());
        let is_accepted = outcome.as_ref().is_some_and(|outcome| outcome.accepted);
        accepted += usize::from(is_accepted);
        with_conflicts += usize::from(*theirs != [0, 0]);
        if is_accepted != first_error.is_none() || theirs != ours {
            disagreements += 1;
            let said = outcome.map_or("a tool refuses it".to_owned(), |outcome| outcome.output);
            println!(
                "mutant {seed}:\n{text}\nsmelt: {first_error:?}, conflicts {ours:?}\nconflicts {theirs:?}, and {said}"
            );
        }
    }
    println!(
        "grammars: {count} mutants, {accepted} accepted, {with_conflicts} with conflicts, {disagreements} disagreements"
    );
    Ok(disagreements)
}

fn mutant(seed: u64) -> Result<Mutant> {
    let (mut random, folder) = (Rng::with_seed(seed), tempfile::tempdir()?);
    let ((name, sources), folder) = (PROJECTS[random.usize(..PROJECTS.len())], folder.path());
    for entry in fs::read_dir(crate::root().join("tests/grammars").join(name))? {
        let entry = entry?;
        fs::copy(entry.path(), folder.join(entry.file_name()))?;
    }
    let (tool, extension) =
        if seed.is_multiple_of(3) { (Tool::Lex, "lex") } else { (Tool::Yacc, "grm") };
    let path = folder.join(format!("{name}.{extension}"));
    let mut text = fs::read_to_string(&path)?;
    let changes_rules = seed % 3 == 1;
    for _ in 0..if changes_rules { random.usize(1..5) } else { 1 } {
        let specification = Specification::new(tool, &text);
        let mutation = if changes_rules { in_rules } else { in_code };
        if let Some((range, replacement)) = mutation(&specification, &mut random) {
            text.replace_range(range, &replacement);
        }
    }
    fs::write(&path, &text)?;

    // smelt goes first, so that it has no output to look at.
    let found = diagnostics(folder)?;
    let first_error =
        found.iter().find(|own| own.severity == Severity::Error).map(|own| own.message.clone());
    let ours = found.iter().filter(|own| own.code == "grammar-conflict").map(|own| &*own.message);
    let ours = conflicts(&ours.filter_map(|message| message.lines().next()).collect::<Vec<_>>());

    let lexer = generate(folder, "ml-lex", &format!("{name}.lex"))?;
    let parser = generate(folder, "ml-yacc", &format!("{name}.grm"))?;
    let theirs = conflicts(&parser.iter().flat_map(|said| said.lines()).collect::<Vec<_>>());
    let texts = sources.iter().map(|source| Ok(fs::read_to_string(folder.join(source))? + ";\n"));
    let program = lexer.and(parser).map(|_| texts.collect::<Result<String>>()).transpose()?;
    Ok(Mutant { seed, text, program, first_error, conflicts: [theirs, ours] })
}

fn diagnostics(folder: &Path) -> Result<Vec<Diagnostic>> {
    let mut workspace = Workspace::new(&[folder.to_owned()], Path::new(""));
    let mut found = Vec::new();
    for file in workspace.project_files() {
        found.extend(
            workspace
                .diagnostics(file, &Unsupervised)
                .map_err(|_| anyhow!("the check was cancelled"))?,
        );
    }
    Ok(found)
}

/// What the tool prints, unless it refuses its input.
fn generate(folder: &Path, tool: &str, input: &str) -> Result<Option<String>> {
    let output = Command::new(tool).arg(input).current_dir(folder).output();
    let output =
        output.with_context(|| format!("cannot run `{tool}`; on Debian, install {tool}"))?;
    Ok(output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned()))
}

/// The sums of the lines that begin as `2 shift/reduce` does, for each of [`KINDS`].
fn conflicts(lines: &[&str]) -> [usize; 2] {
    KINDS.map(|kind| {
        let counts = lines
            .iter()
            .filter_map(|line| line.split_once(' ').filter(|(_, rest)| rest.starts_with(kind)));
        counts.filter_map(|(count, _)| count.parse::<usize>().ok()).sum()
    })
}

type Mutation = Option<(Range<usize>, String)>;

/// Changes a word of an action, gives an action the code of another, or drops a directive.
fn in_code(specification: &Specification, random: &mut Rng) -> Mutation {
    let (text, actions) = (specification.text(), Vec::from_iter(specification.actions()));
    let (action, other) = (*random.choice(&actions)?, *random.choice(&actions)?);
    let symbols = Vec::from_iter(specification.symbols().map(|symbol| symbol.name));
    let near = specification.variables_at(action.start());
    let replacement = match random.usize(..8) {
        0 => return Some((action.into(), text[other].to_owned())),
        1 => {
            return without_line(
                text,
                &["%pure", "%count", "%reject", "%arg", "%s ", "%value", "%start"],
                random,
            );
        }
        2 | 3 if !near.is_empty() => random.choice(near)?.name,
        2..=4 => (*random.choice(&WORDS)?).to_owned(),
        5 => [*random.choice(&symbols)?, *random.choice(&SUFFIXES)?].concat(),
        _ => text[random.choice(words(text, other))?].to_owned(),
    };
    // Half the time the word is only evaluated, which asks no more than whether it is in scope.
    if random.bool() {
        let inside = usize::from(action.start()) + 1;
        let code = &text[action];
        return Some((
            action.into(),
            format!("({replacement}; ({})", &text[inside..][..code.len() - 1]),
        ));
    }
    Some((random.choice(words(text, action))?, replacement))
}

/// Drops a precedence, adds an alternative, or changes a symbol of one.
fn in_rules(specification: &Specification, random: &mut Rng) -> Mutation {
    let symbols = Vec::from_iter(specification.symbols());
    let terminals = Vec::from_iter(symbols.iter().filter(|own| own.kind == SymbolKind::Terminal));
    let action = random.choice(Vec::from_iter(specification.actions()))?;
    let rules = specification.sections().into_iter().find(|section| section.is_rule)?.range.start();
    match random.usize(..6) {
        0 => without_line(specification.text(), &["%left", "%nonassoc", "%eop"], random),
        1 => {
            let mentions = specification.mentions().filter(|mention| mention.range.start() > rules);
            Some((
                random.choice(Vec::from_iter(mentions))?.range.into(),
                random.choice(&symbols)?.name.to_owned(),
            ))
        }
        _ => {
            // The symbols that rules use are likelier to clash than others.
            let used =
                Vec::from_iter(specification.mentions().filter(|own| own.range.start() > rules));
            let mut names: Vec<_> = (0..random.usize(..4))
                .map(|_| used[random.usize(..used.len())].symbol.name)
                .collect();
            if random.usize(..4) == 0 {
                names.extend(["%prec", random.choice(&terminals)?.name]);
            }
            Some((
                TextRange::empty(action.end()).into(),
                format!(" | {} (raise Match)", names.join(" ")),
            ))
        }
    }
}

fn without_line(text: &str, starts: &[&str], random: &mut Rng) -> Mutation {
    let lines = starts.iter().flat_map(|start| {
        text.match_indices(&format!("\n{start}")).map(|(at, _)| at).collect::<Vec<_>>()
    });
    let start = random.choice(Vec::from_iter(lines))? + 1;
    Some((start..start + text[start..].find('\n')?, String::new()))
}

/// The names and numbers in `range`.
fn words(text: &str, range: TextRange) -> Vec<Range<usize>> {
    let tokens = smelt_syntax::lex(&text[range], Default::default()).into_iter();
    let ranges = tokens.map(|token| token.range + range.start());
    ranges.filter(|own| text[*own].starts_with(char::is_alphanumeric)).map(Range::from).collect()
}
