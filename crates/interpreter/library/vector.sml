structure Vector = struct
  structure Generic = VectorFn (VectorSequence)
  open Generic
  val fromList = VectorSequence.fromList
end
structure VectorSlice = VectorSliceFn (VectorSequence)
structure Array = ArrayFn (VectorSequence)
structure ArraySlice = ArraySliceFn (VectorSequence)

structure BoolVector = Vector
structure BoolVectorSlice = VectorSlice
structure BoolArray = Array
structure BoolArraySlice = ArraySlice
structure IntVector = Vector
structure IntVectorSlice = VectorSlice
structure IntArray = Array
structure IntArraySlice = ArraySlice
structure RealVector = Vector
structure RealVectorSlice = VectorSlice
structure RealArray = Array
structure RealArraySlice = ArraySlice
structure Real64Vector = Vector
structure Real64VectorSlice = VectorSlice
structure Real64Array = Array
structure Real64ArraySlice = ArraySlice
