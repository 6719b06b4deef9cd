structure IntInfVector :> MONO_VECTOR
  where type elem = IntInf.int where type vector = BasisTypes.IntInfVector.vector = _prim
structure IntInfVectorSlice :> MONO_VECTOR_SLICE
  where type elem = IntInf.int where type vector = IntInfVector.vector = _prim
structure IntInfArray :> MONO_ARRAY
  where type elem = IntInf.int where type vector = IntInfVector.vector = _prim
structure IntInfArraySlice :> MONO_ARRAY_SLICE
  where type elem = IntInf.int where type vector = IntInfVector.vector
  where type array = IntInfArray.array where type vector_slice = IntInfVectorSlice.slice = _prim
structure LargeIntVector = IntInfVector
structure LargeIntVectorSlice = IntInfVectorSlice
structure LargeIntArray = IntInfArray
structure LargeIntArraySlice = IntInfArraySlice
