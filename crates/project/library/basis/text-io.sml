structure TextPrimIO :> PRIM_IO
  where type elem = char
  where type vector = string
  where type vector_slice = substring
  where type array = CharArray.array
  where type array_slice = CharArraySlice.slice
  where type pos = Position.int = _prim

signature TEXT_STREAM_IO = sig
  include STREAM_IO where type vector = string where type elem = char
  val inputLine : instream -> (string * instream) option
  val outputSubstr : outstream * substring -> unit
end

signature TEXT_IO = sig
  structure StreamIO : TEXT_STREAM_IO
    where type reader = TextPrimIO.reader
    where type writer = TextPrimIO.writer
    where type pos = TextPrimIO.pos
  type vector = string
  type elem = char
  type instream
  type outstream
  (* Standard input. *)
  val stdIn : instream
  (* Standard output. *)
  val stdOut : outstream
  (* Standard error. *)
  val stdErr : outstream
  (* Opens a file for reading; raises `IO.Io` on failure. *)
  val openIn : string -> instream
  (* Creates or empties a file and opens it for writing. *)
  val openOut : string -> outstream
  (* Opens a file for writing at its end. *)
  val openAppend : string -> outstream
  (* A stream that reads from a string. *)
  val openString : string -> instream
  (* Reads whatever is available; gives `""` at the end. *)
  val input : instream -> string
  (* Reads one character, or gives `NONE` at the end. *)
  val input1 : instream -> char option
  (* Reads up to so many characters. *)
  val inputN : instream * int -> string
  (* Reads everything that is left. *)
  val inputAll : instream -> string
  (* Reads a line with its newline, or gives `NONE` at the end. *)
  val inputLine : instream -> string option
  val canInput : instream * int -> int option
  (* The next character, left unread. *)
  val lookahead : instream -> char option
  (* Whether nothing is left to read. *)
  val endOfStream : instream -> bool
  (* Closes an input stream. *)
  val closeIn : instream -> unit
  (* Writes a string to standard output and flushes it. *)
  val print : string -> unit
  (* Writes a string. *)
  val output : outstream * string -> unit
  (* Writes one character. *)
  val output1 : outstream * char -> unit
  val outputSubstr : outstream * substring -> unit
  (* Writes out whatever is buffered. *)
  val flushOut : outstream -> unit
  (* Flushes and closes an output stream. *)
  val closeOut : outstream -> unit
  val scanStream :
    ((char, StreamIO.instream) StringCvt.reader -> ('a, StreamIO.instream) StringCvt.reader)
    -> instream -> 'a option
  val getInstream : instream -> StreamIO.instream
  val getOutstream : outstream -> StreamIO.outstream
  val getPosOut : outstream -> StreamIO.out_pos
  val mkInstream : StreamIO.instream -> instream
  val mkOutstream : StreamIO.outstream -> outstream
  val setInstream : instream * StreamIO.instream -> unit
  val setOutstream : outstream * StreamIO.outstream -> unit
  val setPosOut : outstream * StreamIO.out_pos -> unit
end

structure TextIO :> TEXT_IO = _prim
