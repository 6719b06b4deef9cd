signature PRIM_IO = sig
  (* What a stream carries: a character or a byte. *)
  type elem
  (* A sequence of what the stream carries. *)
  type vector
  (* A stretch of a vector, to be written. *)
  type vector_slice
  (* A buffer of elements. *)
  type array
  (* A stretch of a buffer, to be filled or written. *)
  type array_slice
  (* A position in a file. *)
  eqtype pos
  (* Orders two positions. *)
  val compare : pos * pos -> order
  (* An unbuffered source of input. *)
  datatype reader =
    (* The operations of a source, with `NONE` for those that it lacks. *)
    RD of
    { name : string
    , chunkSize : int
    , readVec : (int -> vector) option
    , readArr : (array_slice -> int) option
    , readVecNB : (int -> vector option) option
    , readArrNB : (array_slice -> int option) option
    , block : (unit -> unit) option
    , canInput : (unit -> bool) option
    , avail : unit -> int option
    , getPos : (unit -> pos) option
    , setPos : (pos -> unit) option
    , endPos : (unit -> pos) option
    , verifyPos : (unit -> pos) option
    , close : unit -> unit
    , ioDesc : OS.IO.iodesc option }
  (* An unbuffered destination of output. *)
  datatype writer =
    (* The operations of a destination, with `NONE` for those that it lacks. *)
    WR of
    { name : string
    , chunkSize : int
    , writeVec : (vector_slice -> int) option
    , writeArr : (array_slice -> int) option
    , writeVecNB : (vector_slice -> int option) option
    , writeArrNB : (array_slice -> int option) option
    , block : (unit -> unit) option
    , canOutput : (unit -> bool) option
    , getPos : (unit -> pos) option
    , setPos : (pos -> unit) option
    , endPos : (unit -> pos) option
    , verifyPos : (unit -> pos) option
    , close : unit -> unit
    , ioDesc : OS.IO.iodesc option }
  (* A reader of a vector's elements. *)
  val openVector : vector -> reader
  (* A reader that is always at its end. *)
  val nullRd : unit -> reader
  (* A writer that discards everything. *)
  val nullWr : unit -> writer
  (* The reader with every operation that can be made from those that it has. *)
  val augmentReader : reader -> reader
  (* The writer with every operation that can be made from those that it has. *)
  val augmentWriter : writer -> writer
end
