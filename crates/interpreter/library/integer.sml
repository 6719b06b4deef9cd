(* An integer of any type has the form of the `IntInf.int` that it stands for. *)

functor IntegerFn (val precision : int option) = struct
  type large = IntInf.int
  fun fromLarge (n : large) =
    case precision of SOME bits => Primitive.narrow (n, bits) | NONE => n

  val precision = precision
  val minInt =
    case precision of
      SOME bits => SOME (Primitive.largeShiftLeft (~1, Primitive.cast (bits - 1)))
    | NONE => NONE
  val maxInt = case minInt of SOME least => SOME (~1 - least) | NONE => NONE
  val toLarge : large -> large = Primitive.cast
  fun toInt n : int = Primitive.cast (Primitive.narrow (n, 63))
  fun fromInt (n : int) = fromLarge (Primitive.cast n)

  fun quot (a, b) = fromLarge (Primitive.largeQuot (a, b))
  val rem = Primitive.largeRem
  fun compare (a : large, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  fun min (a : large, b) = if a < b then a else b
  fun max (a : large, b) = if a < b then b else a
  fun sign (n : large) = if n < 0 then ~1 else if n > 0 then 1 else 0
  fun sameSign (a, b) = sign a = sign b

  fun fmt radix n = Primitive.largeToDigits (n, Scanning.base radix)
  fun toString n = Primitive.largeToDigits (n, 10)
  fun scan radix getc source =
    case Scanning.integer radix getc source of
      SOME (n, rest) => SOME (fromLarge n, rest)
    | NONE => NONE
  fun fromString s = StringCvt.scanString (scan StringCvt.DEC) s

  fun abs n = fromLarge (Primitive.largeAbs n)
  fun ~ n = fromLarge (0 - n)
  fun a + b = fromLarge (Primitive.largeAdd (a, b))
  fun a - b = fromLarge (Primitive.largeSubtract (a, b))
  fun a * b = fromLarge (Primitive.largeMultiply (a, b))
  fun a div b = fromLarge (Primitive.largeDiv (a, b))
  val op mod = Primitive.largeMod
  val op < : large * large -> bool = op <
  val op <= : large * large -> bool = op <=
  val op > : large * large -> bool = op >
  val op >= : large * large -> bool = op >=
end

structure IntInf = struct
  structure Integer = IntegerFn (val precision = NONE)

  fun divMod (a : IntInf.int, b) = (a div b, a mod b)
  fun quotRem (a, b) = (Primitive.largeQuot (a, b), Primitive.largeRem (a, b))
  fun pow (n : IntInf.int, power) =
    if power > 0 then
      let val half = pow (n, power div 2)
      in if power mod 2 = 0 then half * half else half * half * n end
    else if power = 0 then 1
    else if n = 0 then raise Div
    else if abs n = 1 then pow (n, power mod 2)
    else 0
  fun notb (n : IntInf.int) = ~1 - n
  val log2 = Primitive.largeLog2
  val orb = Primitive.largeOr
  val xorb = Primitive.largeXor
  val andb = Primitive.largeAnd
  val << = Primitive.largeShiftLeft
  val ~>> = Primitive.largeShiftRight

  open Integer
end

(* The functor would do, but here the machine has instructions. *)
structure Int = struct
  structure Integer = IntegerFn (val precision = SOME 63)
  structure Direct = struct
    val toInt : int -> int = Primitive.cast
    val fromInt = toInt
    val quot = Primitive.quot
    val rem = Primitive.rem
    fun compare (a : int, b) = if a < b then LESS else if a > b then GREATER else EQUAL
    fun min (a : int, b) = if a < b then a else b
    fun max (a : int, b) = if a < b then b else a
    val abs : int -> int = abs
    val ~ : int -> int = ~
    val op + : int * int -> int = op +
    val op - : int * int -> int = op -
    val op * : int * int -> int = op *
    val op div : int * int -> int = op div
    val op mod : int * int -> int = op mod
    val op < : int * int -> bool = op <
    val op <= : int * int -> bool = op <=
    val op > : int * int -> bool = op >
    val op >= : int * int -> bool = op >=
  end
  open Integer Direct
end

structure LargeInt = IntInf
structure FixedInt = Int
structure Position = Int
structure Int63 = Int
structure Int8 = IntegerFn (val precision = SOME 8)
structure Int16 = IntegerFn (val precision = SOME 16)
structure Int32 = IntegerFn (val precision = SOME 32)
structure Int64 = IntegerFn (val precision = SOME 64)
