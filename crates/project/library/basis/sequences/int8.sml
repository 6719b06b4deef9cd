structure Int8Vector :> MONO_VECTOR
  where type elem = Int8.int where type vector = BasisTypes.Int8Vector.vector = _prim
structure Int8VectorSlice :> MONO_VECTOR_SLICE
  where type elem = Int8.int where type vector = Int8Vector.vector = _prim
structure Int8Array :> MONO_ARRAY
  where type elem = Int8.int where type vector = Int8Vector.vector = _prim
structure Int8ArraySlice :> MONO_ARRAY_SLICE
  where type elem = Int8.int where type vector = Int8Vector.vector
  where type array = Int8Array.array where type vector_slice = Int8VectorSlice.slice = _prim
