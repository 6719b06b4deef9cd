structure CharVector :> sig
  include MONO_VECTOR where type elem = char where type vector = string
  val toList : vector -> elem list
end = _prim
structure CharVectorSlice :> MONO_VECTOR_SLICE
  where type elem = char where type vector = string
  where type slice = substring = _prim
structure CharArray :> sig
  include MONO_ARRAY where type elem = char where type vector = string
  val toList : array -> elem list
  val fromVector : vector -> array
  val toVector : array -> vector
end = _prim
structure CharArraySlice :> MONO_ARRAY_SLICE
  where type elem = char where type vector = string
  where type array = CharArray.array where type vector_slice = CharVectorSlice.slice = _prim
