signature INT_INF = sig
  include INTEGER
  (* The results of `div` and `mod` together. *)
  val divMod : int * int -> int * int
  (* The results of `quot` and `rem` together. *)
  val quotRem : int * int -> int * int
  (* Raises an integer to a power. *)
  val pow : int * Int.int -> int
  (* The base 2 logarithm, rounded down. *)
  val log2 : int -> Int.int
  val orb : int * int -> int
  val xorb : int * int -> int
  val andb : int * int -> int
  val notb : int -> int
  val << : int * word -> int
  val ~>> : int * word -> int
end

structure IntInf :> INT_INF where type int = BasisTypes.IntInf.int = _prim
structure LargeInt = IntInf
