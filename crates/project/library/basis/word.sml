signature WORD = sig
  (* The type of these unsigned integers, whose arithmetic wraps around. *)
  eqtype word
  (* The number of bits. *)
  val wordSize : int
  (* Widens to the largest word type, filling with zeros. *)
  val toLarge : word -> BasisTypes.Word64.word
  (* Widens to the largest word type, filling with the sign bit. *)
  val toLargeX : word -> BasisTypes.Word64.word
  (* An older name for `toLarge`. *)
  val toLargeWord : word -> BasisTypes.Word64.word
  (* An older name for `toLargeX`. *)
  val toLargeWordX : word -> BasisTypes.Word64.word
  (* The low bits of a word of the largest type. *)
  val fromLarge : BasisTypes.Word64.word -> word
  (* An older name for `fromLarge`. *)
  val fromLargeWord : BasisTypes.Word64.word -> word
  (* Reads the bits as an unsigned integer of unlimited size. *)
  val toLargeInt : word -> BasisTypes.IntInf.int
  (* Reads the bits as a signed integer of unlimited size. *)
  val toLargeIntX : word -> BasisTypes.IntInf.int
  (* The low bits of an integer of unlimited size. *)
  val fromLargeInt : BasisTypes.IntInf.int -> word
  (* Reads the bits as an unsigned integer; may raise `Overflow`. *)
  val toInt : word -> int
  (* Reads the bits as a signed integer; may raise `Overflow`. *)
  val toIntX : word -> int
  (* The low bits of an integer. *)
  val fromInt : int -> word
  (* Bitwise and.
     Example: `Word.andb (0w12, 0w10)` is `0w8`. *)
  val andb : word * word -> word
  (* Bitwise or. *)
  val orb : word * word -> word
  (* Bitwise exclusive or. *)
  val xorb : word * word -> word
  (* Flips every bit. *)
  val notb : word -> word
  (* Shifts left.
     Example: `Word.<< (0w1, 0w4)` is `0w16`. *)
  val << : word * BasisTypes.Word.word -> word
  (* Shifts right, filling with zeros. *)
  val >> : word * BasisTypes.Word.word -> word
  (* Shifts right, filling with the sign bit. *)
  val ~>> : word * BasisTypes.Word.word -> word
  (* Adds, wrapping around. *)
  val + : word * word -> word
  (* Subtracts, wrapping around. *)
  val - : word * word -> word
  (* Multiplies, wrapping around. *)
  val * : word * word -> word
  (* Divides, rounding down; raises `Div` on a zero divisor. *)
  val div : word * word -> word
  (* The remainder of `div`; raises `Div` on a zero divisor. *)
  val mod : word * word -> word
  (* Orders two words as unsigned numbers. *)
  val compare : word * word -> order
  (* Whether the first is less than the second, as unsigned numbers. *)
  val < : word * word -> bool
  (* Whether the first is less than the second, or equal to it, as unsigned numbers. *)
  val <= : word * word -> bool
  (* Whether the first is greater than the second, as unsigned numbers. *)
  val > : word * word -> bool
  (* Whether the first is greater than the second, or equal to it, as unsigned numbers. *)
  val >= : word * word -> bool
  (* Negates in two's complement. *)
  val ~ : word -> word
  (* The smaller of two words. *)
  val min : word * word -> word
  (* The larger of two words. *)
  val max : word * word -> word
  (* Writes a word in a given base. *)
  val fmt : StringCvt.radix -> word -> string
  (* Writes a word in hexadecimal, without a prefix. *)
  val toString : word -> string
  (* Reads a word in a given base from any source of characters, and gives what is left of the
     source too; raises `Overflow` if it does not fit. *)
  val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (word, 'a) StringCvt.reader
  (* Reads a hexadecimal word from the start of a string; raises `Overflow` if it does not fit. *)
  val fromString : string -> word option
  structure OnlyQualified : sig
    (* How many bits are set. *)
    val popCount : word -> int
  end
end

(* Unsigned integers of the default size, with operations on their bits. *)
structure Word :> WORD where type word = word = _prim
structure Word31 = Word
structure Word32 = Word
structure Word63 = Word
