(* Immutable sequences of bytes. *)
structure Word8Vector :> sig
  include MONO_VECTOR where type elem = Word8.word where type vector = BasisTypes.Word8Vector.vector
  (* The elements, as a list. *)
  val toList : vector -> elem list
end = _prim
(* Stretches of vectors of bytes, held without copying. *)
structure Word8VectorSlice :> MONO_VECTOR_SLICE
  where type elem = Word8.word where type vector = Word8Vector.vector = _prim
(* Mutable sequences of bytes. *)
structure Word8Array :> sig
  include MONO_ARRAY where type elem = Word8.word where type vector = Word8Vector.vector
  (* The elements, as a list. *)
  val toList : array -> elem list
  (* A new array of a vector's elements. *)
  val fromVector : vector -> array
  (* An immutable copy of the elements. *)
  val toVector : array -> vector
end = _prim
(* Stretches of arrays of bytes, held without copying. *)
structure Word8ArraySlice :> MONO_ARRAY_SLICE
  where type elem = Word8.word where type vector = Word8Vector.vector
  where type array = Word8Array.array where type vector_slice = Word8VectorSlice.slice = _prim
