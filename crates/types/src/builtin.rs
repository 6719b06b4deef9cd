//! The part of the initial basis that Standard ML cannot declare for itself.

use crate::{
    Class, Constraint, Entry, Env, Equality, Family, Fingerprint, Infix, Key, Kind, Meaning,
    Members, Name, Namespace, Naming, Scheme, Shape, Status, TyCon, TyConData, Type,
    TypeDefinition, TypeFunction, Value,
};
use std::sync::{Arc, LazyLock};

/// The types that the typing rules mention.
pub struct Types {
    pub(crate) error: Type,
    pub unit: Type,
    pub bool: Type,
    pub int: Type,
    pub word: Type,
    pub real: Type,
    pub char: Type,
    pub string: Type,
    pub exn: Type,
    pub list: TyCon,
    pub vector: TyCon,
    pub array: TyCon,
    pub reference: TyCon,
}

pub fn types() -> &'static Types {
    static TYPES: LazyLock<Types> = LazyLock::new(|| {
        let base = |name, equality| Type::construct(&tycon(name, 0, equality), []);
        Types {
            error: Type::new(Kind::Error),
            unit: Type::tuple([]),
            bool: base("bool", Equality::Arguments),
            int: base("int", Equality::Arguments),
            word: base("word", Equality::Arguments),
            real: base("real", Equality::Never),
            char: base("char", Equality::Arguments),
            string: base("string", Equality::Arguments),
            exn: base("exn", Equality::Never),
            list: tycon("list", 1, Equality::Arguments),
            vector: tycon("vector", 1, Equality::Arguments),
            array: tycon("array", 1, Equality::Always),
            reference: tycon("ref", 1, Equality::Always),
        }
    });
    &TYPES
}

fn tycon(name: &str, arity: usize, equality: Equality) -> TyCon {
    let name = Name::from(name);
    TyCon::new(TyConData {
        stamp: Fingerprint(0).name(name),
        naming: Naming { qualifiers: Arc::new([]), name, site: None },
        arity,
        equality,
        class: Class::named(&name),
        owner: None,
        rank: 0,
    })
}

/// The primitive types with their constructors, the overloaded operators and the fixities.
pub fn members() -> &'static Members {
    static MEMBERS: LazyLock<Members> = LazyLock::new(|| {
        let mut members = Members::default();
        add_types(&mut members);
        add_operators(&mut members);
        add_fixities(&mut members);
        members
    });
    &MEMBERS
}

fn add_types(members: &mut Members) {
    let types = types();
    let item = Type::parameter(0);
    let of = |tycon| Type::construct(tycon, [item.clone()]);
    let (list, reference) = (of(&types.list), of(&types.reference));
    let cons = Type::arrow(Type::tuple([item.clone(), list.clone()]), list.clone());
    let mut declare = |name: &str, body: &Type, constructors: &[(&str, &Type)]| {
        let arity = body.kind().children().count();
        let family = Family::new(
            constructors.iter().map(|(name, ty)| ((*name).into(), ty.as_arrow().is_some())),
        );
        let constructors: Members = (constructors.iter())
            .map(|(name, ty)| {
                let scheme = Scheme::new(vec![Constraint::default(); arity], (*ty).clone());
                let value = Value { scheme, status: Status::Constructor(family.clone()) };
                (
                    Key::new(Namespace::Value, (*name).into()),
                    Entry::new(Meaning::Value(value), None),
                )
            })
            .collect();
        members.extend(constructors.clone());
        let definition = TypeDefinition {
            function: TypeFunction { arity, body: body.clone() },
            constructors: (!constructors.is_empty()).then(|| Env::new(constructors)),
        };
        members.insert(
            Key::new(Namespace::Type, name.into()),
            Entry::new(Meaning::Type(definition), None),
        );
    };
    declare("unit", &types.unit, &[]);
    declare("int", &types.int, &[]);
    declare("word", &types.word, &[]);
    declare("real", &types.real, &[]);
    declare("char", &types.char, &[]);
    declare("string", &types.string, &[]);
    declare("exn", &types.exn, &[]);
    declare("vector", &of(&types.vector), &[]);
    declare("array", &of(&types.array), &[]);
    declare("bool", &types.bool, &[("false", &types.bool), ("true", &types.bool)]);
    declare("list", &list, &[("nil", &list), ("::", &cons)]);
    declare("ref", &reference, &[("ref", &Type::arrow(item.clone(), reference.clone()))]);
}

fn add_operators(members: &mut Members) {
    let operand = Type::parameter(0);
    let pair = Type::tuple([operand.clone(), operand.clone()]);
    let unary = Type::arrow(operand.clone(), operand.clone());
    let binary = Type::arrow(pair.clone(), operand);
    let comparison = Type::arrow(pair, types().bool.clone());
    let class = |class| Constraint::of(Shape::Overloaded(class));
    let operators: [(&[&str], _, _); 7] = [
        (&["+", "-", "*"], class(Class::NUMBER), &binary),
        (&["/"], class(Class::REAL), &binary),
        (&["div", "mod"], class(Class::WORD_INT), &binary),
        (&["~"], class(Class::NUMBER), &unary),
        (&["abs"], class(Class::REAL_INT), &unary),
        (&["<", ">", "<=", ">="], class(Class::ORDERED), &comparison),
        (&["=", "<>"], Constraint { equality: true, shape: Shape::Any }, &comparison),
    ];
    for (names, constraint, ty) in operators {
        let value =
            Value { scheme: Scheme::new(vec![constraint], ty.clone()), status: Status::Variable };
        let entry = Entry::new(Meaning::Value(value), None);
        members.extend(
            names.iter().map(|name| (Key::new(Namespace::Value, (*name).into()), entry.clone())),
        );
    }
}

fn add_fixities(members: &mut Members) {
    let fixities: [(&[&str], u8, bool); 6] = [
        (&["*", "/", "div", "mod"], 7, false),
        (&["+", "-", "^"], 6, false),
        (&["::", "@"], 5, true),
        (&["=", "<>", "<", ">", "<=", ">="], 4, false),
        (&[":=", "o"], 3, false),
        (&["before"], 0, false),
    ];
    for (names, precedence, right) in fixities {
        let entry = Entry::new(Meaning::Fixity(Some(Infix { precedence, right })), None);
        members.extend(
            names.iter().map(|name| (Key::new(Namespace::Fixity, (*name).into()), entry.clone())),
        );
    }
}
