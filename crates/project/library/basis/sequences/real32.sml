structure Real32Vector :> MONO_VECTOR
  where type elem = Real32.real = _prim
structure Real32VectorSlice :> MONO_VECTOR_SLICE
  where type elem = Real32.real where type vector = Real32Vector.vector = _prim
structure Real32Array :> MONO_ARRAY
  where type elem = Real32.real where type vector = Real32Vector.vector = _prim
structure Real32ArraySlice :> MONO_ARRAY_SLICE
  where type elem = Real32.real where type vector = Real32Vector.vector
  where type array = Real32Array.array where type vector_slice = Real32VectorSlice.slice = _prim
