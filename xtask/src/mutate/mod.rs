//! Changes one token of well-typed code, and sees whether the first error points at it.

mod slips;

use crate::fit::truth::{apply, is_true_mend};
use anyhow::{Result, bail};
use smelt_hir::{Expr, LiteralKind, Node};
use smelt_ide::{
    Analysis, Diagnostic, Encoding, FileId, Severity, Text, TextRange, Unsupervised, Workspace,
};
use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

/// How many mutants may be tried for each one that has to fail.
const PATIENCE: usize = 60;
/// With slips, one mutant in so many still has a token replaced at random.
const RANDOM_AMONG_SLIPS: usize = 4;
const OPERATORS: [&str; 10] = ["+", "-", "*", "div", "/", "^", "::", "@", "=", "<"];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Project or source files that check without error
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Failing mutants for each path
    #[arg(long, default_value_t = 500)]
    count: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Make mostly the slips of programmers, such as a missing `SOME` or a tuple for curried arguments
    #[arg(long)]
    slips: bool,
    /// Print this many misses
    #[arg(long, default_value_t = 0)]
    misses: usize,
}

/// A program with one token changed, and the first error in the changed file.
pub(crate) struct Mutant<'a> {
    pub(crate) analysis: Analysis<'a>,
    kind: &'static str,
    /// The new token, or the place of the one removed.
    pub(crate) range: TextRange,
    original: String,
    error: Diagnostic,
}

impl Mutant<'_> {
    /// Whether `blamed` holds the mutation and does not leave its line.
    pub(crate) fn is_covered_by(&self, blamed: TextRange) -> bool {
        let is_phrase = self.analysis.text().slice(self.range).trim().contains(' ');
        let is_inside = is_phrase && self.range.contains_range(blamed);
        (blamed.contains_range(self.range) || is_inside) && self.line().contains_range(blamed)
    }

    /// Whether `edits` give the program that was mutated.
    pub(crate) fn is_undone_by(&self, edits: &[(TextRange, String)]) -> bool {
        let (text, extent) = (
            self.analysis.text(),
            edits.iter().fold(self.range, |extent, edit| extent.cover(edit.0)),
        );
        let line = |offset| text.line(text.position(offset, Encoding::Utf8).line);
        let lines = line(extent.start()).cover(line(extent.end())).cover(extent);
        let mutated = text.slice(lines);
        let after = |edits: &[(TextRange, String)]| {
            apply(
                &mutated,
                &edits
                    .iter()
                    .map(|(range, new)| (*range - lines.start(), new.clone()))
                    .collect::<Vec<_>>(),
            )
        };
        is_true_mend(&mutated, &after(edits), &after(&[(self.range, self.original.clone())]))
    }

    fn is_on_line_of(&self, blamed: TextRange) -> bool {
        self.line().contains_inclusive(blamed.start())
    }

    fn line(&self) -> TextRange {
        let text = self.analysis.text();
        text.line(text.position(self.range.start(), Encoding::Utf8).line)
    }

    /// Whether the mutation is found by types, and not by the parser or an unbound name.
    pub(crate) fn is_type_error(&self) -> bool {
        !matches!(self.error.code, "syntax" | "unbound-name" | "restriction")
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let (mut tallies, mut misses) = (BTreeMap::<String, [usize; 5]>::new(), arguments.misses);
    for path in &arguments.paths {
        each_failing(path, arguments.seed, arguments.count, arguments.slips, &mut |mutant| {
            let blamed = mutant.error.range;
            let fix = mutant.error.likely_fix();
            let is_undone = fix.is_some_and(|fix| mutant.is_undone_by(&fix.edits));
            let hits = [
                true,
                mutant.is_covered_by(blamed),
                mutant.is_on_line_of(blamed),
                fix.is_some(),
                is_undone,
            ];
            let groups = [
                "all".to_owned(),
                format!("in {}", path.display()),
                format!("kind: {}", mutant.kind),
            ];
            for group in groups
                .into_iter()
                .chain(mutant.is_type_error().then(|| "all type errors".to_owned()))
            {
                tallies
                    .entry(group)
                    .or_default()
                    .iter_mut()
                    .zip(hits)
                    .for_each(|(sum, hit)| *sum += usize::from(hit));
            }
            if !hits[1] && misses > 0 {
                misses -= 1;
                let text = mutant.analysis.text();
                println!(
                    "{}\n  `{}` became `{}`; blamed `{}`: {}\n",
                    text.slice(mutant.line()),
                    mutant.original,
                    text.slice(mutant.range),
                    text.slice(blamed),
                    mutant.error.message
                );
            }
        })?;
    }
    println!("mutants  covered  same line  likely fix  undone");
    for (group, [total, covered, near, offered, undone]) in tallies {
        println!(
            "{total:7}  {:7.3}  {:9.3}  {:10.3}  {:6.3}  {group}",
            covered as f64 / total as f64,
            near as f64 / total as f64,
            offered as f64 / total as f64,
            undone as f64 / total as f64
        );
    }
    Ok(())
}

fn first_error(workspace: &mut Workspace, file: FileId) -> Option<Diagnostic> {
    workspace
        .diagnostics(file, &Unsupervised)
        .ok()?
        .into_iter()
        .find(|diagnostic| diagnostic.severity == Severity::Error)
}

