signature RANDOM = sig
  type rand
  (* A new generator from two seeds. *)
  val rand : int * int -> rand
  (* A random integer of either sign. *)
  val randInt : rand -> int
  (* A random integer that is not negative. *)
  val randNat : rand -> int
  (* A random integer between two bounds, both included. *)
  val randRange : int * int -> rand -> int
  (* A random real from 0 up to, but not including, 1. *)
  val randReal : rand -> real
  val randWord : rand -> word
  val randNativeInt : rand -> NativeInt.int
  val randNativeWord : rand -> NativeWord.word
  val fromList : NativeWord.word list -> rand
  val fromBytes : Word8Vector.vector -> rand
  val fromString : string -> rand
  val toBytes : rand -> Word8Vector.vector
  val toString : rand -> string
  (* The structure of this name in Moscow ML and MLKit. *)
  structure OnlyQualified : sig
    type generator
    val newgen : unit -> generator
    val newgenseed : real -> generator
    val random : generator -> real
    val randomlist : int * generator -> real list
    val range : int * int -> generator -> int
    val rangelist : int * int -> int * generator -> int list
  end
end

structure Random :> RANDOM = _prim
