//! CM's preprocessor: its conditions, and which lines they let through.
//!
//! ```text
//! #if SMLNJ_VERSION >= 110 andalso defined(structure Queue)
//!   new.sml
//! #else
//!   old.sml
//! #endif
//! ```
//!
//! This lets `new.sml` through if an earlier member defines `Queue`, and `old.sml` if none does.

use crate::library::ModuleKind;
use crate::scanner::{MAX_NESTING, Scanner, is_blank, is_line_break, module_kind};

/// A recent SML/NJ on 64-bit Linux. One fixed target gives every machine the same diagnostics.
const VARIABLES: [(&str, i64); 8] = [
    ("SMLNJ_VERSION", 110),
    ("SMLNJ_MINOR_VERSION", 99),
    ("SMLNJ_PATCH_VERSION", 9),
    ("NEW_CM", 1),
    ("OPSYS_UNIX", 1),
    ("ARCH_AMD64", 1),
    ("SIZE_64", 1),
    ("LITTLE_ENDIAN", 1),
];

type Binary = fn(i64, i64) -> i64;

/// Spelling, precedence and meaning. Truth is 1 and falsehood 0. A spelling comes before any
/// that is a prefix of it.
const OPERATORS: [(&str, u8, Binary); 19] = [
    ("orelse", 1, |left, right| i64::from(left != 0 || right != 0)),
    ("||", 1, |left, right| i64::from(left != 0 || right != 0)),
    ("andalso", 2, |left, right| i64::from(left != 0 && right != 0)),
    ("&&", 2, |left, right| i64::from(left != 0 && right != 0)),
    ("==", 3, |left, right| i64::from(left == right)),
    ("=", 3, |left, right| i64::from(left == right)),
    ("<>", 3, |left, right| i64::from(left != right)),
    ("!=", 3, |left, right| i64::from(left != right)),
    ("<=", 4, |left, right| i64::from(left <= right)),
    ("<", 4, |left, right| i64::from(left < right)),
    (">=", 4, |left, right| i64::from(left >= right)),
    (">", 4, |left, right| i64::from(left > right)),
    ("+", 5, i64::saturating_add),
    ("-", 5, i64::saturating_sub),
    ("*", 6, i64::saturating_mul),
    ("div", 6, floor_quotient),
    ("/", 6, floor_quotient),
    ("mod", 6, floor_remainder),
    ("%", 6, floor_remainder),
];

const UNARY_PRECEDENCE: u8 = 7;

/// It has the sign of `right`, as in Standard ML.
fn floor_remainder(left: i64, right: i64) -> i64 {
    let remainder = left.checked_rem(right).unwrap_or(0);
    if remainder != 0 && (remainder < 0) != (right < 0) { remainder + right } else { remainder }
}

fn floor_quotient(left: i64, right: i64) -> i64 {
    let Some(quotient) = left.checked_div(right) else { return 0 };
    if left % right == floor_remainder(left, right) { quotient } else { quotient - 1 }
}

#[derive(Debug)]
pub(super) enum Directive {
    If(Condition),
    Elif(Condition),
    Else,
    Endif,
    Error(String),
}

/// In postfix order, so that a long chain of operators is not a deep tree. Empty is false.
#[derive(Debug, Default)]
pub(super) struct Condition(Vec<Operation>);

#[derive(Debug)]
enum Operation {
    Number(i64),
    Defined(ModuleKind, String),
    Unary(fn(i64) -> i64),
    Binary(Binary),
}

/// Answers `defined(structure S)` and its kin.
pub(super) type IsDefined<'a> = &'a mut dyn FnMut(ModuleKind, &str) -> bool;

impl Condition {
    fn holds(&self, is_defined: IsDefined<'_>) -> bool {
        let mut stack: Vec<i64> = Vec::new();
        for operation in &self.0 {
            let mut pop = || stack.pop().unwrap_or(0);
            let value = match operation {
                Operation::Number(number) => *number,
                Operation::Defined(kind, name) => i64::from(is_defined(*kind, name)),
                Operation::Unary(apply) => apply(pop()),
                Operation::Binary(apply) => {
                    let right = pop();
                    apply(pop(), right)
                }
            };
            stack.push(value);
        }
        stack.pop().is_some_and(|value| value != 0)
    }
}

/// The state of each enclosing `#if`, outermost first.
#[derive(Default)]
pub(super) struct Branches(Vec<Branch>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    /// No condition has held so far.
    Waiting,
    /// An earlier branch was taken, or the whole `#if` is in a skipped one.
    Done,
}

