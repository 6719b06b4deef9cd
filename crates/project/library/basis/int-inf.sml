signature INT_INF = sig
  include INTEGER
  (* The results of `div` and `mod` together; raises `Div` on a zero divisor. *)
  val divMod : int * int -> int * int
  (* The results of `quot` and `rem` together; raises `Div` on a zero divisor. *)
  val quotRem : int * int -> int * int
  (* An integer to a power; raises `Div` for zero to a negative one.
     Example: `IntInf.pow (2, 10)` is `1024`. *)
  val pow : int * Int.int -> int
  (* The base 2 logarithm, rounded down; raises `Domain` unless the integer is positive. *)
  val log2 : int -> Int.int
  (* Bitwise or, as in two's complement. *)
  val orb : int * int -> int
  (* Bitwise exclusive or, as in two's complement. *)
  val xorb : int * int -> int
  (* Bitwise and, as in two's complement. *)
  val andb : int * int -> int
  (* Flips every bit, which gives `~(n + 1)`. *)
  val notb : int -> int
  (* Shifts left, which multiplies by a power of two. *)
  val << : int * word -> int
  (* Shifts right, which divides by a power of two and rounds down. *)
  val ~>> : int * word -> int
end

(* Integers of unlimited size. *)
structure IntInf :> INT_INF where type int = BasisTypes.IntInf.int = _prim
(* The largest integers, which here have no limit. *)
structure LargeInt = IntInf
