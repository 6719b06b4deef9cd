structure WideCharVector :> MONO_VECTOR
  where type elem = WideChar.char where type vector = WideString.string = _prim
structure WideCharVectorSlice :> MONO_VECTOR_SLICE
  where type elem = WideChar.char where type vector = WideString.string
  where type slice = WideSubstring.substring = _prim
structure WideCharArray :> MONO_ARRAY
  where type elem = WideChar.char where type vector = WideString.string = _prim
structure WideCharArraySlice :> MONO_ARRAY_SLICE
  where type elem = WideChar.char where type vector = WideString.string
  where type array = WideCharArray.array where type vector_slice = WideCharVectorSlice.slice = _prim
