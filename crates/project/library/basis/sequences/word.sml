structure WordVector :> MONO_VECTOR
  where type elem = word where type vector = BasisTypes.WordVector.vector = _prim
structure WordVectorSlice :> MONO_VECTOR_SLICE
  where type elem = word where type vector = WordVector.vector = _prim
structure WordArray :> MONO_ARRAY
  where type elem = word where type vector = WordVector.vector = _prim
structure WordArraySlice :> MONO_ARRAY_SLICE
  where type elem = word where type vector = WordVector.vector
  where type array = WordArray.array where type vector_slice = WordVectorSlice.slice = _prim
structure Word32Vector = WordVector
structure Word32VectorSlice = WordVectorSlice
structure Word32Array = WordArray
structure Word32ArraySlice = WordArraySlice
