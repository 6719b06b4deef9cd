signature MLTON_INT_INF = sig
  type t
  structure SmallInt : INTEGER
  structure BigWord : WORD
  datatype rep = Small of SmallInt.int | Big of BigWord.word vector
  val rep : t -> rep
  val fromRep : rep -> t option
  val isSmall : t -> bool
  val areSmall : t * t -> bool
  val gcd : t * t -> t
end

signature MLTON_REAL = sig
  type t
  val toWord : IEEEReal.rounding_mode -> t -> word
  val toLargeWord : IEEEReal.rounding_mode -> t -> LargeWord.word
  val fromWord : word -> t
  val fromLargeWord : LargeWord.word -> t
end

signature MLTON_WORD = sig
  type t
  val rol : t * word -> t
  val ror : t * word -> t
  val bswap : t -> t
end

signature MLTON_RANDOM = sig
  (* The next pseudo-random word. *)
  val rand : unit -> word
  (* Seeds `rand`. *)
  val srand : word -> unit
  val seed : unit -> word option
  val useed : unit -> word option
  val alphaNumChar : unit -> char
  val alphaNumString : int -> string
end