impl Branches {
    pub(super) fn is_active(&self) -> bool {
        self.0.last().is_none_or(|branch| *branch == Branch::Taken)
    }

    pub(super) fn apply(&mut self, directive: &Directive, is_defined: IsDefined<'_>) {
        let mut test = |condition: &Condition| {
            if condition.holds(is_defined) { Branch::Taken } else { Branch::Waiting }
        };
        let next = match directive {
            Directive::If(condition) if self.is_active() => Some(test(condition)),
            Directive::If(_) => Some(Branch::Done),
            Directive::Elif(_) | Directive::Else => {
                self.0.pop().map(|branch| match (branch, directive) {
                    (Branch::Waiting, Directive::Elif(condition)) => test(condition),
                    (Branch::Waiting, _) => Branch::Taken,
                    _ => Branch::Done,
                })
            }
            Directive::Endif => self.0.pop().and(None),
            Directive::Error(_) => None,
        };
        self.0.extend(next);
    }
}

/// Reads to the end of the line.
pub(super) fn parse(scanner: &mut Scanner<'_>) -> Condition {
    let start = scanner.offset();
    let mut parser = Parser { scanner, operations: Vec::new() };
    let parsed = parser.expression(0, 0).is_some();
    let Parser { scanner, operations } = parser;
    if scanner.take_while(|next| !is_line_break(next)).is_empty() && parsed {
        return Condition(operations);
    }
    scanner.error(scanner.range_from(start), "cannot read this condition, so it counts as false");
    Condition::default()
}

struct Parser<'a, 'text> {
    scanner: &'a mut Scanner<'text>,
    operations: Vec<Operation>,
}

impl<'text> Parser<'_, 'text> {
    fn expression(&mut self, minimum: u8, depth: usize) -> Option<()> {
        self.operand(depth)?;
        loop {
            self.skip_blanks();
            let rest = self.scanner.rest();
            match OPERATORS.iter().find(|(spelling, ..)| rest.starts_with(spelling)) {
                Some(&(spelling, precedence, apply)) if precedence >= minimum => {
                    self.scanner.eat(spelling);
                    self.expression(precedence + 1, depth + 1)?;
                    self.operations.push(Operation::Binary(apply));
                }
                _ => return Some(()),
            }
        }
    }

    fn operand(&mut self, depth: usize) -> Option<()> {
        if depth > MAX_NESTING {
            return None;
        }
        let variable =
            |name| VARIABLES.iter().find(|(known, _)| *known == name).map(|(_, value)| *value);
        let operation = match self.name() {
            "" if self.eat("(") => {
                self.expression(0, depth + 1)?;
                return self.eat(")").then_some(());
            }
            "" if self.eat("~") || self.eat("-") => {
                self.expression(UNARY_PRECEDENCE, depth + 1)?;
                Operation::Unary(i64::saturating_neg)
            }
            name if name == "not" || (name.is_empty() && self.eat("!")) => {
                self.expression(UNARY_PRECEDENCE, depth + 1)?;
                Operation::Unary(|value| i64::from(value == 0))
            }
            "" => return None,
            "defined" => {
                if !self.eat("(") {
                    return None;
                }
                let first = self.name();
                let operation = match module_kind(first) {
                    Some(kind) => Operation::Defined(kind, self.name().to_owned()),
                    None => Operation::Number(i64::from(variable(first).is_some())),
                };
                if !self.eat(")") {
                    return None;
                }
                operation
            }
            "true" => Operation::Number(1),
            name => Operation::Number(name.parse().ok().or(variable(name)).unwrap_or(0)),
        };
        self.operations.push(operation);
        Some(())
    }

    fn name(&mut self) -> &'text str {
        self.skip_blanks();
        self.scanner.take_while(|next| next.is_ascii_alphanumeric() || matches!(next, '_' | '\''))
    }

    fn eat(&mut self, punctuation: &str) -> bool {
        self.skip_blanks();
        self.scanner.eat(punctuation)
    }

    /// A backslash continues the line.
    fn skip_blanks(&mut self) {
        let scanner = &mut *self.scanner;
        loop {
            scanner.take_while(|next| is_blank(next) && !is_line_break(next));
            let continued = ["\\\r\n", "\\\n", "\\\r"].iter().any(|ending| scanner.eat(ending));
            if !continued && !scanner.skip_comment() {
                return;
            }
        }
    }
}
