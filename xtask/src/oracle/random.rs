//! Seeded random programs. Each expression is built for a type, and now and then for a wrong one.
//!
//! Few things are annotated, so the types that a checker infers are mostly more general than those
//! aimed at, and some slips turn out to be harmless.

use fastrand::Rng;

#[derive(Clone, PartialEq)]
enum Ty {
    Base(&'static str),
    Of(&'static str, Box<Ty>),
    Pair(Box<Ty>, Box<Ty>),
    Arrow(Box<Ty>, Box<Ty>),
}

const BOOL: Ty = Ty::Base("bool");

impl Ty {
    fn text(&self) -> String {
        match self {
            Self::Base(name) => (*name).to_owned(),
            Self::Of(name, item) => format!("{} {name}", item.text()),
            Self::Pair(left, right) => format!("({} * {})", left.text(), right.text()),
            Self::Arrow(parameter, result) => {
                format!("({} -> {})", parameter.text(), result.text())
            }
        }
    }
}

struct Generator {
    random: Rng,
    variables: Vec<(String, Ty)>,
    /// One expression in this many is built for the wrong type.
    slip: u32,
}

/// It only declares functions, so running it does nothing.
pub(super) fn program(seed: u64) -> String {
    functions(seed).1
}

/// The same, and then values that are computed with those functions.
#[cfg(test)]
pub(super) fn program_with_calls(seed: u64) -> String {
    let (mut generator, mut text) = functions(seed);
    for (name, ty) in generator.variables.clone() {
        let Ty::Arrow(parameter, result) = ty else { continue };
        for index in 0..3 {
            text += &format!("val {name}{index} = {name} ({});\n", generator.expr(&parameter, 3));
            generator.variables.push((format!("{name}{index}"), (*result).clone()));
        }
    }
    text
}

fn functions(seed: u64) -> (Generator, String) {
    let slip = if seed.is_multiple_of(3) { u32::MAX } else { 25 };
    let mut generator = Generator { random: Rng::with_seed(seed), variables: Vec::new(), slip };
    let mut text = "datatype 'a box = Empty | Box of 'a;\n".to_owned();
    for name in ["f", "g"] {
        let (parameter, result) = (generator.ty(2), generator.ty(2));
        let ty = Ty::Arrow(parameter.clone().into(), result.clone().into());
        let clause = format!("fun {name} {}", generator.rule(&parameter, "=", &result, 4));
        text += &match generator.random.u8(..6) {
            0 => format!(
                "structure S :> sig val {name} : {} end = struct {clause} end;\nval {name} = S.{name};\n",
                generator.slipped(&ty).text()
            ),
            1 => format!(
                "functor F (type t val x : t) = struct {clause} fun both y = ({name} y, x) end;\nstructure A = F (type t = int val x = 1);\nopen A;\n"
            ),
            _ => format!("{clause};\n"),
        };
        generator.variables.push((name.to_owned(), ty));
    }
    (generator, text)
}

impl Generator {
    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.random.usize(..words.len())]
    }

    fn ty(&mut self, depth: u32) -> Ty {
        match if depth == 0 { 0 } else { self.random.u8(..6) } {
            0..=2 => Ty::Base(self.pick(&["int", "int", "bool", "string", "real", "word"])),
            3 => Ty::Of(self.pick(&["list", "option", "ref", "box"]), self.ty(depth - 1).into()),
            4 => Ty::Pair(self.ty(depth - 1).into(), self.ty(depth - 1).into()),
            _ => Ty::Arrow(self.ty(depth - 1).into(), self.ty(depth - 1).into()),
        }
    }

    fn slipped(&mut self, ty: &Ty) -> Ty {
        if self.random.u32(..self.slip) == 0 { self.ty(1) } else { ty.clone() }
    }

    /// A pattern and, after `separator`, an expression in its scope.
    fn rule(&mut self, matched: &Ty, separator: &str, result: &Ty, depth: u32) -> String {
        let outer = self.variables.len();
        let rule = format!("{} {separator} {}", self.pattern(matched), self.expr(result, depth));
        self.variables.truncate(outer);
        rule
    }

    fn pattern(&mut self, ty: &Ty) -> String {
        match (&self.slipped(ty), self.random.u8(..8)) {
            (Ty::Pair(left, right), 0..5) => {
                format!("({}, {})", self.pattern(left), self.pattern(right))
            }
            (Ty::Of("list", item), 0..4) => {
                format!("({} :: {})", self.pattern(item), self.pattern(ty))
            }
            (Ty::Of(name, item), 0..4) => format!("({} {})", constructor(name), self.pattern(item)),
            (ty, 7) => format!("({} : {})", self.pattern(ty), ty.text()),
            (ty, _) => {
                let name = format!("x{}", self.variables.len());
                self.variables.push((name.clone(), ty.clone()));
                name
            }
        }
    }

