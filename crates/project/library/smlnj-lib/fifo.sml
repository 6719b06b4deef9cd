signature FIFO = sig
  type 'a fifo
  exception Dequeue
  val empty : 'a fifo
  (* A queue with one more item at its back. *)
  val enqueue : 'a fifo * 'a -> 'a fifo
  (* The rest of a queue and its front item; raises `Dequeue` if it is empty. *)
  val dequeue : 'a fifo -> 'a fifo * 'a
  val next : 'a fifo -> ('a * 'a fifo) option
  val head : 'a fifo -> 'a
  val peek : 'a fifo -> 'a option
  val contents : 'a fifo -> 'a list
  val isEmpty : 'a fifo -> bool
  val length : 'a fifo -> int
  val delete : 'a fifo * ('a -> bool) -> 'a fifo
  val app : ('a -> unit) -> 'a fifo -> unit
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a fifo -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a fifo -> 'b
  val map : ('a -> 'b) -> 'a fifo -> 'b fifo
end

structure Fifo :> FIFO = _prim
