signature INTEGER = sig
  eqtype int
  (* Converts to an integer of unlimited size. *)
  val toLarge : int -> BasisTypes.IntInf.int
  (* Converts from an integer of unlimited size; may raise `Overflow`. *)
  val fromLarge : BasisTypes.IntInf.int -> int
  (* Converts to the default integer type; may raise `Overflow`. *)
  val toInt : int -> BasisTypes.Int.int
  (* Converts from the default integer type. *)
  val fromInt : BasisTypes.Int.int -> int
  (* The number of bits, or `NONE` if unlimited. *)
  val precision : BasisTypes.Int.int option
  (* The least value, or `NONE` if unlimited. *)
  val minInt : int option
  (* The greatest value, or `NONE` if unlimited. *)
  val maxInt : int option
  val + : int * int -> int
  val - : int * int -> int
  val * : int * int -> int
  (* Divides, rounding towards negative infinity. *)
  val div : int * int -> int
  (* The remainder of `div`, with the sign of the divisor. *)
  val mod : int * int -> int
  (* Divides, rounding towards zero. *)
  val quot : int * int -> int
  (* The remainder of `quot`, with the sign of the dividend. *)
  val rem : int * int -> int
  (* Orders two integers. *)
  val compare : int * int -> order
  val < : int * int -> bool
  val <= : int * int -> bool
  val > : int * int -> bool
  val >= : int * int -> bool
  val ~ : int -> int
  (* The absolute value. *)
  val abs : int -> int
  (* The smaller of two integers. *)
  val min : int * int -> int
  (* The larger of two integers. *)
  val max : int * int -> int
  (* Gives `~1`, `0` or `1`. *)
  val sign : int -> BasisTypes.Int.int
  val sameSign : int * int -> bool
  (* Writes an integer in a given base. *)
  val fmt : StringCvt.radix -> int -> string
  (* Writes an integer in decimal, with `~` for a minus sign. *)
  val toString : int -> string
  val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (int, 'a) StringCvt.reader
  (* Reads a decimal integer from the start of a string. *)
  val fromString : string -> int option
end

structure Int :> INTEGER where type int = int = _prim
structure Int31 = Int
structure Int32 = Int
structure Int63 = Int
structure FixedInt = Int
structure Position = Int
