structure JSONPrinter :> sig
  (* Writes a value on one line. *)
  val print : TextIO.outstream * JSON.value -> unit
  val print' : {pretty : bool, strm : TextIO.outstream} -> JSON.value -> unit
  val sizeOfValue : JSON.value -> int
end = _prim

signature JSON_STREAM_OUTPUT = sig
  type outstream
  type printer
  val new : outstream -> printer
  val new' : {pretty : bool, strm : outstream} -> printer
  val beginArray : printer -> unit
  val endArray : printer -> unit
  val beginObject : printer -> unit
  val endObject : printer -> unit
  val null : printer -> unit
  val close : printer -> unit
  val boolean : printer * bool -> unit
  val float : printer * real -> unit
  val int : printer * int -> unit
  val integer : printer * IntInf.int -> unit
  val objectKey : printer * string -> unit
  val string : printer * string -> unit
  val value : printer * JSON.value -> unit
end

structure JSONBufferPrinter :> JSON_STREAM_OUTPUT where type outstream = CharBuffer.buf = _prim
structure JSONStreamPrinter :> JSON_STREAM_OUTPUT where type outstream = TextIO.outstream = _prim
