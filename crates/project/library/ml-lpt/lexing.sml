structure AntlrStreamPos :> sig
  structure FilePos : INTEGER where type int = int
  type pos = FilePos.int
  type span = pos * pos
  type sourceloc = {colNo : int, fileName : string option, lineNo : int}
  (* Where the lines of an input begin. *)
  type sourcemap
  exception PosMustIncrease
  val mkSourcemap : unit -> sourcemap
  (* A map for the file with this name. *)
  val mkSourcemap' : string -> sourcemap
  val colNo : sourcemap -> pos -> int
  val fileName : sourcemap -> pos -> string option
  val forward : pos * int -> pos
  val lineNo : sourcemap -> pos -> int
  val markNewLine : sourcemap -> pos -> unit
  val resynch : sourcemap -> pos * sourceloc -> unit
  val same : sourcemap * sourcemap -> bool
  val sourceLoc : sourcemap -> pos -> sourceloc
  val spanToString : sourcemap -> span -> string
  val toString : sourcemap -> pos -> string
end = _prim

structure ULexBuffer :> sig
  type stream
  exception Incomplete
  exception Invalid
  val mkStream : AntlrStreamPos.pos * (unit -> string) -> stream
  val eof : stream -> bool
  val getc : stream -> (char * stream) option
  val getpos : stream -> AntlrStreamPos.pos
  (* The next code point, decoded from UTF-8. *)
  val getu : stream -> (word * stream) option
  val lastWasNL : stream -> bool
  val subtract : stream * stream -> substring
end = _prim

signature ANTLR_LEXER = sig
  type pos = AntlrStreamPos.pos
  type strm
  val getPos : strm -> pos
end
