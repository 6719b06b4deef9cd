signature WORD = sig
  eqtype word
  (* The number of bits. *)
  val wordSize : int
  val toLarge : word -> BasisTypes.Word64.word
  val toLargeX : word -> BasisTypes.Word64.word
  val toLargeWord : word -> BasisTypes.Word64.word
  val toLargeWordX : word -> BasisTypes.Word64.word
  val fromLarge : BasisTypes.Word64.word -> word
  val fromLargeWord : BasisTypes.Word64.word -> word
  val toLargeInt : word -> BasisTypes.IntInf.int
  val toLargeIntX : word -> BasisTypes.IntInf.int
  val fromLargeInt : BasisTypes.IntInf.int -> word
  (* Reads the bits as an unsigned integer; may raise `Overflow`. *)
  val toInt : word -> int
  (* Reads the bits as a signed integer. *)
  val toIntX : word -> int
  (* The low bits of an integer. *)
  val fromInt : int -> word
  (* Bitwise and. *)
  val andb : word * word -> word
  (* Bitwise or. *)
  val orb : word * word -> word
  (* Bitwise exclusive or. *)
  val xorb : word * word -> word
  (* Flips every bit. *)
  val notb : word -> word
  (* Shifts left. *)
  val << : word * BasisTypes.Word.word -> word
  (* Shifts right, filling with zeros. *)
  val >> : word * BasisTypes.Word.word -> word
  (* Shifts right, filling with the sign bit. *)
  val ~>> : word * BasisTypes.Word.word -> word
  val + : word * word -> word
  val - : word * word -> word
  val * : word * word -> word
  val div : word * word -> word
  val mod : word * word -> word
  val compare : word * word -> order
  val < : word * word -> bool
  val <= : word * word -> bool
  val > : word * word -> bool
  val >= : word * word -> bool
  val ~ : word -> word
  val min : word * word -> word
  val max : word * word -> word
  (* Writes a word in a given base. *)
  val fmt : StringCvt.radix -> word -> string
  (* Writes a word in hexadecimal, without a prefix. *)
  val toString : word -> string
  val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (word, 'a) StringCvt.reader
  (* Reads a hexadecimal word from the start of a string. *)
  val fromString : string -> word option
  structure OnlyQualified : sig
    val popCount : word -> int
  end
end

structure Word :> WORD where type word = word = _prim
structure Word31 = Word
structure Word32 = Word
structure Word63 = Word
