signature BOOL = sig
  (* The truth values, `true` and `false`. *)
  datatype bool = datatype bool
  (* Logical negation. *)
  val not : bool -> bool
  (* Gives `"true"` or `"false"`.
     Example: `Bool.toString (1 < 2)` is `"true"`. *)
  val toString : bool -> string
  (* Like `fromString`, but reads `true` or `false` from any source of characters, and gives what
     is left of the source too. *)
  val scan : (char, 'a) StringCvt.reader -> (bool, 'a) StringCvt.reader
  (* Reads a leading `true` or `false`. *)
  val fromString : string -> bool option
end

(* Functions on truth values. *)
structure Bool :> BOOL = _prim
