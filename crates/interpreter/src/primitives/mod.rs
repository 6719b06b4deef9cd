//! What the library cannot say in Standard ML. It sees these as the structure `Primitive`.

mod integers;
pub(crate) mod reals;
mod sequences;
mod system;
mod words;

use crate::{Cause, fault::Fault, runtime::Runtime, value::Value};

/// A primitive with fewer than three operands ignores the rest.
type Operands = [Value; 3];

macro_rules! primitives {
    ($($module:ident { $($variant:ident $arity:literal $ty:literal,)* })*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Primitive {
            $($($variant,)*)*
        }

        /// Each with the name of its variant, and its type.
        const TABLE: &[(Primitive, &str, &str)] =
            &[$($((Primitive::$variant, stringify!($variant), $ty),)*)*];

        impl Primitive {
            /// How many operands it has. More than one are written as a tuple.
            pub(crate) fn arity(self) -> usize {
                match self {
                    $($(Self::$variant => $arity,)*)*
                }
            }
        }

        #[inline(never)]
        pub(crate) fn apply(
            primitive: Primitive,
            operands: Operands,
            runtime: &mut Runtime<'_>,
        ) -> Result<Value, Fault> {
            match primitive {
                $($(Primitive::$variant)|* => $module::apply(primitive, operands, runtime),)*
            }
        }
    };
}

// `large` is `IntInf.int`. Where an operation on words has a third operand, that is their width.
primitives! {
    inline {
        Cast 1 "'a -> 'b",
        Not 1 "bool -> bool",
        Dereference 1 "'a ref -> 'a",
        Assign 2 "'a ref * 'a -> unit",
        ArraySub 2 "'a array * int -> 'a",
        ArrayUpdate 3 "'a array * int * 'a -> unit",
        VectorSub 2 "'a vector * int -> 'a",
    }
    integers {
        Quot 2 "int * int -> int",
        Rem 2 "int * int -> int",
        LargeAdd 2 "large * large -> large",
        LargeSubtract 2 "large * large -> large",
        LargeMultiply 2 "large * large -> large",
        LargeDiv 2 "large * large -> large",
        LargeMod 2 "large * large -> large",
        LargeQuot 2 "large * large -> large",
        LargeRem 2 "large * large -> large",
        LargeAnd 2 "large * large -> large",
        LargeOr 2 "large * large -> large",
        LargeXor 2 "large * large -> large",
        LargeLess 2 "large * large -> bool",
        LargeAbs 1 "large -> large",
        LargeShiftLeft 2 "large * word -> large",
        LargeShiftRight 2 "large * word -> large",
        LargeLog2 1 "large -> int",
        Narrow 2 "large * int -> large",
        LargeToDigits 2 "large * int -> string",
        LargeFromDigits 2 "string * int -> large",
    }
    words {
        WordAdd 3 "large * large * int -> large",
        WordSubtract 3 "large * large * int -> large",
        WordMultiply 3 "large * large * int -> large",
        WordShiftLeft 3 "large * word * int -> large",
        Wrap 2 "large * int -> large",
    }
    reals {
        RealAdd 2 "real * real -> real",
        RealSubtract 2 "real * real -> real",
        RealMultiply 2 "real * real -> real",
        RealDivide 2 "real * real -> real",
        RealLess 2 "real * real -> bool",
        RealAtMost 2 "real * real -> bool",
        RealEqual 2 "real * real -> bool",
        RealNegate 1 "real -> real",
        RealAbs 1 "real -> real",
        RealRem 2 "real * real -> real",
        MultiplyAdd 3 "real * real * real -> real",
        CopySign 2 "real * real -> real",
        NextUp 1 "real -> real",
        RealFloor 1 "real -> real",
        RealCeil 1 "real -> real",
        RealTrunc 1 "real -> real",
        RealRound 1 "real -> real",
        RealFromInt 1 "int -> real",
        RealFromLarge 1 "large -> real",
        RealToLarge 1 "real -> large",
        RealToString 2 "real * int -> string",
        RealToFixed 2 "real * int -> string",
        RealToScientific 2 "real * int -> string",
        RealToShortest 1 "real -> string",
        RealFromString 1 "string -> real",
        Sqrt 1 "real -> real",
        Sin 1 "real -> real",
        Cos 1 "real -> real",
        Tan 1 "real -> real",
        Asin 1 "real -> real",
        Acos 1 "real -> real",
        Atan 1 "real -> real",
        Atan2 2 "real * real -> real",
        Exp 1 "real -> real",
        Pow 2 "real * real -> real",
        Ln 1 "real -> real",
        Log10 1 "real -> real",
        Sinh 1 "real -> real",
        Cosh 1 "real -> real",
        Tanh 1 "real -> real",
    }
    sequences {
        Equal 2 "''a * ''a -> bool",
        Length 1 "'a -> int",
        NewArray 2 "int * 'a -> 'a array",
        Freeze 1 "'a array -> 'a vector",
        Chr 1 "int -> char",
        Str 1 "char -> string",
        StringSub 2 "string * int -> char",
        Substring 3 "string * int * int -> string",
        StringAppend 2 "string * string -> string",
        StringLess 2 "string * string -> bool",
        Concat 1 "string list -> string",
        Implode 1 "char list -> string",
        Explode 1 "string -> char list",
        ExnName 1 "exn -> string",
        ExnMessage 1 "exn -> string",
    }
    system {
        Print 1 "string -> unit",
        Write 2 "int * string -> unit",
        Flush 1 "int -> unit",
        Read 1 "int -> string",
        Open 2 "string * int -> int",
        Close 1 "int -> unit",
        Remove 1 "string -> unit",
        LastFailure 1 "unit -> string",
        CommandLine 1 "unit -> string list",
        Variable 1 "string -> string option",
        System 1 "string -> int",
        Now 1 "unit -> large",
        Sleep 1 "large -> unit",
        Exit 1 "int -> 'a",
        Use 1 "string -> unit",
    }
}

/// The compiler has other instructions for these.
mod inline {
    use super::{Fault, Operands, Primitive, Runtime, Value};

    pub(super) fn apply(_: Primitive, _: Operands, _: &mut Runtime<'_>) -> Result<Value, Fault> {
        Err(Fault::Stuck)
    }
}

/// Each primitive with its name in the library, and its type.
pub(crate) fn all() -> impl Iterator<Item = (Primitive, String, &'static str)> {
    TABLE.iter().map(|(primitive, variant, ty)| {
        let name = match primitive {
            Primitive::Open => "openFile".to_owned(),
            _ => variant[..1].to_lowercase() + &variant[1..],
        };
        (*primitive, name, *ty)
    })
}

impl Primitive {
    /// Why a declaration stops when the host refuses this.
    pub(crate) fn refusal(self) -> Cause {
        Cause::Sealed(match self {
            Self::Use => return Cause::Unavailable("use".to_owned()),
            Self::Read => "input can be read",
            Self::Variable => "the environment can be read",
            Self::System => "a command can be started",
            Self::Now | Self::Sleep => "the clock can be used",
            _ => "files can be used",
        })
    }
}
