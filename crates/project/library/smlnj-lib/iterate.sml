signature ITERATE = sig
  val for : (int * 'a -> 'a) -> int * int * int -> 'a -> 'a
  val iterate : ('a -> 'a) -> int -> 'a -> 'a
  val repeat : (int * 'a -> 'a) -> int -> 'a -> 'a
end

structure Iterate :> ITERATE = _prim
