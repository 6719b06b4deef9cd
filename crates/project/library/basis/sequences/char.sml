(* Strings, seen as vectors of characters. *)
structure CharVector :> sig
  include MONO_VECTOR where type elem = char where type vector = string
  (* The elements, as a list. *)
  val toList : vector -> elem list
end = _prim
(* Stretches of vectors of characters, held without copying. *)
structure CharVectorSlice :> MONO_VECTOR_SLICE
  where type elem = char where type vector = string
  where type slice = substring = _prim
(* Mutable sequences of characters. *)
structure CharArray :> sig
  include MONO_ARRAY where type elem = char where type vector = string
  (* The elements, as a list. *)
  val toList : array -> elem list
  (* A new array of a vector's elements. *)
  val fromVector : vector -> array
  (* An immutable copy of the elements. *)
  val toVector : array -> vector
end = _prim
(* Stretches of arrays of characters, held without copying. *)
structure CharArraySlice :> MONO_ARRAY_SLICE
  where type elem = char where type vector = string
  where type array = CharArray.array where type vector_slice = CharVectorSlice.slice = _prim
