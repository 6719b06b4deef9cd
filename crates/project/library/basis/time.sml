signature TIME = sig
  eqtype time
  exception Time
  val zeroTime : time
  (* The duration of so many seconds. *)
  val fromReal : real -> time
  (* A duration in seconds. *)
  val toReal : time -> real
  val toSeconds : time -> BasisTypes.IntInf.int
  val toMilliseconds : time -> BasisTypes.IntInf.int
  val toMicroseconds : time -> BasisTypes.IntInf.int
  val toNanoseconds : time -> BasisTypes.IntInf.int
  val fromSeconds : BasisTypes.IntInf.int -> time
  val fromMilliseconds : BasisTypes.IntInf.int -> time
  val fromMicroseconds : BasisTypes.IntInf.int -> time
  val fromNanoseconds : BasisTypes.IntInf.int -> time
  val + : time * time -> time
  val - : time * time -> time
  val compare : time * time -> order
  val < : time * time -> bool
  val <= : time * time -> bool
  val > : time * time -> bool
  val >= : time * time -> bool
  (* The current time. *)
  val now : unit -> time
  (* Writes seconds with a given number of decimals. *)
  val fmt : int -> time -> string
  (* Writes seconds with three decimals. *)
  val toString : time -> string
  val scan : (char, 'a) StringCvt.reader -> (time, 'a) StringCvt.reader
  val fromString : string -> time option
end

structure Time :> TIME = _prim
