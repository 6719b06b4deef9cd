signature ARRAY_SORT = sig
  (* Sorts an array in place. *)
  val sort : ('a * 'a -> order) -> 'a array -> unit
  val sorted : ('a * 'a -> order) -> 'a array -> bool
end

structure ArrayQSort :> ARRAY_SORT = _prim
