//! Standard ML that calls a function on samples of its parameters' types, and prints what comes of it.

use fastrand::Rng;
use smelt_types::{Kind, Type};

const CALLS: usize = 60;

const SMALL_INTEGERS: &str = "0 ¦ 1 ¦ 2 ¦ 3 ¦ 5 ¦ ~1 ¦ 0 ¦ 1 ¦ 2";
const INTEGERS: &str = "0 ¦ 1 ¦ ~1 ¦ 7 ¦ ~20 ¦ 256 ¦ 4611686018427387903 ¦ ~4611686018427387904";
const LARGE_INTEGERS: &str = "0 ¦ 1 ¦ ~1 ¦ 7 ¦ ~2500 ¦ 4611686018427387904 ¦ ~18446744073709551617";
const REALS: &str = "0.0 ¦ ~0.0 ¦ 1.0 ¦ ~2.5 ¦ 0.5 ¦ 3.5 ¦ 1234.5678 ¦ 1E~7 ¦ 0.00012 ¦ 1E12 ¦ 1E30 ¦ Real.posInf ¦ Real.negInf ¦ Real.abs (0.0 / 0.0)";
const CHARACTERS: &str =
    r#"#"a" ¦ #"F" ¦ #"7" ¦ #" " ¦ #"\n" ¦ #"\\" ¦ #"?" ¦ #"\000" ¦ #"\127" ¦ #"\255""#;
const STRINGS: &str = r#""" ¦ "a" ¦ "ab" ¦ "abcab" ¦ "b a\n\nc" ¦ "\"\200""#;
const WRITTEN: &str = r#""" ¦ "12" ¦ " ~7x" ¦ "+0x1F" ¦ "0w17" ¦ "0wx1g" ¦ "0x" ¦ "1.5e3" ¦ "-.25" ¦ "2e" ¦ "inf" ¦ "true" ¦ " false." ¦ "\\n\\065" ¦ "\\^Aa\\q" ¦ "\\x41\\101" ¦ "99999999999999999999""#;

pub(super) struct Calls {
    pub(super) program: String,
    /// What each line of its output answers.
    pub(super) texts: Vec<String>,
}

struct Maker<'a> {
    random: Rng,
    structure: &'a str,
    member: &'a str,
    /// Whether the type variable is the state of a reader.
    scans: bool,
}

impl Calls {
    /// `None` if there are no samples of some type, or no way to show it.
    pub(super) fn of(path: &str, ty: &Type) -> Option<Self> {
        let (structure, member) = path.split_once('.')?;
        let scans = member == "scan" || (structure == "StringCvt" && !member.starts_with("pad"));
        let mut maker = Maker { random: Rng::with_seed(0), structure, member, scans };
        let (mut program, mut texts) = (String::new(), Vec::new());
        for _ in 0..CALLS {
            let (mut result, mut bindings, mut call, mut after) =
                (ty, String::new(), path.to_owned(), String::new());
            for index in 0.. {
                let Some((parameter, rest)) = result.as_arrow() else { break };
                bindings += &format!("val a{index} = {} ", maker.sample(parameter)?);
                call += &format!(" a{index}");
                // The call may have changed it. Only the checker takes a shift count for a `Word32.word`.
                after += &maker
                    .show(parameter)
                    .filter(|_| structure != "Word32")
                    .map_or(String::new(), |show| format!(" ^ \" / \" ^ {show} a{index}"));
                result = rest;
            }
            let text = format!("let {bindings} in {} ({call}){after} end", maker.show(result)?);
            let summary = format!("{bindings}; {call}");
            if !texts.contains(&summary) {
                program += &format!("val () = answer (fn () => {text})\n");
                texts.push(summary);
            }
        }
        Some(Self { program, texts })
    }
}

/// The structure that declares a type, its name, and its first argument.
fn head(ty: &Type) -> Option<(&str, &str, Option<&Type>)> {
    let (tycon, arguments) = ty.as_construct()?;
    let holder = tycon.naming.qualifiers.last().map_or("", |name| name.as_str());
    Some((holder, tycon.naming.name.as_str(), arguments.first()))
}

