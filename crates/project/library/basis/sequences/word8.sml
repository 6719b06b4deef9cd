structure Word8Vector :> MONO_VECTOR
  where type elem = Word8.word where type vector = BasisTypes.Word8Vector.vector = _prim
structure Word8VectorSlice :> MONO_VECTOR_SLICE
  where type elem = Word8.word where type vector = Word8Vector.vector = _prim
structure Word8Array :> MONO_ARRAY
  where type elem = Word8.word where type vector = Word8Vector.vector = _prim
structure Word8ArraySlice :> MONO_ARRAY_SLICE
  where type elem = Word8.word where type vector = Word8Vector.vector
  where type array = Word8Array.array where type vector_slice = Word8VectorSlice.slice = _prim
