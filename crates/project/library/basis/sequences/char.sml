structure CharVector :> MONO_VECTOR
  where type elem = char where type vector = string = _prim
structure CharVectorSlice :> MONO_VECTOR_SLICE
  where type elem = char where type vector = string
  where type slice = substring = _prim
structure CharArray :> MONO_ARRAY
  where type elem = char where type vector = string = _prim
structure CharArraySlice :> MONO_ARRAY_SLICE
  where type elem = char where type vector = string
  where type array = CharArray.array where type vector_slice = CharVectorSlice.slice = _prim
