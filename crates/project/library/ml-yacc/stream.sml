signature STREAM = sig
  type 'a stream
  (* The lazy stream of a function's successive results. *)
  val streamify : (unit -> 'a) -> 'a stream
  val cons : 'a * 'a stream -> 'a stream
  (* The next item and the rest. *)
  val get : 'a stream -> 'a * 'a stream
end

structure Stream :> STREAM = _prim
