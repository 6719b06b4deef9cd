signature IEEE_REAL = sig
  (* Raised by `Real.compare` when either number is NaN. *)
  exception Unordered
  (* The outcome of comparing two reals, either of which may be NaN. *)
  datatype real_order =
      LESS (* The first is the smaller. *)
    | EQUAL (* The two are equal. *)
    | GREATER (* The first is the larger. *)
    | UNORDERED (* At least one is NaN. *)
  (* The kinds of floating-point value. *)
  datatype float_class =
      NAN (* Not a number, as `0.0 / 0.0` is. *)
    | INF (* An infinity of either sign. *)
    | ZERO (* A zero of either sign. *)
    | NORMAL (* A finite number with full precision. *)
    | SUBNORMAL (* A number so near zero that it has less precision. *)
  (* Which way an inexact result is rounded. *)
  datatype rounding_mode =
      TO_NEAREST (* To the nearest value, and to the even one on a tie. *)
    | TO_NEGINF (* Downwards. *)
    | TO_POSINF (* Upwards. *)
    | TO_ZERO (* Towards zero. *)
  (* A real in decimal: `0.digits` times ten to the power `exp`, negative if `sign` is true. *)
  type decimal_approx = {class : float_class, sign : bool, digits : int list, exp : int}
  (* Chooses how later arithmetic on reals rounds. *)
  val setRoundingMode : rounding_mode -> unit
  (* How arithmetic on reals rounds at present. *)
  val getRoundingMode : unit -> rounding_mode
  (* Writes a decimal number with all its digits, as in `"0.125E2"`. *)
  val toString : decimal_approx -> string
  (* Like `fromString`, but reads a decimal number from any source of characters, and gives what
     is left of the source too. *)
  val scan : (char, 'a) StringCvt.reader -> (decimal_approx, 'a) StringCvt.reader
  (* Reads a decimal number from the start of a string. *)
  val fromString : string -> decimal_approx option
end

(* The types and rounding modes of floating-point arithmetic. *)
structure IEEEReal :> IEEE_REAL = _prim
