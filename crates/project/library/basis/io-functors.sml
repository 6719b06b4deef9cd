functor PrimIO (
  structure Vector : MONO_VECTOR
  structure VectorSlice : MONO_VECTOR_SLICE
  structure Array : MONO_ARRAY
  structure ArraySlice : MONO_ARRAY_SLICE
  sharing type Vector.elem = VectorSlice.elem = Array.elem = ArraySlice.elem
  sharing type Vector.vector = VectorSlice.vector = Array.vector = ArraySlice.vector
  sharing type VectorSlice.slice = ArraySlice.vector_slice
  sharing type Array.array = ArraySlice.array
  val someElem : Vector.elem
  eqtype pos
  val compare : pos * pos -> order
) :> PRIM_IO
  where type elem = Vector.elem
  where type vector = Vector.vector
  where type vector_slice = VectorSlice.slice
  where type array = Array.array
  where type array_slice = ArraySlice.slice
  where type pos = pos = _prim

functor StreamIO (
  structure PrimIO : PRIM_IO
  structure Vector : MONO_VECTOR
  structure VectorSlice : MONO_VECTOR_SLICE
  structure Array : MONO_ARRAY
  structure ArraySlice : MONO_ARRAY_SLICE
  sharing type PrimIO.elem = Vector.elem = VectorSlice.elem = Array.elem = ArraySlice.elem
  sharing type PrimIO.vector = Vector.vector = VectorSlice.vector = Array.vector = ArraySlice.vector
  sharing type PrimIO.vector_slice = VectorSlice.slice = ArraySlice.vector_slice
  sharing type PrimIO.array = Array.array = ArraySlice.array
  sharing type PrimIO.array_slice = ArraySlice.slice
  val someElem : PrimIO.elem
) :> STREAM_IO
  where type elem = PrimIO.elem
  where type vector = PrimIO.vector
  where type reader = PrimIO.reader
  where type writer = PrimIO.writer
  where type pos = PrimIO.pos = _prim

functor ImperativeIO (
  structure StreamIO : STREAM_IO
  structure Vector : MONO_VECTOR
  structure Array : MONO_ARRAY
  sharing type StreamIO.elem = Vector.elem = Array.elem
  sharing type StreamIO.vector = Vector.vector = Array.vector
) :> IMPERATIVE_IO
  where type StreamIO.elem = StreamIO.elem
  where type StreamIO.vector = StreamIO.vector
  where type StreamIO.instream = StreamIO.instream
  where type StreamIO.outstream = StreamIO.outstream
  where type StreamIO.out_pos = StreamIO.out_pos
  where type StreamIO.reader = StreamIO.reader
  where type StreamIO.writer = StreamIO.writer
  where type StreamIO.pos = StreamIO.pos = _prim