/// Shows `visit` `count` seeded mutants that have an error in the changed file.
pub(crate) fn each_failing(
    path: &Path,
    seed: u64,
    count: usize,
    has_slips: bool,
    visit: &mut dyn FnMut(&Mutant<'_>),
) -> Result<()> {
    let mut workspace = Workspace::new(&[], Path::new(""));
    let root = workspace.file(path);
    let mut places = Vec::new();
    for file in workspace.covered_by(root) {
        if first_error(&mut workspace, file).is_none() {
            places.extend(std::iter::repeat_n(file, usize::from(workspace.text(file).end()) / 256));
        }
    }
    if places.is_empty() {
        bail!("{} has no source that checks without error", path.display());
    }
    let (mut random, mut left) = (fastrand::Rng::with_seed(seed), count);
    let mut made = BTreeMap::new();
    for _ in 0..count * PATIENCE {
        let is_slip = has_slips && left % RANDOM_AMONG_SLIPS != 0;
        let file = places[random.usize(..places.len())];
        let text: Text = workspace.text(file).clone();
        let Some((kind, range, token)) =
            workspace.analyze(file, &Unsupervised).ok().and_then(|analysis| {
                if is_slip {
                    slip(analysis, &mut random, &made)
                } else {
                    mutation(analysis, &mut random)
                }
            })
        else {
            continue;
        };
        // Keeps the new token from running into its neighbours.
        let is_symbolic =
            |text: &str| text.contains(|character: char| "!#+-/:<=>@^*~|".contains(character));
        let around = text.slice(TextRange::new(
            range.start().checked_sub(1.into()).unwrap_or_default(),
            range.end() + smelt_ide::TextSize::new(1),
        ));
        let is_crowded =
            !(around.starts_with([' ', '(', '[']) && around.ends_with([' ', ')', ']', ',', '\n']));
        if is_crowded
            && (!is_slip || kind == "like operator")
            && (is_symbolic(&token) || kind == "another operator")
        {
            continue;
        }
        let (original, changed) =
            (text.slice(range), TextRange::at(range.start(), smelt_ide::TextSize::of(&token)));
        workspace.open(file, &text.to_string());
        workspace.edit(file, range, &token);
        if let Some(error) = first_error(&mut workspace, file)
            && let Ok(analysis) = workspace.analyze(file, &Unsupervised)
        {
            visit(&Mutant { analysis, kind, range: changed, original: original.clone(), error });
            left -= 1;
            *made.entry(kind).or_default() += 1;
        }
        workspace.edit(file, changed, &original);
        if left == 0 {
            break;
        }
    }
    Ok(())
}

/// A slip in some declaration. Most draws find only the common kinds, so a kind that is far ahead
/// of the others in what has been `made` is passed over.
fn slip(
    analysis: Analysis<'_>,
    random: &mut fastrand::Rng,
    made: &BTreeMap<&str, usize>,
) -> Option<slips::Slip> {
    let text = analysis.text();
    let cursor = analysis.covering(TextRange::empty(random.u32(..u32::from(text.end())).into()))?;
    let mut slips = slips::all(&cursor, text);
    random.shuffle(&mut slips);
    let (count, most) = (
        |slip: &slips::Slip| made.get(slip.0).copied().unwrap_or_default(),
        3 + made.values().sum::<usize>() / 12,
    );
    // The rarest kind, or now and then any, since a slip that is no error is never counted.
    let chosen = if random.u8(..3) == 0 {
        slips.into_iter().next()
    } else {
        slips.into_iter().min_by_key(count)
    };
    chosen.filter(|slip| count(slip) <= most)
}

/// A change to a name, constant or operator in an expression: its kind, its range and the new token.
fn mutation(
    analysis: Analysis<'_>,
    random: &mut fastrand::Rng,
) -> Option<(&'static str, TextRange, String)> {
    let text = analysis.text();
    let cursor = analysis.covering(TextRange::empty(random.u32(..u32::from(text.end())).into()))?;
    let exprs = &cursor.unit().exprs;
    let operators: Vec<_> = exprs
        .values()
        .filter_map(
            |expr| if let Expr::Infix { operator, .. } = expr { Some(*operator) } else { None },
        )
        .collect();
    let tokens: Vec<_> = exprs
        .iter()
        .filter(|(_, expr)| matches!(*expr, Expr::Path(_) | Expr::Literal(_)))
        .collect();
    let (id, expr) = random.choice(tokens.iter().copied())?;
    let spelling = |id| text.slice(cursor.range_of(Node::Expr(id)));
    let is_argument =
        exprs.values().any(|expr| matches!(expr, Expr::Apply(_, argument) if *argument == id));
    let (kind, token) = match expr {
        _ if operators.contains(&id) => ("another operator", random.choice(OPERATORS)?.to_owned()),
        _ if is_argument && random.u8(..4) == 0 => ("argument removed", String::new()),
        Expr::Literal(literal) => {
            let constants = [
                (LiteralKind::Int, "1"),
                (LiteralKind::Real, "1.0"),
                (LiteralKind::String, "\"a\""),
                (LiteralKind::Char, "#\"a\""),
            ];
            (
                "another constant",
                random.choice(constants).filter(|(kind, _)| *kind != literal.kind)?.1.to_owned(),
            )
        }
        _ if random.u8(..5) == 0 => {
            ("constant for a name", random.choice(["0", "\"a\"", "true", "nil"])?.to_owned())
        }
        _ => {
            let names: Vec<_> = tokens
                .iter()
                .filter(|(id, expr)| matches!(*expr, Expr::Path(_)) && !operators.contains(id))
                .collect();
            ("another name", spelling(random.choice(names)?.0))
        }
    };
    (token != spelling(id)).then(|| (kind, cursor.range_of(Node::Expr(id)), token))
}
