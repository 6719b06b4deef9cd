//! Random terms, made with no regard for types.

/// A term in Standard ML, and its desugared form in the kernel's syntax without types.
pub(crate) struct Sample {
    pub(crate) source: String,
    pub(crate) desugared: String,
}

/// Each form as source and, where that differs, desugared. `X`, `Y` and `F` are new variables. A
/// digit `$0` to `$2` is a subterm, which sees the variables that are listed for it.
const FORMS: &[(&str, &str, &[&str])] = &[
    ("(fn X => $0)", "", &["X"]),
    ("(fn X => $0)", "", &["X"]),
    ("(fn (X, Y) => $0)", "", &["XY"]),
    ("(fn (X : int) => $0)", "(fn X => $0)", &["X"]),
    ("($0 $1)", "", &["", ""]),
    ("($0 $1)", "", &["", ""]),
    ("((fn X => $0) $1)", "", &["X", ""]),
    ("($0, $1)", "", &["", ""]),
    ("let val X = $0 in $1 end", "", &["", "X"]),
    ("let val F = fn X => $0 in ($1, F $2) end", "", &["X", "F", "F"]),
    ("let val (X, Y) = ($0, $1) in $2 end", "", &["", "", "XY"]),
    ("let fun F X = $0 in $1 end", "let val rec F = fn X => $0 in $1 end", &["FX", "F"]),
    (
        "let fun F X = $0 and Y X = $1 in $2 end",
        "let val rec F = fn X => $0 and Y = fn X => $1 in $2 end",
        &["FXY", "FXY", "FY"],
    ),
    ("(if $0 then $1 else $2)", "", &["", "", ""]),
    ("($0 andalso $1)", "(if $0 then $1 else false)", &["", ""]),
    ("($0 + $1)", "(op+ ($0, $1))", &["", ""]),
    ("($0 = $1)", "(op= ($0, $1))", &["", ""]),
    ("($0 :: $1)", "(op:: ($0, $1))", &["", ""]),
    ("[$0, $1]", "[unit | $0, $1]", &["", ""]),
    ("(#2 ($0, $1))", "(#2 [unit] ($0, $1))", &["", ""]),
    ("(ref $0)", "", &[""]),
    ("($0; $1)", "", &["", ""]),
    ("(case $0 of nil => $1 | op:: (X, Y) => $2)", "", &["", "", "XY"]),
    ("(fn NONE => $0 | SOME X => $1)", "", &["", "X"]),
    ("($0 handle X => raise $1)", "($0 handle X => raise [unit] $1)", &["", "X"]),
];

const HIGHER_RANK_FORMS: &[(&str, &str, &[&str])] = &[
    ("(fn (F : forall 'a. 'a -> 'a) => $0)", "", &["F"]),
    ("((fn (F : forall 'a. 'a -> 'a) => $0) (fn X => $1))", "", &["F", "X"]),
    ("((fn X => $0) : forall 'a. 'a -> 'a)", "", &["X"]),
    ("($0 : forall 'a. 'a list)", "", &[""]),
    ("($0 : (forall 'a. 'a -> 'a) -> int)", "", &[""]),
    ("((fn X => $0) : int -> (forall 'a. 'a -> 'a))", "", &["X"]),
    ("let val F : forall 'a 'b. 'a -> 'b -> 'a = fn X => fn Y => $0 in $1 end", "", &["XY", "F"]),
    ("let fun F (X : forall 'a. 'a -> 'a) Y = $0 in $1 end", "", &["FXY", "F"]),
];

const CONSTANTS: [&str; 8] = ["1", "2", "true", "nil", "NONE", "SOME", "()", "1.5"];
const NAMES: [&str; 5] = ["u", "v", "w", "x", "y"];

/// With `is_higher_rank`, only the source is meaningful.
pub(crate) fn sample(
    random: &mut fastrand::Rng,
    is_higher_rank: bool,
    depth: u32,
    scope: &[&'static str],
) -> Sample {
    if depth == 0 || random.u32(..6) == 0 {
        let choices = if scope.is_empty() || random.u32(..5) == 0 { &CONSTANTS } else { scope };
        let leaf = choices[random.usize(..choices.len())];
        return Sample { source: leaf.into(), desugared: leaf.into() };
    }
    let forms = if is_higher_rank && random.u32(..3) == 0 { HIGHER_RANK_FORMS } else { FORMS };
    let (source, desugared, parts) = forms[random.usize(..forms.len())];
    let mut names = NAMES;
    random.shuffle(&mut names);
    let name = |letter| "XYF".find(letter).map(|index| names[index]);
    let named = |form: &str| {
        form.chars()
            .map(|character| name(character).map_or(character.to_string(), String::from))
            .collect()
    };
    let mut whole = Sample {
        source: named(source),
        desugared: named(if desugared.is_empty() { source } else { desugared }),
    };
    for (index, visible) in parts.iter().enumerate() {
        let scope: Vec<_> = scope.iter().copied().chain(visible.chars().filter_map(name)).collect();
        let (part, hole) = (sample(random, is_higher_rank, depth - 1, &scope), format!("${index}"));
        whole = Sample {
            source: whole.source.replace(&hole, &part.source),
            desugared: whole.desugared.replace(&hole, &part.desugared),
        };
    }
    whole
}

/// `ty` with a random ground type for each variable.
pub(crate) fn instance(random: &mut fastrand::Rng, ty: &str) -> String {
    const GROUND: [&str; 6] =
        ["int", "bool", "(string list)", "(int * unit)", "real", "(int -> bool)"];
    const EQUALITY_TYPES: usize = 4;
    let mut chosen = std::collections::HashMap::new();
    let is_part_of_word = |character: char| character == '\'' || character.is_alphanumeric();
    let pieces = ty.split_inclusive(|character| !is_part_of_word(character)).map(|piece| {
        let word = piece.trim_end_matches(|character| !is_part_of_word(character));
        let choices = if word.starts_with("''") { EQUALITY_TYPES } else { GROUND.len() };
        if word.starts_with('\'') {
            piece.replace(
                word,
                chosen.entry(word).or_insert_with(|| GROUND[random.usize(..choices)]),
            )
        } else {
            piece.into()
        }
    });
    pieces.collect()
}
