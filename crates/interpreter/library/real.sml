structure Rounding = struct
  fun toInt whole : int = Primitive.cast (Primitive.narrow (Primitive.realToLarge whole, 63))
  fun floor r = toInt (Primitive.realFloor r)
  fun ceil r = toInt (Primitive.realCeil r)
  fun trunc r = toInt (Primitive.realTrunc r)
  fun round r = toInt (Primitive.realRound r)
end

structure Math = struct
  val pi = 3.141592653589793
  val tau = 6.283185307179586
  val e = 2.718281828459045
  val sqrt = Primitive.sqrt
  val sin = Primitive.sin
  val cos = Primitive.cos
  val tan = Primitive.tan
  val asin = Primitive.asin
  val acos = Primitive.acos
  val atan = Primitive.atan
  val atan2 = Primitive.atan2
  val exp = Primitive.exp
  val ln = Primitive.ln
  val log10 = Primitive.log10
  val sinh = Primitive.sinh
  val cosh = Primitive.cosh
  val tanh = Primitive.tanh
  (* Unlike C, the Basis gives no number for 1 or ~1 to a power that is not finite. *)
  fun pow (base, power) =
    if Primitive.realEqual (abs base, 1.0) andalso not (abs power < 1.0 / 0.0) then 0.0 / 0.0
    else Primitive.pow (base, power)
end

