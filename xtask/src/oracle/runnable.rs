//! Seeded random programs that have a type, and that compute, raise, assign and print.

use fastrand::Rng;

/// The types, as letters: `int`, `bool`, `string`, `char`, `int list`, `int option`, `unit`, `real`
/// and `tree`. The final expression has one of the first six.
const TYPES: &str = "ibscloert";

/// Forms by their type. `$i` is an expression of type `i`. `^i` binds a new variable of that type
/// for the rest of the form, up to a `¦`.
const FORMS: &[(char, &[&str])] = &[
    (
        'i',
        &[
            "$i + $i",
            "$i - $i",
            "$i * $i mod 97",
            "$i div $i",
            "$i mod $i",
            "~ $i",
            "abs $i",
            "size $s",
            "ord $c",
            "length $l",
            "hd $l",
            "List.last $l",
            "List.nth ($l, $i)",
            "valOf $o",
            "getOpt ($o, $i)",
            "!cell",
            "Int.min ($i, $i)",
            "Int.max ($i, $i)",
            "Int.quot ($i, $i)",
            "Int.rem ($i, $i)",
            "Int.sign $i",
            "Int.abs $i",
            "Int.+ ($i, $i)",
            "foldl (fn (^i, ^i) => $i¦) $i $l",
            "foldr (fn (^i, ^i) => $i¦) $i $l",
            "foldl op- $i $l",
            "floor $r",
            "round $r",
            "ceil $r",
            "trunc $r",
            "total $t",
            "twice (fn ^i => $i¦) $i",
            "((fn ^i => $i¦) o (fn ^s => $i¦)) $s",
            "Counter.next ()",
            "#2 ($s, $i)",
            "#a {b = $i, a = $i}",
            "(fn ref ^i => $i¦) cell",
            "(fn 0 => $i | 1 => $i) $i",
            "let val [^i] = [1] @ List.take ([2], 0) in $i end",
            "let val n = ref 0 in while !n < 2 do (n := !n + 1; $e); !n end",
            "let fun down 0 k = k | down n k = down (n - 1) (k + $i) in down 2 0 end",
            "let fun make () = let exception Own in (fn () => raise Own, fn f => f () handle Own => 1) end val (a, x) = make () val (b, _) = make () in x (if $b then a else b) end",
        ],
    ),
    (
        'b',
        &[
            "$i < $i",
            "$i >= $i",
            "$i = $i",
            "$s < $s",
            "$s <> $s",
            "$c <= $c",
            "$l = $l",
            "$o = $o",
            "$t = $t",
            "$r < $r",
            "$b andalso $b",
            "$b orelse $b",
            "not $b",
            "null $l",
            "isSome $o",
            "cell = ref $i",
            "Int.sameSign ($i, $i)",
            "List.exists (fn ^i => $b¦) $l",
            "List.all (fn ^i => $b¦) $l",
            "Char.isAlpha $c",
            "Char.isDigit $c",
            "Char.isSpace $c",
            "Char.isPunct $c",
            "String.isPrefix $s $s",
            "String.isSuffix $s $s",
            "String.isSubstring $s $s",
            "String.compare ($s, $s) = LESS",
            "String.<= ($s, $s)",
            "List.collate Int.compare ($l, $l) = GREATER",
            "String.collate Char.compare ($s, $s) = EQUAL",
        ],
    ),
    (
        's',
        &[
            "$s ^ $s",
            "str $c",
            "Int.toString $i",
            "Bool.toString $b",
            "Real.toString $r",
            "implode (rev (explode $s))",
            "concat [$s, $s]",
            "substring ($s, $i, $i)",
            "String.extract ($s, $i, $o)",
            "String.map Char.toUpper $s",
            "String.translate (fn ^c => $s¦) $s",
            "String.concatWith $s (map Int.toString $l)",
            "String.concatWith \"/\" (String.tokens (fn ^c => $b¦) $s)",
            "String.concatWith \"/\" (String.fields Char.isSpace $s)",
            "(raise Fail $s) handle Fail ^s => $s",
        ],
    ),
    (
        'c',
        &[
            "String.sub ($s, $i)",
            "chr (65 + $i mod 50)",
            "chr (~1 - abs $i)",
            "Char.toLower $c",
            "Char.toUpper $c",
        ],
    ),
    (
        'l',
        &[
            "$i :: $l",
            "[$i, $i]",
            "$l @ $l",
            "rev $l",
            "tl $l",
            "map (fn ^i => $i¦) $l",
            "List.filter (fn ^i => $b¦) $l",
            "List.take ($l, $i)",
            "List.drop ($l, $i)",
            "List.concat [$l, $l]",
            "List.revAppend ($l, $l)",
            "List.tabulate ($i mod 5 - 1, fn ^i => $i)",
            "List.mapPartial (fn ^i => $o¦) $l",
            "map ord (explode $s)",
            "op@ (List.partition (fn ^i => $b¦) $l)",
            "map op* (ListPair.zip ($l, $l))",
            "#2 (ListPair.unzip [($i, $i), ($i, $i)])",
        ],
    ),
    (
        'o',
        &[
            "SOME $i",
            "List.find (fn ^i => $b¦) $l",
            "Option.map (fn ^i => $i¦) $o",
            "Option.mapPartial (fn ^i => $o¦) $o",
            "Option.filter (fn ^i => $b¦) $i",
            "Option.join (SOME $o)",
            "Int.fromString $s",
            "Option.map #1 (List.getItem $l)",
            "Option.compose (fn ^i => $i¦, fn ^i => $o¦) $i",
            "Option.composePartial (fn ^i => $o¦, fn ^i => $o¦) $i",
        ],
    ),
    (
        'e',
        &[
            "cell := $i",
            "PRINT $s",
            "ignore $i",
            "app (fn ^i => $e¦) $l",
            "Option.app (fn ^i => $e¦) $o",
        ],
    ),
    (
        'r',
        &[
            "real $i",
            "$r + $r",
            "$r * $r",
            "$r / 8.0",
            "$r / 3.0",
            "Math.sqrt (abs $r)",
            "Real.max ($r, $r)",
        ],
    ),
    ('t', &["Node ($t, $i, $t)", "insert $i $t"]),
];

