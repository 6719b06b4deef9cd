structure RealVector :> sig
  include MONO_VECTOR where type elem = real
  val toList : vector -> elem list
end = _prim
structure RealVectorSlice :> MONO_VECTOR_SLICE
  where type elem = real where type vector = RealVector.vector = _prim
structure RealArray :> sig
  include MONO_ARRAY where type elem = real where type vector = RealVector.vector
  val toList : array -> elem list
  val fromVector : vector -> array
  val toVector : array -> vector
end = _prim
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
