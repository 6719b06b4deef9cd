//! What Poly/ML prints for seeded random programs, before and after `smelt check --fix`.
//!
//! Half of them are made of what the style rules look for. Those have few parentheses, and names that
//! hide the Basis's or that a fix might choose, and they print as they go. Whichever have a type are used.

use super::{compiler::Compiler, runnable};
use anyhow::{Result, ensure};
use fastrand::Rng;
use smelt_diagnostics::Code;
use smelt_tests::command::Folder;
use std::{collections::HashSet, fs};

const PROGRAMS: u64 = 1000;

const PRELUDE: &str = "fun seen n value = (print (Int.toString n ^ \" \"); value)
val (xs, ys, found, n) = ([1, 2], [] : int list, SOME 3, 4)
structure L = List
";

/// Forms by their type: `bool`, `int`, `int list` and `int option`. `$b` is an expression of the
/// first, and `%b` one that is always in parentheses.
const FORMS: [(char, &[&str]); 4] = [
    (
        'b',
        &[
            "if $b then true else false",
            "if $b then false else true",
            "$b = true",
            "false = $b",
            "%b <> false",
            "length %l = 0",
            "0 < L.length %l",
            "length%l >= 1",
            "$b andalso $b",
            "$b orelse $b",
            "not %b",
            "$i < $i",
            "let val not = 1 in $b = false end",
            "let fun null _ = true in length %l = 0 end",
            "let fun length _ = 1 in length %l = 0 end",
        ],
    ),
    (
        'i',
        &[
            "$i + $i",
            "$i - $i",
            "$i * 2",
            "~%i",
            "hd xs",
            "hd(tl xs)",
            "valOf found",
            "hd ys",
            "op abs %i",
            "(fn x => abs x) %i",
            "(fn x => seen 0 x) %i",
            "(fn pair => op - pair) ($i, $i)",
            "(fn pair => #1 pair) ($i, 0)",
            "let infix 0 max fun a max b = a - b in op max ($i, $i) end",
            "if null xs then $i else hd xs + $i",
            "if isSome found then $i - valOf found else $i",
        ],
    ),
    (
        'l',
        &[
            "[$i] @ $l",
            "$l @ [$i] @ $l",
            "$i :: $l",
            "tl xs",
            "map(fn x => ~ x)%l",
            "if not (null ys) then tl ys @ $l else $l",
            "let infix 7 @ in [$i] @ $l end",
        ],
    ),
    ('o', &["SOME %i", "(fn x => SOME x) %i", "Option.map (fn x => op abs x) %o"]),
];

/// Forms of any type, which is written `?`.
const GENERAL_FORMS: &[&str] = &[
    "seen NUMBER %?",
    "seen NUMBER %?",
    "if $b then $? else $?",
    "case $b of true => $? | false => $?",
    "case $b of\n false => $?\n | _ => $?",
    "case $i of 0 => $? | 1 => $? | _ => $?",
    "let in $? end",
    "let in seen NUMBER (); $? end",
    "let val it = $? in it end",
    "let val n = $i;\n in let val xs = $l in\n $? end end",
    "let val (x, first, value) = ($i, 5, 6) in (seen x first; seen value %?) end",
    "let val found = $o; in $? end",
    "$? handle Empty => $?",
    "$? handle _ => $?",
    "if $b then raise Empty else $?",
    "(* NUMBER *) $?",
    "if null xs\n then $?\n else (seen (hd xs) (); $?)",
    "if null ys then $? else seen (hd ys) %?",
];

fn atoms(ty: char) -> &'static [&'static str] {
    match ty {
        'b' => &["true", "false", "n > 3"],
        'i' => &["0", "1", "n", "7"],
        'l' => &["xs", "ys", "[5]"],
        _ => &["found", "(NONE : int option)"],
    }
}

fn expression(random: &mut Rng, ty: char, depth: u32) -> String {
    if depth == 0 {
        return atoms(ty)[random.usize(..atoms(ty).len())].to_owned();
    }
    let own = FORMS.iter().find(|forms| forms.0 == ty).map_or(GENERAL_FORMS, |forms| forms.1);
    let forms = if random.bool() { GENERAL_FORMS } else { own };
    let form = forms[random.usize(..forms.len())].replace("NUMBER", &random.u8(..).to_string());
    let (mut text, mut characters) = (String::new(), form.chars());
    while let Some(character) = characters.next() {
        if !"$%".contains(character) {
            text.push(character);
            continue;
        }
        let part = characters.next().filter(|letter| *letter != '?').unwrap_or(ty);
        let depth = random.u32(depth.saturating_sub(2)..depth);
        let inner = expression(random, part, depth);
        text += &if character == '%' || random.bool() { format!("({inner})") } else { inner };
    }
    text
}

/// It ends by declaring `result`.
fn program(seed: u64) -> String {
    if seed.is_multiple_of(2) {
        let (declarations, expression) = runnable::program(seed);
        return format!("{declarations}fun result () = {expression}\n");
    }
    let random = &mut Rng::with_seed(seed);
    let ty = FORMS[random.usize(..FORMS.len())].0;
    format!("{PRELUDE}fun result () = {}\n", expression(random, ty, 4))
}

pub(super) fn run() -> Result<usize> {
    let name = |seed| format!("{seed}/main.sml");
    let folder = Folder::with((0..PROGRAMS).map(|seed| (name(seed), program(seed))));
    folder.write("smelt.toml", "severity.style = 'warning'");
    let found = folder.check(".");
    let errors = found.iter().filter(|it| it["severity"] == "error");
    let rejected: HashSet<_> = errors.filter_map(|it| it["file"].as_str()).collect();
    for code in Code::all().filter(|code| code.is_style() && code.has_safe_fix()).map(Code::as_str)
    {
        ensure!(found.iter().any(|it| it["code"] == code), "no program has a `{code}`");
    }
    let fixing = folder.run(&["check", "--fix", "--statistics"]).stderr;
    let mut disagreements = 0;
    let again = folder.run(&["check", "--diff"]).stdout;
    if !again.is_empty() {
        disagreements += 1;
        println!("a second run changes\n{again}");
    }
    let mut pairs = Vec::new();
    for seed in (0..PROGRAMS).filter(|seed| !rejected.contains(&*name(*seed))) {
        let pair = [program(seed), fs::read_to_string(folder.path().join(name(seed)))?];
        if pair[0] != pair[1] {
            pairs.push((seed, pair));
        }
    }
    let pieces: Vec<_> =
        pairs.iter().flat_map(|(_, pair)| pair).map(|text| question(text)).collect();
    let outcomes = Compiler::PolyMl.load(&pieces.iter().map(String::as_str).collect::<Vec<_>>())?;
    let mut compared = 0;
    for ((seed, [old, new]), outcomes) in pairs.iter().zip(outcomes.chunks(2)) {
        // Warnings come before the mark, and name lines.
        let [before, after] =
            [0, 1].map(|index| outcomes[index].output.split_once("<<").map(|it| it.1));
        compared += usize::from(before.is_some());
        if before.is_some() && before != after {
            disagreements += 1;
            println!("seed {seed}: Poly/ML prints {before:?} for\n{old}and {after:?} for\n{new}");
        }
    }
    ensure!(compared > 0, "no program was fixed");
    let summary = fixing.lines().next().unwrap_or_default();
    println!("Poly/ML: ran {compared} random programs before and after smelt {summary}");
    Ok(disagreements)
}

fn question(program: &str) -> String {
    format!(
        "local {program} in
           val () = (print \"<<\"; print (PolyML.makestring (result ())) handle raised => print (exnName raised))
         end"
    )
}
