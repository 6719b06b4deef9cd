structure JSON :> sig
  datatype value =
    NULL | BOOL of bool | INT of IntInf.int | FLOAT of real | STRING of string
  | ARRAY of value list | OBJECT of (string * value) list
end = _prim
