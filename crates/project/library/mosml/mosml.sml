structure Mosml :> sig
  datatype runresult = Success of string | Failure of string
  val argv : unit -> string list
  (* Applies the function, and prints how long that took. *)
  val time : ('a -> 'b) -> 'a -> 'b
  val listDir : string -> string list
  val md5sum : string -> string
  (* Runs a command with these arguments and this input. *)
  val run : string -> string list -> string -> runresult
  val doubleVec : real -> Word8Vector.vector
  val vecDouble : Word8Vector.vector -> real
  val floatVec : real -> Word8Vector.vector
  val vecFloat : Word8Vector.vector -> real
end = _prim

structure Obj :> sig
  type obj
  val repr : 'a -> obj
  (* The same value at any type, which is unsafe. *)
  val magic : 'a -> 'b
end = _prim