structure Real = struct
  structure Math = Math
  open Rounding

  val radix = 2
  val precision = 53
  val maxFinite = 1.7976931348623157E308
  val minPos = 5E~324
  val minNormalPos = 2.2250738585072014E~308
  val posInf = 1.0 / 0.0
  val negInf = ~1.0 / 0.0
  val nan = Primitive.copySign (0.0 / 0.0, 1.0)

  val == = Primitive.realEqual
  fun != pair = not (== pair)
  fun isNan r = not (== (r, r))
  fun unordered (a, b) = isNan a orelse isNan b
  fun ?= pair = unordered pair orelse == pair
  fun isFinite r = abs r < posInf
  fun isNormal r = isFinite r andalso abs r >= minNormalPos
  fun class r =
    if isNan r then IEEEReal.NAN
    else if not (isFinite r) then IEEEReal.INF
    else if isNormal r then IEEEReal.NORMAL
    else if == (r, 0.0) then IEEEReal.ZERO
    else IEEEReal.SUBNORMAL
  fun checkFloat r = if isNan r then raise Div else if isFinite r then r else raise Overflow

  val copySign = Primitive.copySign
  fun signBit r = copySign (1.0, r) < 0.0
  fun sameSign (a, b) = signBit a = signBit b
  fun sign r = if r < 0.0 then ~1 else if r > 0.0 then 1 else if isNan r then raise Domain else 0
  fun min (a, b) = if a < b orelse isNan b then a else b
  fun max (a, b) = if a > b orelse isNan b then a else b
  fun compare (a, b) =
    if a < b then LESS
    else if a > b then GREATER
    else if == (a, b) then EQUAL
    else raise IEEEReal.Unordered
  fun compareReal (a, b) =
    if a < b then IEEEReal.LESS
    else if a > b then IEEEReal.GREATER
    else if == (a, b) then IEEEReal.EQUAL
    else IEEEReal.UNORDERED

  val rem = Primitive.realRem
  val *+ = Primitive.multiplyAdd
  fun *- (a, b, c) = *+ (a, b, ~ c)
  fun nextAfter (r, toward) =
    if unordered (r, toward) then nan
    else if == (r, toward) orelse not (isFinite r) then r
    else if r < toward then Primitive.nextUp r
    else ~ (Primitive.nextUp (~ r))

  val realFloor = Primitive.realFloor
  val realCeil = Primitive.realCeil
  val realTrunc = Primitive.realTrunc
  val realRound = Primitive.realRound
  fun realMod r = copySign (if abs r > maxFinite then 0.0 else r - realTrunc r, r)
  fun split r = {whole = realTrunc r, frac = realMod r}
  fun whole IEEEReal.TO_NEAREST r = realRound r
    | whole IEEEReal.TO_NEGINF r = realFloor r
    | whole IEEEReal.TO_POSINF r = realCeil r
    | whole IEEEReal.TO_ZERO r = realTrunc r
  fun toInt mode r = Rounding.toInt (whole mode r)
  fun toLargeInt mode r = Primitive.realToLarge (whole mode r)
  val fromInt = Primitive.realFromInt
  val fromLargeInt = Primitive.realFromLarge
  fun toLarge (r : real) = r
  fun fromLarge (_ : IEEEReal.rounding_mode) (r : real) = r

  fun toManExp r =
    let
      fun scale (man, exp) =
        if abs man >= 1.0 then scale (man / 2.0, exp + 1)
        else if abs man < 0.5 then scale (man * 2.0, exp - 1)
        else {man = man, exp = exp}
    in if isFinite r andalso != (r, 0.0) then scale (r, 0) else {man = r, exp = 0} end
  (* The last product is the only one that can round. *)
  fun fromManExp {man, exp} =
    let
      fun twoTo n = Primitive.pow (2.0, fromInt n)
      val {man, exp = own} = toManExp man
      val total = own + Int.max (~5000, Int.min (5000, exp))
    in
      if not (isFinite man) orelse == (man, 0.0) then man
      else if total > 1100 then man * posInf
      else if total < ~1100 then man * 0.0
      else man * twoTo (total div 2) * twoTo (total - total div 2)
    end

  fun toDecimal r =
    let val written = if isFinite r then Primitive.realToShortest (abs r) else "0"
    in
      case valOf (IEEEReal.fromString written) of
        {digits, exp, ...} => {class = class r, sign = signBit r, digits = digits, exp = exp}
    end
  fun signed (isNegative, r : real) = if isNegative then ~ r else r
  fun fromDecimal {class, sign, digits, exp} =
    case class of
      IEEEReal.NAN => SOME (signed (sign, nan))
    | IEEEReal.INF => SOME (signed (sign, posInf))
    | IEEEReal.ZERO => SOME (signed (sign, 0.0))
    | _ =>
        if List.exists (fn digit => digit < 0 orelse digit > 9) digits then NONE
        else
          let val written = concat ("0." :: map Int.toString digits @ ["0E", Int.toString exp])
          in SOME (signed (sign, Primitive.realFromString written)) end

  fun fmt format =
    let
      fun writer (write, least, digits) =
        if digits < least then raise Size else fn r => write (r, digits)
    in
      case format of
        StringCvt.SCI digits => writer (Primitive.realToScientific, 0, getOpt (digits, 6))
      | StringCvt.FIX digits => writer (Primitive.realToFixed, 0, getOpt (digits, 6))
      | StringCvt.GEN digits => writer (Primitive.realToString, 1, getOpt (digits, 12))
      | StringCvt.EXACT => (fn r => if isNan r then "nan" else IEEEReal.toString (toDecimal r))
    end
  fun toString r = Primitive.realToString (r, 12)
  fun scan getc source =
    let
      fun magnitude Scanning.Infinite = posInf
        | magnitude Scanning.NotANumber = nan
        | magnitude (Scanning.Finite (whole, fraction, power)) =
            Primitive.realFromString
              (concat ["0", whole, ".", fraction, "0E", Primitive.largeToDigits (power, 10)])
    in
      case Scanning.real getc source of
        SOME (isNegative, found, rest) => SOME (signed (isNegative, magnitude found), rest)
      | NONE => NONE
    end
  fun fromString s = StringCvt.scanString scan s

  val abs : real -> real = abs
  val ~ : real -> real = ~
  val op + : real * real -> real = op +
  val op - : real * real -> real = op -
  val op * : real * real -> real = op *
  val op / : real * real -> real = op /
  val op < : real * real -> bool = op <
  val op <= : real * real -> bool = op <=
  val op > : real * real -> bool = op >
  val op >= : real * real -> bool = op >=
end

structure Real64 = Real
structure LargeReal = Real
