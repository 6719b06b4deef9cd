structure Word8Vector :> sig
  include MONO_VECTOR where type elem = Word8.word where type vector = BasisTypes.Word8Vector.vector
  val toList : vector -> elem list
end = _prim
structure Word8VectorSlice :> MONO_VECTOR_SLICE
  where type elem = Word8.word where type vector = Word8Vector.vector = _prim
structure Word8Array :> sig
  include MONO_ARRAY where type elem = Word8.word where type vector = Word8Vector.vector
  val toList : array -> elem list
  val fromVector : vector -> array
  val toVector : array -> vector
end = _prim
structure Word8ArraySlice :> MONO_ARRAY_SLICE
  where type elem = Word8.word where type vector = Word8Vector.vector
  where type array = Word8Array.array where type vector_slice = Word8VectorSlice.slice = _prim
