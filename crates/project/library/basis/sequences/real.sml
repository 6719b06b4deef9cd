structure RealVector :> MONO_VECTOR
  where type elem = real = _prim
structure RealVectorSlice :> MONO_VECTOR_SLICE
  where type elem = real where type vector = RealVector.vector = _prim
structure RealArray :> MONO_ARRAY
  where type elem = real where type vector = RealVector.vector = _prim
structure RealArraySlice :> MONO_ARRAY_SLICE
  where type elem = real where type vector = RealVector.vector
  where type array = RealArray.array where type vector_slice = RealVectorSlice.slice = _prim
structure Real64Vector = RealVector
structure Real64VectorSlice = RealVectorSlice
structure Real64Array = RealArray
structure Real64ArraySlice = RealArraySlice
structure LargeRealVector = RealVector
structure LargeRealVectorSlice = RealVectorSlice
structure LargeRealArray = RealArray
structure LargeRealArraySlice = RealArraySlice
