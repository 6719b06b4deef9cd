structure Word16Vector :> MONO_VECTOR
  where type elem = Word16.word where type vector = BasisTypes.Word16Vector.vector = _prim
structure Word16VectorSlice :> MONO_VECTOR_SLICE
  where type elem = Word16.word where type vector = Word16Vector.vector = _prim
structure Word16Array :> MONO_ARRAY
  where type elem = Word16.word where type vector = Word16Vector.vector = _prim
structure Word16ArraySlice :> MONO_ARRAY_SLICE
  where type elem = Word16.word where type vector = Word16Vector.vector
  where type array = Word16Array.array where type vector_slice = Word16VectorSlice.slice = _prim
