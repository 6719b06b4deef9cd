(* A time is an `IntInf.int` of nanoseconds. *)
structure Time = struct
  exception Time
  type time = IntInf.int

  val second : time = 1000000000
  val zeroTime : time = 0
  fun fromReal r =
    if Real.isFinite (r * 1E9) then Real.toLargeInt IEEEReal.TO_NEAREST (r * 1E9) else raise Time
  fun toReal t = Real.fromLargeInt t / 1E9
  fun toSeconds t = IntInf.quot (t, second)
  fun toMilliseconds t = IntInf.quot (t, 1000000)
  fun toMicroseconds t = IntInf.quot (t, 1000)
  fun toNanoseconds (t : time) = t
  fun fromSeconds n = n * second
  fun fromMilliseconds (n : time) = n * 1000000
  fun fromMicroseconds (n : time) = n * 1000
  fun fromNanoseconds (n : time) = n
  val compare = IntInf.compare
  val now = Primitive.now

  fun fmt places =
    if places < 0 then raise Size
    else fn t =>
      let
        val scale = IntInf.pow (10, places)
        val (whole, fraction) = IntInf.divMod ((abs t * scale + second div 2) div second, scale)
      in
        (if t < 0 then "~" else "") ^ IntInf.toString whole
        ^ (if places = 0 then "" else "." ^ StringCvt.padLeft #"0" places (IntInf.toString fraction))
      end
  fun toString t = fmt 3 t
  fun scan getc source =
    let val (isNegative, source) = Scanning.sign getc (StringCvt.skipWS getc source)
    in
      case Scanning.decimal getc source of
        SOME (whole, fraction, rest) =>
          let
            val digits = Primitive.largeFromDigits (whole ^ fraction, 10)
            val t = digits * second div IntInf.pow (10, size fraction)
          in SOME (if isNegative then ~ t else t, rest) end
      | NONE => NONE
    end
  fun fromString s = StringCvt.scanString scan s

  val op + : time * time -> time = op +
  val op - : time * time -> time = op -
  val op < : time * time -> bool = op <
  val op <= : time * time -> bool = op <=
  val op > : time * time -> bool = op >
  val op >= : time * time -> bool = op >=
end

(* The host has no clock for the processor's time. *)
structure Timer = struct
  val startRealTimer = Primitive.now
  fun checkRealTimer start = Primitive.now () - start
end
