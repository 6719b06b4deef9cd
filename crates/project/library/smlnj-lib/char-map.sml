signature CHAR_MAP = sig
  type 'a char_map
  val mkCharMap : {bindings : (string * 'a) list, default : 'a} -> 'a char_map
  val mapChr : 'a char_map -> char -> 'a
  val mapStrChr : 'a char_map -> string * int -> 'a
end

structure CharMap :> CHAR_MAP = _prim
