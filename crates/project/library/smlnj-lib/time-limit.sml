structure TimeLimit :> sig
  exception TimeOut
  (* Calls a function, raising `TimeOut` if it takes too long. *)
  val timeLimit : Time.time -> ('a -> 'b) -> 'a -> 'b
end = _prim
