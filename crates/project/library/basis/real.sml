signature REAL = sig
  type real
  structure Math : MATH where type real = real
  val radix : int
  val precision : int
  val maxFinite : real
  val minPos : real
  val minNormalPos : real
  val posInf : real
  val negInf : real
  val + : real * real -> real
  val - : real * real -> real
  val * : real * real -> real
  val / : real * real -> real
  val rem : real * real -> real
  val *+ : real * real * real -> real
  val *- : real * real * real -> real
  val ~ : real -> real
  (* The absolute value. *)
  val abs : real -> real
  (* The smaller of two reals. *)
  val min : real * real -> real
  (* The larger of two reals. *)
  val max : real * real -> real
  val sign : real -> int
  val signBit : real -> bool
  val sameSign : real * real -> bool
  val copySign : real * real -> real
  (* Orders two reals; raises `IEEEReal.Unordered` on NaN. *)
  val compare : real * real -> order
  val compareReal : real * real -> IEEEReal.real_order
  val < : real * real -> bool
  val <= : real * real -> bool
  val > : real * real -> bool
  val >= : real * real -> bool
  (* Equality of reals, which `=` does not accept; false if either is NaN. *)
  val == : real * real -> bool
  (* The negation of `==`. *)
  val != : real * real -> bool
  val ?= : real * real -> bool
  val unordered : real * real -> bool
  (* Whether a real is neither infinite nor NaN. *)
  val isFinite : real -> bool
  val isNan : real -> bool
  val isNormal : real -> bool
  val class : real -> IEEEReal.float_class
  val toManExp : real -> {man : real, exp : int}
  val fromManExp : {man : real, exp : int} -> real
  val split : real -> {whole : real, frac : real}
  val realMod : real -> real
  val nextAfter : real * real -> real
  val checkFloat : real -> real
  val realFloor : real -> real
  val realCeil : real -> real
  val realTrunc : real -> real
  val realRound : real -> real
  (* Rounds towards negative infinity. *)
  val floor : real -> int
  (* Rounds towards positive infinity. *)
  val ceil : real -> int
  (* Rounds towards zero. *)
  val trunc : real -> int
  (* Rounds to the nearest integer, and to the even one on a tie. *)
  val round : real -> int
  val toInt : IEEEReal.rounding_mode -> real -> int
  val toLargeInt : IEEEReal.rounding_mode -> real -> BasisTypes.IntInf.int
  (* Converts an integer to a real. *)
  val fromInt : int -> real
  val fromLargeInt : BasisTypes.IntInf.int -> real
  val toLarge : real -> BasisTypes.Real.real
  val fromLarge : IEEEReal.rounding_mode -> BasisTypes.Real.real -> real
  (* Writes a real in a given notation, such as `StringCvt.FIX (SOME 2)`. *)
  val fmt : StringCvt.realfmt -> real -> string
  (* Writes a real with up to 12 significant digits. *)
  val toString : real -> string
  val scan : (char, 'a) StringCvt.reader -> (real, 'a) StringCvt.reader
  (* Reads a real from the start of a string. *)
  val fromString : string -> real option
  val toDecimal : real -> IEEEReal.decimal_approx
  val fromDecimal : IEEEReal.decimal_approx -> real option
end

structure Real :> REAL where type real = real = _prim
structure Real64 = Real
structure LargeReal = Real
