//! A value that a match misses, as a pattern.

use smelt_hir::{Literal, LiteralKind};
use smelt_types::Name;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Example {
    Any,
    Constant(Literal),
    /// Any constructor but `::`, with its argument if it takes one.
    Constructor(Name, Option<Box<Example>>),
    Cons(Box<[Example; 2]>),
    Tuple(Vec<Example>),
    Vector(Vec<Example>),
    Record {
        fields: Vec<(Name, Example)>,
        has_others: bool,
    },
}

/// How the leaves of an example are written.
pub trait Spelling {
    fn constructor(&self, name: Name) -> String {
        name.to_string()
    }

    fn constant(&self, literal: &Literal) -> String {
        literal_text(literal)
    }
}

pub(crate) struct Plain;

impl Spelling for Plain {}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Infix,
    Application,
    Atom,
}

impl Example {
    /// The text of the pattern. A parameter has parentheses unless it is atomic.
    pub fn write(&self, spelling: &dyn Spelling, is_parameter: bool) -> String {
        self.at(spelling, if is_parameter { Precedence::Atom } else { Precedence::Infix })
    }

    fn at(&self, spelling: &dyn Spelling, needed: Precedence) -> String {
        let whole = |example: &Self| example.at(spelling, Precedence::Infix);
        let list = |items: &[Self]| items.iter().map(whole).collect::<Vec<_>>().join(", ");
        let (text, precedence) = match self {
            Self::Any => ("_".to_owned(), Precedence::Atom),
            Self::Constant(literal) => (spelling.constant(literal), Precedence::Atom),
            Self::Constructor(name, None) if *name == "nil" => ("[]".to_owned(), Precedence::Atom),
            Self::Constructor(name, None) => (spelling.constructor(*name), Precedence::Atom),
            Self::Constructor(name, Some(argument)) => {
                let argument = argument.at(spelling, Precedence::Atom);
                (
                    format!("{} {argument}", spelling.constructor(*name).trim_end()),
                    Precedence::Application,
                )
            }
            Self::Cons(items) => {
                let first = items[0].at(spelling, Precedence::Application);
                (format!("{first} :: {}", whole(&items[1])), Precedence::Infix)
            }
            Self::Tuple(items) => (format!("({})", list(items)), Precedence::Atom),
            Self::Vector(items) => (format!("#[{}]", list(items)), Precedence::Atom),
            Self::Record { fields, has_others } => {
                let fields =
                    fields.iter().map(|(label, field)| format!("{label} = {}", whole(field)));
                let mut fields: Vec<_> = fields.collect();
                if *has_others {
                    fields.push("...".to_owned());
                }
                (format!("{{{}}}", fields.join(", ")), Precedence::Atom)
            }
        };
        if precedence < needed { format!("({text})") } else { text }
    }
}

fn literal_text(literal: &Literal) -> String {
    let escaped = || -> String {
        let escape = |character: char| match character {
            '"' | '\\' => format!("\\{character}"),
            '\n' => "\\n".to_owned(),
            '\t' => "\\t".to_owned(),
            '\0'..='\x1f' | '\x7f'..='\u{ff}' => format!("\\{:03}", character as u32),
            _ => character.to_string(),
        };
        literal.value.chars().map(escape).collect()
    };
    match literal.kind {
        LiteralKind::Int | LiteralKind::Real => literal.value.to_string(),
        LiteralKind::Word => format!("0w{}", literal.value),
        LiteralKind::Char => format!("#\"{}\"", escaped()),
        LiteralKind::String => format!("\"{}\"", escaped()),
    }
}