/// Forms of any type, which is written `?`.
const GENERAL_FORMS: &[&str] = &[
    "if $b then $? else $?",
    "($e; $?)",
    "$? before $e",
    "let val ^i = $! in $? end",
    "case $l of [] => $? | ^i :: ^l => $?",
    "case $o of NONE => $? | SOME ^i => $?",
    "$? handle Div => $? | Empty => $? | Subscript => $?",
    "$? handle Alias ^i => $?",
    "$? handle _ => $?",
    "if $b then raise Wrong $i else $?",
];

const CONSTANTS: [&[&str]; 9] = [
    &["0", "1", "2", "3", "7", "~4", "12"],
    &["true", "false"],
    &["\"\"", "\"a\"", "\"ab C\"", "\" ~12x\"", "\"7\"", "\"b\""],
    &["#\"a\"", "#\"Z\"", "#\" \"", "#\"5\"", "#\"!\""],
    &["([] : int list)", "[1]", "[3, 1, 2]", "[0, ~5]"],
    &["(NONE : int option)", "(SOME 2)"],
    &["()"],
    &["0.5", "2.5", "~1.25", "100.0"],
    &["Leaf", "(Node (Leaf, 2, Leaf))"],
];

const PRELUDE: &str = "exception Wrong of int
exception Alias = Wrong
datatype tree = Leaf | Node of tree * int * tree
fun total Leaf = 0 | total (Node (left, n, right)) = total left + n + total right
fun insert n Leaf = Node (Leaf, n, Leaf)
  | insert n (tree as Node (left, m, right)) = if n < m then Node (insert n left, m, right) else Node (tree, n, Leaf)
fun twice f x = f (f x)
val cell = ref 1
structure Counter :> sig val next : unit -> int end =
  struct val count = ref 0 fun next () = (count := !count + 1; !count) end
";

struct Generator {
    random: Rng,
    variables: Vec<(String, char)>,
    names: usize,
}

/// Declarations that neither raise nor print, and an expression whose type admits equality.
pub(super) fn program(seed: u64) -> (String, String) {
    let mut generator = Generator { random: Rng::with_seed(seed), variables: Vec::new(), names: 0 };
    let mut declarations = PRELUDE.to_owned();
    let mut names = Vec::new();
    for _ in 0..2 {
        let index = generator.random.usize(..6);
        let ty = char::from(TYPES.as_bytes()[index]);
        let value = generator.expression(ty, 3).replace("PRINT", "ignore");
        let name = generator.bind(ty);
        declarations += &format!("val {name} = {value} handle _ => {}\n", CONSTANTS[index][0]);
        names.push(name);
    }
    let ty = char::from(TYPES.as_bytes()[generator.random.usize(..6)]);
    let last = generator.expression(ty, 3).replace("PRINT", "print");
    (declarations, format!("({last}, {}, !cell)", names.join(", ")))
}

impl Generator {
    fn bind(&mut self, ty: char) -> String {
        self.names += 1;
        let name = format!("{ty}{}", self.names);
        self.variables.push((name.clone(), ty));
        name
    }

    fn expression(&mut self, ty: char, depth: u32) -> String {
        if depth == 0 || (depth < 3 && self.random.u8(..4) == 0) {
            return self.atom(ty);
        }
        let own = FORMS.iter().find(|forms| forms.0 == ty).map_or(GENERAL_FORMS, |forms| forms.1);
        let forms = if self.random.u8(..4) == 0 { GENERAL_FORMS } else { own };
        let (outer, mut text) = (self.variables.len(), String::new());
        let mut characters = forms[self.random.usize(..forms.len())].chars().peekable();
        while let Some(character) = characters.next() {
            let letter = characters.next_if(|next| "$^".contains(character) && *next != ' ');
            match (character, letter) {
                ('$', Some('?')) => text += &self.expression(ty, depth - 1),
                // What defines a variable does not see it.
                ('$', Some('!')) => {
                    let defined = self.variables.split_off(outer);
                    text += &self.expression('i', depth - 1);
                    self.variables.extend(defined);
                }
                ('$', Some(part)) => text += &self.expression(part, depth - 1),
                ('^', Some(part)) => text += &self.bind(part),
                ('¦', _) => self.variables.truncate(outer),
                _ => text.push(character),
            }
        }
        self.variables.truncate(outer);
        format!("({text})")
    }

    fn atom(&mut self, ty: char) -> String {
        let variables: Vec<_> = self.variables.iter().filter(|variable| variable.1 == ty).collect();
        let constants = CONSTANTS[TYPES.find(ty).unwrap_or_default()];
        match self.random.choice(variables).filter(|_| self.random.bool()) {
            Some((name, _)) => name.clone(),
            None => constants[self.random.usize(..constants.len())].into(),
        }
    }
}
