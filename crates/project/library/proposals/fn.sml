signature FN = sig
  (* Gives its argument back. *)
  val id : 'a -> 'a
  (* Ignores its second argument. *)
  val const : 'a -> 'b -> 'a
  val apply : ('a -> 'b) * 'a -> 'b
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  (* Makes a function of a pair take its arguments one at a time. *)
  val curry : ('a * 'b -> 'c) -> 'a -> 'b -> 'c
  (* Makes a curried function take a pair. *)
  val uncurry : ('a -> 'b -> 'c) -> 'a * 'b -> 'c
  (* Swaps a function's two arguments. *)
  val flip : ('a * 'b -> 'c) -> 'b * 'a -> 'c
  val repeat : int -> ('a -> 'a) -> 'a -> 'a
  val equal : ''a -> ''a -> bool
  val notEqual : ''a -> ''a -> bool
end

structure Fn :> FN = _prim
