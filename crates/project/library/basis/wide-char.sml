structure WideChar :> CHAR = _prim
structure WideString :> STRING
  where type string = WideChar.string where type char = WideChar.char = _prim
structure WideSubstring :> SUBSTRING
  where type string = WideChar.string where type char = WideChar.char = _prim
