structure WideTextPrimIO :> PRIM_IO
  where type elem = WideChar.char
  where type vector = WideString.string
  where type vector_slice = WideSubstring.substring
  where type array = WideCharArray.array
  where type array_slice = WideCharArraySlice.slice = _prim
