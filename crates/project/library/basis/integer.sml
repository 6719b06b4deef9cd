signature INTEGER = sig
  (* The type of these integers. *)
  eqtype int
  (* Converts to an integer of unlimited size. *)
  val toLarge : int -> BasisTypes.IntInf.int
  (* Converts from an integer of unlimited size; may raise `Overflow`. *)
  val fromLarge : BasisTypes.IntInf.int -> int
  (* Converts to the default integer type; may raise `Overflow`. *)
  val toInt : int -> BasisTypes.Int.int
  (* Converts from the default integer type; may raise `Overflow`. *)
  val fromInt : BasisTypes.Int.int -> int
  (* The number of bits, or `NONE` if unlimited. *)
  val precision : BasisTypes.Int.int option
  (* The least value, or `NONE` if unlimited. *)
  val minInt : int option
  (* The greatest value, or `NONE` if unlimited. *)
  val maxInt : int option
  (* Adds; raises `Overflow` if the result does not fit. *)
  val + : int * int -> int
  (* Subtracts; raises `Overflow` if the result does not fit. *)
  val - : int * int -> int
  (* Multiplies; raises `Overflow` if the result does not fit. *)
  val * : int * int -> int
  (* Divides, rounding towards negative infinity; raises `Div` on a zero divisor, and `Overflow`
     if the result does not fit.
     Example: `Int.div (~7, 2)` is `~4`. *)
  val div : int * int -> int
  (* The remainder of `div`, with the sign of the divisor; raises `Div` on a zero divisor.
     Example: `Int.mod (~7, 2)` is `1`. *)
  val mod : int * int -> int
  (* Divides, rounding towards zero; raises `Div` on a zero divisor, and `Overflow` if the result
     does not fit.
     Example: `Int.quot (~7, 2)` is `~3`. *)
  val quot : int * int -> int
  (* The remainder of `quot`, with the sign of the dividend; raises `Div` on a zero divisor.
     Example: `Int.rem (~7, 2)` is `~1`. *)
  val rem : int * int -> int
  (* Orders two integers.
     Example: `Int.compare (1, 2)` is `LESS`. *)
  val compare : int * int -> order
  (* Whether the first is less than the second. *)
  val < : int * int -> bool
  (* Whether the first is less than the second, or equal to it. *)
  val <= : int * int -> bool
  (* Whether the first is greater than the second. *)
  val > : int * int -> bool
  (* Whether the first is greater than the second, or equal to it. *)
  val >= : int * int -> bool
  (* Negates; raises `Overflow` if the result does not fit. *)
  val ~ : int -> int
  (* The absolute value; raises `Overflow` if the result does not fit. *)
  val abs : int -> int
  (* The smaller of two integers.
     Example: `Int.min (1, 2)` is `1`. *)
  val min : int * int -> int
  (* The larger of two integers.
     Example: `Int.max (1, 2)` is `2`. *)
  val max : int * int -> int
  (* Gives `~1`, `0` or `1`. *)
  val sign : int -> BasisTypes.Int.int
  (* Whether both are negative, both zero or both positive. *)
  val sameSign : int * int -> bool
  (* Writes an integer in a given base.
     Example: `Int.fmt StringCvt.BIN 5` is `"101"`. *)
  val fmt : StringCvt.radix -> int -> string
  (* Writes an integer in decimal, with `~` for a minus sign.
     Example: `Int.toString ~5` is `"~5"`. *)
  val toString : int -> string
  (* Reads an integer in a given base from any source of characters, and gives what is left of
     the source too; raises `Overflow` if it does not fit. *)
  val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (int, 'a) StringCvt.reader
  (* Reads a decimal integer from the start of a string, after any white space; raises `Overflow`
     if it does not fit.
     Example: `Int.fromString "12 eggs"` is `SOME 12`. *)
  val fromString : string -> int option
end

(* Functions on integers of the default size. *)
structure Int :> INTEGER where type int = int = _prim
structure Int31 = Int
structure Int32 = Int
structure Int63 = Int
structure FixedInt = Int
(* The integers that give positions in files. *)
structure Position = Int
