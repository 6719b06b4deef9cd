//! Sentences for what has no declaration to hold a comment: keywords, and the built-in names.

use smelt_syntax::SyntaxKind;
use smelt_types::Namespace;

pub(super) fn keyword(kind: SyntaxKind) -> Option<&'static str> {
    use SyntaxKind::*;
    Some(match kind {
        Abstype => {
            "`abstype t = C with ... end` declares a datatype whose constructors are hidden after `end`."
        }
        And => {
            "`and` joins declarations that are made together, so that functions or datatypes can refer to each other. The logical operator is `andalso`."
        }
        Andalso => "`a andalso b` is true if both are. It evaluates `b` only if `a` is true.",
        As => "The pattern `x as p` matches what `p` does, and names the whole value `x`.",
        Case => {
            "`case e of p => a | q => b` takes the first rule whose pattern fits the value of `e`, and raises `Match` if none does."
        }
        Datatype => {
            "`datatype t = A | B of int` declares a new type, and the constructors that make its values."
        }
        Do => "`while c do e` evaluates `e` for as long as `c` is true.",
        If | Then | Else => {
            "`if c then a else b` is `a` if `c` is true, and otherwise `b`. Both branches are needed, and have one type."
        }
        End => "`end` closes `let`, `local`, `struct`, `sig` or `abstype`.",
        Eqtype => "`eqtype t` specifies a type whose values can be compared with `=`.",
        Exception => {
            "`exception E of t` declares a new exception, which carries a value if it has `of`."
        }
        Fn => "`fn x => e` is a function without a name.",
        Fun => {
            "`fun f x = e` declares a function, which may call itself. Its clauses are tried in order."
        }
        Functor => "`functor F (X : SIG) = ...` declares a function from structures to structures.",
        Handle => {
            "`e handle p => h` is the value of `e`, unless that raises an exception that fits `p`; then it is `h`, which has the same type."
        }
        In => {
            "`in` ends the declarations of `let` or `local`, and begins the part that can use them."
        }
        Include => "`include SIG` adds the specifications of another signature to this one.",
        Infix => {
            "`infix 6 f` lets `f` stand between its operands, grouping to the left. A higher digit binds more tightly."
        }
        Infixr => {
            "`infixr 5 f` lets `f` stand between its operands, grouping to the right. A higher digit binds more tightly."
        }
        Let => {
            "`let ... in e end` makes declarations that only `e` can use, and has the value of `e`."
        }
        Local => "`local ... in ... end` makes the first declarations visible to the second only.",
        Nonfix => "`nonfix f` makes an infix operator an ordinary name again.",
        Of => "`of` comes before the rules of a `case`, or the type that a constructor carries.",
        Op => "`op` uses an infix operator as an ordinary name, as in `foldl op + 0`.",
        Open => {
            "`open S` lets the members of `S` be used without a qualifier, hiding earlier names that are spelled alike."
        }
        Orelse => "`a orelse b` is true if either is. It evaluates `b` only if `a` is false.",
        Raise => {
            "`raise e` abandons evaluation and passes the exception `e` to the nearest `handle` that fits. It can stand where any type is needed."
        }
        Rec => "`val rec f = fn ...` lets the function call itself.",
        Sharing => {
            "`sharing type A.t = B.t` demands that two specified types are the same. Between structures, it does so for all the types that they have in common."
        }
        Sig => "`sig ... end` lists the members that a structure must have.",
        Signature => "`signature SIG = sig ... end` names a description of structures.",
        Struct => "`struct ... end` gathers declarations into a structure.",
        Structure => "`structure S = ...` names a module, whose members are then reached as `S.x`.",
        Type => {
            "`type t = ...` gives a type another name, and makes no new type. In a signature, `type t` alone leaves the type open."
        }
        Val => {
            "`val p = e` evaluates `e`, and names the parts of its value that the pattern `p` does. In a signature, `val x : t` specifies a value."
        }
        Where => "`SIG where type t = u` says what a type that the signature leaves open is.",
        While => "`while c do e` evaluates `e` for as long as `c` is true.",
        With => "`with` begins the declarations that can use the constructors of an `abstype`.",
        Withtype => {
            "`withtype` declares abbreviations together with a datatype, so that each can mention the other."
        }
        Colon => {
            "`e : t` demands that `e` has the type `t`. After a structure, `: SIG` hides the members that the signature lacks, but not what its types are."
        }
        ColonGreater => {
            "`S :> SIG` hides all that the signature does not say. A type that it leaves open becomes a new, abstract one."
        }
        TypeVariable => {
            "A type variable stands for any type, the same one wherever it occurs. With two quotes, as in `''a`, that type must allow `=`."
        }
        Underscore => "The pattern `_` matches anything, and names nothing.",
        Ellipsis => {
            "`...` in a record pattern stands for the other fields. The whole type of the record must be known from somewhere."
        }
        Hash => {
            "`#name r` is a field of a record, and `#1 p` the first item of a tuple. The whole type of either must be known from somewhere."
        }
        _ => return None,
    })
}

