signature STREAM_IO = sig
  (* What a stream carries: a character or a byte. *)
  type elem
  (* A sequence of what the stream carries. *)
  type vector
  (* A place in some input. Reading gives a later place, and leaves this one as it is. *)
  type instream
  (* A stream to write to. *)
  type outstream
  (* A position in one particular output stream. *)
  type out_pos
  (* The unbuffered source behind an input stream. *)
  type reader
  (* The unbuffered destination behind an output stream. *)
  type writer
  (* A position in the underlying file. *)
  type pos
  (* Whatever is available, which is nothing at the end, and the stream after it; raises `IO.Io`
     on failure. *)
  val input : instream -> vector * instream
  (* One element and the stream after it, or `NONE` at the end; raises `IO.Io` on failure. *)
  val input1 : instream -> (elem * instream) option
  (* `n` elements, or fewer at the end, and the stream after them; raises `Size` if `n` is
     negative, and `IO.Io` on failure. *)
  val inputN : instream * int -> vector * instream
  (* Everything that is left, and the stream after it; raises `Size` if that is too long, and
     `IO.Io` on failure. *)
  val inputAll : instream -> vector * instream
  (* How many of `n` elements can be read without waiting, or `NONE` if a read would wait; raises
     `Size` if `n` is negative, and `IO.Io` on failure. *)
  val canInput : instream * int -> int option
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
  (* A stream that gives the elements of a vector first, and then those of a reader. *)
  val mkInstream : reader * vector -> instream
  (* Takes the reader away from a stream, with what was buffered but not read; raises `IO.Io` if
     the stream is closed or has lost its reader. *)
  val getReader : instream -> reader * vector
  (* The position in the file of the next element; raises `IO.Io` if the reader has no positions. *)
  val filePosIn : instream -> pos
  (* Chooses when a stream is flushed; raises `IO.Io` if the flush that this causes fails. *)
  val setBufferMode : outstream * IO.buffer_mode -> unit
  (* When a stream is flushed. *)
  val getBufferMode : outstream -> IO.buffer_mode
  (* A stream that writes to a writer, with the given buffering. *)
  val mkOutstream : writer * IO.buffer_mode -> outstream
  (* Flushes a stream and takes its writer away; raises `IO.Io` if the stream is closed. *)
  val getWriter : outstream -> writer * IO.buffer_mode
  (* Where the next element will be written; raises `IO.Io` if the stream has no positions. *)
  val getPosOut : outstream -> out_pos
  (* The stream of a position, set to go on writing there; raises `IO.Io` if it cannot be moved. *)
  val setPosOut : out_pos -> outstream
  (* The position in the file that an output position stands for. *)
  val filePosOut : out_pos -> pos
end
