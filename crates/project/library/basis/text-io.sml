(* The unbuffered readers and writers of characters that `TextIO` is built on. *)
structure TextPrimIO :> PRIM_IO
  where type elem = char
  where type vector = string
  where type vector_slice = substring
  where type array = CharArray.array
  where type array_slice = CharArraySlice.slice
  where type pos = Position.int = _prim

signature TEXT_STREAM_IO = sig
  include STREAM_IO where type vector = string where type elem = char
  (* A line with its newline and the stream after it, or `NONE` at the end; raises `IO.Io` on
     failure. *)
  val inputLine : instream -> (string * instream) option
  (* Writes a substring; raises `IO.Io` if the stream is closed or the write fails. *)
  val outputSubstr : outstream * substring -> unit
end

signature TEXT_IO = sig
  (* The layer below, whose input streams are values that reading leaves unchanged. *)
  structure StreamIO : TEXT_STREAM_IO
    where type reader = TextPrimIO.reader
    where type writer = TextPrimIO.writer
    where type pos = TextPrimIO.pos
  (* What is read and written in one piece: a string. *)
  type vector = string
  (* What a text stream carries: a character. *)
  type elem = char
  (* A stream to read from. Reading advances it. *)
  type instream
  (* A stream to write to. *)
  type outstream
  (* Standard input. *)
  val stdIn : instream
  (* Standard output. *)
  val stdOut : outstream
  (* Standard error. *)
  val stdErr : outstream
  (* Opens a file for reading; raises `IO.Io` on failure. *)
  val openIn : string -> instream
  (* Creates or empties a file and opens it for writing; raises `IO.Io` on failure. *)
  val openOut : string -> outstream
  (* Opens a file for writing at its end, creating it if need be; raises `IO.Io` on failure. *)
  val openAppend : string -> outstream
  (* A stream that reads from a string. *)
  val openString : string -> instream
  (* Reads whatever is available, which is `""` at the end; raises `IO.Io` on failure. *)
  val input : instream -> string
  (* Reads one character, or gives `NONE` at the end; raises `IO.Io` on failure. *)
  val input1 : instream -> char option
  (* Reads `n` characters, or fewer at the end; raises `Size` if `n` is negative, and `IO.Io` on
     failure. *)
  val inputN : instream * int -> string
  (* Reads everything that is left; raises `Size` if that is too long, and `IO.Io` on failure. *)
  val inputAll : instream -> string
  (* Reads a line with its newline, or gives `NONE` at the end; raises `IO.Io` on failure.
     Example: `TextIO.inputLine (TextIO.openString "a\nb")` is `SOME "a\n"`. *)
  val inputLine : instream -> string option
  (* How many of `n` elements can be read without waiting, or `NONE` if a read would wait; raises
     `Size` if `n` is negative, and `IO.Io` on failure. *)
  val canInput : instream * int -> int option
  (* The next character, left unread, or `NONE` at the end; raises `IO.Io` on failure. *)
  val lookahead : instream -> char option
  (* Whether nothing is left to read; raises `IO.Io` on failure. *)
  val endOfStream : instream -> bool
  (* Closes an input stream; raises `IO.Io` on failure. *)
  val closeIn : instream -> unit
  (* Writes a string to standard output and flushes it; raises `IO.Io` on failure. *)
  val print : string -> unit
  (* Writes a string; raises `IO.Io` if the stream is closed or the write fails. *)
  val output : outstream * string -> unit
  (* Writes one character; raises `IO.Io` if the stream is closed or the write fails. *)
  val output1 : outstream * char -> unit
  (* Writes a substring; raises `IO.Io` if the stream is closed or the write fails. *)
  val outputSubstr : outstream * substring -> unit
  (* Writes out whatever is buffered; raises `IO.Io` on failure. *)
  val flushOut : outstream -> unit
  (* Flushes and closes an output stream; raises `IO.Io` on failure. *)
  val closeOut : outstream -> unit
  (* Runs a scanner such as `Int.scan StringCvt.DEC` on a stream, which advances only if that
     succeeds. *)
  val scanStream :
    ((char, StreamIO.instream) StringCvt.reader -> ('a, StreamIO.instream) StringCvt.reader)
    -> instream -> 'a option
  (* The stream of `StreamIO` that is left to read. *)
  val getInstream : instream -> StreamIO.instream
  (* Flushes a stream, and gives the stream of `StreamIO` that it writes to. *)
  val getOutstream : outstream -> StreamIO.outstream
  (* Where the next element will be written; raises `IO.Io` if the stream has no positions. *)
  val getPosOut : outstream -> StreamIO.out_pos
  (* A stream that reads from a stream of `StreamIO`. *)
  val mkInstream : StreamIO.instream -> instream
  (* A stream that writes to a stream of `StreamIO`. *)
  val mkOutstream : StreamIO.outstream -> outstream
  (* Makes a stream go on reading from another source. *)
  val setInstream : instream * StreamIO.instream -> unit
  (* Flushes a stream, and makes it write somewhere else from now on. *)
  val setOutstream : outstream * StreamIO.outstream -> unit
  (* Goes on writing at an earlier position; raises `IO.Io` if the stream has no positions. *)
  val setPosOut : outstream * StreamIO.out_pos -> unit
end

(* Reading and writing text: files, and standard input and output. *)
structure TextIO :> TEXT_IO = _prim
