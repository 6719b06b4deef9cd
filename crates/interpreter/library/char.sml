(* How characters are written in Standard ML and in C. *)
structure Escapes = struct
  open Characters

  val named =
    [ (#"a", #"\a"), (#"b", #"\b"), (#"t", #"\t"), (#"n", #"\n"), (#"v", #"\v"), (#"f", #"\f")
    , (#"r", #"\r"), (#"\\", #"\\"), (#"\"", #"\"") ]
  val namedInC = (#"?", #"?") :: (#"'", #"'") :: named

  fun code (c, base) =
    StringCvt.padLeft #"0" 3 (Primitive.largeToDigits (Primitive.cast c, base))

  fun write (names, otherwise) c =
    case List.find (fn (_, meant) => meant = c) names of
      SOME (name, _) => "\\" ^ str name
    | NONE => if isPrint c then str c else "\\" ^ otherwise c

  val toString =
    write (named, fn c => if ord c < 32 then "^" ^ str (chr (ord c + 64)) else code (c, 10))
  val toCString = write (namedInC, fn c => code (c, 8))

  (* The character whose code has from `least` to `most` digits. *)
  fun number (base, least, most) getc source =
    let
      fun finish (taken, rest) =
        if length taken < least then NONE
        else
          let val n = Primitive.largeFromDigits (implode (rev taken), base)
          in if n < 256 then SOME (chr (Primitive.cast n), rest) else NONE end
      fun take (left, taken, source) =
        case if left = 0 then NONE else getc source of
          SOME (c, rest) =>
            if Scanning.isDigitIn base c then take (left - 1, c :: taken, rest)
            else finish (taken, source)
        | NONE => finish (taken, source)
    in take (most, [], source) end

  fun control getc source =
    case getc source of
      SOME (c, rest) => if #"@" <= c andalso c <= #"_" then SOME (chr (ord c - 64), rest) else NONE
    | NONE => NONE

  fun read (names, otherwise) getc source =
    case getc source of
      SOME (#"\\", escape) =>
        (case getc escape of
           SOME (#"^", rest) => control getc rest
         | SOME (c, rest) =>
             (case List.find (fn (name, _) => name = c) names of
                SOME (_, meant) => SOME (meant, rest)
              | NONE => otherwise (c, escape, rest))
         | NONE => NONE)
    | SOME (c, rest) => if isPrint c then SOME (c, rest) else NONE
    | NONE => NONE

  (* What follows any `\  \` at the start. *)
  fun afterGaps getc source =
    case getc source of
      SOME (#"\\", rest) =>
        let val (blanks, rest) = StringCvt.splitl isSpace getc rest
        in
          case getc rest of
            SOME (#"\\", rest) => if blanks = "" then source else afterGaps getc rest
          | _ => source
        end
    | _ => source

  fun scan getc source =
    let
      fun numeric (#"u", _, rest) = number (16, 4, 4) getc rest
        | numeric (#"U", _, rest) = number (16, 8, 8) getc rest
        | numeric (_, escape, _) = number (10, 3, 3) getc escape
      val source = afterGaps getc source
    in
      case (getc source, read (named, numeric) getc source) of
        (SOME (#"\"", _), _) => NONE
      | (_, SOME (c, rest)) => SOME (c, afterGaps getc rest)
      | (_, NONE) => NONE
    end

  fun scanC getc source =
    let
      fun numeric (#"x", _, rest) = number (16, 1, ~1) getc rest
        | numeric (_, escape, _) = number (8, 1, 3) getc escape
    in read (namedInC, numeric) getc source end

  (* As many characters as `scanOne` reads. None at all is a string only at the end of the source. *)
  fun scanAll (scanOne, hasGap) getc source =
    let
      fun take (taken, source) =
        case scanOne getc source of
          SOME (c, rest) => take (c :: taken, rest)
        | NONE =>
            if null taken andalso not hasGap andalso isSome (getc source) then NONE
            else SOME (implode (rev taken), source)
    in take ([], source) end

  fun scanString getc source =
    let
      fun counting (source, n) = Option.map (fn (c, rest) => (c, (rest, n + 1))) (getc source)
      val (rest, skipped) = afterGaps counting (source, 0)
    in scanAll (scan, skipped > 0) getc rest end
  fun scanCString getc source = scanAll (scanC, false) getc source
end

structure Char = struct
  open Characters

  val minChar = #"\000"
  val maxChar = #"\255"
  val maxOrd = 255
  val ord = ord
  val chr = chr
  fun succ c = chr (ord c + 1)
  fun pred c = chr (ord c - 1)
  fun compare (a : char, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  fun contains s c =
    let fun from i = i < size s andalso (Primitive.stringSub (s, i) = c orelse from (i + 1))
    in from 0 end
  fun notContains s c = not (contains s c)
  fun toString c = Escapes.toString c
  fun toCString c = Escapes.toCString c
  val scan = Escapes.scan
  fun fromString s = StringCvt.scanString scan s
  fun fromCString s = StringCvt.scanString Escapes.scanC s

  val op < : char * char -> bool = op <
  val op <= : char * char -> bool = op <=
  val op > : char * char -> bool = op >
  val op >= : char * char -> bool = op >=
end
