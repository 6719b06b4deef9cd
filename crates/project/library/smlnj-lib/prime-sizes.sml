structure PrimeSizes :> sig
  val pick : int -> int
end = _prim
