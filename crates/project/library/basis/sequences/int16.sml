structure Int16Vector :> MONO_VECTOR
  where type elem = Int16.int where type vector = BasisTypes.Int16Vector.vector = _prim
structure Int16VectorSlice :> MONO_VECTOR_SLICE
  where type elem = Int16.int where type vector = Int16Vector.vector = _prim
structure Int16Array :> MONO_ARRAY
  where type elem = Int16.int where type vector = Int16Vector.vector = _prim
structure Int16ArraySlice :> MONO_ARRAY_SLICE
  where type elem = Int16.int where type vector = Int16Vector.vector
  where type array = Int16Array.array where type vector_slice = Int16VectorSlice.slice = _prim
