signature STRING_CVT = sig
  (* The base that an integer is written in. *)
  datatype radix =
      BIN (* Base 2. *)
    | OCT (* Base 8. *)
    | DEC (* Base 10. *)
    | HEX (* Base 16. *)
  (* The notation that a real is written in. *)
  datatype realfmt =
      SCI of int option (* With an exponent, and so many decimals: 6 for `NONE`. *)
    | FIX of int option (* Without an exponent, with so many decimals: 6 for `NONE`. *)
    | GEN of int option (* The shorter of those, with at most so many digits: 12 for `NONE`. *)
    | EXACT (* With enough digits to read the same real back. *)
  (* A function that takes one item from a source, and gives it with the rest of the source. *)
  type ('a, 'b) reader = 'b -> ('a * 'b) option
  (* The source of characters that `scanString` makes of a string. *)
  type cs
  (* Fills a string on the left up to a width; raises `Size` if that is too long.
     Example: `StringCvt.padLeft #"0" 3 "7"` is `"007"`. *)
  val padLeft : char -> int -> string -> string
  (* Fills a string on the right up to a width; raises `Size` if that is too long. *)
  val padRight : char -> int -> string -> string
  (* The leading characters of a source that pass the test, and the rest of it. *)
  val splitl : (char -> bool) -> (char, 'a) reader -> 'a -> string * 'a
  (* The leading characters of a source that pass the test. *)
  val takel : (char -> bool) -> (char, 'a) reader -> 'a -> string
  (* A source without its leading characters that pass the test. *)
  val dropl : (char -> bool) -> (char, 'a) reader -> 'a -> 'a
  (* A source without its leading white space. *)
  val skipWS : (char, 'a) reader -> 'a -> 'a
  (* Runs a scanner on the start of a string. *)
  val scanString : ((char, cs) reader -> ('a, cs) reader) -> string -> 'a option
end

(* What the functions that read and write values as text have in common. *)
structure StringCvt :> STRING_CVT where type cs = int = _prim
