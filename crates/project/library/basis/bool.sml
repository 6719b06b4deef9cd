signature BOOL = sig
  datatype bool = datatype bool
  val not : bool -> bool
  (* Gives `"true"` or `"false"`. *)
  val toString : bool -> string
  val scan : (char, 'a) StringCvt.reader -> (bool, 'a) StringCvt.reader
  (* Reads a leading `true` or `false`. *)
  val fromString : string -> bool option
end

structure Bool :> BOOL = _prim
