signature MONO_BUFFER = sig
  type buf
  type elem
  type vector
  type slice
  type array
  type array_slice
  val maxLen : int
  (* An empty buffer, given a hint of its final size. *)
  val new : int -> buf
  (* Everything added so far. *)
  val contents : buf -> vector
  val copy : {src : buf, dst : array, di : int} -> unit
  val length : buf -> int
  val sub : buf * int -> elem
  val clear : buf -> unit
  val reset : buf -> unit
  val reserve : buf * int -> unit
  val add1 : buf * elem -> unit
  val addVec : buf * vector -> unit
  val addSlice : buf * slice -> unit
  val addArr : buf * array -> unit
  val addArrSlice : buf * array_slice -> unit
end

structure CharBuffer :> MONO_BUFFER
  where type elem = char where type vector = string where type slice = substring
  where type array = CharArray.array where type array_slice = CharArraySlice.slice = _prim
structure Word8Buffer :> MONO_BUFFER
  where type elem = Word8.word where type vector = Word8Vector.vector
  where type slice = Word8VectorSlice.slice
  where type array = Word8Array.array where type array_slice = Word8ArraySlice.slice = _prim
