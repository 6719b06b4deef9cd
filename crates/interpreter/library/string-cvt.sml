structure StringCvt = struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT

  fun padding (c, width, s) =
    if width <= size s then ""
    else if width > 0x7FFFFFFF then raise Size
    else implode (List.tabulate (width - size s, fn _ => c))
  fun padLeft c width s = padding (c, width, s) ^ s
  fun padRight c width s = s ^ padding (c, width, s)

  fun splitl keep getc source =
    let
      fun take (taken, source) =
        case getc source of
          SOME (c, rest) => if keep c then take (c :: taken, rest) else (taken, source)
        | NONE => (taken, source)
      val (taken, rest) = take ([], source)
    in (implode (rev taken), rest) end
  fun takel keep getc source = #1 (splitl keep getc source)
  fun dropl skip getc source =
    case getc source of
      SOME (c, rest) => if skip c then dropl skip getc rest else source
    | NONE => source
  fun skipWS getc source = dropl Characters.isSpace getc source

  fun scanString scan s =
    let fun getc i = if i < size s then SOME (Primitive.stringSub (s, i), i + 1) else NONE
    in case scan getc 0 of SOME (found, _) => SOME found | NONE => NONE end
end

structure Bool = struct
  datatype bool = datatype bool
  val not = not
  fun toString true = "true"
    | toString false = "false"
  fun scan getc source =
    let val source = StringCvt.skipWS getc source
    in
      case (Scanning.word "true" getc source, Scanning.word "false" getc source) of
        (SOME rest, _) => SOME (true, rest)
      | (_, SOME rest) => SOME (false, rest)
      | _ => NONE
    end
  fun fromString s = StringCvt.scanString scan s
end
