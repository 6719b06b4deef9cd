signature UTF8 = sig
  type wchar = word
  datatype decode_strategy = REPLACE | STRICT
  exception Incomplete
  exception Invalid
  val maxCodePoint : wchar
  val replacementCodePoint : wchar
  (* The UTF-8 bytes of a code point. *)
  val encode : wchar -> string
  val toString : wchar -> string
  (* The code points of a UTF-8 string. *)
  val explode : string -> wchar list
  val implode : wchar list -> string
  val getu : (char, 'a) StringCvt.reader -> (wchar, 'a) StringCvt.reader
  val getWCStrict : (char, 'a) StringCvt.reader -> (wchar, 'a) StringCvt.reader
  val getWC : decode_strategy -> (char, 'a) StringCvt.reader -> (wchar, 'a) StringCvt.reader
  (* The number of code points. *)
  val size : string -> int
  val size' : substring -> int
  val fromAscii : char -> wchar
  val isAscii : wchar -> bool
  val toAscii : wchar -> char
  val all : (wchar -> bool) -> string -> bool
  val exists : (wchar -> bool) -> string -> bool
  val app : (wchar -> unit) -> string -> unit
  val fold : (wchar * 'a -> 'a) -> 'a -> string -> 'a
  val map : (wchar -> wchar) -> string -> string
end

structure UTF8 :> UTF8 = _prim
