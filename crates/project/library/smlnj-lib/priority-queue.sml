signature PRIORITY = sig
  type item
  type priority
  val priority : item -> priority
  val compare : priority * priority -> order
end

signature MONO_PRIORITYQ = sig
  type item
  type queue
  val empty : queue
  val fromList : item list -> queue
  val singleton : item -> queue
  val isEmpty : queue -> bool
  val numItems : queue -> int
  val insert : item * queue -> queue
  val merge : queue * queue -> queue
  (* The item of highest priority and the rest, unless the queue is empty. *)
  val next : queue -> (item * queue) option
  val remove : queue -> item * queue
  val delete : queue * (item -> bool) -> queue
  val findAndRemove : queue * (item -> bool) -> (item * queue) option
end

functor LeftPriorityQFn (P : PRIORITY) :> MONO_PRIORITYQ where type item = P.item = _prim