pub(super) fn built_in(namespace: Namespace, name: &str) -> Option<&'static str> {
    match namespace {
        Namespace::Value => value(name),
        Namespace::Type => ty(name),
        _ => None,
    }
}

fn value(name: &str) -> Option<&'static str> {
    Some(match name {
        "true" => "The truth value of a condition that holds.",
        "false" => "The truth value of a condition that does not hold.",
        "nil" => "The empty list, also written `[]`.",
        "::" => {
            "Puts an element in front of a list. As a pattern, it takes a list apart.\nExample: `1 :: [2, 3]` is `[1, 2, 3]`."
        }
        "ref" => {
            "Makes a new mutable cell, which `!` reads and `:=` changes.\nExample: `!(ref 3)` is `3`."
        }
        "+" => "Adds two numbers of one type; raises `Overflow` if an integer result does not fit.",
        "-" => {
            "Subtracts; raises `Overflow` if an integer result does not fit. A negative number is written with `~`."
        }
        "*" => {
            "Multiplies two numbers of one type; raises `Overflow` if an integer result does not fit."
        }
        "/" => {
            "Divides reals. A zero divisor gives an infinity or NaN. Integers are divided with `div`.\nExample: `7.0 / 2.0` is `3.5`."
        }
        "div" => {
            "Divides integers or words, rounding down; raises `Div` on a zero divisor, and `Overflow` if the result does not fit.\nExample: `~7 div 2` is `~4`."
        }
        "mod" => {
            "The remainder of `div`, with the sign of the divisor; raises `Div` on a zero divisor.\nExample: `~7 mod 2` is `1`."
        }
        "~" => {
            "Negates a number; raises `Overflow` if an integer result does not fit.\nExample: `~ (1 + 2)` is `~3`."
        }
        "abs" => {
            "The absolute value; raises `Overflow` if an integer result does not fit.\nExample: `abs ~3` is `3`."
        }
        "<" => "Whether the first number, character or string comes before the second.",
        ">" => "Whether the first number, character or string comes after the second.",
        "<=" => {
            "Whether the first number, character or string comes before the second, or equals it."
        }
        ">=" => {
            "Whether the first number, character or string comes after the second, or equals it."
        }
        "=" => {
            "Whether two values are equal, part by part. It does not take functions or reals, and a reference or array equals only itself.\nExample: `[1, 2] = [1, 2]` is `true`."
        }
        "<>" => "Whether two values differ: the negation of `=`.\nExample: `1 <> 2` is `true`.",
        _ => return None,
    })
}

fn ty(name: &str) -> Option<&'static str> {
    Some(match name {
        "unit" => "The type whose only value is `()`, for results that carry no information.",
        "bool" => "The truth values, `true` and `false`.",
        "int" => "Integers, such as `42` and `~1`.",
        "word" => "Unsigned integers whose arithmetic wraps around, such as `0w42`.",
        "real" => "Floating-point numbers, such as `3.14`. They cannot be compared with `=`.",
        "char" => "Characters, such as `#\"a\"`.",
        "string" => "Immutable sequences of characters, such as `\"abc\"`.",
        "exn" => "The type of exceptions. Each `exception` declaration adds a constructor to it.",
        "list" => "An immutable sequence, built from `[]` by putting elements in front with `::`.",
        "vector" => "An immutable sequence whose elements are reached by index in constant time.",
        "array" => "A sequence of fixed length whose elements can be replaced.",
        "ref" => "A mutable cell, which `!` reads and `:=` changes.",
        _ => return None,
    })
}