    fn expr(&mut self, ty: &Ty, depth: u32) -> String {
        let ty = &self.slipped(ty);
        let fitting: Vec<_> = self
            .variables
            .iter()
            .filter(|(_, own)| *own == *ty)
            .map(|(name, _)| name.clone())
            .collect();
        if !fitting.is_empty() && (depth == 0 || self.random.u8(..3) == 0) {
            return fitting[self.random.usize(..fitting.len())].clone();
        }
        let Some(depth) = depth.checked_sub(1) else { return self.introduction(ty, 0) };
        let other = match self.random.usize(..self.variables.len() + 1) {
            index if index < self.variables.len() => self.variables[index].1.clone(),
            _ => self.ty(1),
        };
        let name = format!("x{}", self.variables.len());
        match self.random.u8(..16) {
            0 => format!(
                "(if {} then {} else {})",
                self.expr(&BOOL, depth),
                self.expr(ty, depth),
                self.expr(ty, depth)
            ),
            1 | 2 => format!(
                "({} {})",
                self.expr(&Ty::Arrow(other.clone().into(), ty.clone().into()), depth),
                self.expr(&other, depth)
            ),
            3 => format!(
                "(case {} of {} | _ => {})",
                self.expr(&other, depth),
                self.rule(&other, "=>", ty, depth),
                self.expr(ty, 0)
            ),
            4 | 5 => {
                let value = self.expr(&other, depth);
                self.variables.push((name.clone(), other));
                let body = self.expr(ty, depth);
                self.variables.pop();
                format!("let val {name} = {value} in {body} end")
            }
            6 => {
                let identity = self.pick(&[
                    "fn y => y",
                    "fn y => hd [y]",
                    "(fn y => y) (fn y => y)",
                    "fn y => if y = y then y else y",
                    "fn (y : 'a) => y",
                ]);
                format!(
                    "let val id = {identity} in (id {}; id {}) end",
                    self.expr(&other, depth),
                    self.expr(ty, depth)
                )
            }
            7 => format!("(#2 ({}, {}))", self.expr(&other, depth), self.expr(ty, depth)),
            8 => {
                let (container, opener) =
                    [("list", "hd"), ("option", "valOf"), ("ref", "!")][self.random.usize(..3)];
                format!("({opener} {})", self.expr(&Ty::Of(container, ty.clone().into()), depth))
            }
            9 => format!("({} handle Fail _ => raise Div)", self.expr(ty, depth)),
            10 if *ty == BOOL => format!(
                "({} {} {})",
                self.expr(&other, depth),
                self.pick(&["=", "<>", "<"]),
                self.expr(&other, depth)
            ),
            _ => self.introduction(ty, depth),
        }
    }

    fn introduction(&mut self, ty: &Ty, depth: u32) -> String {
        match ty {
            Ty::Base(name) => {
                let (constant, operators): (_, &[_]) = match *name {
                    "int" => ("1", &["+", "-", "*", "div"]),
                    "word" => ("0w1", &["+", "mod"]),
                    "real" => ("1.5", &["+", "*", "/"]),
                    "string" => ("\"s\"", &["^"]),
                    _ => ("true", &["andalso", "orelse", "="]),
                };
                let Some(depth) = depth.checked_sub(1) else { return constant.to_owned() };
                format!(
                    "({} {} {})",
                    self.expr(ty, depth),
                    self.pick(operators),
                    self.expr(ty, depth)
                )
            }
            Ty::Of("list", _) if depth == 0 => "[]".to_owned(),
            Ty::Of("option", _) if depth == 0 => "NONE".to_owned(),
            Ty::Of("list", item) => {
                format!("({} :: {})", self.expr(item, depth), self.expr(ty, depth - 1))
            }
            Ty::Of(name, item) => format!("({} {})", constructor(name), self.expr(item, depth)),
            Ty::Pair(left, right) => {
                format!("({}, {})", self.expr(left, depth), self.expr(right, depth))
            }
            Ty::Arrow(parameter, result) => {
                format!("(fn {})", self.rule(parameter, "=>", result, depth))
            }
        }
    }
}

fn constructor(container: &str) -> &'static str {
    match container {
        "option" => "SOME",
        "ref" => "ref",
        _ => "Box",
    }
}
