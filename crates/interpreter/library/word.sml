(* A word of any size has the form of the `IntInf.int` that it stands for. *)

functor WordFn (val wordSize : int) = struct
  type large = IntInf.int
  val wordSize = wordSize
  val modulus = Primitive.largeShiftLeft (1, Primitive.cast wordSize)
  val half = modulus div 2

  fun fromLargeInt n = Primitive.wrap (n, wordSize)
  val toLargeInt : large -> large = Primitive.cast
  fun toLargeIntX w = if w < half then w else w - modulus
  fun toInt w = Primitive.narrow (w, 63)
  fun toIntX w = toInt (toLargeIntX w)
  val fromInt = fromLargeInt
  val toLarge = toLargeInt
  fun toLargeX w = Primitive.wrap (toLargeIntX w, 64)
  val fromLarge = fromLargeInt
  val toLargeWord = toLarge
  val toLargeWordX = toLargeX
  val fromLargeWord = fromLarge

  val andb = Primitive.largeAnd
  val orb = Primitive.largeOr
  val xorb = Primitive.largeXor
  fun notb w = modulus - 1 - w
  fun << (w, count) = Primitive.wordShiftLeft (w, count, wordSize)
  val >> = Primitive.largeShiftRight
  fun ~>> (w, count) = fromLargeInt (>> (toLargeIntX w, count))
  fun popCount (w : large) = if w = 0 then w else w mod 2 + popCount (w div 2)

  fun compare (a : large, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  fun min (a : large, b) = if a < b then a else b
  fun max (a : large, b) = if a < b then b else a

  fun fmt radix w = Primitive.largeToDigits (w, Scanning.base radix)
  fun toString w = Primitive.largeToDigits (w, 16)
  fun scan radix getc source =
    let val prefixes = if radix = StringCvt.HEX then ["0wx", "0x"] else ["0w"]
    in
      case Scanning.natural (prefixes, Scanning.base radix) getc (StringCvt.skipWS getc source) of
        SOME (n, rest) => if n < modulus then SOME (n, rest) else raise Overflow
      | NONE => NONE
    end
  fun fromString s = StringCvt.scanString (scan StringCvt.HEX) s

  fun ~ w = Primitive.wordSubtract (0, w, wordSize)
  fun a + b = Primitive.wordAdd (a, b, wordSize)
  fun a - b = Primitive.wordSubtract (a, b, wordSize)
  fun a * b = Primitive.wordMultiply (a, b, wordSize)
  val op div = Primitive.largeDiv
  val op mod = Primitive.largeMod
  val op < : large * large -> bool = op <
  val op <= : large * large -> bool = op <=
  val op > : large * large -> bool = op >
  val op >= : large * large -> bool = op >=
end

structure Word8 = WordFn (val wordSize = 8)
structure Word16 = WordFn (val wordSize = 16)
structure Word32 = WordFn (val wordSize = 32)
structure Word64 = WordFn (val wordSize = 64)
structure Word = Word32
structure LargeWord = Word64
structure SysWord = Word64
