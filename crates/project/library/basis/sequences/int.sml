structure IntVector :> MONO_VECTOR
  where type elem = int where type vector = BasisTypes.IntVector.vector = _prim
structure IntVectorSlice :> MONO_VECTOR_SLICE
  where type elem = int where type vector = IntVector.vector = _prim
structure IntArray :> MONO_ARRAY
  where type elem = int where type vector = IntVector.vector = _prim
structure IntArraySlice :> MONO_ARRAY_SLICE
  where type elem = int where type vector = IntVector.vector
  where type array = IntArray.array where type vector_slice = IntVectorSlice.slice = _prim
structure Int32Vector = IntVector
structure Int32VectorSlice = IntVectorSlice
structure Int32Array = IntArray
structure Int32ArraySlice = IntArraySlice
