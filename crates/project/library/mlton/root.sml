signature MLTON_ROOT = sig
  val isMLton : bool
  val safe : bool
  val debug : bool
  (* Whether two values are the same object in memory. *)
  val eq : 'a * 'a -> bool
  (* Structural equality at any type. *)
  val equal : 'a * 'a -> bool
  (* A hash of a value's structure. *)
  val hash : 'a -> Word32.word
  (* The bytes of heap reachable from a value. *)
  val size : 'a -> IntInf.int
  val sizeAll : unit -> IntInf.int
  val share : 'a -> unit
  val shareAll : unit -> unit
end
