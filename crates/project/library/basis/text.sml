signature TEXT = sig
  (* Functions on characters. *)
  structure Char : CHAR
  (* Functions on strings. *)
  structure String : STRING
  (* Stretches of strings, held without copying. *)
  structure Substring : SUBSTRING
  (* Immutable sequences of characters. *)
  structure CharVector : MONO_VECTOR
  (* Mutable sequences of characters. *)
  structure CharArray : MONO_ARRAY
  (* Stretches of vectors of characters, held without copying. *)
  structure CharVectorSlice : MONO_VECTOR_SLICE
  (* Stretches of arrays of characters, held without copying. *)
  structure CharArraySlice : MONO_ARRAY_SLICE
  sharing type Char.char = String.char = Substring.char = CharVector.elem = CharArray.elem
    = CharVectorSlice.elem = CharArraySlice.elem
  sharing type Char.string = String.string = Substring.string = CharVector.vector
    = CharArray.vector = CharVectorSlice.vector = CharArraySlice.vector
  sharing type CharArray.array = CharArraySlice.array
  sharing type CharVectorSlice.slice = CharArraySlice.vector_slice
end

(* The structures for characters and strings, gathered in one. *)
structure Text :> TEXT
  where type Char.char = char
  where type String.string = string
  where type Substring.substring = substring
  where type CharArray.array = CharArray.array
  where type CharVectorSlice.slice = substring
  where type CharArraySlice.slice = CharArraySlice.slice = _prim
