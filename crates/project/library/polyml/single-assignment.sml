structure SingleAssignment :> sig
  type 'a saref
  exception Locked
  val saref : unit -> 'a saref
  val savalue : 'a saref -> 'a option
  val saset : 'a saref * 'a -> unit
end = _prim
