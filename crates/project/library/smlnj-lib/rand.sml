signature RAND = sig
  type rand = word
  val randMin : rand
  val randMax : rand
  val mkRandom : rand -> unit -> rand
  val random : rand -> rand
  val range : int * int -> rand -> int
  val norm : rand -> real
end

structure Rand :> RAND = _prim
