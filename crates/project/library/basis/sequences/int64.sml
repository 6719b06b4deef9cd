structure Int64Vector :> MONO_VECTOR
  where type elem = Int64.int where type vector = BasisTypes.Int64Vector.vector = _prim
structure Int64VectorSlice :> MONO_VECTOR_SLICE
  where type elem = Int64.int where type vector = Int64Vector.vector = _prim
structure Int64Array :> MONO_ARRAY
  where type elem = Int64.int where type vector = Int64Vector.vector = _prim
structure Int64ArraySlice :> MONO_ARRAY_SLICE
  where type elem = Int64.int where type vector = Int64Vector.vector
  where type array = Int64Array.array where type vector_slice = Int64VectorSlice.slice = _prim
