signature IMPERATIVE_IO = sig
  (* The layer below, whose input streams are values that reading leaves unchanged. *)
  structure StreamIO : STREAM_IO
  (* A sequence of what the stream carries. *)
  type vector = StreamIO.vector
  (* What a stream carries: a character or a byte. *)
  type elem = StreamIO.elem
  (* A stream to read from. Reading advances it. *)
  type instream
  (* A stream to write to. *)
  type outstream
  (* Reads whatever is available, which is nothing at the end; raises `IO.Io` on failure. *)
  val input : instream -> vector
  (* Reads one element, or gives `NONE` at the end; raises `IO.Io` on failure. *)
  val input1 : instream -> elem option
  (* Reads `n` elements, or fewer at the end; raises `Size` if `n` is negative, and `IO.Io` on
     failure. *)
  val inputN : instream * int -> vector
  (* Reads everything that is left; raises `Size` if that is too long, and `IO.Io` on failure. *)
  val inputAll : instream -> vector
  (* How many of `n` elements can be read without waiting, or `NONE` if a read would wait; raises
     `Size` if `n` is negative, and `IO.Io` on failure. *)
  val canInput : instream * int -> int option
  (* The next element, left unread, or `NONE` at the end; raises `IO.Io` on failure. *)
  val lookahead : instream -> elem option
  (* Closes an input stream; raises `IO.Io` on failure. *)
  val closeIn : instream -> unit
  (* Whether nothing is left to read; raises `IO.Io` on failure. *)
  val endOfStream : instream -> bool
  (* Writes a sequence of elements; raises `IO.Io` if the stream is closed or the write fails. *)
  val output : outstream * vector -> unit
  (* Writes one element; raises `IO.Io` if the stream is closed or the write fails. *)
  val output1 : outstream * elem -> unit
  (* Writes out whatever is buffered; raises `IO.Io` on failure. *)
  val flushOut : outstream -> unit
  (* Flushes and closes an output stream; raises `IO.Io` on failure. *)
  val closeOut : outstream -> unit
  (* A stream that reads from a stream of `StreamIO`. *)
  val mkInstream : StreamIO.instream -> instream
  (* The stream of `StreamIO` that is left to read. *)
  val getInstream : instream -> StreamIO.instream
  (* Makes a stream go on reading from another source. *)
  val setInstream : instream * StreamIO.instream -> unit
  (* A stream that writes to a stream of `StreamIO`. *)
  val mkOutstream : StreamIO.outstream -> outstream
  (* Flushes a stream, and gives the stream of `StreamIO` that it writes to. *)
  val getOutstream : outstream -> StreamIO.outstream
  (* Flushes a stream, and makes it write somewhere else from now on. *)
  val setOutstream : outstream * StreamIO.outstream -> unit
  (* Where the next element will be written; raises `IO.Io` if the stream has no positions. *)
  val getPosOut : outstream -> StreamIO.out_pos
  (* Goes on writing at an earlier position; raises `IO.Io` if the stream has no positions. *)
  val setPosOut : outstream * StreamIO.out_pos -> unit
end
