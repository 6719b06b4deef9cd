structure Word64Vector :> MONO_VECTOR
  where type elem = Word64.word where type vector = BasisTypes.Word64Vector.vector = _prim
structure Word64VectorSlice :> MONO_VECTOR_SLICE
  where type elem = Word64.word where type vector = Word64Vector.vector = _prim
structure Word64Array :> MONO_ARRAY
  where type elem = Word64.word where type vector = Word64Vector.vector = _prim
structure Word64ArraySlice :> MONO_ARRAY_SLICE
  where type elem = Word64.word where type vector = Word64Vector.vector
  where type array = Word64Array.array where type vector_slice = Word64VectorSlice.slice = _prim
structure LargeWordVector = Word64Vector
structure LargeWordVectorSlice = Word64VectorSlice
structure LargeWordArray = Word64Array
structure LargeWordArraySlice = Word64ArraySlice
