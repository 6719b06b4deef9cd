signature REAL = sig
  (* The type of these floating-point numbers. It does not admit `=`. *)
  type real
  (* Roots, powers, logarithms and trigonometry on these reals. *)
  structure Math : MATH where type real = real
  (* The base of the representation, which is usually 2. *)
  val radix : int
  (* How many digits of that base a real holds. *)
  val precision : int
  (* The greatest real that is not infinite. *)
  val maxFinite : real
  (* The least real above zero. *)
  val minPos : real
  (* The least real above zero that has full precision. *)
  val minNormalPos : real
  (* Positive infinity. *)
  val posInf : real
  (* Negative infinity. *)
  val negInf : real
  (* Adds. A result that is too large is an infinity. *)
  val + : real * real -> real
  (* Subtracts. A result that is too large is an infinity. *)
  val - : real * real -> real
  (* Multiplies. A result that is too large is an infinity. *)
  val * : real * real -> real
  (* Divides. A zero divisor gives an infinity or NaN, and raises nothing. *)
  val / : real * real -> real
  (* What is left after dividing and rounding towards zero, with the sign of the dividend. *)
  val rem : real * real -> real
  (* Multiplies the first two and adds the third, perhaps rounding only once. *)
  val *+ : real * real * real -> real
  (* Multiplies the first two and subtracts the third, perhaps rounding only once. *)
  val *- : real * real * real -> real
  (* Negates. *)
  val ~ : real -> real
  (* The absolute value. *)
  val abs : real -> real
  (* The smaller of two reals. *)
  val min : real * real -> real
  (* The larger of two reals. *)
  val max : real * real -> real
  (* Gives `~1`, `0` or `1`; raises `Domain` on NaN. *)
  val sign : real -> int
  (* Whether the sign is negative, which it can be for a zero or NaN too. *)
  val signBit : real -> bool
  (* Whether two reals have the same `signBit`. *)
  val sameSign : real * real -> bool
  (* The first real with the sign of the second. *)
  val copySign : real * real -> real
  (* Orders two reals; raises `IEEEReal.Unordered` on NaN. *)
  val compare : real * real -> order
  (* Orders two reals, giving `UNORDERED` if either is NaN. *)
  val compareReal : real * real -> IEEEReal.real_order
  (* Whether the first is less than the second; false if either is NaN. *)
  val < : real * real -> bool
  (* Whether the first is less than the second, or equal to it; false if either is NaN. *)
  val <= : real * real -> bool
  (* Whether the first is greater than the second; false if either is NaN. *)
  val > : real * real -> bool
  (* Whether the first is greater than the second, or equal to it; false if either is NaN. *)
  val >= : real * real -> bool
  (* Equality of reals, which `=` does not accept; false if either is NaN.
     Example: `Real.== (0.5 + 0.5, 1.0)` is `true`. *)
  val == : real * real -> bool
  (* The negation of `==`. *)
  val != : real * real -> bool
  (* Whether two reals are equal, or either is NaN. *)
  val ?= : real * real -> bool
  (* Whether either real is NaN. *)
  val unordered : real * real -> bool
  (* Whether a real is neither infinite nor NaN. *)
  val isFinite : real -> bool
  (* Whether a real is NaN, the result of a calculation such as `0.0 / 0.0`. *)
  val isNan : real -> bool
  (* Whether a real is finite, not zero, and has full precision. *)
  val isNormal : real -> bool
  (* What kind of floating-point value a real is. *)
  val class : real -> IEEEReal.float_class
  (* Splits a real so that it equals `man` times `radix` to the power `exp`. *)
  val toManExp : real -> {man : real, exp : int}
  (* `man` times `radix` to the power `exp`. *)
  val fromManExp : {man : real, exp : int} -> real
  (* The whole and the fractional part, each with the sign of the real. *)
  val split : real -> {whole : real, frac : real}
  (* The fractional part, with the sign of the real. *)
  val realMod : real -> real
  (* The neighbour of the first real in the direction of the second. *)
  val nextAfter : real * real -> real
  (* The real itself; raises `Overflow` if it is infinite, and `Div` if it is NaN. *)
  val checkFloat : real -> real
  (* Rounds down to a whole number, which stays a real. *)
  val realFloor : real -> real
  (* Rounds up to a whole number, which stays a real. *)
  val realCeil : real -> real
  (* Rounds towards zero to a whole number, which stays a real. *)
  val realTrunc : real -> real
  (* Rounds to the nearest whole number, which stays a real. *)
  val realRound : real -> real
  (* Rounds towards negative infinity; raises `Overflow` if the result does not fit, and `Domain`
     on NaN.
     Example: `floor ~2.5` is `~3`. *)
  val floor : real -> int
  (* Rounds towards positive infinity; raises `Overflow` if the result does not fit, and `Domain`
     on NaN.
     Example: `ceil 2.1` is `3`. *)
  val ceil : real -> int
  (* Rounds towards zero; raises `Overflow` if the result does not fit, and `Domain` on NaN.
     Example: `trunc ~2.9` is `~2`. *)
  val trunc : real -> int
  (* Rounds to the nearest integer, and to the even one on a tie; raises `Overflow` if the result
     does not fit, and `Domain` on NaN.
     Example: `round 2.5` is `2`. *)
  val round : real -> int
  (* Rounds in a given mode; raises `Overflow` if the result does not fit, and `Domain` on NaN. *)
  val toInt : IEEEReal.rounding_mode -> real -> int
  (* Rounds in a given mode to an integer of unlimited size; raises `Overflow` on an infinity,
     and `Domain` on NaN. *)
  val toLargeInt : IEEEReal.rounding_mode -> real -> BasisTypes.IntInf.int
  (* Converts an integer to a real.
     Example: `Real.fromInt 3` is `3.0`. *)
  val fromInt : int -> real
  (* Converts an integer of unlimited size to a real, which is infinite if it is too large. *)
  val fromLargeInt : BasisTypes.IntInf.int -> real
  (* Converts to the reals with the most precision. *)
  val toLarge : real -> BasisTypes.Real.real
  (* Converts from the reals with the most precision, rounding in a given mode. *)
  val fromLarge : IEEEReal.rounding_mode -> BasisTypes.Real.real -> real
  (* Writes a real in a given notation; raises `Size` if that asks for an impossible number of
     digits.
     Example: `Real.fmt (StringCvt.FIX (SOME 2)) 3.14159` is `"3.14"`. *)
  val fmt : StringCvt.realfmt -> real -> string
  (* Writes a real with up to 12 significant digits.
     Example: `Real.toString ~1.5` is `"~1.5"`. *)
  val toString : real -> string
  (* Like `fromString`, but reads a real from any source of characters, and gives what is left of
     the source too. *)
  val scan : (char, 'a) StringCvt.reader -> (real, 'a) StringCvt.reader
  (* Reads a real from the start of a string. *)
  val fromString : string -> real option
  (* The decimal digits of a real, enough of them to tell it from every other. *)
  val toDecimal : real -> IEEEReal.decimal_approx
  (* The real with these decimal digits, or `NONE` if one is not a digit. *)
  val fromDecimal : IEEEReal.decimal_approx -> real option
end

(* Functions on floating-point numbers. *)
structure Real :> REAL where type real = real = _prim
structure Real64 = Real
(* The floating-point numbers with the most precision. *)
structure LargeReal = Real