impl Maker<'_> {
    fn pick(&mut self, samples: &str) -> String {
        format!(
            "({})",
            self.random.choice(samples.split(" ¦ ").collect::<Vec<_>>()).unwrap_or_default()
        )
    }

    fn several(
        &mut self,
        most: usize,
        mut item: impl FnMut(&mut Self) -> Option<String>,
    ) -> Option<String> {
        let items: Option<Vec<_>> = (0..self.random.usize(..=most)).map(|_| item(self)).collect();
        Some(format!("[{}]", items?.join(", ")))
    }

    /// The items of a sequence of this structure.
    fn items(&mut self, holder: &str, item: Option<&Type>) -> Option<String> {
        self.several(5, |this| match item {
            Some(item) => this.sample(item),
            None if holder.starts_with("Char") => Some(this.pick(CHARACTERS)),
            None => Some(this.pick("0w0 ¦ 0w7 ¦ 0w200")),
        })
    }

    fn sample(&mut self, ty: &Type) -> Option<String> {
        match ty.unaliased().kind() {
            Kind::Parameter(_) if self.scans => {
                return Some(format!("(Substring.full {})", self.pick(WRITTEN)));
            }
            Kind::Parameter(_) => return Some(self.pick(SMALL_INTEGERS)),
            Kind::Record(fields) => {
                let fields = fields
                    .iter()
                    .map(|(label, ty)| Some(format!("{label} = {}", self.sample(ty)?)));
                return Some(format!("{{{}}}", fields.collect::<Option<Vec<_>>>()?.join(", ")));
            }
            Kind::Arrow(parameter, _)
                if self.scans && matches!(parameter.kind(), Kind::Parameter(_)) =>
            {
                return Some("Substring.getc".to_owned());
            }
            Kind::Arrow(parameter, _) if parameter.as_arrow().is_some() => {
                return Some("(Int.scan StringCvt.DEC)".to_owned());
            }
            // Sorts may compare in any order.
            Kind::Arrow(..) if self.structure == "ListMergeSort" => {
                return Some(
                    if self.member == "uniqueSort" { "Int.compare" } else { "(Int.>)" }.to_owned(),
                );
            }
            Kind::Arrow(parameter, result) => {
                let results: Option<Vec<_>> = (0..3).map(|_| self.sample(result)).collect();
                return Some(format!(
                    "(fn x => respond ({} x, [{}]))",
                    self.show(parameter)?,
                    results?.join(", ")
                ));
            }
            _ => {}
        }
        let (holder, name, item) = head(ty)?;
        let is_numeric = ["Int", "Word8", "Word32", "Real"].contains(&self.structure)
            && !self.member.contains("fmt");
        let range = self.pick("0, NONE ¦ 1, NONE ¦ 0, SOME 1 ¦ 1, SOME 2").replace(['(', ')'], "");
        Some(match (holder, name) {
            (_, "int") if holder == "IntInf" => format!("({} : IntInf.int)", self.pick(LARGE_INTEGERS)),
            (_, "int") => self.pick(if is_numeric { INTEGERS } else { SMALL_INTEGERS }),
            ("Word8", "word") => format!("({} : Word8.word)", self.pick("0w0 ¦ 0w1 ¦ 0w7 ¦ 0w128 ¦ 0w255")),
            ("Word64", "word") => format!("({} : LargeWord.word)", self.pick("0w0 ¦ 0w300 ¦ 0wxFFFFFFFFFFFFFFFF")),
            (_, "word") if self.structure == "Word32" => self.pick("0w0 ¦ 0w1 ¦ 0w31 ¦ 0w33 ¦ 0wx80000000 ¦ 0wxFFFFFFFF"),
            (_, "word") => self.pick("0w0 ¦ 0w1 ¦ 0w7 ¦ 0w9 ¦ 0w70"),
            (_, "real") => self.pick(REALS),
            (_, "char") => self.pick(CHARACTERS),
            (_, "string") => self.pick(if self.member.starts_with("from") { WRITTEN } else { STRINGS }),
            (_, "bool") => self.pick("true ¦ false"),
            (_, "order") => self.pick("LESS ¦ EQUAL ¦ EQUAL ¦ GREATER"),
            (_, "exn") => self.pick("Div ¦ Fail \"a\" ¦ Empty"),
            (_, "time") => format!("(Time.fromMicroseconds {})", self.pick("0 ¦ 1 ¦ 1500000 ¦ ~2999600")),
            (_, "radix") => self.pick("StringCvt.BIN ¦ StringCvt.OCT ¦ StringCvt.DEC ¦ StringCvt.HEX"),
            (_, "realfmt") => format!("(let open StringCvt in {} end)", self.pick("SCI NONE ¦ SCI (SOME 0) ¦ FIX NONE ¦ FIX (SOME 0) ¦ FIX (SOME 2) ¦ GEN NONE ¦ GEN (SOME 3) ¦ GEN (SOME 0) ¦ EXACT")),
            (_, "rounding_mode") => format!("(let open IEEEReal in {} end)", self.pick("TO_NEAREST ¦ TO_NEGINF ¦ TO_POSINF ¦ TO_ZERO")),
            (_, "float_class") => "IEEEReal.NORMAL".to_owned(),
            (_, "traversal") => self.pick("Array2.RowMajor ¦ Array2.ColMajor"),
            ("TextIO", "instream") => format!("(TextIO.openString {})", self.pick(STRINGS)),
            (_, "option") if self.random.u8(..3) == 0 => "NONE".to_owned(),
            (_, "option") => format!("(SOME {})", self.sample(item?)?),
            (_, "ref") => format!("(ref {})", self.sample(item?)?),
            (_, "list") => self.items(holder, item)?,
            (_, "substring") => format!("(Substring.extract ({}, {range}))", self.pick(r#""abcab" ¦ "b a\n\nc""#)),
            ("Array2", "array") => format!("(Array2.fromList {})", self.pick("[[1, 2, 3], [4, 5, 6]] ¦ [[1, 2], [3, 4], [5, 6]]")),
            ("", "vector") => format!("(Vector.fromList {})", self.items(holder, item)?),
            ("", "array") => format!("(Array.fromList {})", self.items(holder, item)?),
            (_, "vector" | "array" | "set") => format!("({holder}.fromList {})", self.items_of_set(holder, name)?),
            (_, "slice") => {
                let whole = holder.trim_end_matches("Slice");
                let [first, second] = [(); 2].map(|()| self.items(holder, item));
                format!("({holder}.slice ({whole}.fromList ({} @ {}), {range}))", first?, second?)
            }
            (_, "map") => {
                let entries = self.several(5, |this| Some(format!("({}, {})", this.pick(SMALL_INTEGERS), this.sample(item?)?)))?;
                format!("(foldl {holder}.insert' {holder}.empty {entries})")
            }
            _ => return None,
        })
    }

    fn items_of_set(&mut self, holder: &str, name: &str) -> Option<String> {
        if name == "set" {
            self.several(5, |this| Some(this.pick(SMALL_INTEGERS)))
        } else {
            self.items(holder, None)
        }
    }

    /// A function from the type to `string`.
    fn show(&self, ty: &Type) -> Option<String> {
        match ty.unaliased().kind() {
            Kind::Parameter(_) if self.scans && self.member != "scanString" => {
                return Some("Substring.string".to_owned());
            }
            Kind::Parameter(_) => return Some("Int.toString".to_owned()),
            Kind::Record(fields) => {
                let names: Vec<_> =
                    fields.iter().map(|(label, _)| format!("{label} = x{label}")).collect();
                let shown =
                    fields.iter().map(|(label, ty)| Some(format!("{} x{label}", self.show(ty)?)));
                let shown = shown.collect::<Option<Vec<_>>>()?.join(", ");
                return Some(format!(
                    "(fn {{{}}} => showList (fn s => s) [{shown}])",
                    names.join(", ")
                ));
            }
            _ => {}
        }
        let (holder, name, item) = head(ty)?;
        let item = match item {
            Some(item) => self.show(item)?,
            None if holder.starts_with("Char") => "(showString o str)".to_owned(),
            None => "Word8.toString".to_owned(),
        };
        let sequence = |holder: &str| format!("(showList {item} o {holder}.foldr op :: [])");
        Some(match (holder, name) {
            ("IntInf", "int") => "IntInf.toString".to_owned(),
            (_, "int") => "Int.toString".to_owned(),
            ("Word8", "word") => "Word8.toString".to_owned(),
            ("Word64", "word") => "LargeWord.toString".to_owned(),
            (_, "word") if self.structure == "Word32" => "Word32.toString".to_owned(),
            (_, "word") => "Word.toString".to_owned(),
            (_, "real") => "showReal".to_owned(),
            (_, "char") => "(showString o str)".to_owned(),
            (_, "string") => "showString".to_owned(),
            (_, "bool") => "Bool.toString".to_owned(),
            (_, "order") => "showOrder".to_owned(),
            (_, "real_order") => "(let open IEEEReal in fn LESS => \"<\" | EQUAL => \"=\" | GREATER => \">\" | _ => \"?\" end)".to_owned(),
            (_, "float_class") => "(let open IEEEReal in fn NAN => \"n\" | INF => \"i\" | ZERO => \"z\" | NORMAL => \"1\" | _ => \"s\" end)".to_owned(),
            (_, "time") => "(IntInf.toString o Time.toMicroseconds)".to_owned(),
            ("TextIO", "instream") => "(showString o TextIO.inputAll)".to_owned(),
            (_, "option") => format!("(showOption {item})"),
            (_, "ref") => format!("({item} o !)"),
            (_, "list") => format!("(showList {item})"),
            (_, "substring") => "(showSlice showString o Substring.base)".to_owned(),
            ("Array2", "array") => format!("(showList {item} o Array2.fold Array2.RowMajor op :: [])"),
            ("", "vector") => sequence("Vector"),
            ("", "array") => sequence("Array"),
            (_, "vector" | "array") => sequence(holder),
            (_, "slice") => format!("(showSlice {} o {holder}.base)", sequence(holder.trim_end_matches("Slice"))),
            (_, "set") => format!("(showList Int.toString o {holder}.listItems)"),
            (_, "map") => format!("(showList (fn (k, v) => Int.toString k ^ \":\" ^ {item} v) o {holder}.listItemsi)"),
            _ => return None,
        })
    }
}
