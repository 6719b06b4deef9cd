signature QUEUE = sig
  type 'a queue
  exception Dequeue
  (* A new, empty, mutable queue. *)
  val mkQueue : unit -> 'a queue
  (* Adds an item at the back. *)
  val enqueue : 'a queue * 'a -> unit
  (* Takes the front item; raises `Dequeue` if there is none. *)
  val dequeue : 'a queue -> 'a
  val next : 'a queue -> 'a option
  val peek : 'a queue -> 'a option
  val head : 'a queue -> 'a
  val contents : 'a queue -> 'a list
  val isEmpty : 'a queue -> bool
  val length : 'a queue -> int
  val clear : 'a queue -> unit
  val delete : 'a queue * ('a -> bool) -> unit
  val app : ('a -> unit) -> 'a queue -> unit
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a queue -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a queue -> 'b
  val map : ('a -> 'b) -> 'a queue -> 'b queue
end

structure Queue :> QUEUE = _prim
