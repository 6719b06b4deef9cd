structure BoolVector :> MONO_VECTOR
  where type elem = bool where type vector = BasisTypes.BoolVector.vector = _prim
structure BoolVectorSlice :> MONO_VECTOR_SLICE
  where type elem = bool where type vector = BoolVector.vector = _prim
structure BoolArray :> MONO_ARRAY
  where type elem = bool where type vector = BoolVector.vector = _prim
structure BoolArraySlice :> MONO_ARRAY_SLICE
  where type elem = bool where type vector = BoolVector.vector
  where type array = BoolArray.array where type vector_slice = BoolVectorSlice.slice = _prim
