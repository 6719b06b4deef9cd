signature LIST_FORMAT = sig
  (* Writes a list in brackets, with commas. *)
  val listToString : ('a -> string) -> 'a list -> string
  (* Writes a list with a given opener, separator and closer. *)
  val fmt : {init : string, sep : string, final : string, fmt : 'a -> string} -> 'a list -> string
  val scan :
    { init : string, sep : string, final : string
    , scan : (char, 'b) StringCvt.reader -> ('a, 'b) StringCvt.reader }
    -> (char, 'b) StringCvt.reader -> ('a list, 'b) StringCvt.reader
end

structure ListFormat :> LIST_FORMAT = _prim
