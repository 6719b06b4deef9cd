structure Listsort :> sig
  (* The items in rising order. *)
  val sort : ('a * 'a -> order) -> 'a list -> 'a list
  val sorted : ('a * 'a -> order) -> 'a list -> bool
  (* Joins two sorted lists into one. *)
  val merge : ('a * 'a -> order) -> 'a list * 'a list -> 'a list
  val mergeUniq : ('a * 'a -> order) -> 'a list * 'a list -> 'a list
  val eqclasses : ('a * 'a -> order) -> 'a list -> 'a list list
end = _prim

structure Arraysort :> sig
  (* Puts the array in rising order. *)
  val sort : ('a * 'a -> order) -> 'a array -> unit
  val sorted : ('a * 'a -> order) -> 'a array -> bool
end = _prim
