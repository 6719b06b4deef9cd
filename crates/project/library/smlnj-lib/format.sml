signature FORMAT = sig
  datatype fmt_item =
    BOOL of bool | CHR of char | STR of string | ATOM of Atom.atom
  | INT of int | LINT of LargeInt.int
  | WORD of word | WORD8 of Word8.word | LWORD of LargeWord.word
  | REAL of real | LREAL of real
  | LEFT of int * fmt_item | RIGHT of int * fmt_item
  exception BadFmtList
  exception BadFormat
  (* Fills in a template in the style of C's `printf`. *)
  val format : string -> fmt_item list -> string
  val formatf : string -> (string -> unit) -> fmt_item list -> unit
end

structure Format :> FORMAT = _prim

signature SCAN = sig
  datatype fmt_item =
    BOOL of bool | CHR of char | STR of string | ATOM of Atom.atom
  | INT of int | LINT of LargeInt.int
  | WORD of word | WORD8 of Word8.word | LWORD of LargeWord.word
  | REAL of real | LREAL of real
  | LEFT of int * fmt_item | RIGHT of int * fmt_item
  exception BadFormat
  val scanf : string -> (char, 'a) StringCvt.reader -> (fmt_item list, 'a) StringCvt.reader
  (* Reads values from a string by a template in the style of C's `scanf`. *)
  val sscanf : string -> string -> fmt_item list option
end

structure Scan :> SCAN where type fmt_item = Format.fmt_item = _prim
