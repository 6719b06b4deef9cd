structure WideText :> TEXT
  where type Char.char = WideChar.char
  where type String.string = WideString.string
  where type Substring.substring = WideSubstring.substring
  where type CharArray.array = WideCharArray.array
  where type CharVectorSlice.slice = WideSubstring.substring
  where type CharArraySlice.slice = WideCharArraySlice.slice = _prim
