structure EditDistance :> sig
  val distance : string * string -> int
end = _prim
