signature TIME = sig
  (* A duration, or an instant given as the duration since a fixed one. *)
  eqtype time
  (* Raised when a time is too large to represent. *)
  exception Time
  (* No time at all, and the instant that others are measured from. *)
  val zeroTime : time
  (* The duration of so many seconds; raises `Time` if the result cannot be represented. *)
  val fromReal : real -> time
  (* A duration in seconds. *)
  val toReal : time -> real
  (* A duration in whole seconds, rounded towards zero. *)
  val toSeconds : time -> BasisTypes.IntInf.int
  (* A duration in whole milliseconds, rounded towards zero. *)
  val toMilliseconds : time -> BasisTypes.IntInf.int
  (* A duration in whole microseconds, rounded towards zero. *)
  val toMicroseconds : time -> BasisTypes.IntInf.int
  (* A duration in whole nanoseconds, rounded towards zero. *)
  val toNanoseconds : time -> BasisTypes.IntInf.int
  (* The duration of so many seconds; raises `Time` if it cannot be represented. *)
  val fromSeconds : BasisTypes.IntInf.int -> time
  (* The duration of so many milliseconds; raises `Time` if it cannot be represented. *)
  val fromMilliseconds : BasisTypes.IntInf.int -> time
  (* The duration of so many microseconds; raises `Time` if it cannot be represented. *)
  val fromMicroseconds : BasisTypes.IntInf.int -> time
  (* The duration of so many nanoseconds; raises `Time` if it cannot be represented. *)
  val fromNanoseconds : BasisTypes.IntInf.int -> time
  (* Adds two times; raises `Time` if the result cannot be represented. *)
  val + : time * time -> time
  (* Subtracts the second time from the first; raises `Time` if the result cannot be represented. *)
  val - : time * time -> time
  (* Orders two times. *)
  val compare : time * time -> order
  (* Whether the first is shorter or earlier than the second. *)
  val < : time * time -> bool
  (* Whether the first is shorter or earlier than the second, or equal to it. *)
  val <= : time * time -> bool
  (* Whether the first is longer or later than the second. *)
  val > : time * time -> bool
  (* Whether the first is longer or later than the second, or equal to it. *)
  val >= : time * time -> bool
  (* The current time. *)
  val now : unit -> time
  (* Writes seconds with a given number of decimals; raises `Size` if that is negative. *)
  val fmt : int -> time -> string
  (* Writes seconds with three decimals. *)
  val toString : time -> string
  (* Like `fromString`, but reads from any source of characters, and gives what is left of the
     source too; raises `Time` if the result cannot be represented. *)
  val scan : (char, 'a) StringCvt.reader -> (time, 'a) StringCvt.reader
  (* Reads a number of seconds, such as `"1.5"`; raises `Time` if the result cannot be
     represented. *)
  val fromString : string -> time option
end

(* Instants and durations. *)
structure Time :> TIME = _prim
