(* The unbuffered readers and writers of bytes that `BinIO` is built on. *)
structure BinPrimIO :> PRIM_IO
  where type elem = Word8.word
  where type vector = Word8Vector.vector
  where type vector_slice = Word8VectorSlice.slice
  where type array = Word8Array.array
  where type array_slice = Word8ArraySlice.slice
  where type pos = Position.int = _prim

signature BIN_IO = sig
  include IMPERATIVE_IO
    where type StreamIO.vector = Word8Vector.vector
    where type StreamIO.elem = Word8.word
    where type StreamIO.reader = BinPrimIO.reader
    where type StreamIO.writer = BinPrimIO.writer
    where type StreamIO.pos = BinPrimIO.pos
  (* Opens a file for reading; raises `IO.Io` on failure. *)
  val openIn : string -> instream
  (* Creates or empties a file and opens it for writing; raises `IO.Io` on failure. *)
  val openOut : string -> outstream
  (* Opens a file for writing at its end, creating it if need be; raises `IO.Io` on failure. *)
  val openAppend : string -> outstream
end

(* Reading and writing files as bytes. *)
structure BinIO :> BIN_IO = _prim
