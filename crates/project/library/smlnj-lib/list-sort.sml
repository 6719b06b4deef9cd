signature LIST_SORT = sig
  (* Sorts into ascending order, given a "greater than" test. *)
  val sort : ('a * 'a -> bool) -> 'a list -> 'a list
  val sorted : ('a * 'a -> bool) -> 'a list -> bool
  (* Sorts and drops duplicates. *)
  val uniqueSort : ('a * 'a -> order) -> 'a list -> 'a list
end

structure ListMergeSort :> LIST_SORT = _prim
